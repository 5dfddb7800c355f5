import { fitLine, type Pair, spanOf, sumOf } from './fitting.js';
import { findRoot } from './roots.js';

// The Mohr–Coulomb criterion, τ = c + σ tan φ. A circle is the pair of its centre s and its radius t.

export interface Strength {
  cohesion: number;
  friction: number;
}

export function shearStrength({ cohesion, friction }: Strength, normal: number): number {
  return cohesion + normal * Math.tan(friction);
}

/** The radius of the circle about `center` that touches the envelope. */
export function radiusAtFailure({ cohesion, friction }: Strength, center: number): number {
  return cohesion * Math.cos(friction) + center * Math.sin(friction);
}

export function deviatorAtFailure(strength: Strength, minor: number): number {
  return (2 * radiusAtFailure(strength, minor)) / (1 - Math.sin(strength.friction));
}

/** From the plane of the major principal stress. */
export function failurePlane(friction: number): number {
  return Math.PI / 4 + friction / 2;
}

/** Clears the rounding dust that would print as a tiny negative cohesion or angle. */
function cleaned({ cohesion, friction }: Strength, points: readonly Pair[]): Strength {
  return {
    cohesion: Math.abs(cohesion) < 1e-10 * spanOf(points, ([, y]) => y)[1] ? 0 : cohesion,
    friction: Math.abs(friction) < 1e-10 ? 0 : friction,
  };
}

/** Least squares of τ on σ. */
export function envelopeOfPoints(points: readonly Pair[], cohesion?: number): Strength {
  const { intercept, slope } = fitLine(points, cohesion === undefined ? undefined : [0, cohesion]);
  return cleaned({ cohesion: intercept, friction: Math.atan(slope) }, points);
}

/**
 * The line with the least sum of squared gaps, c cos φ + s sin φ − t, to the circles. With a free or a zero
 * intercept that is the least-squares line of t on s. The friction angle is NaN where sin φ would pass 1.
 */
export function envelopeOfCircles(circles: readonly Pair[], cohesion?: number): Strength {
  if (!cohesion) {
    const { intercept, slope } = fitLine(circles, cohesion === undefined ? undefined : [0, 0]);
    const friction = slope < 1 - 1e-9 ? Math.asin(Math.max(-1, slope)) : NaN;
    return cleaned({ cohesion: intercept / Math.cos(friction), friction }, circles);
  }
  const gradient = (friction: number): number =>
    sumOf(
      circles,
      ([center, radius]) =>
        (radiusAtFailure({ cohesion, friction }, center) - radius) *
        (center * Math.cos(friction) - cohesion * Math.sin(friction)),
    );
  const step = Math.PI / 180;
  for (let degrees = -89; degrees < 89; degrees++) {
    if (gradient(degrees * step) <= 0 && gradient((degrees + 1) * step) > 0)
      return cleaned({ cohesion, friction: findRoot(gradient, degrees * step, (degrees + 1) * step).root }, circles);
  }
  return { cohesion, friction: NaN };
}
