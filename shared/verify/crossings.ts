// Finds where results cross or touch although their inputs did not. Results are few segments, so they are indexed and
// compared first, and an input is looked at only where its result meets something.
// Filled outlines are judged place by place, since each new crossing is a speck in a fill. Strokes that met anywhere are
// free to meet elsewhere, as are outlines that cross over and over.
import { wrap } from '../base/numbers.js';
import type { Steps } from '../base/steps.js';
import { sizeOf } from '../geometry/chain.js';
import { type Contact, contactBetween, crossesItself } from '../geometry/contact.js';
import {
  type Cubic,
  curvatureAt,
  hullLength,
  isLine,
  norm,
  pointAt,
  radians,
  reverse,
  startDirection,
  turnBetween,
} from '../geometry/cubic.js';
import { type Range, segmentsIn } from '../geometry/position.js';
import { boundsOf, boxesMeet, SegmentIndex } from '../geometry/segment-index.js';

/** An input and its result, both in the space that is shared with the others. */
export interface FittedPath {
  readonly input: readonly Cubic[];
  readonly output: readonly Cubic[];
  readonly closed: boolean;
  /** It bounds an area, as opposed to being a stroke. */
  readonly outline: boolean;
  /** It is an outline that was closed on purpose, and not a stroke that came back to its start. */
  readonly filled: boolean;
  /** The shapes that it is a side of. */
  readonly shapes: readonly number[];
  readonly tolerance: number;
  /** How far the result will be moved by rounding. */
  readonly rounding: number;
  /** Whether a segment of the result differs from the input, and has not been checked since it was made. */
  isUnchecked(segment: number): boolean;
  /** The position on the input that a position on the result stands for, if that is known. */
  sourceOf(position: number): number | undefined;
  /** The position that lies a length farther along the result. It may stay where it is if the result is as drawn. */
  moveAlong(position: number, length: number): number;
}

/** A stretch of a result that has to follow its input more closely. */
export interface Flaw {
  readonly path: number;
  readonly range: Range;
  /** How closely, if that is known. */
  readonly tolerance?: number;
  /** It has been given a direction to follow, and need be no closer. */
  readonly redirected?: boolean;
}

/** Results touch if they are closer than this share of the tolerance, and than this share of their size. */
const CLEARANCE = 0.01;
const MOST_CLEARANCE = 2e-4;

/** Curves are compared to this share of that. */
const PRECISION = 0.02;

/** Inputs that are within this share of it met, but for their rounding. */
const TOUCH = 0.1;

/** Segments that leave an anchor at a wider angle cannot graze. */
const WIDEST_GRAZE = radians(15);

/** Curvature is read this far into a segment, as at a zero handle it has no value. */
const NEAR_START = 0.03;

/** Results may touch where the inputs were within this many clearances, or a hair's change would cost a refit. */
const INPUT_CLEARANCES = 2;

/** Outlines that cross more often than this are a scribble, in which one crossing more shows nothing. */
const MOST_CROSSINGS = 32;

/** A crossing of the inputs may move this many tolerances along them, and so onto the next segment of a result. */
const SLIDE = 2;

const INPUT_GROUP_SIZE = 8;
const COMPARISONS_PER_PAUSE = 2000;

/** One segment of a path's input or result. */
interface Located {
  readonly path: number;
  readonly segments: readonly Cubic[];
  readonly index: number;
}

/** Whether no more than `reach` of the path lies between two of its segments, going forward from the first. */
function follows(segments: readonly Cubic[], first: number, second: number, reach: number): boolean {
  let between = 0;
  for (let i = first + 1; i < second && between <= reach; i++)
    between += hullLength(segments[wrap(i, segments.length)]);
  return between <= reach;
}

const samePoint = (a: Cubic, i: number, b: Cubic, j: number): boolean =>
  a[i] === b[j] && a[i + 1] === b[j + 1];

/** Whether two segments are neighbours along a path, or the ends of two paths that meet there. */
function areJoined(a: Located, b: Located, reach: number): boolean {
  const { segments } = a;
  if (a.path === b.path) {
    const [low, high] = [Math.min(a.index, b.index), Math.max(a.index, b.index)];
    const ring = samePoint(segments[0], 0, segments[segments.length - 1], 6);
    return (
      follows(segments, low, high, reach) || (ring && follows(segments, high, low + segments.length, reach))
    );
  }
  const isEnd = (at: Located, i: number): boolean => at.index === (i === 0 ? 0 : at.segments.length - 1);
  return [0, 6].some((i) =>
    [0, 6].some((j) => isEnd(a, i) && isEnd(b, j) && samePoint(segments[a.index], i, b.segments[b.index], j)),
  );
}

