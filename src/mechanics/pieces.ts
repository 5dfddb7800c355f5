/** A quantity that varies linearly over a stretch of depth. A profile is a list of them, from the top down. */
export interface Piece {
  top: number;
  bottom: number;
  from: number;
  to: number;
}

/** The stretch that holds a depth. A depth on a boundary belongs to the one below. */
export function indexAt(stretches: readonly { bottom: number }[], depth: number): number {
  let [low, high] = [0, stretches.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (depth < stretches[middle].bottom - 1e-9) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function valueIn({ top, bottom, from, to }: Piece, depth: number): number {
  return from + ((to - from) * (depth - top)) / (bottom - top);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function areaOf(pieces: readonly Piece[]): number {
  return sum(pieces.map(({ top, bottom, from, to }) => ((from + to) / 2) * (bottom - top)));
}

/** The piece in two, if the depth lies inside it. */
export function cutAt(piece: Piece, depth: number): Piece[] {
  if (!(depth > piece.top + 1e-9 && depth < piece.bottom - 1e-9)) return [piece];
  const value = valueIn(piece, depth);
  return [
    { ...piece, bottom: depth, to: value },
    { ...piece, top: depth, from: value },
  ];
}

/** The part of a profile that has this sign, and zero elsewhere. */
export function partOf(pieces: readonly Piece[], sign: 1 | -1): Piece[] {
  const kept = (value: number): number => (value * sign > 0 ? value : 0);
  return pieces
    .flatMap((piece) => cutAt(piece, piece.top + ((piece.bottom - piece.top) * piece.from) / (piece.from - piece.to)))
    .map((piece) => ({ ...piece, from: kept(piece.from), to: kept(piece.to) }));
}

/**
 * Straight pieces that follow a smooth curve to about 1e-4 of its value, or of `floor` where it is smaller.
 * The middle of each pair is moved so that the pair has the area that Simpson's rule gives.
 */
export function straightened(curve: (depth: number) => number, top: number, bottom: number, floor: number): Piece[] {
  const pieces: Piece[] = [];
  const follow = (piece: Piece, level: number): void => {
    const middle = (piece.top + piece.bottom) / 2;
    const value = curve(middle);
    const bulge = value - (piece.from + piece.to) / 2;
    // Two halvings at least, since a curve with an inflection can cross its chord in the middle.
    const isClose = level >= 2 && Math.abs(bulge) <= 5e-4 * Math.max(Math.abs(value), floor);
    const done = isClose || level >= 16 || middle - piece.top < 1e-6;
    const joint = done ? value + bulge / 3 : value;
    const halves = [
      { ...piece, bottom: middle, to: joint },
      { ...piece, top: middle, from: joint },
    ];
    if (done) pieces.push(...halves);
    else for (const half of halves) follow(half, level + 1);
  };
  follow({ top, bottom, from: curve(top), to: curve(bottom) }, 0);
  return pieces;
}
