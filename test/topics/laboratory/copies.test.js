import { test } from 'vitest';
import { expectLab } from './support.js';

test('a list given to a copy replaces the list that says the same thing another way', () => {
  expectLab(`compaction first { w = [10, 20, 30] %; rho_d = [1.5, 1.6, 1.5] t/m3 }
compaction second like first { rho_t = [1.54, 1.8, 1.82] t/m3 }
check second.rho_d_max == 1.5 t/m3

triaxial loose { type = "CD"; c' = 0 kPa; sigma_3 = [100] kPa; q = [200] kPa }
triaxial dense like loose { sigma_1 = [400] kPa }
check sin(dense.phi') == 0.6

oedometer soft { e_0 = 1; sigma_v' = [100, 1000] kPa; e = [0.9, 0.5] }
oedometer firm like soft { strain = [5, 15] % }
check firm.Cc == 0.2`);
});
