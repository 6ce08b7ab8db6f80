// Merging bundles: the mean of two lines where they overlap, and each alone beyond that.
import { clamp, lastAtMost, sumOf } from '../../base/numbers.js';
import { norm } from '../../geometry/cubic.js';
import { edgeAt, lengthOf } from '../../geometry/polyline.js';
import {
  between,
  type Bundle,
  bundleOf,
  commonPen,
  type MeanPoint,
  meanPointAt,
  pointsBetween,
  reversed,
  shifted,
  smoothStep,
} from './bundle.js';
import type { Overlap } from './overlaps.js';

/**
 * A stroke fades in over this many times its gap from the other, so that their mean has no step where it begins. On 39
 * sketches, the mean match with their labelled lines is 0.966 at 9, 0.964 at 14 and 0.963 at 20.
 */
const FADE_GAPS = 9;

/** A stroke that stops farther from the other than this share of the figure's size does not pull it on beyond that. */
const WIDEST_TAIL = 0.0075;

/** Two end together if one leads by no more than this many times their gap and scatter. */
const ENDS_TOGETHER = 1.5;

/** An overlap as lengths along both bundles, with the guest turned to run the host's way. */
interface OverlapLengths {
  readonly guest: Bundle;
  readonly onGuest: readonly number[];
  readonly onHost: readonly number[];
  readonly forks: readonly boolean[];
  readonly gap: number;
}

function lengthsOf({ guest, sense, matches, forks }: Overlap): OverlapLengths {
  const ordered = sense > 0 ? matches : matches.slice().reverse();
  return {
    guest: sense > 0 ? guest : reversed(guest),
    onGuest: ordered.map(({ point }) => (sense > 0 ? guest.arc[point] : lengthOf(guest) - guest.arc[point])),
    onHost: ordered.map(({ along }) => along),
    forks: sense > 0 ? forks : [forks[1], forks[0]],
    gap: sumOf(matches, ({ offset }) => Math.abs(offset)) / matches.length,
  };
}

/** The function that is linear between the pairs of `from`, which rises, and `to`, and constant beyond them. */
function interpolation(from: readonly number[], to: readonly number[]): (value: number) => number {
  const table = Float64Array.from(from);
  return (value) => {
    const i = lastAtMost(table, value, 0, from.length - 1);
    const share = (value - from[i]) / (from[i + 1] - from[i] || 1);
    return to[i] + clamp(share, 0, 1) * (to[i + 1] - to[i]);
  };
}

/** The mean of two points, with each one's passes faded by a share. */
function pool(a: MeanPoint, fadeA: number, b: MeanPoint, fadeB: number): MeanPoint {
  const passes = fadeA * a.passes + fadeB * b.passes;
  const share = passes > 0 ? (fadeB * b.passes) / passes : 0;
  const { x, y, variance } = between(a, b, share);
  return { x, y, passes, variance: variance + share * (1 - share) * ((a.x - b.x) ** 2 + (a.y - b.y) ** 2) };
}

/** One end of an overlap, where one of the two stops and the other carries the line on. */
interface Handover {
  readonly guestGoesOn: boolean;
  /** From the host to the guest. The one that stops is taken to go on at this offset while it fades. */
  readonly dx: number;
  readonly dy: number;
  /** Where the two end together, the line ends between them: this far short of the longer. */
  readonly shortening: number;
  /** How far beyond the overlap the one that stops still counts. */
  readonly tail: number;
  /** How much it counts at a length beyond the overlap, which is negative inside. */
  readonly fade: (beyond: number) => number;
}

