// Which lines and arcs were drawn as such; the rest are free curves. Each must earn its place against a free curve
// with as many parameters. Where most of a chain does, it was constructed, as an icon is, and the pieces between
// are believed too. Anywhere else it is organic, and only what chance could not have made is kept.
import { flatMap } from '../base/lists.js';
import { sumOf, wrap } from '../base/numbers.js';
import { sizeOf } from '../geometry/chain.js';
import { type Cubic, curvatureAt, hullLength, isLine, radians } from '../geometry/cubic.js';
import { offsetFrom } from '../geometry/primitive.js';
import { advantageOf, type Neighbours } from './curvature-steps.js';
import type { Evidence } from './evidence.js';
import { SLIGHT_KINK } from './joints.js';
import { INSIDE, PLAIN_EDGE } from './observations.js';
import {
  isStraight,
  type Joint,
  lengthOfPiece,
  type Piece,
  PRICE,
  sweepOfPiece,
  weightOfPiece,
} from './piece.js';

/** By how many prices a piece must beat the free curve: in a constructed chain, an organic one, and a rough one. */
// Trial: less gives +18 segments, +8 features; more gives -18 segments, -6 features.
const MARGIN = { line: 3, arc: 2.5, organic: 5, rough: 12 };

/** A free curve needs more parameters the farther it turns, so an arc gains a price for each such angle past the first. */
// Trial: less gives +21 segments, +7 features; more gives -7 segments, +4 features.
const SWEEP_PER_PRICE = radians(25);

/** A circle that holds over this sweep is as good as any curve, whatever lies beside it. */
const SURE_SWEEP = radians(80); // Trial: less gives +63 segments, +17 features; more gives -36 segments, -16 features.

/** In a trace, an arc of this sweep speaks for a constructed chain. At 35°, organic outlines get lines; at 80°, icons lose some. */
const TRACED_SWEEP = radians(55); // Trial: less gives +1 segment; more gives -34 segments, +9 features.

/** A chain is constructed if plain edges and arcs are this share of its length. */
const CONSTRUCTED_SHARE = 0.55; // Trial: less gives +73 segments, +11 features; more gives -92 segments, -6 features.

/** One cubic follows an arc of up to this sweep to 0.6 % of its radius. Wider ones are kept in organic chains too. */
const WIDE_ARC = radians(150); // Trial: less gives +3 segments.

/** But if its radius is under this share of the chain's size it is a rounded tip, unless it sweeps this far. */
const PROMINENT_RADIUS = 0.05; // The trial does not depend on it.
const MOSTLY_CIRCLE = radians(250); // Trial: less gives +33 segments.

/** In tolerances: a shorter line, or an arc of smaller radius, is detail that a fit may round in its own way. */
const SHORTEST_LINE = 12; // Trial: less gives +1 segment; more gives -12 segments.
const SMALLEST_RADIUS = 5; // Trial: less gives +5 segments; more gives -26 segments, -1 feature.

/** A line of this share of the chain's size is no mere inflection. */
const PROMINENT_SHARE = 1 / 8; // Trial: less gives +1 feature; more gives +1 segment, -4 features.

/** In tolerances: chance leaves slanted lines and sure arcs up to this long in organic chains, and lines in rough ones. */
// Trial: less gives +2 segments, +2 features; more gives -5 segments, -5 features.
const BY_CHANCE = { line: 60, arc: 60, rough: 100 };

/** Nor is an arc sure in an organic chain unless it bulges from its chord by this many sigmas. */
const SURE_BULGE = 150; // Trial: less gives +2 segments, +2 features; more gives -9 segments, -10 features.

/** A line is level or upright to within this many radians. */
const ON_AXIS = 0.01; // Trial: more gives +1 segment, +1 feature.

/** A drawn curve is an arc if it sweeps this far, and its least curvature is this share of its greatest. */
const NARROWEST_ARC = radians(35); // Trial: less gives +7 segments; more gives -1 segment.
const ROUNDNESS = 0.92; // Trial: less gives +30 segments; more gives -62 segments.

