// A piece of centreline, and how pieces are strung together.
import type { Point } from '../../geometry/cubic.js';
import type { Junction } from './junctions.js';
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
  const trackOf = new Map<TrackEnd, CentreTrack>();
  for (const track of tracks) for (const end of track.ends) trackOf.set(end, track);
  const used = new Set<CentreTrack>();
  const walk = (start: TrackEnd): CentreTrack => {
    const points: Point[] = [];
    for (let entry = start; ;) {
      const track = trackOf.get(entry) as CentreTrack;
      const exit = track.ends[entry === track.ends[0] ? 1 : 0];
      used.add(track);
      for (const point of pointsToward(track, exit).concat(exit.link?.via ?? [])) {
        if (point !== last(points)) points.push(point);
      }
      if (!exit.link) return { points, ends: [start, exit] };
      entry = exit.link.to;
      if (entry === start)
        return { points: last(points) === points[0] ? points : [...points, points[0]], ends: [] };
    }
  };
  const joined = tracks.filter(({ ends }) => ends.length === 0);
  trackOf.forEach((track, end) => !end.link && !used.has(track) && joined.push(walk(end)));
  trackOf.forEach((track, end) => !used.has(track) && joined.push(walk(end)));
  return joined;
}