/** Whether two segments between the same anchors have no room between them. */
function coincide(a: Cubic, b: Cubic, reach: number): boolean {
  if (!(samePoint(a, 0, b, 6) && samePoint(a, 6, b, 0)) && !(samePoint(a, 0, b, 0) && samePoint(a, 6, b, 6)))
    return false;
  const [p, q] = [pointAt(a, 0.5), pointAt(b, 0.5)];
  return norm(p[0] - q[0], p[1] - q[1]) <= reach;
}

/**
 * The shares at which two segments leave a common anchor so nearly together that chords `flatness` off one of them,
 * as a renderer or a cutter makes, could cross the other.
 */
function grazeAt(a: Cubic, b: Cubic, flatness: number): [number, number] | undefined {
  if (isLine(a) && isLine(b)) return undefined;
  for (let ends = 0; ends < 4; ends++) {
    const [i, j] = [ends & 1, ends >> 1];
    if (!samePoint(a, 6 * i, b, 6 * j)) continue;
    const [first, second] = [i ? reverse(a) : a, j ? reverse(b) : b];
    const angle = turnBetween(startDirection(first), startDirection(second));
    if (Math.abs(angle) > WIDEST_GRAZE) continue;
    const side = angle < 0 ? -1 : 1;
    const toward = Math.max(side * curvatureAt(first, NEAR_START), -side * curvatureAt(second, NEAR_START));
    if (angle * angle < 2 * toward * flatness) return [i, j];
  }
  return undefined;
}

/**
 * Where two segments cross, or touch within `reach`. `fine` is the clearance without rounding. In an input, a crossing
 * beside a graze is doubted: one too small to see must not excuse a larger one in the result.
 */
function contactOf(
  a: Located,
  b: Located,
  reach: number,
  fine: number,
  isInput = false,
): Contact | undefined {
  const [first, second] = [a.segments[a.index], b.segments[b.index]];
  const precision = PRECISION * fine;
  const whole = (crosses: boolean): Contact => ({ crosses, first: [0, 1], second: [0, 1] });
  if (a.path === b.path && a.index === b.index)
    return crossesItself(first, precision) ? whole(true) : undefined;
  if (!areJoined(a, b, 2 * reach)) return contactBetween(first, second, reach, precision);
  if (reach > 0 && coincide(first, second, reach)) return whole(false);
  const graze = grazeAt(first, second, (reach || fine) / 2);
  const crossing = graze && isInput ? undefined : contactBetween(first, second, 0, precision);
  if (crossing || !graze || reach === 0) return crossing;
  return { crosses: false, first: [graze[0], graze[0]], second: [graze[1], graze[1]] };
}

/** Checks the results of a job, again after each repair. What it has learnt about the inputs is kept. */
export class CrossingCheck {
  private readonly inputIndexes = new Map<number, SegmentIndex>();
  /** For pairs of paths: how many more crossings of the inputs it takes to exempt them; 0 if they are exempt. */
  private readonly allowances = new Map<number, number>();

  /** For each path, without its rounding. */
  private readonly clearances: readonly number[];

  constructor(private readonly paths: readonly FittedPath[]) {
    this.clearances = paths.map(({ tolerance, output: segments, closed }) =>
      Math.min(CLEARANCE * tolerance, MOST_CLEARANCE * sizeOf([{ segments, closed }]) || Infinity),
    );
  }

  /** Both sides of each new crossing that an unchecked segment takes part in. `index` holds the results. */
  *find(index: SegmentIndex): Steps<Flaw[]> {
    const { paths } = this;
    const widest = paths.reduce((most, _, path) => Math.max(most, this.clearance(path, path)), 0);
    const found: [Flaw, Flaw][] = [];
    let comparisons = 0;
    for (const { list: path, from, bounds } of index.groups) {
      if (!paths[path].isUnchecked(from)) continue;
      if (paths.length === 1 && this.isExempt(0, 0)) break;
      const own = { path, segments: paths[path].output, index: from };
      for (const { list, from: i } of index.near(bounds, widest)) {
        const seenFromThere = paths[list].isUnchecked(i) && (list < path || (list === path && i < from));
        if (seenFromThere || this.isExempt(path, list)) continue;
        const flaws = this.compare(own, { path: list, segments: paths[list].output, index: i });
        if (flaws) found.push(flaws);
        if (++comparisons % COMPARISONS_PER_PAUSE === 0) yield 0;
      }
    }
    const flaws: Flaw[] = [];
    for (const [a, b] of found) if (!this.isExempt(a.path, b.path)) flaws.push(a, b);
    return flaws;
  }

