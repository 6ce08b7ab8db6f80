// Looks at a drawing in a bounded number of places, so that reading it costs little however many points it has.
import { lastAtMost, sumOf, wrap } from '../base/numbers.js';
import { quantile } from '../base/quantile.js';
import { type Chain, segmentCount } from '../geometry/chain.js';
import { chord, type Cubic, hullLength, isLine, turnAt } from '../geometry/cubic.js';
import { Moments } from '../geometry/moments.js';
import { pointOnSegment } from '../geometry/position.js';

/** Shares and quantiles are taken over this many places. With half as many, some real coasts are taken for design. */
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

/** What the best circle leaves of the window of points that is in `moments`. */
function scatterOf(moments: Moments): number {
  moments.measure();
  return Math.sqrt(moments.circleError / (WINDOW - 3)) || 0;
}

/** The median scatter of windows of every `stride`th anchor. */
export function scatterOfAnchors(chains: readonly Chain[], stride: number): number {
  const skip = Math.max(2, segmentCount(chains) / SCATTER_PROBES);
  const moments = new Moments();
  const scatters: number[] = [];
  let at = 0;
  for (const { segments } of chains) {
    const room = Math.max(0, segments.length - (WINDOW - 1) * stride);
    for (; at < room; at += skip) {
      const first = Math.floor(at);
      moments.reset(segments[first][0], segments[first][1]);
      for (let j = first; j < first + WINDOW * stride; j += stride)
        moments.addPoint(segments[j][0], segments[j][1], 1);
      scatters.push(scatterOf(moments));
    }
    at -= room;
  }
  return quantile(scatters, 0.5);
}

/** Within a few percent of the true length, for any curve without a loop. */
export const roughLength = (c: Cubic): number => (isLine(c) ? chord(c) : (chord(c) + hullLength(c)) / 2);

/** The length along a chain to the start of each segment, and to its end. */
function placesOf({ segments }: Chain): number[] {
  const places = [0];
  for (let j = 0; j < segments.length; j++) places.push(places[j] + roughLength(segments[j]));
  return places;
}

/** For each of `steps`, the scatter of windows of points that far apart along the drawn curves. */
export function scattersAlong(chains: readonly Chain[], steps: readonly number[]): number[][] {
  const all = chains.map(placesOf);
  const skip = sumOf(all, (places) => places[places.length - 1]) / SCATTER_PROBES;
  const moments = new Moments();
  return steps.map((step) => {
    const scatters: number[] = [];
    let at = skip / 2;
    for (let c = 0; c < chains.length; c++) {
      const { segments, closed } = chains[c];
      const places = all[c];
      const total = places[segments.length];
      for (; at < total; at += skip) {
        if ((closed ? 0 : at) + (WINDOW - 1) * step >= total) continue;
        for (let k = 0; k < WINDOW; k++) {
          const along = wrap(at + k * step, total);
          const j = lastAtMost(places, along, 0, segments.length);
          const point = pointOnSegment(segments[j], (along - places[j]) / (places[j + 1] - places[j]) || 0);
          (k === 0 ? moments.reset(point[0], point[1]) : moments).addPoint(point[0], point[1], 1);
        }
        scatters.push(scatterOf(moments));
      }
      at -= total;
    }
    return scatters;
  });
}
