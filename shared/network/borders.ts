// Finds where chains run along each other. From any anchor of one that lies on another, both are walked in step
// for as long as they stay together, so either may have anchors that the other lacks, and run either way.
// A chain is not compared with itself: a retraced stroke is no border.
import { wrap } from '../base/numbers.js';
import type { Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic, hullLength, isLine, norm, type Point, reverse } from '../geometry/cubic.js';
import { isNearBox, nearestOnSegment, pointOnSegment, sliceSegment } from '../geometry/position.js';
import { boxesMeet, type SegmentGroup, SegmentIndex } from '../geometry/segment-index.js';

/** A chain in the space that it shares with its neighbours. */
export interface PlacedChain extends Chain {
  /** How far rounding may have moved it. Two chains are together within the sum of theirs. */
  readonly slack: number;
  /** It has no border that is this short. */
  readonly shortestBorder: number;
}

/** A stretch that two chains share. */
export interface Border {
  readonly chains: readonly [number, number];
  /** Pairs of positions that are the same place, a list for each chain. The first rises; the second may fall. */
  readonly positions: readonly [readonly number[], readonly number[]];
  /** It is all of two closed chains, and so has no ends. */
  readonly closed: boolean;
  /** The farthest that the two are apart. */
  readonly gap: number;
}

const GROUP_SIZE = 8;
const GROUPS_PER_PAUSE = 128;

/** Shares of a curve at which it is compared with another between the same ends. */
const PROBES = [0.25, 0.5, 0.75];

/** Chains that stay together for fewer times their slack only touch. */
const SHORTEST_BORDER = 3;

/** A place that moves along a chain, forward (1) or backward (-1), as far as the position `last`. */
class Walker {
  readonly passed: number[] = [];

  constructor(
    private readonly segments: readonly Cubic[],
    public position: number,
    private readonly direction: number,
    private readonly last: number,
  ) {}

  get done(): boolean {
    return this.direction * (this.last - this.position) <= 0;
  }

  private get next(): number {
    const { position, last } = this;
    return this.direction > 0
      ? Math.min(last, Math.floor(position) + 1)
      : Math.max(last, Math.ceil(position) - 1);
  }

  /** The rest of the segment that it is on, in the direction of the walk. */
  ahead(): Cubic {
    const [from, to] = [Math.min(this.position, this.next), Math.max(this.position, this.next)];
    const index = Math.floor(from);
    const rest = sliceSegment(this.segments[wrap(index, this.segments.length)], from - index, to - index);
    return this.direction > 0 ? rest : reverse(rest);
  }

  /** Moves on by a share of what is ahead. */
  advance(share: number): void {
    this.position = share === 1 ? this.next : this.position + share * (this.next - this.position);
    this.passed.push(this.position);
  }
}

/** How far apart two segments are between their ends. */
function gapBetween(a: Cubic, b: Cubic, reach: number): number {
  if (isLine(a) && isLine(b)) return 0;
  const ofHandles = Math.max(norm(a[2] - b[2], a[3] - b[3]), norm(a[4] - b[4], a[5] - b[5]));
  if (ofHandles <= reach) return ofHandles;
  return Math.max(...PROBES.map((share) => nearestOnSegment(b, pointOnSegment(a, share)).distance));
}

/** How far along each of two segments from the same place they stay together, if that is to the end of either. */
function stepTogether(a: Cubic, b: Cubic, reach: number): [number, number, number] | undefined {
  const ofEnds = norm(a[6] - b[6], a[7] - b[7]);
  const upTo = (onA: number, onB: number, atEnd: number): [number, number, number] | undefined => {
    if (atEnd > reach) return undefined;
    const gap = Math.max(atEnd, gapBetween(sliceSegment(a, 0, onA), sliceSegment(b, 0, onB), reach));
    return gap <= reach ? [onA, onB, gap] : undefined;
  };
  if (ofEnds === 0) return upTo(1, 1, 0);
  const [onB, onA] = [nearestOnSegment(b, [a[6], a[7]]), nearestOnSegment(a, [b[6], b[7]])];
  return upTo(1, 1, ofEnds) ?? upTo(1, onB.share, onB.distance) ?? upTo(onA.share, 1, onA.distance);
}

/** Walks two chains for as long as they stay together. Gives the length walked and the largest gap. */
function walkTogether(a: Walker, b: Walker, reach: number): { length: number; gap: number } {
  let [length, gap] = [0, 0];
  while (!a.done && !b.done) {
    const ahead = a.ahead();
    const step = stepTogether(ahead, b.ahead(), reach);
    if (!step) break;
    a.advance(step[0]);
    b.advance(step[1]);
    length += step[0] * hullLength(ahead);
    gap = Math.max(gap, step[2]);
  }
  return { length, gap };
}

/** Whether a position lies between the first and last of a list, on some lap if the chain is closed. */
export function lapWithin(chain: Chain, positions: readonly number[], position: number): number | undefined {
  const ends = [positions[0], positions[positions.length - 1]];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const count = chain.segments.length;
  const lapped = chain.closed ? position - Math.floor((position - low) / count) * count : position;
  return lapped >= low && lapped <= high ? lapped : undefined;
}

