// Finds thin parts of outlines, ink or gap, whose sides have moved by too much of their width. A part is thin where
// two sides run along each other for several widths; the tip of a sharp corner is not. Offsets are averaged over
// a few widths, so that jitter, which is meant to go, does not count as a change of width.
import type { Steps } from '../base/steps.js';
import { sumOf } from '../base/numbers.js';
import { type Cubic, hullLength, isLine, type Point } from '../geometry/cubic.js';
import { directionOnSegment, pointAtPosition, pointOnSegment } from '../geometry/position.js';
import type { SegmentGroup, SegmentIndex } from '../geometry/segment-index.js';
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
  /** 1 if the two sides run the same way, and -1 if not. */
  readonly agreement: number;
}

const leftOf = (direction: Point, from: Point, to: Point): number =>
  direction[0] * (to[1] - from[1]) - direction[1] * (to[0] - from[0]);

function directionAt({ output }: FittedPath, position: number): Point {
  const index = Math.min(Math.floor(position), output.length - 1);
  return directionOnSegment(output[index], position - index);
}

/** A segment is searched for a sign change in this many steps, and then this many times more finely. */
const ROOT_STEPS = 4;
const ROOT_HALVINGS = 10;

/** The shares at which a segment passes the line through `point` that is square to `direction`. */
function sharesAbreast(c: Cubic, point: Point, direction: Point, shares: number[]): void {
  const ahead = (i: number): number =>
    (c[i] - point[0]) * direction[0] + (c[i + 1] - point[1]) * direction[1];
  const first = ahead(0);
  const second = ahead(2);
  const third = ahead(4);
  const last = ahead(6);
  if (Math.min(first, second, third, last) > 0 || Math.max(first, second, third, last) <= 0) return;
  if (isLine(c)) return void shares.push(first / (first - last));
  const isAhead = (t: number): boolean =>
    (1 - t) ** 2 * ((1 - t) * first + 3 * t * second) + t * t * (3 * (1 - t) * third + t * last) > 0;
  for (let step = 0; step < ROOT_STEPS; step++) {
    let low = step / ROOT_STEPS;
    const starts = isAhead(low);
    if (starts === isAhead(low + 1 / ROOT_STEPS)) continue;
    let width = 1 / ROOT_STEPS;
    for (let i = 0; i < ROOT_HALVINGS; i++) if (isAhead(low + (width /= 2)) === starts) low += width;
    shares.push(low + width / 2);
  }
}

/** Looks for thin parts along one segment of a result. */
class ThinPartSearch {
  private readonly own: FittedPath;
  /** The widest that a part can be and yet lose too much. */
  private readonly widest: number;
  /** The segments of the same shape that are near enough to face this one. */
  private readonly near: SegmentGroup[];

  constructor(
    private readonly paths: readonly FittedPath[],
    index: SegmentIndex,
    { list, bounds }: SegmentGroup,
  ) {
    const own = (this.own = paths[list]);
    this.widest = own.tolerance / SIDE_SHARE;
    this.near = index
      .near(bounds, this.widest)
      .filter(
        ({ list: other }) =>
          paths[other].outline && paths[other].shapes.some((shape) => own.shapes.includes(shape)),
      );
  }

  /**
   * The tolerance that a place needs, which is at least `finest`, if it has moved by more. Infinity if it is in order,
   * and nothing if it is not on a thin part.
   */
  neededAt(position: number, finest: number): number | undefined {
    const { own } = this;
    const point = pointAtPosition(own.output, position);
    const direction = directionAt(own, position);
    const opposite = this.opposite(point, direction, -this.widest, this.widest);
    if (!opposite || !this.isLong(point, direction, opposite.width)) return undefined;
    const width = Math.abs(opposite.width);
    const offset = meanOffset(own, position, width);
    if (Math.abs(offset) <= finest) return Infinity;
    const beyond = opposite.agreement * meanOffset(this.paths[opposite.path], opposite.position, width);
    const drawn = Math.abs(opposite.width - offset + beyond);
    const needed = Math.max(finest, MARGIN * SIDE_SHARE * drawn);
    return drawn >= NARROWEST * own.tolerance && Math.abs(offset) > needed ? needed : Infinity;
  }

  /** Whether the part goes on, as wide, to one side of a place or the other. */
  private isLong([x, y]: Point, direction: Point, width: number): boolean {
    const limits = [(1 - TAPER) * width, (1 + TAPER) * width];
    const goesOn = (widths: number): boolean => {
      const probe: Point = [x + widths * width * direction[0], y + widths * width * direction[1]];
      return this.opposite(probe, direction, Math.min(...limits), Math.max(...limits)) !== undefined;
    };
    return (goesOn(ARM) && goesOn(ARM / 2)) || (goesOn(-ARM) && goesOn(-ARM / 2));
  }

  /** The nearest side that faces a place, and is from `low` to `high` to the left of it. */
  private opposite(point: Point, direction: Point, low: number, high: number): Opposite | undefined {
    let found: Opposite | undefined;
    const shares: number[] = [];
    for (const { list, from } of this.near) {
      const c = this.paths[list].output[from];
      sharesAbreast(c, point, direction, shares);
      for (let share = shares.pop(); share !== undefined; share = shares.pop()) {
        const width = leftOf(direction, point, pointOnSegment(c, share));
        const isItself = Math.abs(width) < (NARROWEST * this.own.tolerance) / 2;
        if (isItself || width < low || width > high || (found && Math.abs(width) >= Math.abs(found.width)))
          continue;
        const turned = directionOnSegment(c, share);
        const cosine = turned[0] * direction[0] + turned[1] * direction[1];
        if (Math.abs(cosine) >= FACING)
          found = { path: list, position: from + share, width, agreement: Math.sign(cosine) };
      }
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

/**
 * The places on unchecked segments of outlines that change a thin part's width. `index` holds the results. An offset
 * of up to a path's finest always passes.
 */
export function* findThinned(
  paths: readonly FittedPath[],
  index: SegmentIndex,
  finestOf: (path: number) => number,
): Steps<Flaw[]> {
  const flaws: Flaw[] = [];
  let done = 0;
  for (const group of index.groups) {
    const { list: path, from } = group;
    const own = paths[path];
    if (!own.outline || !own.isUnchecked(from)) continue;
    if (++done % SEGMENTS_PER_PAUSE === 0) yield 0;
    const search = new ThinPartSearch(paths, index, group);
    const wanted = Math.ceil(hullLength(own.output[from]) / (SAMPLE_SPACING * own.tolerance));
    const samples = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, wanted));
    const needs = Array.from({ length: samples }, (_, i) =>
      search.neededAt(from + (i + 0.5) / samples, finestOf(path)),
    );
    const tolerance = Math.min(...needs.map((needed) => needed ?? Infinity));
    if (tolerance === Infinity) continue;
    // All that is thin is refitted, so that the end of a part that ends here is too.
    const thin = needs.map((needed) => needed !== undefined);
    flaws.push({
      path,
      range: [from + thin.indexOf(true) / samples, from + (thin.lastIndexOf(true) + 1) / samples],
      tolerance,
    });
  }
  return flaws;
}