/** Two curves agree in curvature if they differ by less than this share. */
const EVEN_CURVATURE = 0.005; // The trial does not depend on it.

/** Fewer points than this lie on a line or circle by chance. */
const FEWEST_POINTS = { line: 3, arc: 4, rough: 12 }; // Trial: less gives +7 segments.

/** A line is compared over up to this many pieces on each side. */
const MOST_NEIGHBOURS = 4; // The trial does not depend on it.

function isRound(c: Cubic): boolean {
  const curvatures = [0, 0.25, 0.5, 0.75, 1].map((t) => curvatureAt(c, t) / curvatureAt(c, 0.5));
  return Math.min(...curvatures) >= ROUNDNESS * Math.max(...curvatures);
}

/** Segments that were drawn one by one say for themselves what they are. Nothing, if the piece is made of samples. */
function isDrawnAsSuch(
  { points, chain, sigma, noise, tolerance }: Evidence,
  piece: Piece,
): boolean | undefined {
  if (noise.sigma > 0) return points.mark.subarray(piece.first, piece.last).includes(INSIDE) || undefined;
  let longest: Cubic | undefined;
  for (let i = piece.first; i < piece.last; i++) {
    if (points.mark[i] === INSIDE || points.mark[i + 1] !== INSIDE) continue;
    const c = chain.segments[points.segment[i] % chain.segments.length];
    if (isStraight(piece) && isLine(c) && hullLength(c) >= PLAIN_EDGE * tolerance) return true;
    if (!longest || hullLength(c) > hullLength(longest)) longest = c;
  }
  const length = lengthOfPiece(piece, points);
  if (!longest || (isLine(longest) && !isStraight(piece))) return undefined;
  if (!isStraight(piece))
    return isRound(longest) && length * Math.abs(piece.primitive.curvature) >= NARROWEST_ARC;
  const curve = longest;
  return (
    [2, 4].every((k) => Math.abs(offsetFrom(piece.primitive, curve[k], curve[k + 1])) <= sigma / 2) ||
    isLine(curve)
  );
}

class Trial {
  private readonly size: number;
  /** By how many prices each piece beats a free curve. */
  private readonly leads: readonly number[];

  constructor(
    private readonly evidence: Evidence,
    private readonly pieces: readonly Piece[],
    private readonly joints: readonly Joint[],
  ) {
    this.size = sizeOf([evidence.chain]);
    this.leads = pieces.map((_, i) => this.leadOf(i));
  }

  /** In tolerances. */
  private lengthOf(i: number): number {
    return lengthOfPiece(this.pieces[i], this.evidence.points) / this.evidence.tolerance;
  }

  private sweepOf(i: number): number {
    return sweepOfPiece(this.pieces[i], this.evidence.points);
  }

  private isDrawn(i: number): boolean {
    return this.evidence.points.mark.subarray(this.pieces[i].first, this.pieces[i].last).includes(INSIDE);
  }

  private isWanted(i: number): boolean {
    const { keepStraight, keepArcs } = this.evidence.settings;
    return !this.pieces[i].free && (isStraight(this.pieces[i]) ? keepStraight : keepArcs);
  }

  private isProminent(i: number): boolean {
    return this.lengthOf(i) * this.evidence.tolerance >= PROMINENT_SHARE * this.size;
  }

  private isLarge(i: number): boolean {
    const length = this.lengthOf(i);
    if (!isStraight(this.pieces[i])) return length >= SMALLEST_RADIUS * Math.max(1, this.sweepOf(i));
    return length >= SHORTEST_LINE;
  }

