import { unit as mathUnit } from 'mathjs';
import { expect, test } from 'vitest';
import { BASE_UNITS } from '../../src/units/table.js';
import { parseUnit, toSI } from '../../src/units/unit.js';

/** One of each unit in mathjs's spelling, where that is not ours. */
const IN_MATHJS = {
  μm: '1 um',
  t: '1 tonne',
  lb: '1 lbm',
  gf: '0.001 kgf',
  tf: '1000 kgf',
  kips: '1 kip',
  psf: '1 lbf/ft^2',
  ksf: '1 kip/ft^2',
  tsf: '2000 lbf/ft^2',
  ksi: '1 kip/in^2',
  plf: '1 lbf/ft',
  klf: '1 kip/ft',
  pcf: '1 lbf/ft^3',
  kcf: '1 kip/ft^3',
  d: '1 day',
  yr: '1 year',
  yrs: '1 year',
  '°': '1 deg',
  '°C': '1 degC',
  '°F': '1 degF',
};

function expectSame(ours, theirs) {
  const { factor, offset, dimension } = parseUnit(ours);
  const base = ['kg', 'm', 's', 'rad', 'K'].flatMap((name, index) =>
    dimension[index] ? `${name}^${dimension[index]}` : [],
  );
  // mathjs refuses to convert to another dimension, and keeps psi to only nine figures.
  const wanted = mathUnit(theirs).toNumber(base.join(' '));
  expect(Math.abs((factor + offset) / wanted - 1)).toBeLessThan(ours === 'psi' ? 1e-9 : 1e-13);
}

test.each([...BASE_UNITS.keys()].filter((name) => name !== '%'))('%s agrees with mathjs', (name) => {
  expectSame(name, IN_MATHJS[name] ?? `1 ${name}`);
});

test.each([
  ['kN/m3', '1 kN/m^3'],
  ['kN/m³', '1 kN/m^3'],
  ['kN/m^3', '1 kN/m^3'],
  ['kN·m⁻³', '1 kN/m^3'],
  ['ｋＮ／ｍ３', '1 kN/m^3'],
  ['m3/day/m', '1 m^2/day'],
  ['ft*lbf/ft3', '1 lbf/ft^2'],
  ['kPa^-1', '1 kPa^-1'],
  ['1/kPa', '1 kPa^-1'],
  ['kgf/cm2', '1 kgf/cm^2'],
  ['cm2/kgf', '1 cm^2/kgf'],
  ['m2/year', '1 m^2/year'],
  ['㎠', '1 cm^2'],
])('the compound %s agrees with mathjs', expectSame);

test('every unit that the language promises is known', () => {
  const promised = `um mm cm m km in ft yd mL ml L g kg t Mg lb N kN MN gf kgf tf lbf kip Pa kPa MPa GPa bar psf psi ksf ksi
    tsf pcf kcf J kJ s sec min h hr d day week month yr year days weeks months years deg ° rad % degC °C degF °F`;
  expect(promised.split(/\s+/).filter((name) => !parseUnit(name))).toEqual([]);
});

test.each([-40, 0, 68, 212])('%d °F agrees with mathjs', (value) => {
  expect(toSI(value, parseUnit('degF'))).toBeCloseTo(mathUnit(value, 'degF').toNumber('K'), 10);
});

test.each(['ton', 'mg/m3', 'Kpa', 'kN m', 'm/', '*m', 'm1', 'degC/m', 'degC2', 'km^999', 'constructor', '__proto__'])(
  '%s is no unit',
  (text) => expect(parseUnit(text)).toBeUndefined(),
);
