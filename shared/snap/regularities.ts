// Nearly level made level, nearly square square, nearly regular regular. The feature finder weighs such rules against
// errors that average out along a side. A hand's do not: it misjudges a whole side's direction, or a corner's place.
// So each rule here moves the vertices as little as it can, and says how far that was against what a hand misjudges.
import { sumOf, wrap } from '../base/numbers.js';
import { norm, type Point, radians, rotate, turnBetween } from '../geometry/cubic.js';
import { distanceBetween, meanOf, rootMeanSquare, vectorBetween } from './stroke.js';

const QUARTER = radians(90);

/**
 * What is tilted by less than this was meant level or upright. A line by itself is easier to aim. At 5°, 1 label got
 * better; at 20°, 2 labels got worse.
 */
export const MOST_TILT = radians(10);
/** At 12°, 3 flowchart symbols got worse; at 3°, there was no difference. */
const MOST_TILT_OF_LINE = radians(6);
/** Fewer slanted lines are meant to be at 45°, so they must be nearer. This is a definition, not a tuning. */
const MOST_TILT_OF_DIAGONAL = radians(4);

/**
 * Sides that were meant at right angles miss them by up to this, in root mean square. At 5.25°, 1 label got better; at
 * 21°, 10 simulated strokes and 4 flowchart symbols got worse, and 1 flowchart symbol better.
 */
const MOST_SKEW = radians(10.5);

/**
 * Opposite sides that lean the same way, by more than this from a right angle, were meant to. At 18°, 8 symbols got
 * worse and 1 better; at 6°, there was no difference.
 */
const MOST_SLANT = radians(11);

/** Two lengths that were meant equal differ by up to this ratio. At 1.08 or 1.32, no drawing got better or worse. */
export const MOST_RATIO = 1.16;

/**
 * A symmetry may move the vertices by this share of their distance from the middle, in root mean square. At 0.0375, 1
 * simulated stroke got worse; at 0.15, there was no difference.
 */
const MOST_ASYMMETRY = 0.075;

/**
 * A regular shape may move them by this share of a side, times the root of the number of parameters saved. At 0.09, 3
 * recorded strokes got worse; at 0.0225, there was no difference.
 */
const MOST_IRREGULARITY = 0.045;

/** At 4 or 16, no drawing got better or worse. */
const MOST_COUNTED_CORNERS = 8;

/**
 * An upright mirror is likelier than a level one, so a regular shape is turned this far to have one. At 6.5° or 26°, no
 * drawing got better or worse.
 */
const MOST_TILT_TO_STAND = radians(13);

export interface Ruled {
  readonly vertices: readonly Point[];
  readonly doubt: number;
  /** Its corners are alike, and too few to be the facets of a circle. */
  readonly equalCorners?: boolean;
}

export function sidesOf(vertices: readonly Point[], closed: boolean): Point[] {
  const starts = closed ? vertices : vertices.slice(0, -1);
  return starts.map((start, i) => vectorBetween(start, vertices[(i + 1) % vertices.length]));
}

/** The signed angle from the nearest multiple of `period`. */
export const offMultiple = (angle: number, period: number): number =>
  angle - period * Math.round(angle / period);

export const angleOf = ([x, y]: Point): number => Math.atan2(y, x);

const tiltOf = (side: Point): number => offMultiple(angleOf(side), QUARTER);

const isLevel = ([x, y]: Point): boolean => Math.abs(x) > Math.abs(y);

const movement = (from: readonly Point[], to: readonly Point[]): number =>
  rootMeanSquare(from.map((point, i) => distanceBetween(point, to[i])));

function radiusOf(vertices: readonly Point[]): number {
  const middle = meanOf(vertices);
  return rootMeanSquare(vertices.map((vertex) => distanceBetween(vertex, middle)));
}

/** The tilt of the pair of axes along which vectors mostly lie, the longer counting for more. */
export function tiltOfAxes(vectors: readonly Point[]): number {
  return angleOf(meanOf(vectors.map((v) => rotate([norm(...v), 0], 4 * angleOf(v))))) / 4;
}

/** Makes each side level or upright that is within `most` of it. Vertices that are in one place stay together. */
export function levelled(vertices: readonly Point[], closed: boolean, most?: number): Point[] {
  const limit = most ?? (vertices.length === 2 ? MOST_TILT_OF_LINE : MOST_TILT);
  let result = vertices.slice();
  const sides = sidesOf(vertices, closed);
  sides.forEach((side, i) => {
    const tilt = Math.abs(tiltOf(side));
    // Both sides of a narrow tip cannot be level.
    const yields = (j: number): boolean => {
      const other = sides[closed ? wrap(j, sides.length) : j];
      return !!other && isLevel(other) === isLevel(side) && Math.abs(tiltOf(other)) <= tilt + 1e-9;
    };
    if (tilt > limit || yields(i - 1) || yields(i + 1)) return;
    const k = isLevel(side) ? 1 : 0;
    const ends = [result[i], result[(i + 1) % vertices.length]];
    const value = (ends[0][k] + ends[1][k]) / 2;
    const moves = (point: Point): boolean => ends.some((end) => end[0] === point[0] && end[1] === point[1]);
    result = result.map((point) => (!moves(point) ? point : k ? [point[0], value] : [value, point[1]]));
  });
  return result;
}

