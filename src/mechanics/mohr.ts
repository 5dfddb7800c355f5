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

/** Half the difference of the normal stresses, and the shear, without the last bits that units leave. */
function deviator({ vertical, horizontal, shear }: PlaneStress): [half: number, shear: number] {
  const noise = 1e-13 * Math.max(Math.abs(vertical), Math.abs(horizontal));
  const half = (vertical - horizontal) / 2;
  return [Math.abs(half) < noise ? 0 : half, Math.abs(shear) < noise ? 0 : shear];
}

export function circleOf(stress: PlaneStress): { center: number; radius: number } {
  return { center: (stress.vertical + stress.horizontal) / 2, radius: Math.hypot(...deviator(stress)) };
}

export function onPlane(stress: PlaneStress, angle: number): Traction {
  const { center, radius } = circleOf(stress);
  const [half, shear] = deviator(stress);
  const [cos, sin] = [Math.cos(2 * angle), Math.sin(2 * angle)];
  const cleaned = (value: number): number => (Math.abs(value) < 1e-13 * radius ? 0 : value);
  return { normal: cleaned(center + half * cos - shear * sin), shear: cleaned(half * sin + shear * cos) };
}

/** The origin of planes: a line through it, parallel to a plane, meets the circle at that plane's stresses. */
export function poleOf({ horizontal, shear }: PlaneStress): Traction {
  return { normal: horizontal, shear };
}

/** The planes of the major and minor principal stresses, each from 0 up to π. */
export function principalPlanes(stress: PlaneStress): { major: number; minor: number } {
  const [half, shear] = deviator(stress);
  const major = Math.atan2(0 - shear, half) / 2;
  return { major: major < 0 ? major + Math.PI : major, minor: (major + Math.PI / 2) % Math.PI };
}

/** Jáky's K0, with Mayne and Kulhawy's factor for overconsolidation. */
export function earthPressureAtRest(frictionAngle: number, overconsolidation: number): number {
  return (1 - Math.sin(frictionAngle)) * overconsolidation ** Math.sin(frictionAngle);
}
