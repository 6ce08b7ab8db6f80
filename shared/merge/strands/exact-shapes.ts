// No hand or scatter gives an exact line or circle, but one that is within its precision of either meant it.
import { type Chain, signedArea, SMOOTH_TURN } from '../../geometry/chain.js';
import {
  chord,
  type Cubic,
  endDirection,
  line,
  pointAt,
  startDirection,
  turnBetween,
} from '../../geometry/cubic.js';
import { flatten } from '../../geometry/polyline.js';
import { sampleEvenly } from '../../geometry/samples.js';
import { distanceBetween, principalAxis } from './statistics.js';

/** The handle of a quarter circle of radius 1. */
const QUARTER_HANDLE = (4 / 3) * (Math.SQRT2 - 1);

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
    const isSmooth =
      to < cubics.length &&
      Math.abs(turnBetween(endDirection(cubics[to - 1]), startDirection(cubics[to]))) < SMOOTH_TURN;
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
  const centre = principalAxis(points);
  const radii = points.map((point) => distanceBetween(point, centre));
  const r = radii.reduce((sum, radius) => sum + radius, 0) / CIRCLE_SAMPLES;
  if (radii.some((radius) => Math.abs(radius - r) > Math.min(precision, ROUNDNESS * r))) return undefined;
  const way = Math.sign(signedArea(loop));
  const quarters = [
    [1, 0],
    [0, way],
    [-1, 0],
    [0, -way],
  ];
  return quarters.map(([ax, ay], i): Cubic => {
    const [bx, by] = quarters[(i + 1) % 4];
    const at = (a: number, b: number): [number, number] => [
      centre.x + r * (a * ax + b * bx),
      centre.y + r * (a * ay + b * by),
    ];
    return [...at(1, 0), ...at(1, QUARTER_HANDLE), ...at(QUARTER_HANDLE, 1), ...at(0, 1)];
  });
}

export function idealise({ segments, closed }: Chain, precision: number): Chain {
  return {
    segments: (closed && asCircle(segments, precision)) || straightenRuns(segments, precision),
    closed,
  };
}
