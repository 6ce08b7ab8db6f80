// Looks at a drawing in a bounded number of places, so that reading it costs little however many points it has.
import { sumOf, wrap } from '../base/numbers.js';
import { quantile } from '../base/quantile.js';
import { type Chain, segmentCount } from '../geometry/chain.js';
import { chord, type Cubic, hullLength, isLine, type Point, pointAt, turnAt } from '../geometry/cubic.js';
import { Moments } from '../geometry/moments.js';

/** Shares and quantiles over this many places are good to a few percent, which is finer than any use of them. */
const SEGMENT_PROBES = 192;
const SCATTER_PROBES = 64;

/** Scatter is what the best circle leaves of this many points in a row. A circle takes up three of them. */
export const WINDOW = 7;

/** A segment, with the three that follow it as far as its chain goes. */
export type Stretch = readonly [Cubic, ...Cubic[]];

/** Stretches from all along the chains, with no segment of no length in them. */
export function probeStretches(chains: readonly Chain[]): Stretch[] {
  const skip = Math.max(1, segmentCount(chains) / SEGMENT_PROBES);
  const stretches: Stretch[] = [];
  let at = 0;
  for (const { segments, closed } of chains) {
    const count = segments.length;
    for (; at < count; at += skip) {
      const first = Math.floor(at);
      if (hullLength(segments[first]) === 0) continue;
      const stretch: [Cubic, ...Cubic[]] = [segments[first]];
      const end = Math.min(closed ? first + count : count, first + 4 * WINDOW);
      for (let j = first + 1; j < end && stretch.length < 4; j++)
        if (hullLength(segments[j % count]) > 0) stretch.push(segments[j % count]);
      stretches.push(stretch);
    }
    at -= count;
  }
  return stretches;
}

/** Each turn over `least` radians, with the sum of it and the next two, for the first of them after each probe. */
export function probeBends(chains: readonly Chain[], least: number): { turn: number; withNext: number }[] {
  const skip = Math.ceil(segmentCount(chains) / SEGMENT_PROBES);
  const bends: { turn: number; withNext: number }[] = [];
  for (const { segments, closed } of chains) {
    const count = segments.length;
    const turnOf = (j: number): number =>
      closed || j + 1 < count ? turnAt(segments[j % count], segments[(j + 1) % count]) : 0;
    for (let j = 0; j < count; j++) {
      const turn = turnOf(j);
      if (Math.abs(turn) <= least) continue;
      bends.push({ turn: Math.abs(turn), withNext: Math.abs(turn + turnOf(j + 1) + turnOf(j + 2)) });
      j += skip - 1;
    }
  }
  return bends;
}

function scatterOf(moments: Moments, pointOf: (k: number) => Point | Cubic): number {
  for (let k = 0; k < WINDOW; k++) {
    const [x, y] = pointOf(k);
    (k === 0 ? moments.reset(x, y) : moments).addPoint(x, y, 1);
  }
  moments.measure();
  return Math.sqrt(moments.circleError / (WINDOW - 3)) || 0;
}

/** The scatter of windows of every `stride`th anchor that the share `rank` of them is below. */
export function scatterOfAnchors(chains: readonly Chain[], stride: number, rank = 0.5): number {
  const skip = Math.max(2, segmentCount(chains) / SCATTER_PROBES);
  const moments = new Moments();
  const scatters: number[] = [];
  let at = 0;
  for (const { segments } of chains) {
    const room = Math.max(0, segments.length - (WINDOW - 1) * stride);
    for (; at < room; at += skip)
      scatters.push(scatterOf(moments, (k) => segments[Math.floor(at) + k * stride]));
    at -= room;
  }
  return quantile(scatters, rank);
}

/** Within a few percent of the true length, for any curve without a loop. */
export const roughLength = (c: Cubic): number => (isLine(c) ? chord(c) : (chord(c) + hullLength(c)) / 2);

function pointOn(c: Cubic, share: number): Point {
  return isLine(c) ? [c[0] + share * (c[6] - c[0]), c[1] + share * (c[7] - c[1])] : pointAt(c, share);
}

/** For each of `steps`, the scatter of windows of points that far apart along the drawn curves, in rising order. */
export function scattersAlong(chains: readonly Chain[], steps: readonly number[]): number[][] {
  const lengths = chains.map(({ segments }) => segments.map(roughLength));
  const totals = lengths.map((each) => sumOf(each, (length) => length));
  const skip = sumOf(totals, (total) => total) / SCATTER_PROBES;
  const moments = new Moments();
  return steps.map((step) => {
    const scatters: number[] = [];
    let at = skip / 2;
    chains.forEach(({ segments, closed }, c) => {
      const [own, span] = [lengths[c], (WINDOW - 1) * step];
      for (let [first, before] = [0, 0]; at < totals[c]; at += skip) {
        while (first + 1 < own.length && before + own[first] <= at) before += own[first++];
        if ((closed ? span : at + span) >= totals[c]) continue;
        let [j, along] = [first, at - before - step];
        const next = (): Point => {
          for (along += step; along >= own[j]; j = wrap(j + 1, own.length)) along -= own[j];
          return pointOn(segments[j], along / own[j]);
        };
        scatters.push(scatterOf(moments, next));
      }
      at -= totals[c];
    });
    return scatters.sort((a, b) => a - b);
  });
}
