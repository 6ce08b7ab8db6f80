import { type Chain, SMOOTH_TURN } from '../geometry/chain.js';
import { BEND, CORNER, findCorners, KINK, NOISY_CORNER_TURN } from '../features/corners.js';
import {
  type Cubic,
  endDirection,
  isLine,
  line,
  type Point,
  radians,
  rotate,
  startDirection,
  turnAt,
} from '../geometry/cubic.js';
import { findEdges } from '../features/edges.js';
import { GENTLE_TURN, type Joints, LONG_SIDE, measureJoints } from '../features/joints.js';
import { findArcs } from '../features/round.js';
import type { CheckedOptions } from './options.js';
import type { Steps } from '../base/steps.js';
import type { BendAtJoint } from '../methods/run.js';

/** A part of a chain that is simplified on its own, between ends that stay. */
export interface Piece extends Chain {
  /** A straight edge, which becomes one line; any other piece is a run for a fitter. */
  readonly straight: boolean;
  readonly bends: readonly BendAtJoint[];
  readonly startCorner?: CornerSide;
  readonly endCorner?: CornerSide;
}

/** One side of a drawn corner. A fit may swing it toward the other side as far as `limit`, and no farther. */
export interface CornerSide {
  readonly limit: Point;
  /** 1 or -1: the way of turning that blunts the corner. */
  readonly blunting: number;
}

/** A corner keeps at least half its turn, and at least this much, which still reads as a corner. */
const BLUNTEST_CORNER = radians(18);

/** An arc of fewer tolerances in radius is a detail that a fit may round in its own way. */
export const SMALLEST_KEPT_RADIUS = 4;

/** The same ring, started at its sharpest joint, which cannot be inside a straight edge. */
function startAtSharpest({ segments }: Chain): Chain {
  let start = 0;
  let sharpest = 0;
  segments.forEach((c, j) => {
    const before = segments[j > 0 ? j - 1 : segments.length - 1];
    const turn = Math.abs(turnAt(before, c)) + (isLine(before) === isLine(c) ? 0 : SMOOTH_TURN);
    if (turn > sharpest + 1e-6) [start, sharpest] = [j, turn];
  });
  return { segments: segments.slice(start).concat(segments.slice(0, start)), closed: true };
}

/** Whether an edge runs smoothly into what follows at joint `j`; `beyond` is the next joint on that side. */
function flowsOn({ turns, segments }: Joints, j: number, beyond: number, neighbour: number): boolean {
  const turn = Math.abs(turns[j]);
  if (turn <= SMOOTH_TURN) return true;
  // The first chord of a flattened arc leaves its tangent by half of what the next one turns.
  return isLine(segments[neighbour]) && turn < GENTLE_TURN && turn <= Math.sign(turns[j]) * turns[beyond];
}

/** Where a chain is cut, and what each cut asks of the pieces that meet there. */
class Cuts {
  /** For each joint that is a cut, the direction to keep through it, or null for none. */
  readonly tangents = new Map<number, Point | null>();
  readonly edgeStarts = new Set<number>();

  constructor(
    private readonly joints: Joints,
    private readonly tolerance: number,
    private readonly kinds: Uint8Array,
    keepStraight: boolean,
  ) {
    const { segments, x, y, closed, allLines } = joints;
    const count = segments.length;
    const wrap = (j: number): number => (closed ? (j + count) % count : j);

    this.kinds.forEach((kind, j) => kind === CORNER && this.tangents.set(j, null));

    for (const { from, to } of allLines ? [] : findArcs(joints, SMALLEST_KEPT_RADIUS * tolerance)) {
      const smooth = (j: number): boolean => Math.abs(joints.turns[j]) <= SMOOTH_TURN;
      this.tangents.set(from, smooth(from) ? startDirection(segments[from]) : null);
      this.tangents.set(wrap(to), smooth(to) ? endDirection(segments[to - 1]) : null);
    }
    for (const { from, to } of keepStraight ? findEdges(joints, tolerance) : []) {
      const direction = startDirection(line(x[from], y[from], x[to], y[to]));
      const flowsIn = (closed || from > 0) && flowsOn(joints, from, wrap(from - 1), wrap(from - 1));
      const flowsOut = (closed || to < count) && flowsOn(joints, to, wrap(to + 1), wrap(to));
      for (let j = from + 1; j < to; j++) this.tangents.delete(j);
      this.tangents.set(from, flowsIn ? direction : null);
      this.tangents.set(wrap(to), flowsOut ? direction : null);
      this.edgeStarts.add(from);
    }
  }

  /** The side of the corner at joint `j` that leaves it (1) or arrives (-1), if its direction can be trusted. */
  cornerSide(j: number, side: number): CornerSide | undefined {
    const { segments, turns, chords } = this.joints;
    const before = j > 0 ? j - 1 : segments.length - 1;
    const turn = Math.abs(turns[j]);
    const clear =
      turn < NOISY_CORNER_TURN || Math.min(chords[before], chords[j]) >= LONG_SIDE * this.tolerance;
    if (this.kinds[j] !== CORNER || turn < GENTLE_TURN - 1e-6 || !clear) return undefined;
    const blunting = -side * Math.sign(turns[j]);
    const give = (turn - Math.max(BLUNTEST_CORNER, turn / 2)) / 2;
    const drawn = side > 0 ? startDirection(segments[j]) : endDirection(segments[before]);
    return { limit: rotate(drawn, blunting * give), blunting };
  }

  /** The bends strictly inside a stretch of joints, which may run past the end of a ring, counted from `from`. */
  bendsWithin(from: number, to: number): BendAtJoint[] {
    const bends: BendAtJoint[] = [];
    for (let j = from + 1; j < to; j++) {
      const kind = this.kinds[j % this.kinds.length];
      if (kind === BEND || kind === KINK) bends.push({ joint: j - from, pinned: kind === KINK });
    }
    return bends;
  }
}

/**
 * Cuts a chain at its corners and at both ends of its straight edges and wide arcs. A closed chain with none of
 * them is one closed piece; any other closed chain starts at a cut.
 */
export function* cutIntoPieces(chain: Chain, tolerance: number, options: CheckedOptions): Steps<Piece[]> {
  const joints = measureJoints(chain.closed ? startAtSharpest(chain) : chain, tolerance);
  const { segments, closed } = joints;
  const count = segments.length;
  yield 0;
  const kinds = yield* findCorners(joints, tolerance, radians(options.cornerAngle));
  const cuts = new Cuts(joints, tolerance, kinds, options.keepStraight);
  yield 1;
  if (!closed) {
    cuts.tangents.set(0, chain.startTangent ?? null);
    cuts.tangents.set(count, chain.endTangent ?? null);
  }
  const places = Array.from(cuts.tangents.keys()).sort((a, b) => a - b);
  if (places.length === 0) return [{ segments, closed, straight: false, bends: cuts.bendsWithin(0, count) }];
  if (closed) places.push(places[0] + count);

  const between = (from: number, to: number): Cubic[] =>
    to <= count ? segments.slice(from, to) : segments.slice(from).concat(segments.slice(0, to - count));
  return places.slice(1).map((to, i) => ({
    segments: between(places[i], to),
    closed: false,
    startTangent: cuts.tangents.get(places[i]) ?? undefined,
    endTangent: cuts.tangents.get(closed ? to % count : to) ?? undefined,
    straight: cuts.edgeStarts.has(places[i]),
    bends: cuts.bendsWithin(places[i], to),
    startCorner: cuts.cornerSide(places[i], 1),
    endCorner: cuts.cornerSide(closed ? to % count : to, -1),
  }));
}
