import { norm } from '../../geometry/cubic.js';
import type { Steps } from '../../steps.js';
import type { Bend } from '../method.js';
import { Anchor, MOVES, SHARP, TURNS } from './anchor.js';
import type { Solver } from './solver.js';

/** Segments before the newest that are solved again with it. */
const LOOK_BACK = 1;

/** The search for a segment's reach stops within this share of its length. */
const REACH_PRECISION = 0.08;

/** A segment's first try, as a share of the length of those before; and the growth of each next try. */
const FIRST_TRY = 0.9;
const GROWTH = 1.45;
const FIRST_LENGTH = 30;

/** A corner is taken when it lies this few tolerances behind the fit's reach. */
const CORNER_NEAR = 3;

/** Grows a fit from one anchor to another, a segment at a time, each reaching as far as it can. */
export class Advance {
  readonly anchors: Anchor[];
  private typicalLength = FIRST_LENGTH;
  private nextBend = 0;

  constructor(
    private readonly solver: Solver,
    start: Anchor,
    private readonly end: Anchor,
    private readonly bends: readonly Bend[],
  ) {
    this.anchors = [start];
  }

  *run(): Steps<Anchor[]> {
    const { anchors, end } = this;
    while (anchors[anchors.length - 1].sample < end.sample) {
      if (!this.addAtCorner() && !this.addSmooth()) this.addStraight();
      this.reachOut();
      if (anchors.length % 16 === 0) yield anchors[anchors.length - 1].sample / end.sample;
    }
    return anchors;
  }

  private failedAt = 0;

  /** Copies of the last segments' anchors, with their samples' feet ready for a trial. */
  private tail(segments: number): Anchor[] {
    const { foot, trialFoot } = this.solver.track;
    const window = this.anchors.slice(Math.max(0, this.anchors.length - 1 - segments)).map((a) => a.copy());
    for (let i = window[0].sample + 1; i <= window[window.length - 1].sample; i++) trialFoot[i] = foot[i];
    return window;
  }

  private accept(window: readonly Anchor[], replaced: number): void {
    const { foot, trialFoot } = this.solver.track;
    this.anchors.length -= replaced;
    for (const anchor of window) this.anchors.push(anchor);
    for (let i = window[0].sample + 1; i <= window[window.length - 1].sample; i++) foot[i] = trialFoot[i];
  }

  private frontierAt(sample: number): Anchor {
    if (sample === this.end.sample) return this.end.copy();
    const { x, y, tx, ty } = this.solver.track;
    const from = Math.max(0, sample - 1);
    return new Anchor(x[sample], y[sample], tx[from], ty[from], sample, MOVES | TURNS | SHARP);
  }

  /** A plain first guess for the segment between two anchors. */
  private lay(a: Anchor, b: Anchor): void {
    const { along, trialFoot } = this.solver.track;
    const length = along[b.sample] - along[a.sample];
    a.after = b.before = length / 3;
    for (let i = a.sample + 1; i <= b.sample; i++) trialFoot[i] = (along[i] - along[a.sample]) / length;
  }

  /** Moves the window's end to another sample, stretching its last segment. */
  private moveFrontier(window: Anchor[], sample: number): void {
    const { along, trialFoot } = this.solver.track;
    const a = window[window.length - 2];
    const old = window[window.length - 1];
    const b = (window[window.length - 1] = this.frontierAt(sample));
    const length = along[sample] - along[a.sample];
    const ratio = length / (along[old.sample] - along[a.sample]);
    if (ratio > 1.3 || ratio < 0.7) return this.lay(a, b);
    a.after *= ratio;
    b.before = old.before * ratio;
    for (let i = a.sample + 1; i <= sample; i++) {
      trialFoot[i] =
        i <= old.sample ? Math.min(1, trialFoot[i] / ratio) : (along[i] - along[a.sample]) / length;
    }
  }

