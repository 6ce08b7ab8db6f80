// Pieces of centreline, the junctions that they enter, and how they are strung together.
import { flatMap } from '../../base/lists.js';
import type { Point } from '../../geometry/cubic.js';
import { walksFromFreeEnds } from '../../geometry/walks.js';
import type { Disc } from './medial-axis.js';
import { last } from './points.js';

export interface TrackEnd {
  /** Half the shape's width here. */
  readonly radius: number;
  /** The junction that the line goes on into, unseen. Absent where it is known to stop. */
  junction?: Junction;
  /** Whether it stops in the open, under a cap, and not on another line. */
  isTip?: boolean;
  /** At the end of the axis, the samples on its two sides. The cap runs from the second to the first. */
  capChord?: readonly [number, number];
  /** The way on, for a track too short to show it. */
  direction?: Point;
  /** The end of the track that continues this one, and the points on the way there. */
  link?: { readonly to: TrackEnd; readonly via: readonly Point[] };
}

export interface CentreTrack {
  /** A loop repeats its first point. */
  points: Point[];
  /** At the first point and at the last. A loop has none. */
  readonly ends: readonly TrackEnd[];
}

/** Where a plain stretch enters a junction. */
export interface Port {
  readonly track: CentreTrack;
  readonly end: TrackEnd;
  readonly point: Point;
  /** The samples on its two sides. The junction's outline arrives at the first and goes on from the second. */
  readonly chord: readonly [number, number];
}

/** A fork, a corner, or several that overlap. */
export interface Junction {
  readonly ports: Port[];
  readonly discs: readonly Disc[];
  /** Of its largest disc. */
  readonly radius: number;
}

export function link(a: TrackEnd, b: TrackEnd, via: readonly Point[] = []): void {
  a.link = { to: b, via };
  b.link = { to: a, via: via.slice().reverse() };
}

/** The track's points, in the order that ends at `end`. */
export function pointsToward({ points, ends }: CentreTrack, end: TrackEnd): Point[] {
  return end === ends[1] ? points : points.slice().reverse();
}

export function extend(track: CentreTrack, end: TrackEnd, points: readonly Point[]): void {
  track.points =
    end === track.ends[1] ? track.points.concat(points) : points.slice().reverse().concat(track.points);
}

/** One track for each string of linked tracks. */
export function concatenate(tracks: readonly CentreTrack[]): CentreTrack[] {
  const open = tracks.filter(({ ends }) => ends.length > 0);
  const ends = flatMap(open, (track) => track.ends);
  const numbers = new Map<TrackEnd | undefined, number>(ends.map((end, i) => [end, i]));
  const walks = walksFromFreeEnds(open.length, (end) => numbers.get(ends[end].link?.to));
  const joined = walks.map(({ entries, closed }): CentreTrack => {
    const points = flatMap(entries, (entry) => {
      const exit = ends[entry ^ 1];
      return pointsToward(open[entry >> 1], exit).concat(exit.link?.via ?? []);
    });
    if (closed) points.push(points[0]);
    return {
      points: points.filter((point, i) => point !== points[i - 1]),
      ends: closed ? [] : [ends[entries[0]], ends[last(entries) ^ 1]],
    };
  });
  return tracks.filter((track) => track.ends.length === 0).concat(joined);
}
