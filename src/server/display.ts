import type { Program } from '../sheet/program.js';
import { Display } from '../units/display.js';
import { UNIT_SYSTEMS } from '../units/kinds.js';

/** The units and the language that a sheet's `settings` spell out, read without evaluating anything. */
export function displayOf({ scope }: Program): Display {
  const texts = new Map<string, string>();
  for (const block of scope.root.statements) {
    if (block.is !== 'block' || block.kind.key !== 'settings') continue;
    for (const item of block.items)
      if (item.is === 'definition' && item.value.is === 'text') texts.set(item.name.key, item.value.value);
  }
  const system = UNIT_SYSTEMS.find((each) => each === texts.get('units'));
  return new Display(system, undefined, texts.get('language') === 'ja' ? 'ja' : 'en');
}
