import type { Steps } from '../../base/steps.js';
import { norm } from '../../geometry/cubic.js';
import type { Bend } from '../method.js';
import { type Anchor, MOVES, SHARP, SMOOTH, TURNS } from './anchor.js';
import { anchorAt, type Draft, lay } from './draft.js';
import type { Solver } from './solver.js';
import { dropAfresh } from './thin.js';

/** The search for a segment's reach stops within this share of its length; the next segment moves it anyway. */
const REACH_PRECISION = 0.15;

/**
 * A new segment is first tried at this share of the usual length, which starts as this many tolerances. Starting long
 * leaves the first try to the path's turning, so that a larger tolerance adds a point less often than it does at 30.
 */
const FIRST_TRY = 0.9;
const FIRST_LENGTH = 120;

/** Each next try is this much longer after a success, and this much shorter after a failure. */
const GROWTH = 1.45;
const SHRINK = 0.55;

/** A first try goes for the end if that is no more than this much farther. */
const NEAR_END = 1.3;

/** The turning, in radians, that a first try takes on, and past which one cubic is not tried at all. */
const FIRST_TURN = 2.25;
const MOST_TURN = 4.2;

/** A segment stretched or shrunk by more than this share is guessed afresh. */
const MOST_STRETCH = 0.5;

/** A bend stopped the last segment if it lies this few tolerances behind its reach. */
const CORNER_NEAR = 3;

/** A corner's way out is guessed over this many tolerances. */
const CORNER_ARM = 4;

/** A segment under this share of a neighbour is a stub. Dropping those saves 2 % of the segments of a pencil's strokes. */
const STUB_SHARE = 0.3;

const FRONTIER = { endMoves: true };

/**
 * Grows a draft to its end, a segment at a time, each reaching as far as it can. The segment before is solved
 * again with it, so the anchor between them settles where it serves both.
 */
export class Advance {
  private typicalLength = FIRST_LENGTH;
  private nextBend = 0;
  /** The nearest sample that the newest segment is known not to reach. */
  private failedAt = 0;

  constructor(
    private readonly draft: Draft,
    private readonly solver: Solver,
    private readonly end: Anchor,
  ) {}

  private get reach(): number {
    return this.draft.anchors[this.draft.segments].sample;
  }

  *run(): Steps<void> {
    while (this.reach < this.end.sample) {
      if (!this.addSegment() && !this.addAlone(false) && !this.addAlone(true)) this.addStraight();
      this.reachOut();
      this.dropStub();
      if (this.draft.segments % 16 === 0) yield this.reach / this.end.sample;
    }
  }

  /** Growing may stall at a hairpin, and get round it with a stub that the segments beside it can do without. */
  private dropStub(): void {
    const { anchors, segments, track } = this.draft;
    if (segments < 3) return;
    const lengthOf = (k: number): number =>
      track.along[anchors[k + 1].sample] - track.along[anchors[k].sample];
    if (lengthOf(segments - 2) < STUB_SHARE * Math.max(lengthOf(segments - 3), lengthOf(segments - 1)))
      dropAfresh(this.draft, this.solver, segments - 3, segments);
  }

  private frontierAt(sample: number): Anchor {
    if (sample === this.end.sample) return this.end.copy();
    return anchorAt(this.draft.track, sample, MOVES | TURNS | SHARP);
  }

  /** Moves the window's end to another sample, stretching its last segment. */
  private moveFrontier(window: Anchor[], sample: number): void {
    const { track } = this.draft;
    const { along, trialFoot } = track;
    const a = window[window.length - 2];
    const old = window[window.length - 1];
    const b = (window[window.length - 1] = this.frontierAt(sample));
    const length = along[sample] - along[a.sample];
    const ratio = length / (along[old.sample] - along[a.sample]);
    if (Math.abs(ratio - 1) > MOST_STRETCH) return lay(track, a, b);
    a.after *= ratio;
    b.before = old.before * ratio;
    for (let i = a.sample + 1; i <= sample; i++) {
      trialFoot[i] =
        i <= old.sample ? Math.min(1, trialFoot[i] / ratio) : (along[i] - along[a.sample]) / length;
    }
  }

  /** Solves the draft's tail, as `window` has it, with a new segment to `sample`. */
  private append(window: Anchor[], sample: number): boolean {
    const { draft } = this;
    const from = draft.anchors.length - window.length;
    window.push(this.frontierAt(sample));
    lay(draft.track, window[window.length - 2], window[window.length - 1]);
    if (!this.solver.solve(window, FRONTIER)) return false;
    draft.accept(from, draft.segments, window);
    return true;
  }

  /** Calls `attempt` with ever nearer samples until it succeeds. */
  private shorten(attempt: (sample: number) => boolean): boolean {
    const { track } = this.draft;
    const { along, turning } = track;
    const { reach, end } = this;
    this.failedAt = end.sample + 1;
    const length = FIRST_TRY * this.typicalLength;
    const nearEnd = along[end.sample] < along[reach] + NEAR_END * length;
    let sample = nearEnd ? end.sample : track.sampleAt(along[reach] + length, reach, end.sample);
    while (sample > reach + 1 && turning[sample] - turning[reach] > FIRST_TURN) sample--;
    while (!attempt(sample)) {
      if (sample === reach + 1) return false;
      this.failedAt = sample;
      sample = track.sampleAt(along[reach] + SHRINK * (along[sample] - along[reach]), reach, sample - 1);
    }
    return true;
  }