  private clearance(a: number, b: number): number {
    return Math.min(this.clearances[a], this.clearances[b]) + this.paths[a].rounding + this.paths[b].rounding;
  }

  private keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.paths.length + Math.max(a, b);
  }

  private isExempt(a: number, b: number): boolean {
    return this.allowances.get(this.keyOf(a, b)) === 0;
  }

  private compare(a: Located, b: Located): [Flaw, Flaw] | undefined {
    const [first, second] = [this.paths[a.path], this.paths[b.path]];
    const clearance = this.clearance(a.path, b.path);
    const fine = Math.min(this.clearances[a.path], this.clearances[b.path]);
    const contact = contactOf(a, b, clearance, fine);
    if (!contact) return undefined;

    const key = this.keyOf(a.path, b.path);
    const near = INPUT_CLEARANCES * clearance;
    if (!(first.filled && second.filled) && !this.allowances.has(key)) {
      const all = ({ input }: FittedPath): Range => [0, input.length];
      const touch = TOUCH * fine + first.rounding + second.rounding;
      const met = this.inputsMeet([a.path, all(first)], [b.path, all(second)], touch, fine);
      this.allowances.set(key, met ? 0 : Infinity);
    }
    const allowance = this.allowances.get(key) ?? MOST_CROSSINGS;
    if (allowance === 0) return undefined;
    const reach = contact.crosses ? 0 : near;
    const mayBeDrawn = allowance < Infinity || !contact.crosses;
    if (mayBeDrawn && this.inputsMeet(this.behind(a), this.behind(b), reach, fine)) {
      if (contact.crosses) this.allowances.set(key, allowance - 1);
      return undefined;
    }
    return [
      { path: a.path, range: [a.index + contact.first[0], a.index + contact.first[1]] },
      { path: b.path, range: [b.index + contact.second[0], b.index + contact.second[1]] },
    ];
  }

  /** The stretch of the input that a segment of a result stands for. */
  private behind({ path, index }: Located): [number, Range] {
    const fitted = this.paths[path];
    const slide = SLIDE * fitted.tolerance;
    const from = fitted.sourceOf(fitted.moveAlong(index, -slide)) ?? 0;
    const to = fitted.sourceOf(fitted.moveAlong(index + 1, slide)) ?? fitted.input.length;
    return [path, [Math.min(from, to), Math.max(from, to)]];
  }

  /** Whether two stretches of input cross, or come within `reach` of each other. */
  private inputsMeet(a: [number, Range], b: [number, Range], reach: number, fine: number): boolean {
    if (segmentsIn(a[1]) > segmentsIn(b[1])) return this.inputsMeet(b, a, reach, fine);
    const [own, other] = [this.paths[a[0]].input, this.paths[b[0]].input];
    const index = this.inputIndexes.get(b[0]) ?? new SegmentIndex([other], INPUT_GROUP_SIZE);
    this.inputIndexes.set(b[0], index);
    const isBehind = (j: number): boolean => wrap(j - Math.floor(b[1][0]), other.length) < segmentsIn(b[1]);
    for (let at = Math.floor(a[1][0]); at < a[1][1];) {
      const from = wrap(at, own.length);
      const to = Math.min(own.length, from + Math.min(INPUT_GROUP_SIZE, Math.ceil(a[1][1]) - at));
      at += to - from;
      for (const group of index.near(boundsOf(own, 0, from, to), reach)) {
        for (let j = group.from; j < group.to; j++) {
          if (!isBehind(j)) continue;
          for (let i = from; i < to; i++) {
            if (!boxesMeet(own[i], other[j], reach)) continue;
            const first = { path: a[0], segments: own, index: i };
            if (contactOf(first, { path: b[0], segments: other, index: j }, reach, fine, true)) return true;
          }
        }
      }
    }
    return false;
  }
}
