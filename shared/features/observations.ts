// The points that a chain offers as evidence of what was drawn. A polyline's vertices count and the chords between
// them do not, unless a line is plainly an edge: then it counts all along, as curves do.
import { clamp } from '../base/numbers.js';
import { type Chain, SAMPLE_TURN, SMOOTH_TURN } from '../geometry/chain.js';
import { chord, hullLength, isLine, radians, turnAt } from '../geometry/cubic.js';
import { columns, lengthOf, pointAlong, type Polyline, type Trace, vertexAt } from '../geometry/polyline.js';
import type { Noise } from '../source/noise.js';

/** What the input itself says of a point. Of a sample, nothing. */
export const SAMPLE = 0;
/** It lies inside a segment that was drawn as one. */
export const INSIDE = 1;
/** It is an anchor, and the tangents on its two sides agree. */
export const SMOOTH = 2;
/** It is an anchor, and they differ. */
export const SHARP = 3;
/** It is an anchor at which two long sides meet at the corner angle or more. */
export const CORNER = 4;

/** Weighted points in order. `arc` is each one's length along the chain's trace. */
export interface Observations extends Polyline {
  readonly weight: Float64Array;
  readonly mark: Float64Array;
  /** The index of the input segment that each point starts or lies inside. */
  readonly segment: Float64Array;
}

/** A segment under this many tolerances is too short to show by itself that it was designed. */
export const LONG_SIDE = 8; // Trial: less gives +10 segments; more gives +2 segments.

/** A line of this many tolerances is a plain edge. */
export const PLAIN_EDGE = 20; // Trial: less gives +37 segments; more gives -21 segments.

/** Lines within this ratio of each other's length come from one sampling. */
const ALIKE_RATIO = 3; // Trial: less gives +21 segments; more gives -3 segments.

/** A curve through samples bulges from their chords; past this many tolerances they cannot be its samples. */
const MOST_BULGE = 2; // The trial does not depend on it.

/** The samples of a fast stroke turn by up to this much. */
const FAST_STROKE_TURN = radians(80); // The trial does not depend on it.

/** A stroke has this many segments or more. A corner in it turns this many times more than the vertices beside it. */
const FEWEST_STROKE_SEGMENTS = 8; // The trial does not depend on it.
const CORNER_CONTRAST = 5; // Trial: more gives -1 segment.

/** A segment that counts all along is observed in this many steps; with noise, in up to the second. */
const EXACT_STEPS = 6; // Trial: less gives +3 segments; more gives -4 segments.
const MOST_STEPS = 24; // The trial does not depend on it.

/** Even a trace of one pixel is observed in this many. */
const FEWEST_TRACE_STEPS = 8; // The trial does not depend on it.

export interface ObservingSettings {
  readonly noise: Noise;
  readonly tolerance: number;
  /** In radians. */
  readonly cornerAngle: number;
  /** Even amid noise, a plain edge is a line that was drawn as one. */
  readonly trustsLines: boolean;
}

/** The mark of each anchor of a chain, the last included. */
function markAnchors(
  { segments, closed }: Chain,
  chords: Float64Array,
  settings: ObservingSettings,
): Uint8Array {
  const { noise, tolerance, cornerAngle, trustsLines } = settings;
  const count = segments.length;
  const before = (j: number): number => (j + count - 1) % count;
  const turnOf = (j: number): number =>
    closed || (j > 0 && j < count) ? Math.abs(turnAt(segments[before(j)], segments[(j + count) % count])) : 0;
  const long = LONG_SIDE * tolerance;
  let stroke: boolean | undefined;
  const isStroke = (): boolean =>
    (stroke ??=
      !closed &&
      count >= FEWEST_STROKE_SEGMENTS &&
      2 * segments.filter((c, j) => isLine(c) && (chords[j] < long || turnOf(j) < SAMPLE_TURN)).length >
        count);

  const marks = new Uint8Array(count + 1);
  for (let j = closed ? 0 : 1; j < count; j++) {
    const shorter = Math.min(chords[before(j)], chords[j]);
    const curved = !isLine(segments[j]) || !isLine(segments[before(j)]);
    const longer = Math.max(chords[before(j)], chords[j]);
    const trusted = noise.sigma === 0 ? longer >= long / 2 : trustsLines && longer >= PLAIN_EDGE * tolerance;
    if (shorter < long && !curved && !trusted) continue;
    const turn = turnOf(j);
    if (!curved && (shorter * turn) / 8 <= MOST_BULGE * tolerance) {
      const beside = Math.max(turnOf(j - 1), turnOf(j + 1));
      const gentle =
        turn < Math.min(cornerAngle, SAMPLE_TURN) &&
        (turn <= SMOOTH_TURN || turn < CORNER_CONTRAST * beside || shorter < long);
      const alike = longer < ALIKE_RATIO * shorter;
      const amidTurns = turn < FAST_STROKE_TURN && turn < CORNER_CONTRAST * beside;
      if ((gentle && alike) || ((gentle || amidTurns) && isStroke())) continue;
    }
    if (shorter >= long && turn >= cornerAngle) marks[j] = CORNER;
    else if (curved || shorter >= long || turn >= SAMPLE_TURN) marks[j] = turn > SMOOTH_TURN ? SHARP : SMOOTH;
  }
  marks[count] = marks[0];
  return marks;
}

