// Finds what was drawn: the shortest description of a chain in lines, arcs and free curves.
//
// The steps, a file each: the chain's noise and observations, the cheapest pieces (segmentation), their joints,
// which of them were drawn as such (free-curves), the regularities of the whole shape, and one solve under all of
// these. A description is a guess. Its user verifies it, and gives up the pieces that fail.
import { asPart, type Steps } from '../base/steps.js';
import type { Point } from '../geometry/cubic.js';
import type { Ellipse } from '../geometry/ellipse.js';
import { vertexAt } from '../geometry/polyline.js';
import { projectOnto, turnOnto } from '../geometry/primitive.js';
import { coarsen, withStraightSides } from './coarsen.js';
import { dropUnseenCorners, roundChamfers } from './corners.js';
import type { Evidence } from './evidence.js';
import { withFillets } from './fillets.js';
import { freeUnproven } from './free-curves.js';
import {
  type JoinedPieces,
  jointBetween,
  meetingOf,
  settleFreeJoints,
  towardTip,
  withoutBluntedTips,
} from './joints.js';
import { CORNER, INSIDE } from './observations.js';
import { fitPrimitive, isStraight, type Joint, type Piece } from './piece.js';
import { coarseBreaks, fineBreaks, segment, type Segmentation } from './segmentation.js';
import { solvePieces } from './solve.js';
import { wholeShapeOf } from './whole-shapes.js';

export interface Description extends JoinedPieces {
  /** The whole loop is this ellipse. Its pieces serve if that fails. */
  readonly ellipse?: Ellipse;
}

/** An ellipse is cut into fewer arcs than this, at any noise that is priced. */
const MOST_ELLIPSE_PIECES = 40; // The trial does not depend on it.

/** The start of the piece that is most surely a break: after a long piece, with the sharpest change. */
function surestBreak({ points }: Evidence, pieces: readonly Piece[]): number {
  let [surest, best] = [0, -1];
  for (let i = 1; i < pieces.length; i++) {
    const [a, b] = [pieces[i - 1], pieces[i]];
    const at = vertexAt(points, b.first);
    const turn = turnOnto(projectOnto(a.primitive, ...at), projectOnto(b.primitive, ...at));
    const [before, after] = [a, b].map(({ first, last }) => points.arc[last] - points.arc[first]);
    // A long piece goes first, as a blunted tip before it then ends the loop, where it is looked at last.
    const change =
      Math.abs(turn) +
      (Math.abs(b.primitive.curvature - a.primitive.curvature) * Math.min(before, after)) / 8;
    if (change * after > best) [surest, best] = [b.first, change * after];
  }
  return surest;
}

/** Searches coarsely, and then again near the breaks found. A loop is begun anew at one of them, so its seam is a joint. */
function* findPieces(evidence: Evidence): Steps<Segmentation> {
  const { sigma, chain, rough } = evidence;
  const corner = chain.closed ? evidence.points.mark.indexOf(CORNER) : -1;
  if (corner > 0) evidence.startAt(corner);
  const breaks = coarseBreaks(evidence.points, sigma);
  const coarse = yield* asPart(segment(evidence, breaks), 0, 0.5);
  const hasSeam = chain.closed && corner < 0;
  if (!hasSeam && !evidence.cornersMayMove) return coarse;

  const edges = evidence.points.count - 1;
  const start = hasSeam ? surestBreak(evidence, coarse.pieces) : 0;
  if (start > 0) evidence.startAt(start);
  const found = coarse.pieces.map(({ first }) => (first - start + edges) % edges);
  return yield* asPart(segment(evidence, fineBreaks(evidence.points, found, rough)), 0.5, 1);
}

const endAt = (point: Point, tangent?: Point): Joint => ({
  point,
  turn: 0,
  smooth: !!tangent,
  corner: !tangent,
  pinned: true,
  tangent,
});

function jointsOf(evidence: Evidence, pieces: readonly Piece[]): Joint[] {
  const { chain, points } = evidence;
  const joints = pieces.slice(1).map((piece, i) => jointBetween(evidence, pieces[i], piece));
  const seam = chain.closed ? jointBetween(evidence, pieces[pieces.length - 1], pieces[0]) : undefined;
  joints.unshift(seam ?? endAt(vertexAt(points, 0), chain.startTangent));
  joints.push(seam ?? endAt(vertexAt(points, points.count - 1), chain.endTangent));
  dropUnseenCorners(evidence, pieces, joints);
  return joints;
}

