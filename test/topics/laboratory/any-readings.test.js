import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figureSvg } from '../../../src/render/svg/figure.js';
import { run } from '../../support/sheets.js';
import { figuresOf, table } from './support.js';

const TESTS = [
  ['compaction', 'Gs = 2.7', 'w [%] | rho_d [lb/ft3]', 'w_opt rho_d_max Sr'],
  [
    'shear',
    'p_c = 40 kPa',
    'sigma [kPa] | tau [kPa] | tau_r [kPa]',
    "phi' residual.c overconsolidated.c normally_consolidated.phi",
  ],
  ['triaxial', 'type = "CU"; c = 5 kPa', 'sigma_3 [psi] | q [kPa] | u [kPa]', "phi' phi cu_ratio A_f"],
  ['triaxial', 'type = "UU"', 'sigma_3 [kPa] | q [kPa]', 'c phi cu'],
  [
    'permeability',
    'type = "falling head"; length = 1 m; area = 1 m2; pipe_area = 1 cm2; head_start = 2 m',
    'time [s] | head_end [cm] | temperature [degC]',
    'k k_20',
  ],
  ['oedometer', 'e_0 = 2', "sigma_v' [kPa] | strain [%]", 'Cc Cs p_c mv'],
  ['oedometer', 'method = "Becker"', "sigma_v' [kPa] | e", 'Cc Cs p_c mv'],
  ['oedometer', 'method = "Pacheco Silva"', "sigma_v' [kPa] | e", 'p_c'],
  ['oedometer_step', 'height = 2 cm; drainage = "one-way"', 't [s] | settlement [mm]', 'root_time.cv log_time.cv'],
  ['grading', '', 'size [mm] | passing [%]', 'D10 Cu sand uscs'],
];

const cell = fc.oneof({ weight: 12, arbitrary: fc.integer({ min: 1, max: 60 }) }, fc.constantFrom(null, 0, 50, 100));

test.each(TESTS)(
  'any readings give %s (%s) a result or a reason',
  (kind, inputs, header, outputs) => {
    const width = header.split('|').length;
    const rows = fc.array(fc.array(cell, { minLength: width, maxLength: width }), { maxLength: 10, size: 'max' });
    fc.assert(
      fc.property(rows, fc.constantFrom(0, 1, -1), (cells, trend) => {
        // Sorted columns get past the first checks, and into the constructions.
        const columns = Array.from({ length: width }, (_, index) =>
          cells.map((row) => row[index]).sort((a, b) => (index ? trend : trend ** 2) * (a - b)),
        );
        const body = table(
          header,
          cells.map((_, row) => columns.map((column) => column[row])),
        );
        const asked = outputs.split(' ').map((name) => `x.${name}`);
        const result = run([`${kind} x { ${inputs}\n${body}\n}`, ...asked, 'plot x'].join('\n'), { detail: 'figures' });
        expect(
          result.diagnostics.filter(
            ({ code, message }) => code === 'internal' || /NaN|Infinity|undefined|finite|too large\./.test(message),
          ),
        ).toEqual([]);
        for (const figure of figuresOf(result)) expect(figureSvg(figure)).not.toMatch(/NaN|Infinity|undefined/);
      }),
      { seed: 3, numRuns: import.meta.env.MODE === 'fuzz' ? 1000 : 25 },
    );
  },
  120_000,
);
