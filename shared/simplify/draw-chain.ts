// Turns a chain's description into verified curves. Where a line or an arc fails, the weakest guess goes first: its
// regularities, and then the piece itself, which joins the free curves beside it.
import { flatMap } from '../base/lists.js';
import { asPart, type Steps } from '../base/steps.js';
import { type Description, giveUp, relax } from '../features/description.js';
import { drawCircle, drawPiece } from '../features/draw.js';
import { settleFreeJoints } from '../features/joints.js';
import { isStraight, type Piece } from '../features/piece.js';
import { signedArea } from '../geometry/chain.js';
import { type Cubic, isLine, type Point } from '../geometry/cubic.js';
import { arcCubics, pinEnds } from '../geometry/ellipse.js';
import { fitRun } from './fit-run.js';
import type { Outcome } from './outcome.js';
import { cutAtDrawnExtremes, loopOf, type Part, partsOf } from './parts.js';
import { gapsOf, type Target, verifyPart } from './verify-part.js';

/** A smooth end keeps within this share of the bound, or the curve that goes on from it would have no room. */
const SMOOTH_END_SHARE = 0.75;

/** A part with what became of it. */
export interface DrawnPart extends Part {
  readonly outcome: Outcome;
}

/** A chain on its way to a result. It has parts once it is drawn, unless they could not be made to hold. */
export interface ChainWork {
  readonly description: Description;
  readonly target: Target;
  parts?: DrawnPart[];
}

export const outcomesOf = (parts: readonly DrawnPart[]): Outcome[] => parts.map(({ outcome }) => outcome);

/** The part's own segments, if they begin and end at its anchors and are as few as `cubics`. */
function asDrawn(
  { start, end }: Part,
  cubics: readonly Cubic[],
  { ruler, options }: Target,
): Outcome | undefined {
  const [from, to] = [ruler.positionOf(start.place), ruler.positionOf(end.place)];
  if (to - from > cubics.length || !Number.isInteger(from) || !Number.isInteger(to) || to <= from)
    return undefined;
  const drawn = ruler.between(start.place, end.place);
  const last = drawn[drawn.length - 1];
  const unmoved =
    drawn[0][0] === start.point[0] &&
    drawn[0][1] === start.point[1] &&
    last[6] === end.point[0] &&
    last[7] === end.point[1];
  return unmoved && (isLine(cubics[0]) ? !options.linesOnly || isLine(last) : !drawn.some(isLine))
    ? { cubics: drawn }
    : undefined;
}

function drawLineOrArc(part: Part, piece: Piece, target: Target): Outcome | undefined {
  const cubics = drawPiece(piece, part.start.point, part.end.point, target.options.extremes);
  const drawn = target.ruler.between(part.start.place, part.end.place);
  if (cubics.length === 0 || drawn.length === 0) return undefined;
  const gaps = gapsOf(part, drawn);
  if ([part.start, part.end].some(({ tangent }, k) => tangent && gaps[k] > SMOOTH_END_SHARE * target.bound))
    return undefined;
  // A stroke's lines and arcs must hold at its own scale, or a larger tolerance would trade closeness for nothing.
  const { scale, tolerance } = target;
  const held = scale < tolerance ? { ...target, tolerance: scale, bound: scale } : target;
  return asDrawn(part, cubics, target) ?? verifyPart(part, cubics, held, { source: { segments: drawn } });
}

/** The loop as one circle or ellipse, if it is one and that holds. */
function drawWhole({ evidence, pieces, ellipse }: Description, target: Target): Outcome | undefined {
  const { ruler } = target;
  const { chain } = evidence;
  const [piece] = pieces;
  // A tracer may have drawn it in three curves, and there must be no more than that.
  const count = Math.min(4, chain.segments.length);
  let arcs: Cubic[];
  if (ellipse) arcs = arcCubics(ellipse, 0, 2 * Math.PI * Math.sign(signedArea(chain.segments)), count);
  else if (chain.closed && pieces.length === 1 && !piece.free && !isStraight(piece))
    arcs = drawCircle(piece.primitive, count);
  else return undefined;
  if (count < 3 || !evidence.gainsBy(arcs)) return { cubics: chain.segments };
  const start: Point = [arcs[0][0], arcs[0][1]];
  return verifyPart(loopOf(ruler), pinEnds(arcs, start, start), target);
}

/** The outcome of each line and arc that holds. The others are made free. */
function drawPieces(description: Description, target: Target): Map<Piece, Outcome> {
  const { pieces } = description;
  const outcomes = new Map<Piece, Outcome>();
  for (let mayRelax = true; ; mayRelax = false) {
    outcomes.clear();
    for (const part of pieces.some(({ free }) => !free) ? partsOf(description, target.ruler) : []) {
      const outcome = part.piece && drawLineOrArc(part, part.piece, target);
      if (part.piece && outcome) outcomes.set(part.piece, outcome);
    }
    const fails = pieces.map((piece) => !piece.free && !outcomes.has(piece));
    const nearFailure = (i: number): boolean =>
      [-1, 0, 1].some((side) => fails[(i + side + pieces.length) % pieces.length]);
    const ruled = pieces.filter(
      (piece, i) => nearFailure(i) && !piece.free && Object.keys(piece.rules).length > 0,
    );
    if (!mayRelax || ruled.length === 0) {
      pieces.forEach((piece, i) => (piece.free ||= fails[i]));
      settleFreeJoints(description, true);
      return outcomes;
    }
    relax(description, ruled);
  }
}

/** The parts of the result, in order. Nothing, if they cannot be made to join up within the bound. */
export function* drawChain(description: Description, target: Target): Steps<DrawnPart[] | undefined> {
  const { ruler } = target;
  const whole = !target.options.linesOnly && drawWhole(description, target);
  if (whole) return [{ ...loopOf(ruler), outcome: whole }];
  if (ruler.chain.closed && description.pieces.length === 1) description.pieces[0].free = true;
  const drawn = yield* drawParts(description, drawPieces(description, target), target);
  if (drawn) return drawn;
  giveUp(description);
  return yield* asPart(drawParts(description, new Map(), target), 1, 1);
}

function* drawParts(
  description: Description,
  outcomes: ReadonlyMap<Piece, Outcome>,
  target: Target,
): Steps<DrawnPart[] | undefined> {
  const { ruler } = target;
  const keepsExtremes =
    target.automatic && description.evidence.noise.sigma === 0 && !target.options.linesOnly;
  const parts = flatMap(partsOf(description, ruler), (part) =>
    keepsExtremes && !part.piece ? cutAtDrawnExtremes(part, ruler, target.tolerance) : [part],
  );
  const shareAt = (place: number): number =>
    Math.min(1, Math.max(0, (place - parts[0].start.place) / ruler.length));
  const drawn: DrawnPart[] = [];
  for (const part of parts) {
    const outcome = part.piece
      ? outcomes.get(part.piece)
      : yield* asPart(fitRun(part, target), shareAt(part.start.place), shareAt(part.end.place));
    if (!outcome) return undefined;
    drawn.push({ ...part, outcome });
  }
  return drawn;
}