class BorderSearch {
  readonly borders: Border[] = [];
  /** Segments that lie wholly along an earlier chain. What borders them borders that one too. */
  private readonly matched: Uint8Array[];
  /** The borders of the chain that is being searched, by the other chain. */
  private current = new Map<number, Border[]>();
  private searched = -1;

  constructor(private readonly chains: readonly PlacedChain[]) {
    this.matched = chains.map(({ segments }) => new Uint8Array(segments.length));
  }

  /** Looks for borders between a group of segments and one of an earlier chain. Chains must come in order. */
  compare(own: SegmentGroup, other: SegmentGroup): void {
    if (own.list !== this.searched) [this.searched, this.current] = [own.list, new Map()];
    const [first, second] = [this.chains[own.list], this.chains[other.list]];
    const reach = first.slack + second.slack;
    for (let j = other.from; j < other.to; j++) {
      if (this.matched[other.list][j]) continue;
      for (let i = own.from; i < own.to; i++) {
        if (this.matched[own.list][i]) continue;
        const a = first.segments[i];
        const b = second.segments[j];
        if (!boxesMeet(a, b, reach)) continue;
        for (let end = 0; end < 2; end++) {
          const onB = shareAt(b, pointOnSegment(a, end), reach);
          if (onB !== undefined) this.follow([own.list, other.list], i + end, j + onB);
          const onA = shareAt(a, pointOnSegment(b, end), reach);
          if (onA !== undefined && !Number.isInteger(onA))
            this.follow([own.list, other.list], i + onA, j + end);
        }
      }
    }
  }

  /** Follows two chains both ways from a place where they meet. */
  private follow(chains: readonly [number, number], onFirst: number, onSecond: number): void {
    const [first, second] = [this.chains[chains[0]], this.chains[chains[1]]];
    const known = this.current.get(chains[1]) ?? [];
    const holds = ({ positions }: Border): boolean =>
      lapWithin(first, positions[0], onFirst) !== undefined &&
      lapWithin(second, positions[1], onSecond) !== undefined;
    if (known.some(holds)) return;
    for (const direction of [-1, 1]) {
      const border = this.trace(chains, onFirst, onSecond, direction);
      if (!border) continue;
      this.borders.push(border);
      this.current.set(chains[1], [border, ...known]);
      const along = border.positions[0];
      for (let i = Math.ceil(along[0]); i + 1 <= along[along.length - 1]; i++)
        this.matched[chains[0]][wrap(i, first.segments.length)] = 1;
      return;
    }
  }

  /** `direction` is that of the second chain when the first is walked forward. */
  private trace(
    chains: readonly [number, number],
    onFirst: number,
    onSecond: number,
    direction: number,
  ): Border | undefined {
    const [first, second] = [this.chains[chains[0]], this.chains[chains[1]]];
    const reach = first.slack + second.slack;
    // A closed chain is walked for at most a lap from `lapFrom`.
    const walker = ({ segments, closed }: Chain, start: number, way: number, lapFrom: number): Walker => {
      const last = closed ? lapFrom + way * segments.length : way > 0 ? segments.length : 0;
      return new Walker(segments, start, way, last);
    };
    const ahead = [walker(first, onFirst, 1, onFirst), walker(second, onSecond, direction, onSecond)];
    const forward = walkTogether(ahead[0], ahead[1], reach);
    const behind = [
      walker(first, onFirst, -1, ahead[0].position),
      walker(second, onSecond, -direction, ahead[1].position),
    ];
    const backward = walkTogether(behind[0], behind[1], reach);
    const shortest = Math.max(first.shortestBorder, second.shortestBorder, SHORTEST_BORDER * reach);
    if (forward.length + backward.length <= shortest) return undefined;
    const passed = (k: number, start: number): number[] =>
      behind[k].passed.reverse().concat(start, ahead[k].passed);
    return {
      chains,
      positions: [passed(0, onFirst), passed(1, onSecond)],
      closed: first.closed && second.closed && ahead[0].done && ahead[1].done,
      gap: Math.max(forward.gap, backward.gap),
    };
  }
}

/** The share of a segment at which a point lies on it, if it does. Its anchors come first. */
function shareAt(c: Cubic, point: Point, reach: number): number | undefined {
  if (!isNearBox(c, point, reach)) return undefined;
  const gaps = [norm(c[0] - point[0], c[1] - point[1]), norm(c[6] - point[0], c[7] - point[1])];
  if (Math.min(gaps[0], gaps[1]) <= reach) return gaps[0] <= gaps[1] ? 0 : 1;
  const { share, distance } = nearestOnSegment(c, point);
  return distance <= reach ? share : undefined;
}

/** The borders between chains, each of which has a segment or more. */
export function* findBorders(chains: readonly PlacedChain[]): Steps<Border[]> {
  if (chains.length < 2) return [];
  const lists = chains.map((chain) => chain.segments);
  const index = new SegmentIndex(lists, GROUP_SIZE);
  const widest = chains.reduce((most, { slack }) => Math.max(most, slack), 0);
  const search = new BorderSearch(chains);
  for (let g = 0; g < index.groups.length; g++) {
    if (g % GROUPS_PER_PAUSE === 0) yield g / index.groups.length;
    const own = index.groups[g];
    for (const other of index.near(own.bounds, chains[own.list].slack + widest))
      if (other.list < own.list) search.compare(own, other);
  }
  return search.borders;
}
