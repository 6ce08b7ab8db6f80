// Rounded rectangles up to a pill, and thin ones. Their sides may be too short to find one by one, so the whole box is
// fitted: for each of some radii, the four sides are moved to the points that are nearest to them.
import { flatMap } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import { chord, type Cubic, line, norm, type Point, rotate } from '../geometry/cubic.js';
import { arcCubics, pinEnds } from '../geometry/ellipse.js';
import { reverseSegments } from '../geometry/position.js';
import { familyOf } from './polygons.js';
import { type Candidate, readingOf, type ShapeKind } from './reading.js';
import { MOST_RATIO, MOST_TILT, tiltOfAxes } from './regularities.js';
import { type EllipseFit, lapOf } from './rounds.js';
import { loopOf, rootMeanSquare, type Stroke, vectorBetween } from './stroke.js';

/**
 * Radii are tried in this many steps up to half of the shorter side, and the sides moved this often for each. At 6 or
 * 24, no drawing got better or worse.
 */
const RADIUS_STEPS = 12;
/** At 1 or 4, no drawing got better or worse. */
const ROUNDS = 2;

/** Directions are taken over this many points, which evens out tremor. At 3 or 12, no drawing got better or worse. */
const STRIDE = 6;

/**
 * How far a hand strays from the shape in root mean square, as shares of the size and of the shorter side. With
 * `ofSize` at 0.0085 or 0.034, no drawing got better or worse. With `ofShorterSide` at 0.065 or 0.26, no drawing got
 * better or worse.
 */
const ERROR = { ofSize: 0.017, ofShorterSide: 0.13 };

/**
 * Its error is at most this share of an ellipse's, which has as many parameters. At 0.1, 15 simulated strokes got
 * worse; at 0.775, there was no difference.
 */
const MOST_OF_ELLIPSE_ERROR = 0.55;

/**
 * A long side wanders by this share of the size, however thin the box is. It adds to the error above. A box of 400 by
 * 14 px needs 0.002, and at 0.005 a flat D became a box.
 */
const WANDER = 0.003;

/**
 * A hurried hand rounds a sharp corner by up to this share of the size. At 0.0275, 4 simulated strokes got worse; at
 * 0.11, 3 simulated strokes got worse.
 */
const LEAST_RADIUS = 0.055;

/**
 * All corners but one, which may hold the two ends, are cut by this share of what the radius would cut. At 0.1, 1
 * simulated stroke got worse; at 0.775, there was no difference.
 */
const LEAST_CUT = 0.55;

/** From this share of the shorter side, the radius is half of it. At 0.21 or 0.84, no drawing got better or worse. */
const PILL_RADIUS = 0.42;

interface Box {
  readonly middle: Point;
  readonly half: Point;
  readonly radius: number;
}

/** A point's offset from the box, outside it positive, and the outward direction there. */
function offsetFromBox({ middle, half, radius }: Box, point: Point): [offset: number, x: number, y: number] {
  const [dx, dy] = vectorBetween(middle, point);
  const [x, y] = [Math.abs(dx) - half[0] + radius, Math.abs(dy) - half[1] + radius];
  if (x <= 0 || y <= 0) return x > y ? [x - radius, Math.sign(dx), 0] : [y - radius, 0, Math.sign(dy)];
  const reach = norm(x, y);
  return [reach - radius, (Math.sign(dx) * x) / reach, (Math.sign(dy) * y) / reach];
}

/** Moves each side by the mean offset of the points that face its way. */
function refit(box: Box, points: readonly Point[], roundness: number): Box {
  const [sums, weights] = [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ];
  for (const point of points) {
    const [offset, x, y] = offsetFromBox(box, point);
    sums[x > 0 ? 1 : 0] += x * x * offset;
    weights[x > 0 ? 1 : 0] += x * x;
    sums[y > 0 ? 3 : 2] += y * y * offset;
    weights[y > 0 ? 3 : 2] += y * y;
  }
  const [left, right, top, bottom] = sums.map((sum, i) => sum / (weights[i] || 1));
  const half: Point = [box.half[0] + (left + right) / 2, box.half[1] + (top + bottom) / 2];
  return {
    middle: [box.middle[0] + (right - left) / 2, box.middle[1] + (bottom - top) / 2],
    half,
    radius: roundness * Math.min(...half),
  };
}

