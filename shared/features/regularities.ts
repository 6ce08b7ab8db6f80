// Level, upright and 45° lines, parallel and collinear sides, equal radii and common centres, across all the chains
// of a shape. Each is taken if it costs less in error than the parameter that it saves.
import type { Point } from '../geometry/cubic.js';
import { centreOf } from '../geometry/primitive.js';
import type { Description } from './description.js';
import { isStraight, lengthOfPiece, type Piece, PRICE, weightOfPiece } from './piece.js';
import { Estimate } from './solve.js';

/** Errors are alike along a path, so estimates are less sure than they seem. A regularity may cost this much. */
const ALLOWED_COST = 2 * PRICE; // Trial: less gives +3 segments, +5 features; more gives -2 features.

/** Whatever the noise, no line is turned by more than this in radians, and no radius changed by more than this share. */
const MOST_TURN = 0.1; // The trial does not depend on it.
const MOST_RADIUS_CHANGE = 0.15; // Trial: less gives +1 segment, -1 feature; more gives -1 feature.

/** One piece's estimate of a value that it may share. */
interface Measurement {
  readonly piece: Piece;
  readonly value: number;
  readonly variance: number;
}

interface Cluster {
  readonly members: Measurement[];
  value: number;
  variance: number;
}

/** The groups of two or more measurements that agree, each with its weighted mean. */
function clustersOf(
  measurements: readonly Measurement[],
  mostApart: (value: number) => number = () => Infinity,
): Cluster[] {
  const clusters: Cluster[] = [];
  for (const next of measurements.slice().sort((a, b) => a.value - b.value)) {
    const last = clusters[clusters.length - 1];
    const apart = last ? next.value - last.value : Infinity;
    if (
      !last ||
      apart * apart > ALLOWED_COST * (last.variance + next.variance) ||
      apart > mostApart(next.value)
    ) {
      clusters.push({ members: [next], value: next.value, variance: next.variance });
      continue;
    }
    const share = last.variance / (last.variance + next.variance);
    last.value += share * apart;
    last.variance *= 1 - share;
    last.members.push(next);
  }
  return clusters.filter(({ members }) => members.length > 1);
}

/** A piece with what is known of how sure its fit is. */
interface Fitted {
  readonly piece: Piece;
  readonly estimate: Estimate;
  readonly variance: number;
  /** For an arc that is tangent at both ends, the variance of its radius, which is then far smaller. */
  readonly filletVariance?: number;
}

function alignLines(lines: readonly Fitted[]): void {
  const others: Measurement[] = [];
  const byAngle = new Map<number, Fitted[]>();
  for (const { piece, estimate, variance: unit } of lines) {
    const angle = (Math.atan2(piece.primitive.ty, piece.primitive.tx) + 2 * Math.PI) % Math.PI;
    const variance = unit * estimate.variance([0, 1, 0]);
    const eighths = Math.round(angle / (Math.PI / 4));
    const turn = Math.abs(angle - (eighths * Math.PI) / 4);
    if (turn <= MOST_TURN && turn * turn <= ALLOWED_COST * variance)
      piece.rules.angle = ((eighths % 4) * Math.PI) / 4;
    else others.push({ piece, value: angle, variance });
  }
  for (const { members, value } of clustersOf(others, () => MOST_TURN))
    for (const { piece } of members) piece.rules.angle = value;

  for (const line of lines) {
    const { angle } = line.piece.rules;
    if (angle !== undefined && !byAngle.get(angle)?.push(line)) byAngle.set(angle, [line]);
  }
  byAngle.forEach((parallel, angle) => {
    const normal: Point = [-Math.sin(angle), Math.cos(angle)];
    const offsetOf = ({ primitive }: Piece): number => primitive.x * normal[0] + primitive.y * normal[1];
    const offsets = parallel.map(({ piece, estimate, variance }) => ({
      piece,
      value: offsetOf(piece),
      variance: variance * estimate.variance([1, 0, 0]),
    }));
    for (const { members, value } of clustersOf(offsets)) {
      for (const { piece } of members) {
        const shift = value - offsetOf(piece);
        piece.rules.through = [piece.primitive.x + shift * normal[0], piece.primitive.y + shift * normal[1]];
      }
    }
  });
}

function matchArcs(arcs: readonly Fitted[]): void {
  const radii = arcs.map(({ piece, estimate, variance, filletVariance }) => {
    const radius = 1 / Math.abs(piece.primitive.curvature);
    return {
      piece,
      value: radius,
      variance: filletVariance ?? variance * estimate.variance([0, 0, radius * radius]),
    };
  });
  for (const { members, value } of clustersOf(radii, (radius) => MOST_RADIUS_CHANGE * radius))
    for (const { piece } of members) piece.rules.radius = value;

  const centres = new Map<Piece, Measurement[]>();
  for (const { piece, estimate, variance } of arcs) {
    const { tx, ty, curvature } = piece.primitive;
    const radius = 1 / curvature;
    const rates: [number, number, number][] = [
      [-ty, -tx * radius, ty * radius * radius],
      [tx, -ty * radius, -tx * radius * radius],
    ];
    const centre = centreOf(piece.primitive).map((value, k) => ({
      piece,
      value,
      variance: variance * estimate.variance(rates[k]),
    }));
    // The centre of a shallow arc is too unsure to tell which others share it.
    if (Math.sqrt(centre[0].variance + centre[1].variance) < Math.abs(radius) / 100)
      centres.set(piece, centre);
  }
  const along = (k: number, pieces: readonly Piece[]): Cluster[] =>
    clustersOf(pieces.map((piece) => centres.get(piece)![k]));
  const piecesOf = ({ members }: Cluster): Piece[] => members.map(({ piece }) => piece);
  for (const column of along(0, Array.from(centres.keys())))
    for (const row of along(1, piecesOf(column)))
      for (const cell of along(0, piecesOf(row)))
        for (const piece of piecesOf(cell)) piece.rules.centre = [cell.value, row.value];
}

/** Gives the pieces of a shape's chains the rules that their fits bear out. */
export function findRegularities(descriptions: readonly Description[]): void {
  const fitted: Fitted[] = [];
  for (const { evidence, pieces, joints } of descriptions) {
    const { points, sigma } = evidence;
    pieces.forEach((piece, i) => {
      const [start, end] = [joints[i], joints[i + 1]];
      if (piece.free || (start.pinned && end.pinned)) return;
      const variance = sigma * sigma;
      const sweep = Math.abs(piece.primitive.curvature) * lengthOfPiece(piece, points);
      // A wider fillet between the same two tangents lies this much farther in at its middle.
      const depth = sweep < 2 ? 1 / Math.cos(sweep / 2) - 1 : 1;
      const fillet = start.smooth && end.smooth && !isStraight(piece);
      const filletVariance = fillet
        ? (4 * variance) / (weightOfPiece(piece, points) * depth * depth)
        : undefined;
      fitted.push({ piece, estimate: new Estimate(piece, points), variance, filletVariance });
    });
  }
  alignLines(fitted.filter(({ piece }) => isStraight(piece)));
  matchArcs(fitted.filter(({ piece }) => !isStraight(piece)));
}
