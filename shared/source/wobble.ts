// How far a hand strays from a smooth curve at scales larger than its samples. It sets 'auto'.
import { type Chain, segmentCount, sizeOf } from '../geometry/chain.js';
import { chord, norm } from '../geometry/cubic.js';
import { flatten, lengthOf, pointAlong, type Trace } from '../geometry/polyline.js';
import { quantile } from '../base/quantile.js';
import { gridStep } from './grid.js';

/** With fewer segments than this, every one of them is taken as meant. */
const FEWEST_RAW_SEGMENTS = 16;

/** Segments longer than this share of their chain are too few to draw jitter with. */
const SPARSEST_SHARE = 1 / 20;

/** Jitter is looked for at this many spacings, each twice the last, from one and a half usual segments. */
const SCALES = 6;
const FINEST_SPACING = 1.5;

/** Finer jitter than this share of a chain's size matters to no one. */
const FINEST_SHARE = 1 / 4000;

/** From one spacing to the next, shape strays up to sixteen times more; jitter at most this much, at first and later. */
const FIRST_GROWTH = 3;
const LATER_GROWTH = 1.7;

/** Probes for all chains together. */
const PROBES = 96;

/** Corners and tight curves stray too, but at fewer probes than this rank leaves above it. */
const TYPICAL_RANK = 0.55;

/** For white noise, the fourth difference is √70 times as large as the noise. */
const FOURTH_DIFFERENCE_GAIN = Math.sqrt(70);

/** What shows only past the finest spacing is a wave, whose fourth difference is up to 16 times its size, and not √70. */
const WAVE_GAIN = 16 / FOURTH_DIFFERENCE_GAIN;

/** Points snapped to a grid typically stray by this share of its step. */
const GRID_NOISE = 1 / 6;

/** How far the path strays sideways from a cubic through the points one and two spacings to either side. */
export function strayAt(trace: Trace, along: number, spacing: number): number {
  const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((step) => pointAlong(trace, along + step * spacing));
  const difference = (k: number): number => a[k] - 4 * b[k] + 6 * c[k] - 4 * d[k] + e[k];
  const [dx, dy] = [d[0] - b[0], d[1] - b[1]];
  return Math.abs(difference(0) * dy - difference(1) * dx) / (norm(dx, dy) || 1) / FOURTH_DIFFERENCE_GAIN;
}

/** Adds a chain's strays at each scale. Where it is too sparse, nothing strays. */
function probe(chain: Chain, probes: number, strays: readonly number[][]): void {
  const size = chain.segments.length >= FEWEST_RAW_SEGMENTS ? sizeOf([chain]) : 0;
  const stride = Math.ceil(chain.segments.length / PROBES);
  const some = chain.segments.filter((c, i) => i % stride === 0 && chord(c) > 0);
  const step = Math.max(quantile(some.map(chord), 0.5), FINEST_SHARE * size);
  const dense = size > 0 && step <= SPARSEST_SHARE * size;
  const trace = dense ? flatten(chain.segments, chain.closed, FINEST_SHARE * size) : undefined;
  const least = dense ? GRID_NOISE * gridStep(some) : 0;
  strays.forEach((ofScale, scale) => {
    const spacing = FINEST_SPACING * step * 2 ** scale;
    const room = trace ? lengthOf(trace) - 4 * spacing : 0;
    for (let i = 0; i < probes; i++) {
      if (!trace) ofScale.push(0);
      else if (room <= 0) ofScale.push(Infinity);
      else ofScale.push(Math.max(least, strayAt(trace, 2 * spacing + (room * (i + 0.5)) / probes, spacing)));
    }
  });
}

/**
 * The typical distance by which chains wobble about the curves they follow. Wobble is
 * what strays alike at two spacings in a row. Past the finest spacing, more than `most` is taken for shape.
 */
export function measureWobble(chains: readonly Chain[], most: number): number {
  const total = segmentCount(chains);
  const strays = Array.from({ length: SCALES }, (): number[] => []);
  let owed = 0;
  for (const chain of chains) {
    owed += (PROBES * chain.segments.length) / total;
    if (owed >= 1) probe(chain, Math.floor(owed), strays);
    owed -= Math.floor(owed);
  }
  const typical = strays.map((values) => quantile(values, TYPICAL_RANK));
  const isWobble = (stray: number, scale: number): boolean =>
    scale === 0
      ? stray <= most || typical[1] <= FIRST_GROWTH * stray
      : stray <= most && typical[scale + 1] <= LATER_GROWTH * stray;
  const wobbles = typical.map((stray, scale) =>
    stray < Infinity && isWobble(stray, scale) ? stray / (scale > 0 ? WAVE_GAIN : 1) : 0,
  );
  return Math.max(...wobbles);
}
