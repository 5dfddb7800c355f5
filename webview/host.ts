import type { FromPreview, Labels, PreviewState } from '../src/extension/messages.js';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPreview): void;
  getState(): PreviewState | undefined;
  setState(state: PreviewState): void;
};

const editor = acquireVsCodeApi();

export const labels = JSON.parse(document.body.dataset.labels!) as Labels;
export const state: PreviewState = editor.getState() ?? {};

export function post(message: FromPreview): void {
  editor.postMessage(message);
}

export function remember(change: PreviewState): void {
  editor.setState(Object.assign(state, change));
}
