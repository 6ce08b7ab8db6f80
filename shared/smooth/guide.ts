// A guide is a chain with its wobble taken out. It has a short cubic for every step, and the method then fits it.
import { clamp } from '../base/numbers.js';
import type { Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic, norm, type Point, rotate, turnBetween, unit } from '../geometry/cubic.js';
import { flatten, lengthOf, pointAlong, type Polyline, vertexAt } from '../geometry/polyline.js';
import { withEnds } from '../geometry/position.js';
import { findCorners } from './corners.js';
import { Fairing } from './fairing.js';
import type { SmoothingPlan } from './plan.js';
import { beside, chordOf, type Thread, threadAlong } from './thread.js';

/** The fourth root of the stiffness at an amount of 1, in steps. A circle then loses a third lobe, and an oval stays one. */
const FULL_LENGTH = 6.7;

/** A first, supple fairing shows where the tight bends are. */
const PILOT = { stiffness: 10, rounds: 3 };

/** More rounds than the first change nothing that can be measured. Up to the second may be needed to keep within the room. */
const ROUNDS = { least: 4, most: 16 };

/**
 * A stretch that turns by this many radians is a bend, and is no stiffer than this share of its length. At 2 radians,
 * an amount of 1 swells the rounded corners of a box.
 */
const BEND = { turn: 1.3, share: 0.4 };

/** The stroke is read to this share of a step. */
const FLATNESS = 0.01;

/** In little room the thread needs finer steps: at most this many rooms long, down to this share of the plan's. */
const FINER_STEP = { rooms: 2, leastShare: 1 / 4 };

/** Lowers the stiffness in tight bends, which it would otherwise widen. */
function soften({ thread, turn, stiffness }: Fairing, full: number): void {
  const longest = full ** 0.25 / BEND.share;
  stiffness.fill(full);
  for (let i = 0; i < thread.count; i++) {
    let turned = turn[i];
    let length = 1;
    for (let by = 1; Math.abs(turned) < BEND.turn && length < longest; by++, length += 2)
      turned += turn[beside(thread, i, -by)] + turn[beside(thread, i, by)];
    if (Math.abs(turned) < BEND.turn) continue;
    const own = ((BEND.share * length * BEND.turn) / Math.abs(turned)) ** 4;
    for (let by = -length; by <= length; by++) {
      const k = beside(thread, i, by);
      stiffness[k] = Math.min(stiffness[k], own);
    }
  }
}

/** Each point gets the tangent of the circle through it and the two nearest, unless it is an end that has its own. */
function cubicsThrough(thread: Thread, tangents: readonly (Point | undefined)[]): Cubic[] {
  const { count, closed, x, y } = thread;
  const along = (a: number, b: number): Point => unit(...chordOf(thread, a, b));
  const tangentAt = (i: number): Point => {
    if (closed || (i > 0 && i < count - 1)) {
      const [a, b] = [beside(thread, i, -1), beside(thread, i, 1)];
      return rotate(along(a, i), turnBetween(along(a, b), along(i, b)));
    }
    return i === 0
      ? (tangents[0] ?? rotate(along(0, 1), turnBetween(along(1, 2), along(0, 2))))
      : (tangents[1] ?? rotate(along(i - 1, i), turnBetween(along(i - 2, i - 1), along(i - 2, i))));
  };
  const directions = Array.from({ length: count }, (_, i) => tangentAt(i));
  return Array.from({ length: closed ? count : count - 1 }, (_, i): Cubic => {
    const j = (i + 1) % count;
    const handle = norm(x[j] - x[i], y[j] - y[i]) / 3;
    const [out, back] = [directions[i], directions[j]];
    return [
      x[i],
      y[i],
      x[i] + handle * out[0],
      y[i] + handle * out[1],
      x[j] - handle * back[0],
      y[j] - handle * back[1],
      x[j],
      y[j],
    ];
  });
}

export class Guide {
  private constructor(
    private readonly chain: Chain,
    private readonly plan: SmoothingPlan,
    private readonly stroke: Polyline,
    private readonly corners: readonly number[],
  ) {}

  static *of(chain: Chain, plan: SmoothingPlan): Steps<Guide> {
    const stroke = flatten(chain.segments, chain.closed, FLATNESS * Math.min(plan.step, plan.reach));
    return new Guide(chain, plan, stroke, yield* findCorners(stroke, plan.step));
  }

  /** The sides from corner to corner, each of which stays within about `room` of the chain. */
  *sidesWithin(room: number): Steps<Chain[]> {
    const { chain, plan, stroke, corners } = this;
    const length = lengthOf(stroke);
    const closed = chain.closed && corners.length === 0;
    const stops = closed || !chain.closed ? [0, ...corners, length] : [...corners, corners[0] + length];
    const points = stops.map((place) => pointAlong(stroke, place));
    points[stops.length - 1] = chain.closed ? points[0] : vertexAt(stroke, stroke.count - 1);
    const step = clamp(FINER_STEP.rooms * room, FINER_STEP.leastShare * plan.step, plan.step);
    const full = ((FULL_LENGTH * plan.amount * plan.step) / step) ** 4;
    const sides: Chain[] = [];
    for (let k = 1; k < stops.length; k++) {
      const startTangent = k === 1 ? chain.startTangent : undefined;
      const endTangent = k === stops.length - 1 ? chain.endTangent : undefined;
      const fairing = new Fairing(threadAlong(stroke, stops[k - 1], stops[k], step, closed), stroke, step);
      fairing.tangents = [startTangent, endTangent];
      fairing.room = room / step;
      fairing.stiffness.fill(Math.min(full, PILOT.stiffness));
      soften(fairing.run(PILOT.rounds), full);
      for (let round = 0; round < ROUNDS.least || (fairing.strays && round < ROUNDS.most); round++) {
        yield 0;
        fairing.run(1);
      }
      const cubics = cubicsThrough(fairing.thread, fairing.tangents);
      sides.push({
        segments: closed ? cubics : withEnds(cubics, points[k - 1], points[k]),
        closed,
        startTangent,
        endTangent,
      });
    }
    return sides;
  }
}
