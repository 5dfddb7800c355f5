// Plane stress by Mohr's circle. Compression is positive, shear is positive when it turns the element
// counter-clockwise, and a plane's angle is counter-clockwise from the horizontal.

export interface PlaneStress {
  vertical: number;
  horizontal: number;
  /** On the horizontal plane. */
  shear: number;
}

export interface Traction {
  normal: number;
  shear: number;
}

export function circleOf({ vertical, horizontal, shear }: PlaneStress): { center: number; radius: number } {
  return { center: (vertical + horizontal) / 2, radius: Math.hypot((vertical - horizontal) / 2, shear) };
}

export function onPlane(stress: PlaneStress, angle: number): Traction {
  const { center, radius } = circleOf(stress);
  const half = (stress.vertical - stress.horizontal) / 2;
  const [cos, sin] = [Math.cos(2 * angle), Math.sin(2 * angle)];
  const cleaned = (value: number): number => (Math.abs(value) < 1e-13 * radius ? 0 : value);
  return { normal: cleaned(center + half * cos - stress.shear * sin), shear: cleaned(half * sin + stress.shear * cos) };
}

/** The origin of planes: a line through it, parallel to a plane, meets the circle at that plane's stresses. */
export function poleOf({ horizontal, shear }: PlaneStress): Traction {
  return { normal: horizontal, shear };
}

/** The planes of the major and minor principal stresses, each from 0 up to π. */
export function principalPlanes({ vertical, horizontal, shear }: PlaneStress): { major: number; minor: number } {
  const major = Math.atan2(0 - shear, (vertical - horizontal) / 2) / 2;
  return { major: major < 0 ? major + Math.PI : major, minor: (major + Math.PI / 2) % Math.PI };
}

/** Jáky's K0, with Mayne and Kulhawy's factor for overconsolidation. */
export function earthPressureAtRest(frictionAngle: number, overconsolidation: number): number {
  return (1 - Math.sin(frictionAngle)) * overconsolidation ** Math.sin(frictionAngle);
}
