// The words in which a chain is described: pieces, the joints between them, and the price of a description.
import type { Point } from '../geometry/cubic.js';
import { Moments } from '../geometry/moments.js';
import { lengthTo, type Primitive, projectOnto } from '../geometry/primitive.js';
import type { Observations } from './observations.js';

/**
 * What one more parameter must save, in squared errors over σ². About the logarithm of the number of points, as
 * in Rissanen's description length; 5 to 10 recover traced icons equally well.
 */
export const PRICE = 7; // Trial: less gives +20 segments, +26 features; more gives -19 segments, -7 features.

/** A stretch of observations that one line or arc explains, or that is left to the fitting method. */
export interface Piece {
  /** The first and last observation. Each is shared with a neighbour, unless a blunted tip lies between. */
  first: number;
  last: number;
  /** The best line or circle, described from the piece's middle. A free piece has one too, as a rough guide. */
  primitive: Primitive;
  /** A free piece goes to the method. Any other is drawn as its primitive. */
  free: boolean;
  /** The regularities that the piece is held to. */
  rules: Rules;
}

/** Values that a piece shares with others, or with the page's axes. */
export interface Rules {
  /** A line's direction in radians, either way along it. */
  angle?: number;
  /** A point on a line. */
  through?: Point;
  radius?: number;
  centre?: Point;
}

/** Where one piece ends and the next begins. */
export interface Joint {
  point: Point;
  /** The signed turn between the two pieces, each as fitted by itself. */
  turn: number;
  /** The two pieces share a tangent. */
  smooth: boolean;
  /** It turns by the corner angle or more. */
  corner: boolean;
  /** The point stays where it is, and the pieces pass through it. */
  pinned: boolean;
  /** The direction that the input dictates at a smooth joint. */
  tangent?: Point;
}

/**
 * Designers' arcs are cubics with rounded numbers, which are off a circle by about these shares of their extent and
 * of their bulge, whichever is less, though never by more than the third share of the tolerance.
 */
// Trial: less gives +5 segments; more gives +6 features.
const ARC_ERROR = { ofExtent: 9e-4, ofBulge: 6e-3, ofTolerance: 0.25 };

/** The variance of points about the circle that they were drawn as. `moments` must have been measured. */
export function arcVariance(
  { sigma, tolerance }: { readonly sigma: number; readonly tolerance: number },
  moments: Moments,
): number {
  const { ofExtent, ofBulge, ofTolerance } = ARC_ERROR;
  const bulge = (ofBulge * ofBulge * moments.lineError) / moments.weight;
  return (
    sigma * sigma +
    Math.min(ofExtent * ofExtent * moments.squaredSpread, bulge, (ofTolerance * tolerance) ** 2)
  );
}

/** Running sums of the observations from `first` to `last`. The two ends count half, as neighbours share them. */
export function momentsOf({ x, y, weight }: Observations, first: number, last: number): Moments {
  const moments = new Moments(x[first], y[first]);
  for (let i = first; i <= last; i++)
    moments.addPoint(x[i], y[i], i > first && i < last ? weight[i] : weight[i] / 2);
  return moments;
}

/** The line or circle that best fits the observations from `first` to `last`, directed as they are. */
export function fitPrimitive(points: Observations, first: number, last: number, curved: boolean): Primitive {
  const { x, y, arc } = points;
  let middle = first;
  while (middle < last && arc[middle] + arc[middle + 1] < arc[first] + arc[last]) middle++;
  const fit = momentsOf(points, first, last).fit(curved, x[middle], y[middle]);
  const [behind, ahead] = [(first + middle) >> 1, (middle + last + 1) >> 1];
  const [from, to] = curved ? [behind, ahead] : [first, last];
  if ((x[to] - x[from]) * fit.tx + (y[to] - y[from]) * fit.ty >= 0) return fit;
  return { x: fit.x, y: fit.y, tx: -fit.tx, ty: -fit.ty, curvature: -fit.curvature || 0 };
}

/** The length along a piece's primitive from its middle to a point near its start (side -1) or its end (1). */
export function reachTo({ primitive }: Piece, side: number, [x, y]: Point): number {
  const length = lengthTo(primitive, x, y);
  // Nearly a whole circle may reach more than half way round to one side.
  const wraps = side * length * Math.abs(primitive.curvature) < -Math.PI / 2;
  return wraps ? length + (side * 2 * Math.PI) / Math.abs(primitive.curvature) : length;
}

export function lengthOfPiece(piece: Piece, { x, y }: Observations): number {
  return (
    reachTo(piece, 1, [x[piece.last], y[piece.last]]) - reachTo(piece, -1, [x[piece.first], y[piece.first]])
  );
}

export function sweepOfPiece(piece: Piece, points: Observations): number {
  return lengthOfPiece(piece, points) * Math.abs(piece.primitive.curvature);
}

export function weightOfPiece({ first, last }: Piece, { weight }: Observations): number {
  let sum = -(weight[first] + weight[last]) / 2;
  for (let i = first; i <= last; i++) sum += weight[i];
  return sum;
}

export const isStraight = ({ primitive }: Piece): boolean => primitive.curvature === 0;

/** The direction of a piece's primitive beside a point. */
export function directionNear({ primitive }: Piece, [x, y]: Point): Point {
  const { tx, ty } = projectOnto(primitive, x, y);
  return [tx, ty];
}