/** Describes one chain, with its pieces fitted under their joints but not yet under any regularity. */
export function* describe(evidence: Evidence): Steps<Description> {
  const { chain } = evidence;
  const { pieces: cheapest, cost } = yield* findPieces(evidence);
  const coarse = evidence.rough ? cheapest : coarsen(evidence, cheapest);
  const found = evidence.cornersMayMove ? withFillets(evidence, coarse) : coarse;
  yield 1;
  const { points } = evidence;
  const last = points.count - 1;
  const isDrawnLine = (piece: Piece): boolean => isStraight(piece) && points.mark[piece.first + 1] === INSIDE;
  const mayBeRound =
    chain.closed &&
    found.length < MOST_ELLIPSE_PIECES &&
    !points.mark.includes(CORNER) &&
    !found.some(isDrawnLine);
  const bendsOneWay = found.every(({ primitive }) => primitive.curvature * found[0].primitive.curvature >= 0);
  const whole = mayBeRound ? wholeShapeOf(evidence, cost, bendsOneWay) : undefined;
  if (whole === 'circle') {
    const seam: Joint = { point: vertexAt(points, 0), turn: 0, smooth: true, corner: false, pinned: false };
    const circle = { first: 0, last, primitive: fitPrimitive(points, 0, last, true), free: false, rules: {} };
    return { evidence, pieces: [circle], joints: [seam, seam], constructed: true };
  }

  let pieces = withoutBluntedTips(evidence, found);
  let joints = jointsOf(evidence, pieces);
  if (evidence.cornersMayMove && evidence.settings.keepStraight) {
    pieces = withStraightSides(evidence, pieces, joints);
    joints = jointsOf(evidence, pieces);
  }
  yield 1;
  const constructed = freeUnproven(evidence, pieces, joints);
  if (!constructed) roundChamfers(evidence, pieces, joints);
  const description: Description = { evidence, pieces, joints, constructed, ellipse: whole };
  settleFreeJoints(description);
  settle(description);
  return description;
}

/** Gives up all that was found but the corners, and puts those on the input's own points. */
export function giveUp({ evidence, pieces, joints }: Description): void {
  pieces.forEach((piece, i) => {
    piece.free = true;
    if (evidence.chain.closed || i > 0) joints[i].point = vertexAt(evidence.points, piece.first);
  });
}

/** Drops the rules of some pieces, and solves the description again from its pieces' own fits. */
export function relax(description: Description, ruled: readonly Piece[]): void {
  const { evidence, pieces, joints } = description;
  const { points } = evidence;
  for (const piece of ruled) piece.rules = {};
  pieces.forEach((piece, i) => {
    if (!piece.free) piece.primitive = fitPrimitive(points, piece.first, piece.last, !isStraight(piece));
    if (joints[i].smooth && !joints[i].pinned) joints[i].point = vertexAt(points, piece.first);
  });
  settle(description);
}

/** Solves the pieces under their joints and rules, and puts each joint where its pieces then meet. */
export function settle({ evidence, pieces, joints }: Description): void {
  const { points, sigma, tipRoom } = evidence;
  if (pieces.every(({ free }) => free)) return;
  const before = (i: number): Piece => pieces[(i + pieces.length - 1) % pieces.length];
  pieces.forEach((piece, i) => {
    if (joints[i].pinned || joints[i].smooth || piece.free || before(i).free) return;
    // Sides that would meet too far out meet as far out as the bound allows.
    const meeting = meetingOf(evidence, before(i), piece);
    joints[i].pinned = !meeting || meeting.gap > tipRoom;
    if (meeting && joints[i].pinned && joints[i].corner && evidence.cornersMayMove)
      joints[i].point = towardTip(evidence, before(i), piece, meeting.point);
  });
  solvePieces(points, pieces, joints, sigma);
  for (let i = points.closed ? 0 : 1; i < pieces.length; i++) {
    const [a, b] = [before(i), pieces[i]];
    const joint = joints[i];
    if (joint.pinned || (a.free && b.free)) continue;
    const meeting = joint.smooth ? undefined : meetingOf(evidence, a, b);
    const { x, y } = projectOnto((a.free || (!b.free && isStraight(b)) ? b : a).primitive, ...joint.point);
    joint.point = meeting && meeting.gap <= tipRoom ? meeting.point : [x, y];
  }
}