  /** Tries ever shorter new segments after the window that `open` makes. */
  private add(open: () => Anchor[], from: number, least: number): boolean {
    const { track } = this.solver;
    this.failedAt = this.end.sample + 1;
    let length = FIRST_TRY * this.typicalLength;
    for (;;) {
      const target = track.along[from] + length;
      const nearEnd = track.along[this.end.sample] < target + 0.3 * length && this.failedAt > this.end.sample;
      const sample = nearEnd ? this.end.sample : track.sampleAt(target, least - 1, this.failedAt - 1);
      const window = open();
      const replaced = window.length;
      window.push(this.frontierAt(sample));
      this.lay(window[replaced - 1], window[replaced]);
      if (this.solver.solve(window, true)) {
        this.accept(window, replaced);
        return true;
      }
      if (sample <= least) return false;
      this.failedAt = sample;
      length = (track.along[sample] - track.along[from]) * 0.55;
    }
  }

  private addSmooth(): boolean {
    const from = this.anchors[this.anchors.length - 1].sample;
    const open = (): Anchor[] => {
      const window = this.tail(LOOK_BACK);
      if (window.length === 1) return window;
      const joint = window[window.length - 1];
      joint.freedom = MOVES | TURNS;
      joint.point([joint.inX, joint.inY]);
      return window;
    };
    return this.add(open, from, from + 1);
  }

  private addAtCorner(): boolean {
    const { anchors, bends } = this;
    const { along, x, y } = this.solver.track;
    if (anchors.length < 2) return false;
    const reach = anchors[anchors.length - 1].sample;
    while (this.nextBend < bends.length && bends[this.nextBend].sample <= reach) this.nextBend++;
    if (this.nextBend === 0) return false;
    const { sample, pinned } = bends[this.nextBend - 1];
    if (sample <= anchors[anchors.length - 2].sample || along[reach] - along[sample] > CORNER_NEAR)
      return false;
    const open = (): Anchor[] => {
      const window = this.tail(LOOK_BACK);
      if (sample < reach || pinned) this.moveFrontier(window, sample);
      const corner = window[window.length - 1];
      const ahead = this.solver.track.sampleAt(along[sample] + 4, sample, this.end.sample);
      const length = norm(x[ahead] - x[sample], y[ahead] - y[sample]) || 1;
      corner.outX = (x[ahead] - x[sample]) / length;
      corner.outY = (y[ahead] - y[sample]) / length;
      corner.freedom = pinned ? TURNS | SHARP : MOVES | TURNS | SHARP;
      return window;
    };
    return this.add(open, sample, reach + 1);
  }

  /** The last resort, where the path turns back within a step: a line to the next sample always holds. */
  private addStraight(): void {
    const a = this.anchors[this.anchors.length - 1];
    const b = this.frontierAt(a.sample + 1);
    const length = norm(b.x - a.x, b.y - a.y) || 1;
    if (a.freedom & TURNS) [a.outX, a.outY] = [(b.x - a.x) / length, (b.y - a.y) / length];
    if (b.freedom & TURNS) b.point([a.outX, a.outY]);
    a.after = b.before = Math.min(length / 3, 0.5);
    this.solver.track.foot[b.sample] = 1;
    this.anchors.push(b);
    this.failedAt = this.end.sample + 1;
  }

  /** Pushes the frontier on, by growing steps and then by halving, while the last segments still hold. */
  private reachOut(): void {
    const { anchors, end } = this;
    const { track } = this.solver;
    const { along } = track;
    for (;;) {
      const reach = anchors[anchors.length - 1].sample;
      const length = along[reach] - along[anchors[anchors.length - 2].sample];
      const bounded = this.failedAt <= end.sample;
      if (
        reach + 1 >= this.failedAt ||
        (bounded && along[this.failedAt] - along[reach] < REACH_PRECISION * length)
      ) {
        this.typicalLength = (this.typicalLength + length) / 2;
        return;
      }
      const target = bounded
        ? (along[reach] + along[this.failedAt]) / 2
        : along[reach] + (GROWTH - 1) * length;
      const sample = track.sampleAt(target, reach, this.failedAt - 1);
      const window = this.tail(LOOK_BACK + 1);
      this.moveFrontier(window, sample);
      if (this.solver.solve(window, true)) this.accept(window, window.length);
      else this.failedAt = sample;
    }
  }
}
