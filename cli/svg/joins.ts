// A stroke magnifies the angle at a corner: a slight turn of one side can move a miter's tip by many tolerances,
// or push it past the miter limit. Where that happens, the stretches beside the corner must stay as drawn.
import type { Chain } from '../../shared/geometry/chain.js';
import {
  type Cubic,
  endDirection,
  hullLength,
  norm,
  type Point,
  startDirection,
  turnBetween,
} from '../../shared/geometry/cubic.js';

/** A stroke with mitered joins. Bevels are miters with a limit of 1. */
export interface Pen {
  readonly width: number;
  readonly miterLimit: number;
}

/** A part of a subpath from one kept corner or end to the next. */
interface Stretch {
  readonly drawn: readonly Cubic[];
  fitted: readonly Cubic[];
}

interface Join {
  readonly anchor: string;
  /** The middle of the join's outer edge. */
  readonly tip: Point;
  /** How far that is from where a round join would have it. */
  readonly excess: number;
  readonly stretches: readonly Stretch[];
}

/** A stretch that the fit more than halves, with this many segments to spare, is a trace: its spikes are noise. */
const TRACE_MARGIN = 3;

/** A joint that turns by less, in radians, is smooth, and changing one side of it would leave a kink. */
const LEAST_TURN = 0.05;

/** Putting a stretch back changes the corner at its other end. That seldom spreads far. */
const MOST_ROUNDS = 8;

const anchorOf = (segment: Cubic): string => `${segment[0]} ${segment[1]}`;

function stretchesOf(drawn: Chain, fitted: Chain): Stretch[] {
  const indexAt = new Map<string, number | undefined>();
  drawn.segments.forEach((c, i) => indexAt.set(anchorOf(c), indexAt.has(anchorOf(c)) ? undefined : i));
  const cuts = fitted.segments.flatMap((segment, to, all) => {
    if (to === 0 && !fitted.closed) return { from: 0, to };
    const from = indexAt.get(anchorOf(segment));
    const turn = turnBetween(endDirection(all.at(to - 1) ?? segment), startDirection(segment));
    return from !== undefined && Math.abs(turn) > LEAST_TURN ? { from, to } : [];
  });
  const between = (segments: readonly Cubic[], start: number, end: number): Cubic[] =>
    start < end ? segments.slice(start, end) : segments.slice(start).concat(segments.slice(0, end));
  const stretches = cuts.map((cut, i) => {
    const next = cuts[(i + 1) % cuts.length];
    return {
      drawn: between(drawn.segments, cut.from, next.from),
      fitted: between(fitted.segments, cut.to, next.to),
    };
  });
  const coversAll = stretches.reduce((count, each) => count + each.drawn.length, 0) === drawn.segments.length;
  return coversAll ? stretches : [{ drawn: drawn.segments, fitted: fitted.segments }];
}

function joinsOf(stretches: readonly Stretch[], side: keyof Stretch, closed: boolean, pen: Pen): Join[] {
  const parts = stretches.flatMap((stretch) =>
    stretch[side].filter((segment) => hullLength(segment) > 0).map((segment) => ({ segment, stretch })),
  );
  return parts.flatMap(({ segment, stretch }, i) => {
    const previous = i > 0 || closed ? parts.at(i - 1) : undefined;
    if (!previous) return [];
    const [[ax, ay], [bx, by]] = [endDirection(previous.segment), startDirection(segment)];
    const cosine = norm(ax + bx, ay + by) / 2;
    const reach = (pen.width / 2) * (cosine * pen.miterLimit >= 1 ? 1 / cosine : cosine);
    const scale = reach / (norm(ax - bx, ay - by) || 1);
    return {
      anchor: anchorOf(segment),
      tip: [segment[0] + scale * (ax - bx), segment[1] + scale * (ay - by)],
      excess: Math.abs(reach - pen.width / 2),
      stretches: [previous.stretch, stretch],
    };
  });
}

function byAnchor(joins: readonly Join[]): Map<string, Join[]> {
  const found = new Map<string, Join[]>();
  for (const join of joins) if (!found.get(join.anchor)?.push(join)) found.set(join.anchor, [join]);
  return found;
}

/** The joins of either version that stand out, and that the other version lacks or has elsewhere. */
function movedJoins(stretches: readonly Stretch[], closed: boolean, pen: Pen, tolerance: number): Join[] {
  const [before, after] = [
    joinsOf(stretches, 'drawn', closed, pen),
    joinsOf(stretches, 'fitted', closed, pen),
  ];
  const [beforeAt, afterAt] = [byAnchor(before), byAnchor(after)];
  const isTrace = ({ drawn, fitted }: Stretch): boolean => drawn.length > 2 * fitted.length + TRACE_MARGIN;
  const moved = ({ anchor, tip, excess, stretches: sides }: Join, others: Map<string, Join[]>): boolean =>
    excess > tolerance &&
    !sides.some(isTrace) &&
    !others.get(anchor)?.some((other) => norm(other.tip[0] - tip[0], other.tip[1] - tip[1]) <= tolerance);
  return [...before.filter((join) => moved(join, afterAt)), ...after.filter((join) => moved(join, beforeAt))];
}

/**
 * The stretches of `drawn` that must stay for its joins to be within the tolerance under each pen. A corner that the
 * fit kept is the same point in both.
 */
export function stretchesToKeep(
  drawn: Chain,
  fitted: Chain,
  pens: readonly Pen[],
  tolerance: number,
): (readonly Cubic[])[] {
  if (pens.length === 0) return [];
  const stretches = stretchesOf(drawn, fitted);
  const kept = new Set<Stretch>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const moved = pens.flatMap((pen) => movedJoins(stretches, drawn.closed, pen, tolerance));
    if (moved.length === 0) return Array.from(kept, (stretch) => stretch.drawn);
    for (const stretch of moved.flatMap((join) => join.stretches)) {
      stretch.fitted = stretch.drawn;
      kept.add(stretch);
    }
  }
  return [drawn.segments];
}