/** A line by itself, made level, upright or diagonal if it nearly is. */
export function aimed(ends: readonly Point[]): Point[] {
  const off = offMultiple(angleOf(vectorBetween(ends[0], ends[1])) - QUARTER / 2, QUARTER);
  if (Math.abs(off) > MOST_TILT_OF_DIAGONAL) return levelled(ends, false);
  const middle = meanOf(ends);
  return ends.map((end) => {
    const [x, y] = rotate(vectorBetween(middle, end), -off);
    return [middle[0] + x, middle[1] + y];
  });
}

/** Every corner a right angle. `adjust` sees the result before it is turned back to its tilt. */
export function rightAngled(
  vertices: readonly Point[],
  closed: boolean,
  adjust = (level: Point[]): Point[] => level,
): Ruled | undefined {
  const found = tiltOfAxes(sidesOf(vertices, closed));
  const turned = vertices.map((vertex) => rotate(vertex, -found));
  const sides = sidesOf(turned, closed);
  const alternate = sides.every(
    (side, i) =>
      (!closed && i === 0) || isLevel(side) !== isLevel(sides[(i + sides.length - 1) % sides.length]),
  );
  if (!alternate) return undefined;
  const tilts = sides.map(tiltOf);
  const meanTilt = sumOf(tilts, (tilt) => tilt) / tilts.length;
  const slant = closed
    ? Math.abs(tilts.reduce((sum, tilt, i) => sum + (i & 1 ? tilt : -tilt), 0)) / (tilts.length / 2)
    : 0;
  const level = adjust(levelled(turned, closed, QUARTER));
  const [from, to] = [meanOf(turned), meanOf(vertices)];
  const tilt = Math.abs(found) <= MOST_TILT ? 0 : found;
  return {
    vertices: level.map((vertex) => {
      const [x, y] = rotate(vectorBetween(from, vertex), tilt);
      return [to[0] + x, to[1] + y];
    }),
    doubt: Math.max(rootMeanSquare(tilts.map((each) => each - meanTilt)) / MOST_SKEW, slant / MOST_SLANT),
  };
}

/** Each vertex half way to the image of its partner, under the scaling `by` about the middle. */
function symmetric(vertices: readonly Point[], partner: (i: number) => number, by: Point): Ruled {
  const middle = meanOf(vertices);
  const result = vertices.map((vertex, i): Point => {
    const [x, y] = vectorBetween(middle, vertices[partner(i)]);
    return meanOf([vertex, [middle[0] + by[0] * x, middle[1] + by[1] * y]]);
  });
  return { vertices: result, doubt: movement(vertices, result) / (MOST_ASYMMETRY * radiusOf(vertices)) };
}

/** The nearest shape that an upright mirror (axis 0) or a level one (1) leaves the same. */
export function mirrored(vertices: readonly Point[], closed: boolean, axis: number): Ruled {
  const count = vertices.length;
  const sums = closed ? vertices.map((_, i) => i) : [count - 1];
  return sums
    .map((sum) => symmetric(vertices, (i) => (sum - i + count) % count, axis ? [1, -1] : [-1, 1]))
    .reduce((a, b) => (b.doubt < a.doubt ? b : a));
}

/** The nearest polygon whose opposite sides are parallel and equal. It has an even number of them. */
export function parallelSided(vertices: readonly Point[]): Ruled {
  return symmetric(vertices, (i) => (i + vertices.length / 2) % vertices.length, [-1, -1]);
}

/**
 * The nearest regular polygon that goes `laps` times round, signed. With `radii` of 2 it is the outline of a star,
 * whose vertices lie on two circles by turns. It is turned to stand on a side or a vertex, if it nearly does.
 */
export function regular(vertices: readonly Point[], laps: number, radii: 1 | 2): Ruled {
  const count = vertices.length;
  const middle = meanOf(vertices);
  const step = (2 * Math.PI * laps) / count;
  const spokes = vertices.map((vertex, i) => rotate(vectorBetween(middle, vertex), -i * step));
  const phase = angleOf(meanOf(spokes));
  const radiusAt = (i: number): number =>
    rotate(meanOf(spokes.filter((_, j) => j % radii === i % radii)), -phase)[0];
  const at = (start: number): Point[] =>
    vertices.map((_, i) => {
      const [x, y] = rotate([radiusAt(i), 0], start + i * step);
      return [middle[0] + x, middle[1] + y];
    });
  const fitted = at(phase);
  const side = distanceBetween(fitted[0], fitted[1]);

  const period = (Math.PI * radii) / count;
  const [upright, level] = [offMultiple(phase - QUARTER, period), offMultiple(phase, period)];
  const tilt = Math.abs(upright) <= MOST_TILT_TO_STAND ? upright : Math.abs(level) <= MOST_TILT ? level : 0;
  return {
    vertices: at(phase - tilt),
    equalCorners: count <= MOST_COUNTED_CORNERS * radii,
    doubt: movement(vertices, fitted) / (MOST_IRREGULARITY * side * Math.sqrt(2 * count - 3 - radii)),
  };
}

/** The signed turn at each vertex of a polygon. */
export function turnsOf(vertices: readonly Point[]): number[] {
  const sides = sidesOf(vertices, true);
  return sides.map((side, i) => turnBetween(sides[(i + sides.length - 1) % sides.length], side));
}
