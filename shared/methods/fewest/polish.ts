// Once the count is settled, the error is lowered, and a little of that is given back for fairness. No pass adds a segment.
import { asPart, type Steps } from '../../base/steps.js';
import { norm, radians, rotate, turnBetween } from '../../geometry/cubic.js';
import { bendingEnergyOf, bendingSides } from '../../verify/fairness.js';
import { type Anchor, cubicBetween, isSlightCorner, MOVES, SHARP, SMOOTH, turnsAlone } from './anchor.js';
import { anchorAt, type Draft, lay } from './draft.js';
import { WIDEST_WINDOW } from './step.js';

import type { Solver } from './solver.js';
import { tighten } from './tighten.js';
import type { Track } from './track.js';

/** Segments relaxed together. */
const RELAXED_WINDOW = 4;

/** A segment under this share of its neighbour is a stub. */
const STUB_SHARE = 0.4;

/** How far toward even lengths an anchor between a stub and its neighbour is moved. */
const EVENING = 0.6;

const UNBENDING_STIFFNESS = 0.004;

/** An end's handle is turned this far past straight, in radians, to bend the way that the rest does. */
const PAST_STRAIGHT = 0.004;

/** An anchor whose tangent is within this angle of level or upright is near an extreme. */
const NEAR_AXIS = radians(20);

/** Any other anchor is tried at an extreme within this share of its two segments. */
const EXTREME_REACH = 0.25;

/** By how much the squared error may grow for one inflection fewer, for a tidier anchor, and for a line. */
const INFLECTION_PRICE = 2;
const EXTREME_PRICE = 4;
const LINE_PRICE = 1.6;

/** Together, those trades may raise the largest error by this factor, which is hard to see. */
const FAIRNESS_ALLOWANCE = 1.2;

/** Bending energy, in tolerances, too small to see. It keeps all but straight curves from trading error for it. */
const NEGLIGIBLE_BENDING = 0.02;

/** How unfair a stretch of anchors is: the price in squared error that removing all of it would be worth. */
function unfairness(anchors: readonly Anchor[], from: number, to: number): number {
  let inflections = 0;
  let bending = NEGLIGIBLE_BENDING;
  let side = 0;
  for (let k = 1; k < anchors.length; k++) {
    const cubic = cubicBetween(anchors[k - 1], anchors[k]);
    if (anchors[k - 1].freedom & SHARP) side = 0;
    for (const next of bendingSides(cubic)) {
      if (next === -side) inflections++;
      side = next;
    }
    if (k > from && k <= to) bending += bendingEnergyOf(cubic);
  }
  return bending * INFLECTION_PRICE ** inflections;
}

/** The sample nearest to a window's middle anchor where the path is level or upright, if one is near enough. */
function extremeNear({ tx, ty, along }: Track, [a, joint, b]: readonly Anchor[]): number | undefined {
  let nearest: number | undefined;
  let least = EXTREME_REACH * (along[b.sample] - along[a.sample]);
  for (let i = a.sample + 1; i + 1 < b.sample; i++) {
    const distance = Math.abs(along[i] - along[joint.sample]);
    if (distance < least && (tx[i] * tx[i + 1] <= 0 || ty[i] * ty[i + 1] <= 0))
      [nearest, least] = [i, distance];
  }
  return nearest;
}

class Polisher {
  constructor(
    private readonly draft: Draft,
    private readonly solver: Solver,
  ) {}

  /** Accepts a solved window if what it gains in fairness, or `bonus` grants it, pays for its error. */
  private offer(from: number, window: readonly Anchor[], bonus = 1): boolean {
    const { draft } = this;
    const to = from + window.length - 1;
    const first = Math.max(0, from - 1);
    const around = draft.anchors.slice(first, to + 2);
    const before = unfairness(around, from - first, to - first);
    window.forEach((anchor, k) => (around[from - first + k] = anchor));
    if (draft.errorRatio(window) * unfairness(around, from - first, to - first) > bonus * before)
      return false;
    draft.accept(from, to, window);
    return true;
  }

  smoothCorner(k: number): void {
    const { draft } = this;
    if (!isSlightCorner(draft.anchors[k])) return;
    const { inX, inY, outX, outY } = draft.anchors[k];
    const turn = turnBetween([inX, inY], [outX, outY]);
    const from = Math.max(0, k - 2);
    const to = Math.min(draft.segments, k + 2);
    const window = draft.open(from, to);
    window[k - from].point(rotate([inX, inY], turn / 2));
    window[k - from].freedom = SMOOTH;
    if (this.solver.solve(window)) draft.accept(from, to, window);
  }

  /** A stub beside a long segment has too few samples to be fair, and follows their jitter into a hook. */
  evenOut(k: number): void {
    const { draft } = this;
    const { track } = draft;
    const [a, joint, b] = draft.anchors.slice(k - 1, k + 2);
    const [start, at, end] = [a, joint, b].map(({ sample }) => track.along[sample]);
    if (
      joint.freedom !== SMOOTH ||
      Math.min(at - start, end - at) > STUB_SHARE * Math.max(at - start, end - at)
    )
      return;
    if (b.sample - a.sample <= 2) return;
    const sample = track.sampleAt(at + EVENING * ((start + end) / 2 - at), a.sample, b.sample - 1);
    const window = [a.copy(), anchorAt(track, sample, SMOOTH), b.copy()];
    lay(track, window[0], window[1]);
    lay(track, window[1], window[2]);
    if (this.solver.solve(window, { leastSteps: 2 })) this.offer(k - 1, window);
  }