  private smoothTail(): Anchor[] {
    const { draft } = this;
    const window = draft.open(Math.max(0, draft.segments - 1), draft.segments);
    if (window.length === 1) return window;
    const joint = window[1];
    joint.freedom = SMOOTH;
    joint.point([joint.inX, joint.inY]);
    return window;
  }

  private cornerTail({ sample, pinned }: Bend): Anchor[] {
    const { draft } = this;
    const { track } = draft;
    const window = draft.open(draft.segments - 1, draft.segments);
    const [inX, inY] = [window[1].inX, window[1].inY];
    if (sample < this.reach || pinned) this.moveFrontier(window, sample);
    const corner = window[1];
    corner.point([inX, inY]);
    this.aim(corner, track.sampleAt(track.along[sample] + CORNER_ARM, sample, this.end.sample));
    corner.freedom = pinned ? TURNS | SHARP : MOVES | TURNS | SHARP;
    return window;
  }

  private aim(anchor: Anchor, sample: number): void {
    const { x, y } = this.draft.track;
    const length = norm(x[sample] - x[anchor.sample], y[sample] - y[anchor.sample]);
    if (length === 0 || !(anchor.freedom & TURNS)) return;
    anchor.outX = (x[sample] - x[anchor.sample]) / length;
    anchor.outY = (y[sample] - y[anchor.sample]) / length;
  }

  /** The bend that stopped the last segment, if one did. */
  private bendAtReach(): Bend | undefined {
    const { draft, reach } = this;
    const { along, bends } = draft.track;
    while (this.nextBend < bends.length && bends[this.nextBend].sample <= reach) this.nextBend++;
    if (this.nextBend === 0 || draft.segments === 0) return undefined;
    const bend = bends[this.nextBend - 1];
    const start = draft.anchors[draft.segments - 1].sample;
    const near = along[reach] - along[bend.sample] <= CORNER_NEAR;
    return near && bend.sample > start ? bend : undefined;
  }

  /** A corner is tried only for a reach that a smooth anchor fails at. */
  private addSegment(): boolean {
    const bend = this.bendAtReach();

    const sharply = (sample: number): boolean => !!bend && this.append(this.cornerTail(bend), sample);
    const smoothly = (sample: number): boolean => this.append(this.smoothTail(), sample);
    return this.shorten((sample) => smoothly(sample) || sharply(sample));
  }

  /** Where the last segment cannot bear any change, the next goes on from it as it is: smoothly, or failing that not. */
  private addAlone(kinked: boolean): boolean {
    const { draft } = this;
    return this.shorten((sample) => {
      const [joint] = draft.open(draft.segments, draft.segments);
      if (kinked) this.aim(joint, this.reach + 1);
      else if (draft.segments > 0) {
        joint.point([joint.inX, joint.inY]);
        joint.freedom = SMOOTH;
      }
      return this.append([joint], sample);
    });
  }

  /** The last resort: a line to the next sample always holds. */
  private addStraight(): void {
    const { anchors, track } = this.draft;
    const a = anchors[anchors.length - 1];
    const b = this.frontierAt(a.sample + 1);
    this.aim(a, b.sample);
    if (b.freedom & TURNS) b.point([a.outX, a.outY]);
    a.after = b.before = Math.min(norm(b.x - a.x, b.y - a.y) / 3, 0.5);
    track.foot[b.sample] = 1;
    anchors.push(b);
    this.failedAt = this.end.sample + 1;
  }

  /** Pushes the frontier on, by growing steps and then by halving, while the last two segments still hold. */
  private reachOut(): void {
    const { draft, end } = this;
    const { track } = draft;
    const { along, turning } = track;
    for (;;) {
      const { reach } = this;
      const start = draft.anchors[draft.segments - 1].sample;
      const length = along[reach] - along[start];
      const bounded = this.failedAt <= end.sample;
      const isKnown = bounded && along[this.failedAt] - along[reach] < REACH_PRECISION * length;
      if (reach + 1 >= this.failedAt || isKnown) {
        this.typicalLength = (this.typicalLength + length) / 2;
        return;
      }
      const target = bounded
        ? (along[reach] + along[this.failedAt]) / 2
        : along[reach] + (GROWTH - 1) * length;
      const sample = track.sampleAt(target, reach, this.failedAt - 1);
      const from = Math.max(0, draft.segments - 2);
      const window = draft.open(from, draft.segments);
      this.moveFrontier(window, sample);
      if (turning[sample] - turning[start] <= MOST_TURN && this.solver.solve(window, FRONTIER))
        draft.accept(from, draft.segments, window);
      else this.failedAt = sample;
    }
  }
}
