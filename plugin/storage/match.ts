// Tells whether a layer still holds a network that was written to it. Figma rounds to float32, moves the local
// origin and may renumber the vertices, so the two are compared segment by segment, apart from a shift.
import { norm } from '../../shared/geometry/cubic.js';
import type { Network, Vector, Vertex } from '../../shared/network/network.js';

/** About eight float32 steps, as a share of the largest coordinate: 0.002 px on a 2,000 px drawing. */
const ROUNDING = 1e-6;
const ZERO: Vector = { x: 0, y: 0 };

/** The top left of the anchors that segments use, which does not depend on any order. */
export function anchorOrigin({ vertices, segments }: Network): Vector {
  if (segments.length === 0) return ZERO;
  let x = Infinity;
  let y = Infinity;
  for (const { start, end } of segments) {
    x = Math.min(x, vertices[start].x, vertices[end].x);
    y = Math.min(y, vertices[start].y, vertices[end].y);
  }
  return { x, y };
}

/** What was added to the coordinates of `written` to give those of `current`. */
export function shiftBetween(written: Network, current: Network): Vector {
  const from = anchorOrigin(written);
  const to = anchorOrigin(current);
  return { x: to.x - from.x, y: to.y - from.y };
}

function largestCoordinate({ vertices, segments }: Network): number {
  let largest = 0;
  const include = ({ x, y }: Vector = ZERO): void => {
    largest = Math.max(largest, Math.abs(x), Math.abs(y));
  };
  for (const vertex of vertices) include(vertex);
  for (const { tangentStart, tangentEnd } of segments) {
    include(tangentStart);
    include(tangentEnd);
  }
  return largest;
}

function describeRegions({ regions = [] }: Network): string {
  return JSON.stringify(regions.map(({ windingRule, loops }) => [windingRule, loops]));
}

export interface Match {
  readonly shift: Vector;
  /** Each vertex in use, as written and as it is now. */
  readonly pairs: ReadonlyMap<Vertex, Vertex>;
}

/** Gives nothing unless the two have the same shape. Caps, joins and paints may differ. */
export function matchNetworks(written: Network, current: Network): Match | undefined {
  if (
    written.vertices.length !== current.vertices.length ||
    written.segments.length !== current.segments.length ||
    describeRegions(written) !== describeRegions(current)
  ) {
    return undefined;
  }
  const shift = shiftBetween(written, current);
  const slack = ROUNDING * Math.max(largestCoordinate(written), largestCoordinate(current));
  const near = (a = ZERO, b = ZERO, by = ZERO): boolean =>
    Math.abs(a.x + by.x - b.x) <= slack && Math.abs(a.y + by.y - b.y) <= slack;
  const pairs = new Map<Vertex, Vertex>();
  const pair = (was: Vertex, now: Vertex): boolean => {
    const known = pairs.get(was);
    if (known) return known === now;
    pairs.set(was, now);
    return near(was, now, shift) && Math.fround(was.cornerRadius ?? 0) === Math.fround(now.cornerRadius ?? 0);
  };
  const same = written.segments.every((was, i) => {
    const now = current.segments[i];
    return (
      pair(written.vertices[was.start], current.vertices[now.start]) &&
      pair(written.vertices[was.end], current.vertices[now.end]) &&
      near(was.tangentStart, now.tangentStart) &&
      near(was.tangentEnd, now.tangentEnd)
    );
  });
  return same ? { shift, pairs } : undefined;
}

/** How many segments meet at each vertex. */
export function degreesOf({ vertices, segments }: Network): number[] {
  const met = vertices.map(() => 0);
  for (const { start, end } of segments) for (const vertex of [start, end]) met[vertex]++;
  return met;
}

function looseEnds(network: Network): Vertex[] {
  const degrees = degreesOf(network);
  return network.vertices.filter((_, i) => degrees[i] === 1);
}

/** Snapping moves the ends of a stroke, so an end of `written` stands for the nearest end of `original`. */
function counterpart(vertex: Vertex, written: Network, original: Network): Vertex {
  if (!looseEnds(written).includes(vertex)) return vertex;
  const gap = ({ x, y }: Vertex): number => norm(x - vertex.x, y - vertex.y);
  const [first = vertex, ...others] = looseEnds(original);
  return others.reduce((best, end) => (gap(end) < gap(best) ? end : best), first);
}

/**
 * Gives `original` the caps and joins that the user has since set on `written`, its result. Gives nothing when one
 * was set on a point that the original lacks.
 */
export function carryStrokeStyle(original: Network, written: Network, { pairs }: Match): Network | undefined {
  const place = ({ x, y }: Vertex): string => `${x} ${y}`;
  const all = Array.from(pairs);
  let { vertices } = original;
  for (const field of ['strokeCap', 'strokeJoin'] as const) {
    const changed = all.filter(([was, now]) => was[field] !== now[field]);
    if (changed.length === 0) continue;
    const value = changed[0][1][field];
    if (all.every(([, now]) => now[field] === value)) {
      vertices = vertices.map((vertex) => ({ ...vertex, [field]: value }));
      continue;
    }
    const places = new Set(vertices.map(place));
    const valueAt = new Map<string, string | undefined>();
    for (const [was, now] of changed) {
      const at = place(places.has(place(was)) ? was : counterpart(was, written, original));
      if (!places.has(at)) return undefined;
      valueAt.set(at, now[field]);
    }
    vertices = vertices.map((vertex) => ({
      ...vertex,
      [field]: valueAt.get(place(vertex)) ?? vertex[field],
    }));
  }
  return { ...original, vertices };
}
