import type { ParameterInformation, SignatureHelp } from 'vscode-languageserver';
import type { Program } from '../sheet/program.js';
import type { Field } from '../topics/topic.js';
import { cursorAt } from './completion/cursor.js';
import { openCall } from './completion/slot.js';
import { bothLanguages, codeBlock, escaped, fieldFacts, markdown } from './describe.js';
import { displayOf } from './display.js';
import { parameterLabel, usageOf } from './names/typing.js';

export function signatureAt(program: Program, offset: number): SignatureHelp | null {
  const call = openCall(cursorAt(program, offset));
  if (!call) return null;
  const { callable, active } = call;
  const { name, meaning, example } = callable;
  let start = name.length + '('.length;
  const parameters = callable.parameters.map((parameter, index): ParameterInformation => {
    const label: [number, number] = [start, start + parameterLabel(parameter, index).length];
    start = label[1] + ', '.length;
    if (!parameter.meaning) return { label };
    const facts = fieldFacts(parameter as Field, displayOf(program));
    return { label, documentation: markdown([escaped(bothLanguages(parameter.meaning)), facts]) };
  });
  const documentation =
    meaning && markdown([escaped(bothLanguages(meaning)), example && codeBlock(`check ${example}`, 'soil')]);
  return {
    signatures: [{ label: usageOf(callable), documentation, parameters }],
    activeSignature: 0,
    activeParameter: active,
  };
}