  /** What lies beyond each end of a piece that is neither a corner, nor a kink that was drawn, nor the chain's end. */
  private neighboursOf(i: number): Neighbours[] {
    const { pieces, joints } = this;
    return flatMap([-1, 1], (side) => {
      const steps: { piece: Piece; joint: Joint }[] = [];
      for (let at = i; steps.length < Math.min(MOST_NEIGHBOURS, pieces.length);) {
        const joint = joints[side < 0 ? at : at + 1];
        const ends = !this.evidence.chain.closed && !pieces[at + side];
        if (ends || joint.corner || (joint.pinned && !joint.smooth)) break;
        at = wrap(at + side, pieces.length);
        steps.push({ joint, piece: pieces[at] });
      }
      return steps.length > 0 ? [{ side, steps }] : [];
    });
  }

  /** Whether a drawn arc goes on into the next curve with no step in curvature, as parts cut from one curve do. */
  private drifts(i: number): boolean {
    const { first, last } = this.pieces[i];
    return (
      this.sweepOf(i) < SURE_SWEEP &&
      this.neighboursOf(i).some(({ side }) => {
        const [before, after] = this.evidence.segmentsAt(side < 0 ? first : last);
        return Math.abs(curvatureAt(before, 1) / curvatureAt(after, 0) - 1) < EVEN_CURVATURE;
      })
    );
  }

  /** A line must lead as a whole, and an arc at each of its ends. */
  private leadOf(i: number): number {
    const { evidence } = this;
    const piece = this.pieces[i];
    const straight = isStraight(piece);
    if (piece.free || !this.isLarge(i)) return -Infinity;
    const drawn = isDrawnAsSuch(evidence, piece);
    if (drawn !== undefined)
      return drawn && (straight || (this.lengthOf(i) >= SHORTEST_LINE && !this.drifts(i)))
        ? Infinity
        : -Infinity;
    const count = piece.last - piece.first + 1;
    if (count < FEWEST_POINTS[straight ? 'line' : 'arc']) return -Infinity;
    const sweep = this.sweepOf(i);
    if (evidence.rough && !straight && sweep < WIDE_ARC) return -Infinity;
    const neighbours = this.neighboursOf(i);
    if (neighbours.length === 0 || (sweep >= SURE_SWEEP && !evidence.rough)) return Infinity;
    if (evidence.rough && (count < FEWEST_POINTS.rough || (straight && this.lengthOf(i) < BY_CHANCE.rough)))
      return -Infinity;
    if (straight) return advantageOf(evidence, piece, neighbours) / PRICE;
    const least = Math.min(...neighbours.map((neighbour) => advantageOf(evidence, piece, [neighbour])));
    return least / PRICE + Math.max(0, sweep / SWEEP_PER_PRICE - 1);
  }

  private leadsByMargin(i: number): boolean {
    return (
      this.leads[i] >
      (this.evidence.rough ? MARGIN.rough : isStraight(this.pieces[i]) ? MARGIN.line : MARGIN.arc)
    );
  }

  /** Whether a line runs from rounded corner to rounded corner, or to a sharp one, as the side of a small box does. */
  private isSideOfRounds(i: number): boolean {
    const { pieces } = this;
    if (!this.evidence.cornersMayMove || pieces[i].free || !isStraight(pieces[i])) return false;
    const beside = this.neighboursOf(i).map(({ side }) => wrap(i + side, pieces.length));
    const bendOf = (k: number): number => pieces[k].primitive.curvature;
    return (
      beside.length > 0 &&
      beside.every(
        (k) =>
          this.leads[k] === Infinity && this.sweepOf(k) >= SURE_SWEEP && bendOf(k) * bendOf(beside[0]) > 0,
      )
    );
  }

  isConstructed(): boolean {
    if (!this.evidence.settings.keepStraight) return false;
    // Any chain of curves steps in curvature at its anchors, so there a narrow arc shows nothing.
    const { chain, cornersMayMove } = this.evidence;
    const plainSweep = cornersMayMove
      ? TRACED_SWEEP
      : chain.segments.every(isLine)
        ? NARROWEST_ARC
        : SURE_SWEEP;
    const all = this.pieces.map((_, i) => i);
    const isPlain = (i: number): boolean =>
      isStraight(this.pieces[i])
        ? this.leads[i] === Infinity || this.lengthOf(i) >= PLAIN_EDGE
        : this.sweepOf(i) >= plainSweep;
    const lengthOf = (some: readonly number[]): number => sumOf(some, (i) => Math.abs(this.lengthOf(i)));
    return (
      !this.evidence.rough &&
      lengthOf(all.filter((i) => (this.leadsByMargin(i) && isPlain(i)) || this.isSideOfRounds(i))) >=
        CONSTRUCTED_SHARE * lengthOf(all)
    );
  }

