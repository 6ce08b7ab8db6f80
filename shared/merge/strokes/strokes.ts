// Lines through overdrawn strokes.
import { quantile } from '../../base/quantile.js';
import type { Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import { norm } from '../../geometry/cubic.js';
import { flatten, lengthOf, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { attachEnds } from '../strands/attach.js';
import { withoutDuplicates } from '../strands/duplicates.js';
import { joinStrands } from '../strands/join.js';
import { boxAround, type Place } from '../strands/statistics.js';
import { directionAlong, type Tracing } from '../strands/strand.js';
import { bundleStrokes } from './bundle.js';
import { foldLaps } from './laps.js';
import { findOverlaps, gapBetween, indexOf, type Sample, samplesAcross } from './overlaps.js';

/** Curves are flattened to within this share of the drawing's diagonal. */
const FLATNESS = 1e-4;

const SAMPLES_PER_DISTANCE = 4;

/** Even the shortest stroke has this many steps. */
const FEWEST_STEPS = 12;

/** Bounds the work when the distance is tiny for the length of the strokes. */
const MOST_SAMPLES = 60_000;
const MOST_PER_STROKE = 4000;

/** The automatic distance is this many times the usual gap between a stroke and the next one beside it. */
const GAP_MARGIN = 2.6;
const USUAL_GAP = 0.6;

/** It stays between these shares of a usual stroke's extent, and under the last share of the whole drawing's. */
const LEAST_OF_STROKE = 0.035;
const MOST_OF_STROKE = 0.25;
const MOST_OF_DRAWING = 0.07;

/** Gaps are measured at about this many places. */
const PROBES = 1000;

/** A stroke turns back if its two legs stay within the distance of each other for this many distances. */
const RETRACED_LENGTH = 2.5;

/** Pens are steadier than their aim, so the mean of strokes is known to a small share of the distance. */
const PRECISION = 0.1;

/** A part of a polyline, between two lengths along it. */
interface Stroke {
  readonly line: Polyline;
  readonly from: number;
  readonly to: number;
}

function placesOf({ x, y }: Polyline): Place[] {
  return Array.from(x, (_, i) => ({ x: x[i], y: y[i] }));
}

function sample(strokes: readonly Stroke[], spacing: number): Sample[] {
  const samples: Sample[] = [];
  strokes.forEach(({ line, from, to }, stroke) => {
    const steps = Math.max(FEWEST_STEPS, Math.ceil((to - from) / spacing));
    const step = (to - from) / steps;
    for (let i = 0; i <= steps; i++) {
      const t = from + i * step;
      const [x, y] = pointAlong(line, t);
      const [tx, ty] = directionAlong(line, Math.max(from, t - 2 * step), Math.min(to, t + 2 * step));
      samples.push({ x, y, tx, ty, stroke, step, before: i * step, after: (steps - i) * step });
    }
  });
  return samples;
}

/** Cuts a stroke wherever the pen went back over it, so that each pass is a stroke of its own. */
function passesOf(line: Polyline, distance: number, spacing: number): Stroke[] {
  const arm = RETRACED_LENGTH * distance;
  const between = (from: number, to: number): number => {
    const [a, b] = [pointAlong(line, from), pointAlong(line, to)];
    return norm(a[0] - b[0], a[1] - b[1]);
  };
  const cuts = [0];
  let tightest = Infinity;
  for (let t = arm; t <= lengthOf(line) - arm; t += spacing / 2) {
    const opening = Math.max(between(t - arm, t + arm), between(t - arm / 2, t + arm / 2));
    if (opening > distance || between(t - arm, t) < 0.75 * arm) continue;
    const isSameTurn = cuts.length > 1 && t - cuts[cuts.length - 1] < arm;
    const tightness = between(t - distance, t + distance);
    if (isSameTurn && tightness >= tightest) continue;
    cuts[cuts.length - (isSameTurn ? 1 : 0)] = t;
    tightest = tightness;
  }
  return cuts.map((from, i) => ({ line, from, to: cuts[i + 1] ?? lengthOf(line) }));
}

/** A distance that takes in the gaps between strokes that lie side by side. */
function* automaticDistance(lines: readonly Polyline[], diagonal: number, finest: number): Steps<number> {
  const total = lines.reduce((sum, line) => sum + lengthOf(line), 0);
  const extents = lines.map((line) => ({
    length: lengthOf(line),
    extent: boxAround(placesOf(line)).diagonal,
  }));
  let passed = 0;
  const usual = extents
    .sort((a, b) => a.extent - b.extent)
    .filter(({ length }) => (passed += length) >= total / 2)[0];
  const most = Math.min(MOST_OF_STROKE * usual.extent, MOST_OF_DRAWING * diagonal);
  const strokes = lines.map((line) => ({ line, from: 0, to: lengthOf(line) }));
  const samples = sample(strokes, Math.max(finest, most / (2 * SAMPLES_PER_DISTANCE)));
  const index = indexOf(samples);
  const gaps: number[] = [];
  for (let i = 0; i < samples.length; i += Math.ceil(samples.length / PROBES)) {
    const across = samplesAcross(samples, index, i, most).map((j) => gapBetween(samples[i], samples[j]));
    if (across.length > 0) gaps.push(quantile(across, 0));
    if (i % 64 === 0) yield 0;
  }
  return Math.min(most, Math.max(LEAST_OF_STROKE * usual.extent, GAP_MARGIN * quantile(gaps, USUAL_GAP)));
}

/** The chains as open polylines, in an order that does not depend on the one they came in. Dots are left out. */
function flattenStrokes(chains: readonly Chain[], diagonal: number): Polyline[] {
  return chains
    .filter((chain) => chain.segments.length > 0)
    .map((chain) => flatten(chain.segments, false, FLATNESS * diagonal))
    .filter((line) => lengthOf(line) > FLATNESS * diagonal)
    .sort((a, b) => a.x[0] - b.x[0] || a.y[0] - b.y[0] || lengthOf(a) - lengthOf(b));
}

/** Gives nothing if no stroke has any length. */
export function* traceStrokes(
  chains: readonly Chain[],
  diagonal: number,
  asked: number | 'auto',
): Steps<Tracing | undefined> {
  const lines = diagonal > 0 ? flattenStrokes(chains, diagonal) : [];
  if (lines.length === 0) return undefined;
  const finest =
    lines.reduce((sum, line) => sum + lengthOf(line), 0) /
    Math.min(MOST_SAMPLES, MOST_PER_STROKE * lines.length);
  const chosen = asked === 'auto' ? yield* automaticDistance(lines, diagonal, finest) : asked;
  const distance = Math.max(2 * finest, Math.min(diagonal, chosen));
  const spacing = Math.max(finest, distance / SAMPLES_PER_DISTANCE);
  const strokes: Stroke[] = [];
  for (const line of lines) for (const pass of passesOf(line, distance, spacing)) strokes.push(pass);
  const samples = sample(strokes, spacing);
  const strands = yield* bundleStrokes(samples, yield* findOverlaps(samples, distance), distance);
  const joined = yield* joinStrands(
    withoutDuplicates(strands.map((strand) => foldLaps(strand, distance))),
    Infinity,
  );
  return { strands: yield* attachEnds(joined, false), distance: chosen, precision: PRECISION };
}
