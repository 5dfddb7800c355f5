// Solutions that share no code and no method with the ones under test.

/** A seeded stream of numbers from 0 up to 1 (a linear congruential generator). */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Σ term(M) over M = π(2m + 1)/2. */
export function series(term, count = 4000) {
  let total = 0;
  for (let m = count - 1; m >= 0; m--) total += term(Math.PI * (m + 0.5));
  return total;
}

export function midpointRule(f, from, to, count) {
  let total = 0;
  for (let index = 0; index < count; index++) total += f(from + ((index + 0.5) * (to - from)) / count);
  return (total * (to - from)) / count;
}

/** Hansbo's μ from its definition: the mean over the cell of the pressure that equal strain gives. */
export function drainFactor(n, s, kappa) {
  // Integrated by parts, so that one integral of the gradient is left.
  const weight = (r) => (n * n - r * r) ** 2 / r / (n * n * (n * n - 1));
  const inLog = (from, to) =>
    midpointRule((y) => weight(Math.exp(y)) * Math.exp(y), Math.log(from), Math.log(to), 4000);
  return kappa * inLog(1, s) + inLog(s, n);
}

function cellsOf(layers, count) {
  let top = 0;
  return layers.flatMap((layer) => {
    const edge = (index) => top + (layer.thickness * index ** 3) / (index ** 3 + (count - index) ** 3);
    const cells = Array.from({ length: count }, (_, index) => ({
      ...layer,
      depth: (edge(index) + edge(index + 1)) / 2,
      height: edge(index + 1) - edge(index),
    }));
    top += layer.thickness;
    return cells;
  });
}

/** Backward Euler on finite volumes that crowd towards each face. Gives the settlement of each layer at each time. */
function march({ layers, drainedTop, drainedBase, stress, duration }, times, count, substeps) {
  const cells = cellsOf(layers, count);
  const resistance = cells.map(({ height, mv, cv }) => height / (2 * mv * cv));
  const last = cells.length - 1;
  const faces = Float64Array.from([
    drainedTop ? 1 / resistance[0] : 0,
    ...resistance.slice(1).map((below, index) => 1 / (resistance[index] + below)),
    drainedBase ? 1 / resistance[last] : 0,
  ]);
  const load = Float64Array.from(cells, ({ depth }) => stress(depth));
  const capacity = Float64Array.from(cells, ({ mv, height }) => mv * height);
  const leak = Float64Array.from(cells, ({ radialRate }) => radialRate);
  const applied = (time) => (time <= 0 ? 0 : Math.min(1, time / duration));
  const marks = [0, duration, ...times];
  for (let span = times[0] / 1e4; span < times.at(-1); span *= 1.2) marks.push(span, duration + span);
  const clock = [...new Set(marks)].filter((time) => time <= times.at(-1)).sort((a, b) => a - b);
  const [u, share, own] = [0, 1, 2].map(() => new Float64Array(cells.length + 1));
  const settlements = [];
  for (let interval = 1; interval < clock.length; interval++) {
    const step = (clock[interval] - clock[interval - 1]) / substeps;
    for (let part = 0; part < substeps; part++) {
      const time = clock[interval - 1] + part * step;
      const rise = applied(time + step) - applied(time);
      let upward = faces[0];
      for (let at = 0; at <= last; at++) {
        const storage = capacity[at] / step;
        const kept = upward + storage * (1 + step * leak[at]);
        const pivot = kept + faces[at + 1];
        own[at] = (storage * (u[at] + rise * load[at]) + (at > 0 ? faces[at] * own[at - 1] : 0)) / pivot;
        share[at] = faces[at + 1] / pivot;
        upward = share[at] * kept;
      }
      for (let at = last; at >= 0; at--) u[at] = own[at] + share[at] * u[at + 1];
    }
    if (!times.includes(clock[interval])) continue;
    const row = layers.map(() => 0);
    cells.forEach(({ mv, height }, at) => {
      row[Math.floor(at / count)] += mv * height * (applied(clock[interval]) * load[at] - u[at]);
    });
    settlements.push(row);
  }
  return settlements;
}

/** The same, with the first-order error in time removed by Richardson's extrapolation. */
export function fineMesh(problem, times) {
  const [coarse, fine] = [6, 12].map((substeps) => march(problem, times, 300, substeps));
  return fine.map((row, at) => row.map((value, layer) => 2 * value - coarse[at][layer]));
}
