// Where growing put the anchors depends on the tolerance, by chance. This first guess depends on the path alone, so
// a fit that is found from it at one tolerance is found at the next too.
import { clamp } from '../../base/numbers.js';
import { type Point, unit } from '../../geometry/cubic.js';
import { Anchor, SHARP, SMOOTH, TURNS, turnsAlone } from './anchor.js';
import { bestBreaks } from './breaks.js';
import { anchorAt, type Draft, lay } from './draft.js';
import type { Track } from './track.js';

/** The path is read at this many even steps for each segment, and as many more. */
const STEPS_PER_SEGMENT = 12;

/** Within this many steps, a corner of the draft takes the place of a new anchor, and an end reads its direction. */
const NEAR_STEPS = 2;

/** The corners that may be put at the track's bends between two samples, on either lap of a loop. */
function cornersAtBends(track: Track, from: number, to: number): Anchor[] {
  const corners: Anchor[] = [];
  for (const { sample, pinned } of track.bends) {
    const at = sample > from ? sample : sample + track.last;
    if (at > from && at < to) corners.push(anchorAt(track, at, pinned ? SHARP | TURNS : SHARP | SMOOTH));
  }
  return corners;
}

/**
 * `count` unsolved segments in the place of the draft's from `from` to `to`, unless samples are too few. Then the same
 * with corners for the anchors that are near a bend, if there are any. Each is laid on the track as it is yielded.
 */
export function* freshWindows(
  { track, anchors }: Draft,
  from: number,
  to: number,
  count: number,
): Generator<Anchor[]> {
  const { arc } = track;
  const [start, end] = [anchors[from].copy(), anchors[to].copy()];
  if (end.sample - start.sample < count) return;
  const steps = STEPS_PER_SEGMENT * (count + 1);
  const x: number[] = [];
  const y: number[] = [];
  const samples: number[] = [];
  for (let step = 0, i = start.sample; step <= steps; step++) {
    const place = arc[start.sample] + ((arc[end.sample] - arc[start.sample]) * step) / steps;
    while (i + 1 < end.sample && arc[i + 1] < place) i++;
    const share = (place - arc[i]) / (arc[i + 1] - arc[i] || 1);
    x.push(track.x[i] + share * (track.x[i + 1] - track.x[i]));
    y.push(track.y[i] + share * (track.y[i + 1] - track.y[i]));
    samples.push(share < 0.5 ? i : i + 1);
  }
  const direction = (a: number, b: number): Point => unit(x[b] - x[a], y[b] - y[a]);
  if (turnsAlone(start)) [start.outX, start.outY] = direction(0, NEAR_STEPS);
  if (turnsAlone(end)) [end.inX, end.inY] = direction(steps - NEAR_STEPS, steps);
  const corners = anchors.slice(from + 1, to).filter(({ freedom }) => freedom & SHARP);
  const breaks = bestBreaks(x, y, count).slice(1, -1);
  const bends = count > 1 ? cornersAtBends(track, start.sample, end.sample) : [];
  for (const offered of bends.length > 0 ? [[], bends] : [bends]) {
    const window = [start.copy()];
    for (const at of breaks) {
      const [first, last] = [window[window.length - 1].sample + 1, end.sample - (count - window.length)];
      const [low, high] = [
        Math.max(first, samples[at - NEAR_STEPS]),
        Math.min(last, samples[at + NEAR_STEPS]),
      ];
      const isNear = ({ sample }: Anchor): boolean => sample >= low && sample <= high;
      const i = clamp(samples[at], first, last);
      const smooth = new Anchor(track.x[i], track.y[i], ...direction(at - 1, at + 1), i, SMOOTH);
      const anchor = corners.find(isNear)?.copy() ?? offered.find(isNear) ?? smooth;
      if (offered.includes(anchor)) {
        anchor.point(direction(at - NEAR_STEPS, at));
        [anchor.outX, anchor.outY] = direction(at, at + NEAR_STEPS);
      }
      window.push(anchor);
    }
    if (offered.length > 0 && !offered.some((corner) => window.includes(corner))) return;
    window.push(end.copy());
    for (let k = 1; k <= count; k++) lay(track, window[k - 1], window[k], arc);
    yield window;
  }
}