  staysInOrganic(i: number): boolean {
    const { tolerance, settings } = this.evidence;
    const large = this.lengthOf(i) * tolerance >= SHORTEST_LINE * settings.tolerance;
    if (!this.isWanted(i) || !this.leadsByMargin(i) || !large) return false;
    const { tx, ty, curvature } = this.pieces[i].primitive;
    const wide = Math.abs(curvature) * PROMINENT_RADIUS * this.size <= 1 ? WIDE_ARC : MOSTLY_CIRCLE;
    if (curvature !== 0) {
      const { sigma } = this.evidence;
      const bulge = (1 - Math.cos(this.sweepOf(i) / 2)) / Math.abs(curvature);
      const sure =
        this.leads[i] === Infinity && this.lengthOf(i) >= BY_CHANCE.arc && bulge >= SURE_BULGE * sigma;
      return sure || this.sweepOf(i) >= wide;
    }
    // A free curve is all but straight for a while at each inflection.
    const inflects = !this.isDrawn(i) && this.neighboursOf(i).length === 2 && !this.isProminent(i);
    if (inflects) return false;
    const likely = this.isDrawn(i) || this.evidence.rough || Math.min(Math.abs(tx), Math.abs(ty)) < ON_AXIS;
    return this.leads[i] > MARGIN.organic && this.lengthOf(i) >= (likely ? PLAIN_EDGE : BY_CHANCE.line);
  }

  /** Between others that stay, one piece is a shorter description than any free curve, and two are if they fit as well. */
  staysInConstructed(i: number): boolean {
    const { pieces, evidence } = this;
    const isProven = (k: number): boolean => this.isWanted(k) && this.leadsByMargin(k);
    const mayStay = (k: number): boolean =>
      this.isWanted(k) && !this.isDrawn(k) && weightOfPiece(pieces[k], evidence.points) > 1;
    const openSides = (k: number): Neighbours[] =>
      this.neighboursOf(k).filter(({ side, steps: [{ joint }] }) => {
        const slightKink = !joint.smooth && isStraight(pieces[k]) && Math.abs(joint.turn) < SLIGHT_KINK;
        return slightKink || !isProven(wrap(k + side, pieces.length));
      });
    if (isProven(i) || !mayStay(i)) return isProven(i);
    const open = openSides(i);
    if (open.length !== 1) return open.length === 0;
    const j = wrap(i + open[0].side, pieces.length);
    const [arc, other] = isStraight(pieces[i]) ? [j, i] : [i, j];
    if (
      isProven(j) ||
      !mayStay(j) ||
      openSides(j).length > 1 ||
      isStraight(pieces[arc]) ||
      !this.isLarge(i) ||
      !this.isLarge(j)
    )
      return false;
    const between = this.neighboursOf(arc).filter(({ steps }) => steps[0].piece === pieces[other]);
    return advantageOf(evidence, pieces[arc], between) > -PRICE;
  }
}

/**
 * Marks as free every piece that has not earned its place, or that the tolerance lets go, and says whether the chain
 * was constructed. Joint i starts piece i.
 */
export function freeUnproven(
  evidence: Evidence,
  pieces: readonly Piece[],
  joints: readonly Joint[],
): boolean {
  const trial = new Trial(evidence, pieces, joints);
  const constructed = trial.isConstructed();
  const stays = pieces.map((_, i) => (constructed ? trial.staysInConstructed(i) : trial.staysInOrganic(i)));
  pieces.forEach((piece, i) => (piece.free = !stays[i]));
  return constructed;
}
