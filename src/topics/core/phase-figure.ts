import { hiddenAxis, rectangle } from '../../figures/axes.js';
import type { Figure, Fill, Mark } from '../../figures/figure.js';
import type { Words } from '../../units/display.js';
import type { Block } from '../topic.js';
import { property, requireProperty } from './properties.js';

/** Solids, water and air to scale by volume: for the specimen, or else for one unit of volume. */
export function phaseFigure(block: Block): Figure {
  const { display } = block;
  const n = requireProperty(block, 'n');
  const [saturation, dry, specimen] = (['Sr', 'rho_d', 'V'] as const).map((name) => property(block, name));
  const [volumeKind, massKind] = specimen
    ? (['specimenVolume', 'specimenMass'] as const)
    : (['volume', 'mass'] as const);
  const volume = specimen ?? display.unit('volume').factor;
  const water = n * Math.min(1, saturation ?? 0);
  const phases: [Words, string, number, number | undefined, Fill][] = [
    [{ en: 'Solids', ja: '土粒子' }, 's', 1 - n, dry, 'sand'],
    [{ en: 'Water', ja: '水' }, 'w', water, water * block.rhoW, 'water'],
    saturation === undefined
      ? [{ en: 'Voids', ja: '間隙' }, 'v', n, undefined, 'paper']
      : [{ en: 'Air', ja: '空気' }, 'a', n - water, 0, 'paper'],
  ];
  const marks: Mark[] = [];
  const described: string[] = [];
  let base = 0;
  for (const [name, subscript, share, density, fill] of phases.filter((phase) => phase[2] > 1e-9)) {
    const middle = base + share / 2;
    const size = display.show(share * volume, volumeKind);
    marks.push({ is: 'area', points: rectangle(3.8, 6.2, base + share, base), fill, outline: true });
    if (share > 0.07)
      marks.push(
        { is: 'label', at: [5, middle], text: display.say(name), side: 'center' },
        { is: 'arrow', from: [3.5, base], to: [3.5, base + share], bothEnds: true, weight: 'thin' },
      );
    marks.push({ is: 'label', at: [3.4, middle], text: `V_{${subscript}} = ${size}`, side: 'left' });
    if (density !== undefined)
      marks.push({
        is: 'label',
        at: [6.3, middle],
        text: `M_{${subscript}} = ${display.show(density * volume, massKind)}`,
        side: 'right',
      });
    described.push(`${display.say(name)} ${size}`);
    base += share;
  }
  marks.push(
    { is: 'label', at: [3.4, 1.1], text: display.say({ en: 'Volume', ja: '体積' }), side: 'left', tone: 'faint' },
    { is: 'label', at: [5, 1.1], text: `V = ${display.show(volume, volumeKind)}`, side: 'center' },
  );
  if (dry)
    marks.push({
      is: 'label',
      at: [6.3, 1.1],
      text: display.say({ en: 'Mass', ja: '質量' }),
      side: 'right',
      tone: 'faint',
    });
  const title = display.say({ en: `Phases of ${block.name}`, ja: `${block.name} の三相の構成図` });
  return {
    title,
    description: `${title}: ${described.join(', ')}.`,
    panels: [{ width: 420, height: 190, x: hiddenAxis(0, 10), y: hiddenAxis(-0.02, 1.18), marks }],
  };
}