function* fitBox(points: readonly Point[]): Steps<{ box: Box; error: number }> {
  const [xs, ys] = [0, 1].map((k) => points.map((point) => point[k]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  let box: Box = {
    middle: [(left + right) / 2, (top + bottom) / 2],
    half: [(right - left) / 2, (bottom - top) / 2],
    radius: 0,
  };
  let best = { box, error: Infinity };
  for (let step = 0; step <= RADIUS_STEPS; step++) {
    for (let round = 0; round < ROUNDS; round++) box = refit(box, points, step / RADIUS_STEPS);
    const error = rootMeanSquare(points.map((point) => offsetFromBox(box, point)[0]));
    if (error < best.error) best = { box, error };
    yield step / RADIUS_STEPS;
  }
  return best;
}

const CORNERS: readonly Point[] = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/** How far short of each sharp corner the points stay, along its diagonal, as shares of what the radius cuts off. */
function cutsOf({ middle, half, radius }: Box, points: readonly Point[]): number[] {
  return CORNERS.map(([sx, sy]) => {
    const reach = Math.max(...points.map(([x, y]) => sx * (x - middle[0]) + sy * (y - middle[1])));
    return (half[0] + half[1] - reach) / ((2 - Math.SQRT2) * radius);
  });
}

function drawBox({ middle, half, radius: fitted }: Box, tilt: number, direction: number): Chain {
  const shorter = Math.min(...half);
  const radius = fitted >= 2 * PILL_RADIUS * shorter ? shorter : fitted;
  const [u, v] = [rotate([radius, 0], tilt), rotate([0, radius], tilt)];
  const place = (x: number, y: number): Point => {
    const [dx, dy] = rotate([x, y], tilt);
    return [middle[0] + dx, middle[1] + dy];
  };
  const [innerX, innerY] = [half[0] - radius, half[1] - radius];
  const arcs = CORNERS.map(([sx, sy], i) => {
    const [x, y] = place(sx * innerX, sy * innerY);
    const ends = [place(sx * half[0], sy * innerY), place(sx * innerX, sy * half[1])];
    return pinEnds(
      arcCubics({ x, y, u, v }, (i * Math.PI) / 2, Math.PI / 2, 1),
      ends[i & 1],
      ends[~i & 1],
    )[0];
  });
  const segments = flatMap(arcs, (arc, i): Cubic[] => {
    const [x, y] = arcs[(i + 1) % 4];
    return [arc, line(arc[6], arc[7], x, y)].filter((c) => chord(c) > 0);
  });
  return { segments: direction > 0 ? segments : reverseSegments(segments), closed: true };
}

/** A stroke as a box with rounded corners, and as one with sharp corners that the hand rounded. */
export function* readBox(
  stroke: Stroke,
  ellipse: EllipseFit,
): Steps<Record<'rounded' | 'sharp', Candidate[]>> {
  const core = loopOf(stroke);
  const found = tiltOfAxes(core.slice(STRIDE).map((point, i) => vectorBetween(core[i], point)));
  const turn = (points: readonly Point[]): Point[] => points.map((point) => rotate(point, -found));
  const { box, error } = yield* fitBox(turn(core));
  const { half, radius } = box;
  const shorter = 2 * Math.min(...half);
  if (!(shorter > 0)) return { rounded: [], sharp: [] };
  const middle = rotate(box.middle, found);
  const [u, v] = [rotate([half[0], 0], found), rotate([0, half[1]], found)];
  const lap = lapOf(stroke, { x: middle[0], y: middle[1], u, v });
  const [wander, ellipseError] = [WANDER * stroke.size, rootMeanSquare(ellipse.offsets)];
  const allowed = Math.min(
    ERROR.ofSize * stroke.size,
    ERROR.ofShorterSide * shorter,
    norm(MOST_OF_ELLIPSE_ERROR * ellipseError, wander),
    ellipseError,
  );
  const doubt = Math.max(lap.doubt, error / allowed);
  const roundness = radius / (LEAST_RADIUS * stroke.size);
  const cut = cutsOf(box, turn(stroke.points)).sort((a, b) => a - b)[1];
  const roundedDoubt = Math.max(doubt, 1 / roundness, LEAST_CUT / Math.max(0, cut));
  const sharpDoubt = Math.max(doubt, roundness);

  const mean = (half[0] + half[1]) / 2;
  const unequal = Math.abs(Math.log(half[0] / half[1])) / Math.log(MOST_RATIO);
  const tilt = Math.abs(found) <= MOST_TILT ? 0 : found;
  const candidate = (kind: ShapeKind, name: string, form: Partial<Box>, ...doubts: number[]): Candidate => ({
    reading: readingOf(kind, name),
    family: form.radius === 0 ? familyOf(4, true) : kind,
    shape: drawBox({ ...box, middle, ...form }, tilt, lap.direction),
    doubt: Math.max(...doubts),
  });
  return {
    rounded: [
      candidate('rounded-rectangle', 'Rounded square', { half: [mean, mean] }, roundedDoubt, unequal),
      candidate('rounded-rectangle', 'Rounded rectangle', {}, roundedDoubt),
    ],
    sharp: [
      candidate('square', 'Square', { half: [mean, mean], radius: 0 }, sharpDoubt, unequal),
      candidate('rectangle', 'Rectangle', { radius: 0 }, sharpDoubt),
    ],
  };
}
