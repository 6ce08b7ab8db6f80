// Adds what a junction's walls show to the tracks that enter it.
import type { Point } from '../../geometry/cubic.js';
import { EdgeIndex } from './edge-index.js';
import { bendBetween, headingOf, pointAhead } from './heading.js';
import type { PenSize } from './pen.js';
import { distance, last, lengthsAlong, runsOf } from './points.js';
import { link, pointsToward, type CentreTrack, type Junction, type TrackEnd } from './track.js';
import type { Offset } from './walls.js';

/**
 * Offsets this many radii apart, or less, are the two sides of one stroke. At 0.06, 1 outlined icon got worse; at 0.24,
 * 1 traced icon got better.
 */
const SAME_LINE = 0.12;

/** What is new in an offset counts if it is this many radii long. At 0.15 or 0.6, no shape got better or worse. */
const LEAST_NEW = 0.3;

/**
 * Of two ways on from a port, the one that is nearer its heading after this many radii continues it. At 0.75 or 3, no
 * shape got better or worse.
 */
const LOOK_AHEAD = 1.5;

/**
 * Two lines that share a track for more than this many radii do not just touch: one of them stops there. At 6, 1
 * outlined icon got worse; at 1.5, there was no difference.
 */
const LONGEST_TOUCH = 3;

const portCount = ({ from, to }: Offset): number => Number(Boolean(from)) + Number(Boolean(to));

/** The offsets, drawn to their ports, without what repeats a longer or better connected one. */
function withoutRepeats(offsets: readonly Offset[], { ports }: Junction, { radius }: PenSize): Offset[] {
  const ranked = offsets
    .map((offset) => {
      const ends = [offset.from, offset.to].map((port) => (port ? [port.point] : []));
      const isClear = (point: Point): boolean =>
        ends.every(([end]) => !end || distance(end, point) > SAME_LINE * radius);
      return { ...offset, points: [...ends[0], ...offset.points.filter(isClear), ...ends[1]] };
    })
    .sort((a, b) => portCount(b) - portCount(a) || b.points.length - a.points.length);
  const index = new EdgeIndex([...ports.map(({ point }) => [point]), ...ranked.map(({ points }) => points)]);
  const kept: Offset[] = [];
  const isKept = ports.map(() => true);
  for (const offset of ranked) {
    const { points } = offset;
    const along = lengthsAlong(points);
    const isNew = points.map(
      (point) => !index.nearest(point, SAME_LINE * radius, ({ owner }) => isKept[owner]),
    );
    const isOnlyWay =
      portCount(offset) === 2 &&
      [offset.from, offset.to].every((port) => !kept.some((o) => o.from === port || o.to === port));
    const runs = runsOf(points.length, (i) => isNew[i] || isOnlyWay).filter(
      ([from, to]) => to - from === points.length - 1 || along[to] - along[from] >= LEAST_NEW * radius,
    );
    isKept.push(runs.length > 0);
    if (runs.length === 0) continue;
    const [from, to] = [offset.from ? 0 : runs[0][0], offset.to ? points.length - 1 : last(runs)[1]];
    const caps = offset.caps && [offset.caps[0] && from === 0, offset.caps[1] && to === points.length - 1];
    kept.push(offset.isLoop ? offset : { ...offset, caps, points: points.slice(from, to + 1) });
  }
  return kept;
}

/** A track of a junction that leaves one of its ports. */
interface Way {
  readonly track: CentreTrack;
  readonly end: TrackEnd;
}

/** Links a port to the way on that continues it best. Any other branches off that one. */
function continueFrom(plain: CentreTrack, port: TrackEnd, ways: readonly Way[], pen: PenSize): void {
  const ahead = pointAhead(headingOf(pointsToward(plain, port), pen), LOOK_AHEAD * pen.radius);
  const misses = ways.map(({ track }) => new EdgeIndex([track.points]).distanceTo(ahead, pen.radius));
  link(port, ways[misses.indexOf(Math.min(...misses))].end);
}

/** Links the ways at both ends of a short track on which two lines touch, each to the one on its own side. */
function passEachOther(first: readonly Way[], second: readonly Way[], pen: PenSize, step: number): void {
  for (const { track, end } of [...first, ...second]) {
    track.points = end === track.ends[0] ? track.points.slice(1) : track.points.slice(0, -1);
  }
  for (const a of first) {
    // The outline leaves a junction at one end of the track, and enters one at the other.
    const [b] = second.filter(({ track, end }) => track.ends.indexOf(end) !== a.track.ends.indexOf(a.end));
    const [from, to] = [a, b].map(({ track, end }) => headingOf(pointsToward(track, end), pen));
    link(a.end, b.end, bendBetween(from, to, step));
  }
}

function trackOf(
  { points, from, to, isLoop, caps, inward }: Offset,
  junction: Junction,
  { radius }: PenSize,
): CentreTrack {
  if (isLoop) return { points: [...points, points[0]], ends: [] };
  if (inward) {
    return {
      points,
      ends: [
        { radius, isTip: true, direction: [-inward[0], -inward[1]] },
        { radius, junction, direction: inward },
      ],
    };
  }
  return {
    points,
    ends: [from, to].map((port, side) =>
      port ? { radius } : { radius, ...(caps?.[side] ? { isTip: true } : { junction }) },
    ),
  };
}

/** The plain tracks and those that the junctions' offsets add, linked at the ports. */
export function addVisibleLines(
  plain: readonly CentreTrack[],
  offsets: ReadonlyMap<Junction, readonly Offset[]>,
  pen: PenSize,
  step: number,
): CentreTrack[] {
  const tracks = new Set(plain);
  const waysFrom = new Map<TrackEnd, Way[]>();
  offsets.forEach((list, junction) => {
    for (const offset of withoutRepeats(list, junction, pen)) {
      const track = trackOf(offset, junction, pen);
      tracks.add(track);
      [offset.from, offset.to].forEach((port, side) => {
        if (port)
          waysFrom.set(port.end, [...(waysFrom.get(port.end) ?? []), { track, end: track.ends[side] }]);
      });
    }
  });
  for (const track of plain) {
    const [first = [], second = []] = track.ends.map((end) => waysFrom.get(end));
    const isForked = [first, second].every(
      (ways) => ways.length === 2 && ways.every((way) => way.track.points.length > 3),
    );
    if (isForked && last(lengthsAlong(track.points)) < LONGEST_TOUCH * pen.radius) {
      passEachOther(first, second, pen, step);
      tracks.delete(track);
    } else {
      [first, second].forEach(
        (ways, side) => ways.length > 0 && continueFrom(track, track.ends[side], ways, pen),
      );
    }
  }
  return Array.from(tracks);
}

/** The tracks without those that lie wholly on longer ones, as the second side of a stroke may once it is extended. */
export function withoutCovered(tracks: readonly CentreTrack[], { radius }: PenSize): CentreTrack[] {
  const ranked = tracks.slice().sort((a, b) => b.points.length - a.points.length);
  const index = new EdgeIndex(ranked.map(({ points }) => points));
  return ranked.filter(({ points }, i) =>
    points.some((point) => !index.nearest(point, SAME_LINE * radius, ({ owner }) => owner < i)),
  );
}
