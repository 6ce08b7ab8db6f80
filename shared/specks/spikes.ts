// Cuts spikes off a ring. From each place where the ring turns back, its two sides are followed for as long as they
// stay together. That stretch is a spike if it is an exact retracing, or if its sides part abruptly at a base. The
// sides of a tip that was drawn, such as a crescent's, part gradually.
import { flatMap } from '../base/lists.js';
import { wrap } from '../base/numbers.js';
import {
  chord,
  type Cubic,
  hullLength,
  line,
  moveEnd,
  norm,
  pointAt,
  radians,
  reverse,
  startDirection,
  turnAt,
  turnBetween,
} from '../geometry/cubic.js';
import { nearestOnSegment, sliceSegment } from '../geometry/position.js';
import type { Path } from './figure.js';
import { TIP_TURN } from './thinness.js';

export interface SpikeLimits {
  /** The widest that a spike with a point may be, and the shortest that any may be. */
  readonly pointed: number;
  /** The widest that one with a blunt end may be. */
  readonly blunt: number;
}

/** A spike is at least this many times as long as it is wide. */
const SLENDERNESS = 10;

/** Sides within this share of the limit retrace each other: 0.015 px, which covers rounding to two decimals. */
const RETRACED = 1 / 100;

/** At a base the two sides head apart by this much or more. */
const BASE_ANGLE = radians(45);

/** A blunt end of more segments than this is a rounded one, and so was drawn. */
const MOST_IN_TIP = 4;

/** A spike waits a round if it shares a segment with another, or is bared by cutting one. This bounds the time. */
const MOST_ROUNDS = 8;

/** A round follows at most this many segments for each of the ring's. A scribble would take their number squared. */
const STEPS_PER_SEGMENT = 16;

interface Search extends SpikeLimits {
  /** How many more segments may be followed. */
  steps: number;
}

/** The ring from segment `from` to segment `to` gives way to what is left of those two. Both lead away from the tip. */
interface Cut {
  readonly from: number;
  readonly to: number;
  readonly back: Cubic;
  readonly on: Cubic;
}

/** The longest spike within `limit` whose tip lies between two segments. */
function follow(ring: Path, before: number, after: number, limit: number, search: Search): Cut | undefined {
  const at = (index: number): Cubic => ring[wrap(index, ring.length)];
  const { pointed } = search;
  const ends = [before, after];
  const sides = [reverse(at(before)), at(after)];
  const advance = (side: number): void => {
    sides[side] = side ? at(++ends[1]) : reverse(at(--ends[0]));
  };
  let width = norm(sides[0][0] - sides[1][0], sides[0][1] - sides[1][1]);
  let length = 0;
  let cut: Cut | undefined;
  while (search.steps-- > 0) {
    const side = hullLength(sides[0]) <= hullLength(sides[1]) ? 0 : 1;
    const [short, long] = [sides[side], sides[1 - side]];
    const foot = nearestOnSegment(long, [short[6], short[7]]);
    const between = [1 / 3, 2 / 3].map((t) => nearestOnSegment(long, pointAt(short, t)).distance);
    width = Math.max(width, foot.distance, ...between);
    if (width > limit) return cut;
    length += chord(short);
    advance(side);
    sides[1 - side] = sliceSegment(long, foot.share, 1);
    if (hullLength(sides[1 - side]) <= Math.max(width, RETRACED * pointed)) advance(1 - side);
    const [from, to] = ends;
    if (to - from >= ring.length) return cut;
    const [back, on] = sides;
    const hasBase = Math.abs(turnBetween(startDirection(back), startDirection(on))) >= BASE_ANGLE;
    if (length >= Math.max(pointed, SLENDERNESS * width) && (hasBase || width <= RETRACED * pointed))
      cut = { from, to, back, on };
  }
  return cut;
}

/** The spike at the end of a segment. */
function spikeAfter(ring: Path, before: number, limits: Search): Cut | undefined {
  if (hullLength(ring[before]) === 0) return undefined;
  for (let after = before + 1, tip = 0; tip <= limits.blunt && after <= before + 1 + MOST_IN_TIP; after++) {
    const next = ring[after % ring.length];
    const length = hullLength(next);
    if (length > 0 && Math.abs(turnAt(ring[before], next)) > TIP_TURN) {
      const limit = tip > 0 ? limits.blunt : limits.pointed;
      const cut = follow(ring, before, after, limit, limits);
      if (cut) return cut;
    }
    tip += length;
  }
  return undefined;
}

/** What takes the place of a cut's segments. Those that it leaves whole are the ring's own objects. */
function bridge({ from, back, on }: Cut, ring: Path, { pointed }: SpikeLimits): Cubic[] {
  const own = ring[wrap(from, ring.length)];
  const arriving = own[6] === back[0] && own[7] === back[1] ? own : reverse(back);
  const gap = norm(on[0] - back[0], on[1] - back[1]);
  if (gap === 0) return [arriving, on];
  if (gap <= RETRACED * pointed) return [moveEnd(arriving, on[0], on[1]), on];
  return [arriving, line(back[0], back[1], on[0], on[1]), on];
}

function outlineOf({ back, on }: Cut, span: Path): Path {
  const inner = span.slice(1, -1);
  const [first, last] = [inner[0], inner[inner.length - 1]];
  return [
    line(back[0], back[1], first[0], first[1]),
    ...inner,
    line(last[6], last[7], on[0], on[1]),
    line(on[0], on[1], back[0], back[1]),
  ];
}

/** The ring without its spikes, and the outline of each. `mayGo` is asked about all the segments that a cut changes. */
export function withoutSpikes(
  drawn: Path,
  limits: SpikeLimits,
  mayGo: (segments: Path) => boolean,
): { ring: Path; spikes: Path[] } {
  const spikes: Path[] = [];
  let ring = drawn;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const count = ring.length;
    const search = { ...limits, steps: STEPS_PER_SEGMENT * count };
    const replaced = new Map<number, Cubic[]>();
    for (let before = 0; before < count; before++) {
      const cut = replaced.has(before) ? undefined : spikeAfter(ring, before, search);
      if (!cut) continue;
      const places = Array.from({ length: cut.to - cut.from + 1 }, (_, i) => wrap(cut.from + i, count));
      const span = places.map((s) => ring[s]);
      if (places.some((s) => replaced.has(s)) || !mayGo(span)) continue;
      for (const s of places) replaced.set(s, []);
      replaced.set(places[0], bridge(cut, ring, limits));
      spikes.push(outlineOf(cut, span));
    }
    if (replaced.size === 0) break;
    ring = flatMap(ring, (segment, s) => replaced.get(s) ?? [segment]);
  }
  return { ring, spikes };
}
