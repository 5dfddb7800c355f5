import type { Words } from '../../units/display.js';
import type { Kind } from '../../units/kinds.js';
import type { Amount, Field, Member, Step } from '../topic.js';

// Short forms for the declarations and the working of the laboratory tests.

export function quantity(type: Kind, en: string, ja: string, more: Partial<Field> = {}): Field {
  return { type, meaning: { en, ja }, ...more };
}

/** `headings` are the other titles that the column has in laboratories' files, separated by commas. */
export function column(type: Kind, en: string, ja: string, headings: string, more: Partial<Field> = {}): Field {
  return { ...quantity(type, en, ja, more), headings: headings.split(', ') };
}

/** An input that names the two ends of the readings that a line is fitted to. */
export function rangeInput(kind: Kind, en: string, ja: string, example: string): Field {
  return { type: { list: kind }, meaning: { en, ja }, example, bounds: { min: 0 } };
}

/** A value with the working that leads to it. */
export interface Worked<T = number> {
  value: T;
  steps: Step[];
}

/** An output whose value and working come from one calculation, so that they cannot part. */
export function output<Model>(
  field: Omit<Member<Model>, 'get' | 'working'>,
  compute: (model: Model, ...values: never[]) => Worked<unknown>,
): Member<Model> {
  return {
    ...field,
    get: (model, ...values) => compute(model, ...values).value,
    working: (model, ...values) => compute(model, ...values).steps,
  };
}

/** `name = formula`, after the steps that it rests on. */
export function worked(
  name: string,
  formula: string,
  values: Record<string, Amount>,
  result: Amount,
  before: Step[] = [],
  remark?: Words,
): Worked {
  return { value: result[0], steps: [...before, { name, formula, values, result, remark }] };
}

/** A value that comes from a fit or a construction, which the remark names. */
export function found(name: string, result: Amount, en: string, ja: string): Step {
  return { name, result, remark: { en, ja } };
}

export function note(en: string, ja: string): Step {
  return { note: { en, ja } };
}
