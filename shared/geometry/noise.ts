import { type Chain, sizeOf } from './chain.js';
import { norm } from './cubic.js';
import { edgeAt, flatten, lengthOf, pointAlong, type Trace } from './polyline.js';

/** With fewer segments than this, every one of them is taken as meant. */
const FEWEST_NOISY_SEGMENTS = 12;

/** Jitter is looked for at these shares of a chain's size: finer than its features, coarser than its samples. */
const SPACINGS = [1 / 240, 1 / 90, 1 / 35];

/** Probes for all chains together. */
const PROBES = 240;

/** Corners and tight curves stray too, but from fewer probes than this leaves above it. */
const TYPICAL_RANK = 0.55;

/** For white noise, the fourth difference is √70 times as large as the noise. */
const FOURTH_DIFFERENCE_GAIN = Math.sqrt(70);

/** How far the path strays sideways from a cubic through the points one and two spacings to either side. */
function strayAt(trace: Trace, along: number, spacing: number): number {
  const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((step) => pointAlong(trace, along + step * spacing));
  const difference = (k: number): number => a[k] - 4 * b[k] + 6 * c[k] - 4 * d[k] + e[k];
  const [dx, dy] = [d[0] - b[0], d[1] - b[1]];
  return Math.abs(difference(0) * dy - difference(1) * dx) / (norm(dx, dy) || 1) / FOURTH_DIFFERENCE_GAIN;
}

/** The number of anchors up to a length along the trace. */
function anchorsBefore(trace: Trace, along: number): number {
  const edge = edgeAt(trace, along);
  let [low, high] = [0, trace.anchors.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (trace.anchors[middle] <= edge) low = middle;
    else high = middle;
  }
  return low;
}

/** Jitter takes anchors to draw. Where a probe spans fewer than this, what it finds is design. */
const FEWEST_ANCHORS_PROBED = 3;

/** The typical distance by which chains wobble about the curves they follow; about 0 for clean artwork. */
export function measureNoise(chains: readonly Chain[]): number {
  const total = chains.reduce((sum, chain) => sum + chain.segments.length, 0);
  const strays: number[][] = SPACINGS.map(() => []);
  let owed = 0;
  for (const chain of chains) {
    owed += (PROBES * chain.segments.length) / total;
    const probes = Math.floor(owed);
    if (probes === 0) continue;
    owed -= probes;
    const size = chain.segments.length < FEWEST_NOISY_SEGMENTS ? 0 : sizeOf([chain]);
    const trace = size > 0 ? flatten(chain.segments, chain.closed, size * 1e-4) : undefined;
    SPACINGS.forEach((share, s) => {
      const spacing = share * size;
      for (let i = 0; i < probes; i++) {
        const along = trace ? 2 * spacing + ((lengthOf(trace) - 4 * spacing) * (i + 0.5)) / probes : 0;
        const anchors = trace
          ? anchorsBefore(trace, along + 2 * spacing) - anchorsBefore(trace, along - 2 * spacing)
          : 0;
        strays[s].push(trace && anchors >= FEWEST_ANCHORS_PROBED ? strayAt(trace, along, spacing) : 0);
      }
    });
  }
  const typical = (values: number[]): number =>
    values.sort((a, b) => a - b)[Math.floor(TYPICAL_RANK * values.length)] ?? 0;
  return Math.max(...strays.map(typical));
}
