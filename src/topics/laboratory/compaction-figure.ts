import { axis } from '../../figures/axes.js';
import type { Figure, Mark, Point } from '../../figures/figure.js';
import { dryDensityAt } from '../../mechanics/compaction.js';
import { sampled } from '../../mechanics/fitting.js';
import { requireProperty } from '../core/properties.js';
import { attempt } from '../problem.js';
import type { Context } from '../topic.js';
import { curveOf, densityColumn, optimumOf, pointsOf, solidsOf } from './compaction-curve.js';
import { dots, figureOf, guide, label, line, type Named, padded } from './drawing.js';

type Span = [number, number];

/** Each density of solids has its zero-air-voids line. Lines of equal saturation suit only one. */
function saturationLines(tests: Named[], waters: Span, densities: Span, { display, rhoW }: Context): Mark[] {
  const all = [...new Set(tests.flatMap(({ block }) => solidsOf(block) ?? []))];
  return all.flatMap((solids) =>
    (all.length > 1 ? [1] : tests.length > 1 ? [1, 0.8, 0.6] : [1, 0.9, 0.8, 0.7, 0.6]).flatMap((saturation, index) => {
      const points = sampled((water) => dryDensityAt(water, saturation, solids, rhoW), ...waters);
      const visible = points.filter(([, density]) => density > densities[0] && density < densities[1]);
      if (visible.length < 4) return [];
      const at = visible[Math.floor(visible.length * (index === 0 ? 0.6 : 0.08))];
      if (index > 0)
        return [
          line(points, {
            tone: 'faint',
            dash: 'dashed',
            legend: display.say({ en: 'Equal saturation', ja: '飽和度一定曲線' }),
          }),
          label(at, `${Math.round(100 * saturation)} %`, 'center', 'faint', true),
        ];
      const legend = display.say({ en: 'Zero air voids', ja: 'ゼロ空気間隙曲線' });
      const text = all.length === 1 ? 'S_{r} = 100 %' : `ρ_{s} = ${display.show(solids, 'density')}`;
      return [line(points, { tone: 'ink', legend }), label(at, text, 'right', 'ink', true)];
    }),
  );
}

/** A field soil is measured against the test, where the figure has only one. */
function fieldText({ name }: Named, [water, density]: Point, tests: Named[], { display }: Context): string {
  const peak = tests.length === 1 ? attempt(() => optimumOf(tests[0].block)) : undefined;
  if (!peak) return name;
  const offset = water - peak.waterContent;
  const amount = `${Math.abs(100 * offset).toFixed(1)} %`;
  const side =
    amount === '0.0 %'
      ? { en: 'at optimum', ja: '最適含水比' }
      : offset > 0
        ? { en: `${amount} wet of optimum`, ja: `湿潤側 ${amount}` }
        : { en: `${amount} dry of optimum`, ja: `乾燥側 ${amount}` };
  return `${name}: D_{c} = ${display.show(density / peak.dryDensity, 'percentage', 3)}, ${display.say(side)}`;
}

export function compactionFigure(tests: Named[], soils: Named[], context: Context): Figure {
  const { display } = context;
  const placed = soils.map(({ block }): Point => [requireProperty(block, 'w'), requireProperty(block, 'rho_d')]);
  const readings = tests.map(({ block }) => pointsOf(block));
  const peaks = tests.map(({ block }) => attempt(() => optimumOf(block)));
  const all = [...readings.flat(), ...peaks.filter((peak) => peak !== undefined)]
    .map(({ waterContent, dryDensity }): Point => [waterContent, dryDensity])
    .concat(placed);
  const waters = padded(
    all.map(([water]) => water),
    0.12,
    0.2,
  );
  waters[0] = Math.max(0, waters[0]);
  const densities = padded(
    all.map(([, density]) => density),
    0.2,
    tests.length > 1 ? 0.15 : 0.35,
  );
  densities[0] = Math.max(0, densities[0]);

  // Readings typed as unit weights are drawn as unit weights.
  const byWeight = tests.every(({ block }) => densityColumn(block).startsWith('gamma'));
  const weightUnit = display.unit('unitWeight');
  const unit = byWeight
    ? { ...weightUnit, factor: (weightUnit.factor * context.rhoW) / context.gammaW }
    : display.unit('density');
  const symbol = byWeight ? 'γ' : 'ρ';

  const marks: Mark[] = [];
  const facts: string[] = [];
  tests.forEach(({ block, name }, tone) => {
    const where = (impossible: boolean): Point[] =>
      readings[tone]
        .filter((each) => each.impossible === impossible)
        .map((each) => [each.waterContent, each.dryDensity]);
    marks.push(line(curveOf(block), { tone, legend: name }), dots(where(false), { tone, legend: name }));
    if (where(true).length > 0)
      marks.push(dots(where(true), { tone, hollow: true, legend: display.say({ en: 'Left out', ja: '除外した点' }) }));
    const peak = peaks[tone];
    if (!peak) return;
    const top: Point = [peak.waterContent, peak.dryDensity];
    const [water, density] = [display.show(top[0], 'percentage'), display.show(top[1], unit)];
    marks.push(guide([[waters[0], top[1]], top, [top[0], densities[0]]], 'dotted'));
    facts.push(`${name}: w_{opt} = ${water}, ${symbol}_{d,max} = ${density}`);
    if (tests.length > 1) marks.push(label(top, `${water}, ${density}`, 'above', tone));
    else
      marks.push(
        label([waters[0], top[1]], `${symbol}_{d,max} = ${density}`, 'above', tone),
        label([top[0], densities[0]], `w_{opt} = ${water}`, 'right', tone),
      );
  });
  soils.forEach((soil, index) => {
    const tone = tests.length + index;
    const text = fieldText(soil, placed[index], tests, context);
    marks.push(dots([placed[index]], { tone, legend: text }), label(placed[index], soil.name, 'right', tone, true));
    facts.push(text);
  });
  const vertical = byWeight
    ? { en: 'Dry unit weight γ_{d}', ja: '乾燥単位体積重量 γ_{d}' }
    : { en: 'Dry density ρ_{d}', ja: '乾燥密度 ρ_{d}' };
  return figureOf(display, { en: `Compaction curve${tests.length > 1 ? 's' : ''}`, ja: '締固め曲線' }, facts, [
    {
      width: 560,
      height: 320,
      x: axis(display, { en: 'Water content w', ja: '含水比 w' }, 'percentage', { domain: waters }),
      y: axis(display, vertical, 'density', { domain: densities, unit }),
      marks: [...marks, ...saturationLines(tests, waters, densities, context)],
    },
  ]);
}
