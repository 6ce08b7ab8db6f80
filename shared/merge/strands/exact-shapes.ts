// A merged line that is within its own precision of a straight line or a circle is replaced by the exact shape.
import { drawCircle } from '../../features/draw.js';
import { type Chain, signedArea, SMOOTH_TURN } from '../../geometry/chain.js';
import { chord, type Cubic, line, pointAt, startDirection, turnAt } from '../../geometry/cubic.js';
import { Moments } from '../../geometry/moments.js';
import { flatten } from '../../geometry/polyline.js';
import { offsetFrom } from '../../geometry/primitive.js';
import { sampleEvenly } from '../../geometry/samples.js';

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
  const moments = new Moments(x[0], y[0]);
  for (let i = 0; i < CIRCLE_SAMPLES; i++) moments.addPoint(x[i], y[i], 1);
  const circle = moments.fit(true, x[0], y[0]);
  const { tx, ty, curvature } = circle;
  const reach = Math.min(precision, ROUNDNESS / curvature);
  // A thin loop lies along an arc of a wide circle, but does not go round it.
  const area = signedArea(loop);
  if (Math.abs(area) * curvature ** 2 < Math.PI / 2) return undefined;
  if (x.some((_, i) => Math.abs(offsetFrom(circle, x[i], y[i])) > reach)) return undefined;
  return drawCircle(area > 0 ? circle : { ...circle, tx: -tx, ty: -ty, curvature: -curvature });
}

export function idealise({ segments, closed }: Chain, precision: number): Chain {
  return {
    segments: (closed && asCircle(segments, precision)) || straightenRuns(segments, precision),
    closed,
  };
}
