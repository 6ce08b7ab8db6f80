// Once the count is settled, what is left of the tolerance is spent on fairness. No pass adds a segment.
import { norm, radians, turnBetween } from '../../geometry/cubic.js';
import { bendingSides } from '../../geometry/fairness.js';
import type { Steps } from '../../steps.js';
import { type Anchor, cubicBetween, MOVES, SHARP, SMOOTH, TURNS } from './anchor.js';
import type { Draft } from './draft.js';
import type { Solver } from './solver.js';

/** A corner of the fit's own choosing that turns by less than this looks like a mistake. */
const SLIGHT_CORNER = radians(35);

/** Segments relaxed together. */
const RELAXED_WINDOW = 4;

const UNBENDING_STIFFNESS = 0.004;

/** An anchor whose tangent is within this angle of level or upright is near an extreme. */
const NEAR_AXIS = radians(14);

/** By how much the squared error may grow for a tidier anchor, for one inflection fewer, and for a line. */
const EXTREME_PRICE = 1.25;
const INFLECTION_PRICE = 2;
const LINE_PRICE = 1.6;

function inflectionsOf(anchors: readonly Anchor[]): number {
  let count = 0;
  let side = 0;
  for (let k = 1; k < anchors.length; k++) {
    if (anchors[k - 1].freedom & SHARP) side = 0;
    for (const next of bendingSides(cubicBetween(anchors[k - 1], anchors[k]))) {
      if (next === -side) count++;
      side = next;
    }
  }
  return count;
}

class Polisher {
  constructor(
    private readonly draft: Draft,
    private readonly solver: Solver,
  ) {}

  /** The inflections of the draft around a stretch, with `window` in the stretch's place. */
  private inflectionsWith(from: number, window: readonly Anchor[]): number {
    const { anchors } = this.draft;
    const after = from + window.length;
    return inflectionsOf([
      ...anchors.slice(Math.max(0, from - 1), from),
      ...window,
      ...anchors.slice(after, after + 1),
    ]);
  }

  /** Accepts a solved window if its error has grown by no more than `price`, or more for each inflection it drops. */
  private offer(from: number, window: readonly Anchor[], price: number): boolean {
    const { draft } = this;
    const to = from + window.length - 1;
    const dropped =
      this.inflectionsWith(from, draft.anchors.slice(from, to + 1)) - this.inflectionsWith(from, window);
    if (draft.errorRatio(window) > price * INFLECTION_PRICE ** Math.min(1, dropped)) return false;
    draft.accept(from, to, window);
    return true;
  }

  smoothCorner(k: number): void {
    const { draft } = this;
    const { freedom, inX, inY, outX, outY } = draft.anchors[k];
    if (!(freedom & SHARP) || Math.abs(turnBetween([inX, inY], [outX, outY])) > SLIGHT_CORNER) return;
    // A kink that was drawn is kept, unless the fit has all but smoothed it already.
    if (!(freedom & MOVES) && Math.abs(turnBetween([inX, inY], [outX, outY])) > SLIGHT_CORNER / 4) return;
    const from = Math.max(0, k - 2);
    const to = Math.min(draft.segments, k + 2);
    const window = draft.open(from, to);
    const length = norm(inX + outX, inY + outY);
    window[k - from].point([(inX + outX) / length, (inY + outY) / length]);
    window[k - from].freedom = SMOOTH;
    if (this.solver.solve(window)) draft.accept(from, to, window);
  }

  /** Growing left each segment at the limit; least squares over several shares the room out. */
  relax(from: number): void {
    const window = this.draft.open(from, Math.min(this.draft.segments, from + RELAXED_WINDOW));
    if (this.solver.solve(window, { leastSteps: 2, mostSteps: 4 })) this.offer(from, window, 1);
  }

  /** Tries to take the wobble out of two segments, by drawing them toward parabolas. */
  unbend(from: number): void {
    const { draft } = this;
    const to = Math.min(draft.segments, from + 2);
    const ends =
      Number(draft.anchors[from].freedom & SHARP && 1) + Number(draft.anchors[to].freedom & SHARP && 1);
    // A lone inflection between two long bends is the shape; by a corner or beside another it may be needless.
    if (inflectionsOf(draft.anchors.slice(from, to + 1)) < (ends > 0 ? 1 : 2)) return;
    const window = draft.open(from, to);
    if (this.solver.solve(window, { stiffness: UNBENDING_STIFFNESS, mostSteps: 3 }))
      this.offer(from, window, 1);
  }

  /** Designers put anchors at extremes, with level or upright handles. */
  snapToExtreme(k: number): void {
    const { freedom, inX, inY } = this.draft.anchors[k];
    const offAxis = Math.min(Math.abs(inX), Math.abs(inY));
    if (freedom !== SMOOTH || offAxis > Math.sin(NEAR_AXIS)) return;
    const window = this.draft.open(k - 1, k + 1);
    window[1].point(Math.abs(inX) > Math.abs(inY) ? [Math.sign(inX), 0] : [0, Math.sign(inY)]);
    window[1].freedom = MOVES;
    if (this.solver.solve(window, { leastSteps: 2, mostSteps: 3 })) this.offer(k - 1, window, EXTREME_PRICE);
  }

  /** Between two corners, a curve that only follows the jitter of a straight side becomes a line. */
  straighten(k: number): void {
    const { draft } = this;
    const free = SHARP | TURNS;
    if ((draft.anchors[k].freedom & draft.anchors[k + 1].freedom & free) !== free) return;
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

export function* polish(draft: Draft, solver: Solver): Steps<void> {
  const polisher = new Polisher(draft, solver);
  const count = draft.segments;
  const passes: [first: number, stride: number, pass: (k: number) => void][] = [
    [1, 1, (k) => polisher.smoothCorner(k)],
    [0, RELAXED_WINDOW, (k) => polisher.relax(k)],
    [0, 2, (k) => polisher.unbend(k)],
    [1, 1, (k) => polisher.snapToExtreme(k)],
    [0, 1, (k) => polisher.straighten(k)],
  ];
  for (let p = 0; p < passes.length; p++) {
    const [first, stride, pass] = passes[p];
    for (let k = first; k < count; k += stride) {
      pass(k);
      if (k > 0 && k % BATCH === 0) yield (p + k / count) / passes.length;
    }
  }
}