function handoverAt(
  host: Bundle,
  { guest, onGuest, onHost, forks, gap }: OverlapLengths,
  side: number,
): Handover {
  const last = onGuest.length - 1;
  const [s, t] = [onGuest[side * last], onHost[side * last]];
  const [from, to] = [meanPointAt(host, t), meanPointAt(guest, s)];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (guest.closed) return { guestGoesOn: false, dx, dy, shortening: 0, tail: 0, fade: () => 1 };
  const guestRest = side ? lengthOf(guest) - s : s;
  const hostRest = host.closed ? Infinity : side ? lengthOf(host) - t : t;
  const guestGoesOn = !forks[side] && guestRest > hostRest;
  const length = onGuest[last] - onGuest[0];
  const offset = norm(dx, dy);
  const span = Math.min(1.5 * length, Math.max(FADE_GAPS * Math.max(gap, offset), length / 8));
  const rest = guestGoesOn ? guestRest : hostRest;
  const lead = forks[side] ? Infinity : Math.abs(guestRest - hostRest);
  const endTogether = lead <= ENDS_TOGETHER * (gap + host.scatter + guest.scatter);
  const shortening = endTogether ? (lead * (guestGoesOn ? from : to).passes) / (from.passes + to.passes) : 0;
  const leavesInk = offset > WIDEST_TAIL * host.pen.figureSize && rest - shortening > offset;
  // Near the line's own end there is no fading, or its tip would swerve to the longest stroke.
  const tail = leavesInk ? 0 : Math.max(0, span - length / 2, 3 * (span - rest));
  const fadeLength = leavesInk ? Math.min(span, 0.75 * length) : span;
  return {
    guestGoesOn,
    dx,
    dy,
    shortening,
    tail,
    fade: (beyond) => smoothStep((tail - beyond) / fadeLength),
  };
}

/** Merges guests into one host. The host's points keep their numbers meanwhile, so all its overlaps stay valid. */
export class Blend {
  private readonly points: MeanPoint[];
  private readonly members: Bundle[];
  private readonly branches: [boolean, boolean];
  /** For each end: the length along the host at which a guest took over, and that guest's points from there. */
  private readonly extensions: ({ at: number; points: MeanPoint[] } | undefined)[] = [undefined, undefined];
  /** For each end, how much to cut off once all guests are in. */
  private readonly shortenings = [0, 0];
  /** The parts of guests that fork off. */
  private readonly offshoots: Bundle[] = [];

  constructor(private readonly host: Bundle) {
    this.points = host.points.slice(0, host.closed ? -1 : undefined);
    this.members = [host];
    this.branches = [host.branches[0], host.branches[1]];
  }

  /** False, with nothing changed, if an earlier guest has replaced an end of the host that this one needs. */
  add(overlap: Overlap): boolean {
    const { host, extensions } = this;
    const lengths = lengthsOf(overlap);
    const { guest, onGuest, onHost, forks } = lengths;
    const last = onGuest.length - 1;
    const ends = [0, 1].map((side) => handoverAt(host, lengths, side));
    if (extensions[0] && (ends[0].guestGoesOn || onHost[0] < extensions[0].at)) return false;
    if (extensions[1] && (ends[1].guestGoesOn || onHost[last] > extensions[1].at)) return false;
    this.pull(lengths, ends);
    for (const side of [0, 1]) {
      const [from, to] = side ? [onGuest[last], lengthOf(guest)] : [0, onGuest[0]];
      if (forks[side]) {
        const branches = side ? ([true, guest.branches[1]] as const) : ([guest.branches[0], true] as const);
        this.offshoots.push(bundleOf(pointsBetween(guest, from, to), false, guest.pen, branches));
      } else if (ends[side].guestGoesOn) this.extend(lengths, ends[side], side);
      this.shortenings[side] = ends[side].guestGoesOn
        ? ends[side].shortening
        : Math.max(this.shortenings[side], ends[side].shortening);
    }
    this.members.push(guest);
    return true;
  }

