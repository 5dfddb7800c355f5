import type { SheetResult, Tally } from '../sheet/result.js';

// What the language server offers beyond LSP. The extension imports only this file from the server.

/** Request: the full result of an open sheet's latest text, with working and figures. `null` if it is not open. */
export const RESULT_REQUEST = 'soil/result';
export interface ResultParams {
  uri: string;
}
export type ResultResponse = { version: number; result: SheetResult } | null;

/** Notification: a sheet has been evaluated, after an edit to it or to a file that it reads. */
export const EVALUATED_NOTIFICATION = 'soil/evaluated';
export interface EvaluatedParams {
  uri: string;
  version: number;
  tally: Tally;
}

/** The `soil` section of the client's settings, as far as the server reads it. */
export interface ServerSettings {
  inlayHints?: { values?: boolean; checks?: boolean; inputs?: boolean };
}