  /** Growing left each segment at the limit; least squares over several shares the room out. */
  relax(from: number): void {
    const window = this.draft.open(from, Math.min(this.draft.segments, from + RELAXED_WINDOW));
    if (this.solver.solve(window, { leastSteps: 2, mostSteps: 4 })) this.offer(from, window);
  }

  /** Tries to take an S out of a segment: at a free end by turning its handle, else by drawing it toward a parabola. */
  unbend(k: number): void {
    const { draft, solver } = this;
    const cubic = cubicBetween(draft.anchors[k], draft.anchors[k + 1]);
    const sides = bendingSides(cubic);
    if (sides.length < 2) return;
    const window = draft.open(k, k + 1);
    const [a, b] = window;
    const aims = [
      turnBetween([a.outX, a.outY], [cubic[4] - a.x, cubic[5] - a.y]),
      turnBetween([b.inX, b.inY], [b.x - cubic[2], b.y - cubic[3]]),
    ];
    const end = Math.abs(aims[0]) < Math.abs(aims[1]) ? 0 : 1;
    const { freedom } = window[end];
    if (turnsAlone(window[end])) {
      const turn = aims[end] + Math.sign(aims[end]) * PAST_STRAIGHT;
      if (end === 0) [a.outX, a.outY] = rotate([a.outX, a.outY], turn);
      else [b.inX, b.inY] = rotate([b.inX, b.inY], turn);
      window[end].freedom = SHARP;
      const holds = solver.solve(window, { leastSteps: 0, mostSteps: 2 });
      window[end].freedom = freedom;
      if (holds && this.offer(k, window)) return;
    }
    // A lone inflection between two long bends is the shape itself.
    if (sides.length === 2 && !turnsAlone(a) && !turnsAlone(b)) return;
    const stiff = draft.open(k, k + 1);
    if (solver.solve(stiff, { stiffness: UNBENDING_STIFFNESS, mostSteps: 2 })) this.offer(k, stiff);
  }

  /** Designers put anchors at extremes, with level or upright handles. */
  snapToExtreme(k: number): void {
    const { draft } = this;
    const { freedom, inX, inY } = draft.anchors[k];
    if (freedom !== SMOOTH) return;
    const window = draft.open(k - 1, k + 1);
    if (Math.min(Math.abs(inX), Math.abs(inY)) > Math.sin(NEAR_AXIS)) {
      const sample = extremeNear(draft.track, window);
      if (sample === undefined) return;
      window[1] = anchorAt(draft.track, sample, SMOOTH);
      lay(draft.track, window[0], window[1]);
      lay(draft.track, window[1], window[2]);
    }
    const joint = window[1];
    joint.point(
      Math.abs(joint.inX) > Math.abs(joint.inY) ? [Math.sign(joint.inX), 0] : [0, Math.sign(joint.inY)],
    );
    joint.freedom = MOVES;
    if (this.solver.solve(window, { leastSteps: 2, mostSteps: 8, patient: true }))
      this.offer(k - 1, window, EXTREME_PRICE);
  }

  /** Between two corners, a curve that only follows the jitter of a straight side becomes a line. */
  straighten(k: number): void {
    const { draft } = this;
    if (!turnsAlone(draft.anchors[k]) || !turnsAlone(draft.anchors[k + 1])) return;
    const window = draft.open(k, k + 1);
    const [a, b] = window;
    const length = norm(b.x - a.x, b.y - a.y);
    if (length === 0) return;
    a.outX = b.inX = (b.x - a.x) / length;
    a.outY = b.inY = (b.y - a.y) / length;
    a.after = b.before = length / 3;
    if (!this.solver.solve(window, { leastSteps: 0, mostSteps: 0 })) return;
    if (this.offer(k, window, LINE_PRICE)) a.after = b.before = 0;
  }
}

/** Segments polished between pauses. */
const BATCH = 64;

/** Calls a pass for every `stride`th segment or anchor from `first` on. */
function* sweep(draft: Draft, first: number, stride: number, pass: (k: number) => void): Steps<void> {
  for (let k = first; k < draft.segments; k += stride) {
    pass(k);
    if (k > 0 && k % BATCH === 0) yield k / draft.segments;
  }
}

export function* polish(draft: Draft, solver: Solver, closed: boolean): Steps<void> {
  const polisher = new Polisher(draft, solver);
  const isShort = draft.segments <= WIDEST_WINDOW;
  function* lowerError(): Steps<void> {
    // A long run always has some segment at the limit, so only its mean error can fall.
    if (isShort) draft.track.limitTo(FAIRNESS_ALLOWANCE * (yield* tighten(draft, solver, closed)));
    else yield* sweep(draft, 0, RELAXED_WINDOW, (k) => polisher.relax(k));
  }
  const passes = [
    sweep(draft, 1, 1, (k) => polisher.smoothCorner(k)),
    sweep(draft, 1, 1, (k) => polisher.evenOut(k)),
    lowerError(),
    sweep(draft, 1, 1, (k) => polisher.snapToExtreme(k)),
    sweep(draft, 0, 1, (k) => polisher.unbend(k)),
    sweep(draft, 0, 1, (k) => polisher.straighten(k)),
  ];
  for (let p = 0; p < passes.length; p++)
    yield* asPart(passes[p], p / passes.length, (p + 1) / passes.length);
}
