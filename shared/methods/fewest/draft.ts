import { norm } from '../../geometry/cubic.js';
import { Anchor, SEAM, SHARP, SMOOTH, turnsAlone } from './anchor.js';
import type { Track } from './track.js';

/** A squared error, in tolerances, too small to prefer one fit over another by. */
const NEGLIGIBLE = 0.002;

/** An arc's handles exceed a third of its length by about this share of what its length exceeds its chord. */
const ARC_HANDLE_GROWTH = 0.25;

/**
 * The fit so far: anchors that hold, with their samples' feet in the track. It changes by opening a window of
 * copies, solving that, and putting it back if it holds.
 */
export class Draft {
  constructor(
    readonly track: Track,
    readonly anchors: Anchor[],
  ) {}

  get segments(): number {
    return this.anchors.length - 1;
  }

  /** Copies of the anchors from `from` to `to`, both included, with their feet ready for a trial. */
  open(from: number, to: number): Anchor[] {
    const { foot, trialFoot } = this.track;
    const window: Anchor[] = [];
    for (let k = from; k <= to; k++) window.push(this.anchors[k].copy());
    for (let i = window[0].sample + 1; i <= window[to - from].sample; i++) trialFoot[i] = foot[i];
    return window;
  }

  /** Puts a solved window in the place of the anchors from `from` to `to`. */
  accept(from: number, to: number, window: readonly Anchor[]): void {
    const { foot, trialFoot, draftError, squaredError } = this.track;
    if (window.length < to - from + 1) this.anchors.splice(from, to - from + 1 - window.length);
    for (let k = 0; k < window.length; k++) this.anchors[from + k] = window[k];
    for (let i = window[0].sample + 1; i <= window[window.length - 1].sample; i++) {
      foot[i] = trialFoot[i];
      draftError[i] = squaredError[i];
    }
  }

  /** A solved window's summed squared error as a multiple of the draft's over the same samples. */
  errorRatio(window: readonly Anchor[]): number {
    const { draftError, squaredError } = this.track;
    let now = NEGLIGIBLE;
    let was = NEGLIGIBLE;
    for (let i = window[0].sample + 1; i <= window[window.length - 1].sample; i++) {
      now += squaredError[i] + NEGLIGIBLE;
      was += draftError[i] + NEGLIGIBLE;
    }
    return now / was;
  }

  /** Moves a loop's first segment to its end, a lap on, so that its seam becomes an anchor like any other. */
  moveSeam(): void {
    const { anchors, track } = this;
    const [seam, next] = anchors;
    const closing = anchors[this.segments];
    if (!turnsAlone(closing)) closing.freedom = SMOOTH;
    [closing.outX, closing.outY, closing.after] = [seam.outX, seam.outY, seam.after];
    for (let i = seam.sample + 1; i <= closing.sample; i++) {
      const twin = i > track.last ? i - track.last : i + track.last;
      track.foot[twin] = track.foot[i];
      track.draftError[twin] = track.draftError[i];
    }
    const again = next.copy();
    again.sample += track.last;
    if (!(next.freedom & SHARP)) again.freedom = next.freedom = SEAM;
    anchors.shift();
    anchors.push(again);
    if (next.sample >= track.last) for (const anchor of anchors) anchor.sample -= track.last;
  }
}

/** An anchor on a sample, along its tangent. */
export function anchorAt({ x, y, tx, ty }: Track, sample: number, freedom: number): Anchor {
  return new Anchor(x[sample], y[sample], tx[sample], ty[sample], sample, freedom);
}

/** A plain first guess for the segment between two anchors, and for its samples' feet. */
export function lay(track: Track, a: Anchor, b: Anchor, along = track.along): void {
  const { trialFoot } = track;
  const length = along[b.sample] - along[a.sample];
  a.after = b.before = length / 3 + ARC_HANDLE_GROWTH * Math.max(0, length - norm(b.x - a.x, b.y - a.y));
  for (let i = a.sample + 1; i <= b.sample; i++) trialFoot[i] = (along[i] - along[a.sample]) / length;
}
