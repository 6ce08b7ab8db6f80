// A merged line that is within its own precision of a straight line or a circle is replaced by the exact shape.
import { sumOf } from '../../base/numbers.js';
import { type Chain, signedArea, SMOOTH_TURN } from '../../geometry/chain.js';
import { chord, type Cubic, line, pointAt, startDirection, turnAt } from '../../geometry/cubic.js';
import { arcCubics, pinEnds } from '../../geometry/ellipse.js';
import { flatten } from '../../geometry/polyline.js';
import { sampleEvenly } from '../../geometry/samples.js';
import { centroid, distanceBetween } from './statistics.js';

/** A long line may be off by twice the precision, as long as it bows by no more than this share of its length. */
const UNSEEN_BOW = 0.01;

const CIRCLE_SAMPLES = 64;

/** However coarse the precision, a loop whose radius varies by more than this share is an oval. */
const ROUNDNESS = 0.04;

/** The same run as one line, if it stays within `precision` of that and never turns back. */
function straighten(run: readonly Cubic[], precision: number): readonly Cubic[] {
  const last = run[run.length - 1];
  const straight = line(run[0][0], run[0][1], last[6], last[7]);
  const [dx, dy] = startDirection(straight);
  const width = Math.max(precision, Math.min(2 * precision, UNSEEN_BOW * chord(straight)));
  const isOn = (c: Cubic, t: number): boolean => {
    const [x, y] = pointAt(c, t);
    const along = (x - straight[0]) * dx + (y - straight[1]) * dy;
    const across = (y - straight[1]) * dx - (x - straight[0]) * dy;
    return Math.abs(across) <= width && along >= -precision && along <= chord(straight) + precision;
  };
  const holds =
    chord(straight) > precision && run.every((c) => [0, 0.25, 0.5, 0.75].every((t) => isOn(c, t)));
  return holds ? [straight] : run;
}

/** Makes a line of each stretch from corner to corner that was meant to be one. */
function straightenRuns(cubics: readonly Cubic[], precision: number): Cubic[] {
  const segments: Cubic[] = [];
  for (let from = 0, to = 1; from < cubics.length; to++) {
    const isSmooth = to < cubics.length && Math.abs(turnAt(cubics[to - 1], cubics[to])) < SMOOTH_TURN;
    if (isSmooth) continue;
    for (const c of straighten(cubics.slice(from, to), precision)) segments.push(c);
    from = to;
  }
  return segments;
}

/** The circle that a loop stays within `precision` of, running the same way. */
function asCircle(loop: readonly Cubic[], precision: number): Cubic[] | undefined {
  const { x, y } = sampleEvenly(flatten(loop, true, precision / 20), CIRCLE_SAMPLES + 1, 0);
  const points = Array.from({ length: CIRCLE_SAMPLES }, (_, i) => ({ x: x[i], y: y[i], weight: 1 }));
  const centre = centroid(points);
  const radii = points.map((point) => distanceBetween(point, centre));
  const r = sumOf(radii, (radius) => radius) / CIRCLE_SAMPLES;
  if (radii.some((radius) => Math.abs(radius - r) > Math.min(precision, ROUNDNESS * r))) return undefined;
  const circle = { x: centre.x, y: centre.y, u: [r, 0], v: [0, r] } as const;
  const start = [centre.x + r, centre.y] as const;
  return pinEnds(arcCubics(circle, 0, 2 * Math.PI * Math.sign(signedArea(loop)), 4), start, start);
}

export function idealise({ segments, closed }: Chain, precision: number): Chain {
  return {
    segments: (closed && asCircle(segments, precision)) || straightenRuns(segments, precision),
    closed,
  };
}