  /** Moves the host's points to the mean of the two. */
  private pull({ guest, onGuest, onHost }: OverlapLengths, ends: readonly Handover[]): void {
    const { host, points } = this;
    const [first, last, length] = [onHost[0], onHost[onHost.length - 1], lengthOf(host)];
    const toGuest = interpolation(onHost, onGuest);
    const from = first - ends[0].tail;
    const to = guest.closed ? first + length * (1 - 1e-9) : last + ends[1].tail;
    let lap = host.closed ? Math.floor(from / length) * length : 0;
    for (let i = edgeAt(host, from - lap); ; i++) {
      if (i === points.length) {
        if (!host.closed) return;
        [i, lap] = [0, lap + length];
      }
      const t = lap + host.arc[i];
      if (t > to) return;
      if (t < from) continue;
      const fades = [1, 1];
      fades[ends[0].guestGoesOn ? 0 : 1] *= ends[0].fade(first - t);
      fades[ends[1].guestGoesOn ? 0 : 1] *= ends[1].fade(t - last);
      let other = meanPointAt(guest, toGuest(t));
      if (t < first || t > last) {
        const { dx, dy } = ends[t < first ? 0 : 1];
        other = shifted(other, host.x[i] + dx - other.x, host.y[i] + dy - other.y);
      }
      if (fades[1] > 0) points[i] = pool(points[i], fades[0], other, fades[1]);
    }
  }

  /** Carries the line on along the guest, past one end of the overlap. */
  private extend({ guest, onGuest, onHost }: OverlapLengths, { dx, dy, fade }: Handover, side: number): void {
    const [s, t] = [onGuest[side * (onGuest.length - 1)], onHost[side * (onHost.length - 1)]];
    const { passes, variance } = meanPointAt(this.host, t);
    const points: MeanPoint[] = [];
    guest.points.forEach((point, i) => {
      const beyond = side ? guest.arc[i] - s : s - guest.arc[i];
      if (beyond > 1e-9 * lengthOf(guest))
        points.push(pool({ x: point.x - dx, y: point.y - dy, passes, variance }, fade(beyond), point, 1));
    });
    this.extensions[side] = { at: t, points };
    this.branches[side] = guest.branches[side];
  }

  /** The merged bundle, and then the offshoots. */
  finish(): Bundle[] {
    const {
      host,
      extensions: [head, tail],
    } = this;
    const kept = this.points.filter(
      (_, i) => !(head && host.arc[i] < head.at) && !(tail && host.arc[i] > tail.at),
    );
    const points = (head?.points ?? []).concat(kept, tail?.points ?? []);
    const whole = bundleOf(points, host.closed, commonPen(this.members), this.branches);
    if (host.closed) return [whole, ...this.offshoots];
    const [from, to] = this.shortenings.map((length) => Math.min(length, lengthOf(whole) / 4));
    return [
      bundleOf(pointsBetween(whole, from, lengthOf(whole) - to), false, whole.pen, whole.branches),
      ...this.offshoots,
    ];
  }
}

/** Closes a bundle that goes on over its own beginning. Laps after the second are given as a bundle of their own. */
export function closeLaps(overlap: Overlap): Bundle[] {
  const { guest: bundle, onGuest: earlier, onHost: later } = lengthsOf(overlap);
  const toLater = interpolation(earlier, later);
  const [start, again] = [earlier[0], later[0]];
  const end = Math.min(again, earlier[earlier.length - 1]);
  const points: MeanPoint[] = [];
  bundle.points.forEach((point, i) => {
    const s = bundle.arc[i];
    if (s < start || s >= again) return;
    if (s > end) return void points.push(point);
    // The later lap hands over to the earlier across their overlap, so that the loop has no step at either end.
    const [other, share] = [meanPointAt(bundle, toLater(s)), smoothStep((s - start) / (end - start))];
    const { x, y } = between(other, point, share);
    points.push({ ...pool(other, 1, point, 1), x, y });
  });
  const loop = bundleOf(points, true, bundle.pen);
  const rest = toLater(end);
  if (later[later.length - 1] - rest < (again - start) / 8) return [loop];
  return [loop, bundleOf(pointsBetween(bundle, rest, lengthOf(bundle)), false, bundle.pen)];
}
