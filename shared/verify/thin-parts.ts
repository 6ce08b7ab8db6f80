// Finds thin parts of outlines, ink or gap, whose sides have moved by too much of their width. A part is thin where
// two sides run along each other for several widths; the tip of a sharp corner is not. Offsets are averaged over
// a few widths, so that jitter, which is meant to go, does not count as a change of width.
import type { Steps } from '../base/steps.js';
import { sumOf } from '../base/numbers.js';
import { hullLength, type Point } from '../geometry/cubic.js';
import {
  directionOnSegment,
  isNearBox,
  nearestOnSegment,
  pointAtPosition,
  pointOnSegment,
} from '../geometry/position.js';
import type { SegmentIndex } from '../geometry/segment-index.js';
import type { FittedPath, Flaw } from './crossings.js';

/** Each side may move by this share of the width, which keeps the width within a fifth. */
const SIDE_SHARE = 0.1;

/** Samples miss the peak of an offset by a little, so a side is held to this much of its share. */
const MARGIN = 0.85;

/** Sides face each other if the cosine of the angle between them is at least this: within 11°. */
const FACING = 0.98;

/** A thin part keeps its width, to within `TAPER` of it, for this many widths to either side. */
const ARM = 2;
const TAPER = 0.4;

/** A part narrower than this share of the tolerance is two lines that were meant to coincide. */
const NARROWEST = 0.1;

/** A segment is sampled every few tolerances, within these numbers of samples. */
const SAMPLE_SPACING = 8;
const FEWEST_SAMPLES = 3;
const MOST_SAMPLES = 16;

/** Where offsets are taken for a mean, in widths from the sample. */
const MEAN_PLACES = [-1, -0.5, 0, 0.5, 1];

const SEGMENTS_PER_PAUSE = 32;

/** The point of another side that faces a place. */
interface Opposite {
  readonly path: number;
  readonly position: number;
  /** Positive on the left of the place's direction, negative on its right. */
  readonly width: number;
}

const leftOf = (direction: Point, from: Point, to: Point): number =>
  direction[0] * (to[1] - from[1]) - direction[1] * (to[0] - from[0]);

function directionAt({ output }: FittedPath, position: number): Point {
  const index = Math.min(Math.floor(position), output.length - 1);
  return directionOnSegment(output[index], position - index);
}

class ThinPartSearch {
  constructor(
    private readonly paths: readonly FittedPath[],
    private readonly index: SegmentIndex,
    private readonly finest: number,
  ) {}

  /** The tolerance that the place needs, if it is on a thin part and has moved by more. */
  neededAt(path: number, position: number): number | undefined {
    const own = this.paths[path];
    const point = pointAtPosition(own.output, position);
    const direction = directionAt(own, position);
    const opposite = this.opposite(own, point, direction, own.tolerance / SIDE_SHARE);
    if (!opposite || !this.isLong(own, point, direction, opposite.width)) return undefined;
    const width = Math.abs(opposite.width);
    const other = this.paths[opposite.path];
    const turned = directionAt(other, opposite.position);
    const agreement = Math.sign(turned[0] * direction[0] + turned[1] * direction[1]);
    const offset = meanOffset(own, position, width);
    const drawn = Math.abs(opposite.width - offset + agreement * meanOffset(other, opposite.position, width));
    const needed = Math.max(this.finest, MARGIN * SIDE_SHARE * drawn);
    return drawn >= NARROWEST * own.tolerance && Math.abs(offset) > needed ? needed : undefined;
  }

  /** Whether the part goes on, as wide, on either side of a place. It may end on one. */
  private isLong(own: FittedPath, [x, y]: Point, direction: Point, width: number): boolean {
    return [-1, 1].some((way) => {
      const step = way * ARM * Math.abs(width);
      const [near, far] = [0.5, 1].map((share) => {
        const probe: Point = [x + share * step * direction[0], y + share * step * direction[1]];
        return this.opposite(own, probe, direction, (1 + TAPER) * Math.abs(width), width);
      });
      return near && far && Math.abs(far.width - width) <= TAPER * Math.abs(width);
    });
  }

  /** The nearest side of the same shape within `reach` that faces a place, on the side of `like` if it is given. */
  private opposite(
    own: FittedPath,
    point: Point,
    direction: Point,
    reach: number,
    like = 0,
  ): Opposite | undefined {
    let found: Opposite | undefined;
    let least = reach;
    for (const { list, from } of this.index.near([point[0], point[1], point[0], point[1]], reach)) {
      const other = this.paths[list];
      const c = other.output[from];
      if (!other.outline || !other.shapes.some((shape) => own.shapes.includes(shape))) continue;
      if (!isNearBox(c, point, least)) continue;
      const { share, distance } = nearestOnSegment(c, point);
      const width = leftOf(direction, point, pointOnSegment(c, share));
      const beside = Math.abs(width) >= FACING * distance && distance >= (NARROWEST * own.tolerance) / 2;
      if (distance >= least || !beside || (like !== 0 && width / like < 1 / 2)) continue;
      const turned = directionOnSegment(c, share);
      if (Math.abs(turned[0] * direction[0] + turned[1] * direction[1]) < FACING) continue;
      [found, least] = [{ path: list, position: from + share, width }, distance];
    }
    return found;
  }
}

/** How far the input lies to the left of the result, on average, around a position. */
function meanOffset(path: FittedPath, position: number, width: number): number {
  const count = path.output.length;
  const offsetAt = (place: number): number => {
    const at = path.moveAlong(position, place * Math.max(width, path.tolerance));
    const source = path.sourceOf(at);
    if (source === undefined) return 0;
    const direction = directionAt(path, path.closed ? at - Math.floor(at / count) * count : at);
    return leftOf(direction, pointAtPosition(path.output, at), pointAtPosition(path.input, source));
  };
  return sumOf(MEAN_PLACES, offsetAt) / MEAN_PLACES.length;
}

/** The places on unchecked segments of outlines that change a thin part's width. `index` holds the results. An offset of up to `finest` always passes. */
export function* findThinned(
  paths: readonly FittedPath[],
  index: SegmentIndex,
  finest: number,
): Steps<Flaw[]> {
  const search = new ThinPartSearch(paths, index, finest);
  const flaws: Flaw[] = [];
  let done = 0;
  for (const { list: path, from } of index.groups) {
    const own = paths[path];
    if (!own.outline || !own.isUnchecked(from)) continue;
    if (++done % SEGMENTS_PER_PAUSE === 0) yield 0;
    const wanted = Math.ceil(hullLength(own.output[from]) / (SAMPLE_SPACING * own.tolerance));
    const samples = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, wanted));
    for (let i = 0; i < samples; i++) {
      const position = from + (i + 0.5) / samples;
      const tolerance = search.neededAt(path, position);
      if (tolerance !== undefined) flaws.push({ path, range: [position, position], tolerance });
    }
  }
  return flaws;
}