function allocate(count: number, closed: boolean): Observations {
  const [x, y, arc, weight, mark, segment] = columns(6, count);
  return { count, x, y, arc, weight, mark, segment, closed };
}

/** Gives points that are nearer each other than `spacing` a share of one vote. */
function weigh(points: Observations, spacing: number): Observations {
  const { count, arc, weight } = points;
  for (let i = 0; i < count; i++) {
    const room =
      (arc[Math.min(count - 1, i + 1)] - arc[Math.max(0, i - 1)]) / (i > 0 && i + 1 < count ? 2 : 1);
    weight[i] = spacing > 0 ? clamp(room / spacing, 0.01, 1) : 1;
  }
  return points;
}

/**
 * A tracer's own anchors say nothing: they are one more view of a row of pixels. So a trace is observed evenly, a
 * point to a pixel. A ring's points start half a step in, which on pixel stairs is where they cross the true edge.
 */
function observeTrace(trace: Trace, { pixel, spacing }: Noise): Observations {
  const { closed, anchors, arc } = trace;
  const length = lengthOf(trace);
  const steps = Math.max(FEWEST_TRACE_STEPS, Math.round(length / pixel));
  const points = allocate(steps + 1, closed);
  for (let i = 0, j = 0; i <= steps; i++) {
    const along = ((closed ? i + 1 / 2 : i) * length) / steps;
    while (j + 1 < anchors.length && arc[anchors[j + 1]] <= along) j++;
    [points.x[i], points.y[i]] = closed && i === steps ? vertexAt(points, 0) : pointAlong(trace, along);
    points.arc[i] = along;
    points.segment[i] = j;
  }
  return weigh(points, spacing);
}

/** The evidence in a chain, of which `trace` is the flattened form. */
export function observe(chain: Chain, trace: Trace, settings: ObservingSettings): Observations {
  const { segments, closed } = chain;
  const { noise, tolerance } = settings;
  if (noise.pixel > 0 && !settings.trustsLines) return observeTrace(trace, noise);
  const count = segments.length;
  const chords = new Float64Array(count);
  for (let j = 0; j < count; j++) chords[j] = chord(segments[j]);
  const marks = markAnchors(chain, chords, settings);

  const stepsOf = (j: number): number => {
    if (isLine(segments[j])) {
      const sampledWith = (other: number, joint: number): boolean =>
        marks[joint] === SAMPLE &&
        (closed || (other >= 0 && other < count)) &&
        chords[j] < ALIKE_RATIO * chords[(other + count) % count];
      const short = chords[j] < Math.max(LONG_SIDE * tolerance, ALIKE_RATIO * noise.spacing);
      if ((short && marks[j] + marks[j + 1] === SAMPLE) || sampledWith(j - 1, j) || sampledWith(j + 1, j + 1))
        return 1;
    }
    if (noise.sigma === 0) return EXACT_STEPS;
    return clamp(Math.ceil((2 * hullLength(segments[j])) / noise.spacing), 2, MOST_STEPS);
  };
  const steps = segments.map((_, j) => stepsOf(j));
  const points = allocate(
    steps.reduce((sum, n) => sum + n, 1),
    closed,
  );
  const { x, y, arc, mark, segment } = points;
  for (let j = 0, i = 0; j <= count; j++) {
    const vertex = trace.anchors[j];
    x[i] = trace.x[vertex];
    y[i] = trace.y[vertex];
    arc[i] = trace.arc[vertex];
    mark[i] = marks[j];
    segment[i++] = j;
    for (let k = 1; j < count && k < steps[j]; k++, i++) {
      arc[i] = trace.arc[vertex] + ((trace.arc[trace.anchors[j + 1]] - trace.arc[vertex]) * k) / steps[j];
      [x[i], y[i]] = pointAlong(trace, arc[i]);
      mark[i] =
        noise.sigma === 0 ||
        (settings.trustsLines && isLine(segments[j]) && chords[j] >= PLAIN_EDGE * tolerance)
          ? INSIDE
          : SAMPLE;
      segment[i] = j;
    }
  }
  return weigh(points, noise.spacing);
}

/** A closed chain's observations, begun at another of them. Lengths go on rising past the old start. */
export function startAt(points: Observations, start: number): Observations {
  const edges = points.count - 1;
  const turned = allocate(points.count, true);
  for (const column of ['x', 'y', 'arc', 'weight', 'mark', 'segment'] as const) {
    turned[column].set(points[column].subarray(start, edges));
    turned[column].set(points[column].subarray(0, start + 1), edges - start);
  }
  for (let i = edges - start; i <= edges; i++) turned.arc[i] += points.arc[edges] - points.arc[0];
  return turned;
}
