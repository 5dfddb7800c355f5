import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/random.js';
import { expectSheet, valuesOf } from '../../support/sheets.js';

/**
 * Cauchy's formula, with x to the right, y upward and tension positive. Shear that turns the element
 * counter-clockwise pushes its top face to the left.
 */
function onPlane({ vertical, horizontal, shear }, angle) {
  const [nx, ny] = [-Math.sin(angle), Math.cos(angle)];
  const [tx, ty] = [-horizontal * nx - shear * ny, -shear * nx - vertical * ny];
  return [-(tx * nx + ty * ny), nx * ty - ny * tx];
}

test('planes, principal stresses and the pole agree with the stress tensor', () => {
  const stress = fc.integer({ min: -200, max: 500 });
  const states = fc.record({ vertical: stress, horizontal: stress, shear: fc.oneof(stress, fc.constant(0)) });
  fc.assert(
    fc.property(states, fc.integer({ min: -360, max: 360 }), (state, degrees) => {
      const { plane, principal, planes, pole } = valuesOf(`
        stress s { sigma_v = ${state.vertical} Pa; sigma_h = ${state.horizontal} Pa; tau = ${state.shear} Pa }
        p = s.on_plane(${degrees} deg)
        plane = [p.sigma, p.tau]; pole = [s.pole.sigma, s.pole.tau]
        principal = [s.sigma_1, s.sigma_3]; planes = [s.theta_1, s.theta_3]`);
      const near = (values) => values.map((value) => expect.closeTo(value, 8));
      const angle = (degrees * Math.PI) / 180;
      expect(plane).toEqual(near(onPlane(state, angle)));
      expect(principal[0]).toBeGreaterThanOrEqual(principal[1]);
      planes.forEach((theta, index) => {
        expect(onPlane(state, theta)).toEqual(near([principal[index], 0]));
        expect(theta >= 0 && theta < Math.PI).toBe(true);
      });
      // The line from the pole to a plane's point is parallel to that plane.
      expect((plane[0] - pole[0]) * Math.sin(angle) - (plane[1] - pole[1]) * Math.cos(angle)).toBeCloseTo(0, 8);
    }),
    seeded(100),
  );
});

test('the last bits of a conversion do not turn the principal planes', () => {
  expectSheet(`stress a { sigma_v = 0.3 tf/m2; sigma_h = 0.1 tf/m2 * 3 }
    stress b { sigma_v = 100 kPa; sigma_h = 50 kPa; tau = 1e-20 kPa }
    check a.radius == 0 kPa and a.theta_1 == 0 deg
    check b.theta_1 == 0 deg and b.theta_3 == 90 deg`);
});

test('a missing input is an error only where it is needed', () => {
  expectSheet(`stress half { sigma_v = 100 kPa }
    check half.sigma_v == 100 kPa and half.tau == 0 kPa
    half.sigma_1 // error: sigma_h`);
});
