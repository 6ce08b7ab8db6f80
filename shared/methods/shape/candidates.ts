// The Béziers that procedure 1 tries for one stretch of the data, from point `first` to point `last`.
import { clamp } from '../../base/numbers.js';
import { norm, type Point } from '../../geometry/cubic.js';
import { footParameter } from '../../geometry/nearest.js';
import { Cursor } from '../../spline/basis.js';
import { raiseDegree } from '../../spline/beziers.js';
import { SplineSystem } from '../../spline/system.js';
import { type Bezier, bezierOf, cross } from './bezier.js';
import type { Guide } from './guide.js';

/** The guide is smooth, so this many of its points for each degree say all that a Bézier can follow. */
const TARGETS_PER_DEGREE = 5;

/** The weight of the error along the curve in each round of least squares. It fades as the feet settle. */
const SLIDING_WEIGHTS = [0.05, 0.01, 0.003];

/** A handle keeps this share of its even length: a shorter one makes a near-cusp. */
const SHORTEST_HANDLE = 0.15;

/**
 * The merge carries each piece's change of speed on to the next, and over a long run the knots would spread over
 * more digits than they have. So a fit is urged to undo the drift: imperceptibly at first, and with this weight and
 * toward this factor at each end when the drift's logarithm reaches `range`.
 */
const PACING = { range: 5, weight: 1e-3, factor: 1.5 };

/** A first round that is this many times too far off is not worth a second. */
const BEYOND_REPAIR = 3;

/** A quadratic with one leg more than this many times the other has a cusp in all but name. */
const MOST_LOPSIDED = 300;

/** The ends of a stretch. An end that is free may leave in another direction than the data's tangent. */
export interface DataRange {
  readonly first: number;
  readonly last: number;
  readonly freeStart: boolean;
  readonly freeEnd: boolean;
  /** The logarithm of the merged spline's speed at the start, against that at its own start. */
  readonly drift: number;
}

/** The cubic with the data's end tangents and handles of the given lengths. */
export function hermite(guide: Guide, { first, last }: DataRange, handles: Point, degree: number): Bezier {
  const along = (p: Float64Array, t: Float64Array): number[] =>
    raiseDegree(
      [p[first], p[first] + handles[0] * t[first], p[last] - handles[1] * t[last], p[last]],
      degree,
    );
  return bezierOf(along(guide.x, guide.tx), along(guide.y, guide.ty));
}

/** How far from each end the two end tangents meet, if they do so ahead of the start and behind the end. */
function apexOf({ x, y, tx, ty }: Guide, { first, last }: DataRange): Point | undefined {
  const chord: Point = [x[last] - x[first], y[last] - y[first]];
  const leaving: Point = [tx[first], ty[first]];
  const arriving: Point = [tx[last], ty[last]];
  const turn = cross(leaving, arriving);
  const reach: Point = [cross(chord, arriving) / turn, cross(leaving, chord) / turn];
  const shorter = Math.min(reach[0], reach[1]);
  return shorter > 0 && Math.max(reach[0], reach[1]) < MOST_LOPSIDED * shorter ? reach : undefined;
}

/** Step 3.1: the quadratic, which cannot inflect. Raised to a cubic, its handles go two thirds of the way. */
export function quadratic(guide: Guide, stretch: DataRange, degree: number): Bezier | undefined {
  const apex = apexOf(guide, stretch);
  return apex && hermite(guide, stretch, [(2 / 3) * apex[0], (2 / 3) * apex[1]], degree);
}

/** Evenly chosen points inside the stretch, their chord-length parameters, and the length of those chords. */
function chooseTargets(
  { x, y }: Guide,
  { first, last }: DataRange,
  most: number,
): [number[], number[], number] {
  const steps = Math.min(last - first, most + 1);
  const targets: number[] = [];
  const lengths: number[] = [];
  let length = 0;
  for (let k = 1, previous = first; k <= steps; k++) {
    const i = first + Math.round(((last - first) * k) / steps);
    length += norm(x[i] - x[previous], y[i] - y[previous]);
    targets.push(i);
    lengths.push(length);
    previous = i;
  }
  return [targets.slice(0, -1), lengths.slice(0, -1).map((along) => along / length), length];
}

function addPacing(
  system: SplineSystem,
  { tx, ty }: Guide,
  stretch: DataRange,
  length: number,
  weight: number,
): void {
  const { first, last, freeStart, freeEnd, drift } = stretch;
  const urge = drift / PACING.range;
  const factor = PACING.factor ** clamp(urge, -1, 1);
  const pull = weight * PACING.weight * urge ** 4;
  if (!freeStart) system.addPoint(0, length * factor * tx[first], length * factor * ty[first], pull, 1);
  if (!freeEnd) system.addPoint(1, (length / factor) * tx[last], (length / factor) * ty[last], pull, 1);
}

/** Step 1: least squares with the end points and tangents kept. Undefined if it stays farther than `hopeless`. */
export function leastSquaresBezier(
  guide: Guide,
  stretch: DataRange,
  degree: number,
  hopeless: number,
): Bezier | undefined {
  const { x, y, tx, ty, targetX, targetY } = guide;
  const { first, last } = stretch;
  const [targets, parameters, length] = chooseTargets(guide, stretch, TARGETS_PER_DEGREE * degree);
  if (!(length > 0)) return undefined;
  const bezier = hermite(guide, stretch, [length / 3, length / 3], degree);
  if (targets.length < degree - 1) return bezier;

  const system = new SplineSystem(bezier, 1, degree - 1);
  const least = (SHORTEST_HANDLE * length) / degree;
  if (!stretch.freeStart) system.pinToRay(1, [x[first], y[first]], [tx[first], ty[first]], least);
  if (!stretch.freeEnd) system.pinToRay(degree - 1, [x[last], y[last]], [-tx[last], -ty[last]], least);
  const cursor = new Cursor(bezier);
  let worst = 0;
  for (const sliding of SLIDING_WEIGHTS) {
    targets.forEach((i, k) =>
      system.addDirectional(parameters[k], targetX[i], targetY[i], tx[i], ty[i], 1, sliding),
    );
    addPacing(system, guide, stretch, length, targets.length);
    if (!system.solve()) return undefined;
    worst = 0;
    targets.forEach((i, k) => {
      parameters[k] = footParameter(cursor, targetX[i], targetY[i], parameters[k], parameters[k - 1] ?? 0, 1);
      worst = Math.max(worst, norm(targetX[i] - cursor.x, targetY[i] - cursor.y));
    });
    if (worst > BEYOND_REPAIR * hopeless) return undefined;
  }
  return worst <= hopeless ? bezier : undefined;
}
