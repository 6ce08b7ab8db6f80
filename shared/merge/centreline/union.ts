// The outline of what several shapes fill together. Loops are cut wherever they cross or touch, and a stretch is
// kept if it has fill on one side only. Gaps and overlaps thinner than the flatness count as touching.
import type { Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import type { Point } from '../../geometry/cubic.js';
import { flatten } from '../../geometry/polyline.js';
import type { FilledShape } from '../input.js';
import { crossingOf, type IndexedEdge, EdgeIndex, nearestOnEdge } from './edge-index.js';
import {
  advance,
  between,
  cross,
  directionTo,
  distance,
  dot,
  last,
  leftOf,
  lengthsAlong,
  minus,
} from './points.js';

/** A closed polyline with the fill on its left. Its last point repeats its first. */
export type Ring = readonly Point[];

/** Points this share of the flatness apart are one. It is still well above the rounding of Figma's float32. */
const WELD = 0.1;

const EDGES_PER_STEP = 1024;

/** A chain as points, without repeats. */
export function pointsOf({ segments }: Chain, flatness: number): Point[] {
  const { x, y, count } = flatten(segments, false, flatness);
  const points: Point[] = [[x[0], y[0]]];
  for (let i = 1; i < count; i++) {
    if (distance(last(points), [x[i], y[i]]) > WELD * flatness) points.push([x[i], y[i]]);
  }
  return points;
}

/** The loops of some shapes, and which points they fill. */
class Fill {
  readonly index: EdgeIndex;
  private readonly shapeOfLoop: FilledShape[] = [];

  constructor(shapes: readonly FilledShape[], flatness: number) {
    const loops: Point[][] = [];
    for (const shape of shapes) {
      for (const loop of shape.loops) {
        const points = loop.segments.length > 0 ? pointsOf(loop, flatness) : [];
        if (points.length > 1 && distance(points[0], last(points)) <= WELD * flatness) points.pop();
        if (points.length < 3) continue;
        loops.push([...points, points[0]]);
        this.shapeOfLoop.push(shape);
      }
    }
    this.index = new EdgeIndex(loops);
  }

  contains(point: Point): boolean {
    const windings = new Map<FilledShape, number>();
    // The ray runs along y, as lines of text and rows of icons are wide and not tall.
    for (const i of this.index.near(point, [point[0], Infinity])) {
      const { from, to, owner } = this.index.edges[i];
      const turn = Number(to[0] > point[0]) - Number(from[0] > point[0]);
      if (turn * cross(minus(to, from), minus(point, from)) >= 0) continue;
      const shape = this.shapeOfLoop[owner];
      windings.set(shape, (windings.get(shape) ?? 0) + turn);
    }
    return Array.from(windings).some(([{ windingRule }, n]) => (windingRule === 'EVENODD' ? n % 2 : n) !== 0);
  }
}

/** Where other edges cross or touch this one, in order along it. */
function cutsOf(index: EdgeIndex, edge: IndexedEdge, weld: number): Point[] {
  const cuts: Point[] = [];
  for (const i of index.near(edge.from, edge.to, weld)) {
    const other = index.edges[i];
    // A neighbour on the loop can only meet an edge by turning back along it.
    const isNeighbour = other.from === edge.to || other.to === edge.from;
    if (other === edge || (isNeighbour && dot(minus(edge.to, edge.from), minus(other.to, other.from)) > 0))
      continue;
    const ends = [other.from, other.to].filter((end) => end !== edge.from && end !== edge.to);
    const touches = ends.filter((end) => distance(end, nearestOnEdge(edge, end)) <= weld);
    cuts.push(...touches);
    if (ends.length < 2) continue;
    const touched = [edge.from, edge.to].filter((end) => distance(end, nearestOnEdge(other, end)) <= weld);
    const crossing = touches.length + touched.length === 0 && crossingOf(other, edge.from, edge.to);
    cuts.push(...(crossing ? [crossing] : touched));
  }
  return cuts.sort((a, b) => distance(edge.from, a) - distance(edge.from, b));
}

/** The loops in stretches that no other edge meets but at their ends. */
function* cutLoops(index: EdgeIndex, weld: number): Steps<Point[][]> {
  const stretches: Point[][] = [];
  const add = (point: Point): unknown =>
    distance(last(last(stretches)), point) > weld && last(stretches).push(point);
  for (let i = 0; i < index.edges.length; i++) {
    const edge = index.edges[i];
    if (edge.owner !== index.edges[i - 1]?.owner) stretches.push([edge.from]);
    for (const cut of cutsOf(index, edge, weld)) {
      add(cut);
      stretches.push([cut]);
    }
    add(edge.to);
    if (i % EDGES_PER_STEP === 0) yield i / index.edges.length;
  }
  return stretches.filter((stretch) => stretch.length > 1);
}

/** The stretch with the fill on its left, or nothing if both of its sides are alike. */
function oriented(fill: Fill, stretch: Point[], weld: number): Point[] | undefined {
  const lengthAt = (i: number): number => distance(stretch[i - 1], stretch[i]);
  let longest = 1;
  for (let i = 2; i < stretch.length; i++) if (lengthAt(i) > lengthAt(longest)) longest = i;
  const [from, to] = [stretch[longest - 1], stretch[longest]];
  const [left, right] = [1, -1].map((side) =>
    fill.contains(advance(between(from, to, 0.5), leftOf(directionTo(from, to)), side * weld)),
  );
  if (left === right) return undefined;
  return left ? stretch : stretch.reverse();
}

/** Joins each stretch to the nearest that starts where it ends. Of stretches that coincide, one is used. */
function linkRings(stretches: readonly Point[][], weld: number): Ring[] {
  const starts = new EdgeIndex(stretches.map((stretch) => [stretch[0]]));
  const used = stretches.map((stretch, i) =>
    starts
      .near(stretch[0], stretch[0], 2 * weld)
      .some((j) => j < i && distance(stretches[j][1], stretch[1]) <= 2 * weld),
  );
  const rings: Ring[] = [];
  stretches.forEach((_, first) => {
    const ring: Point[] = [];
    // Rounding can lose a stretch of a few welds, which is stepped over.
    const reach = (20 * weld) / WELD;
    for (let at: number | undefined = first; at !== undefined && !used[at];) {
      used[at] = true;
      for (const point of stretches[at].slice(0, -1)) ring.push(point);
      const end: Point = last(stretches[at]);
      at = starts.nearest(end, reach, ({ owner }) => owner === first || !used[owner])?.edge.owner;
    }
    if (ring.length > 2) rings.push([...ring, ring[0]]);
  });
  return rings;
}

/** Positive for an outer ring and negative for a hole. */
export function areaOf(ring: Ring): number {
  return ring.reduce(
    (sum, p, i) => (i > 0 ? sum + cross(minus(ring[i - 1], ring[0]), minus(p, ring[0])) / 2 : 0),
    0,
  );
}

export function* uniteShapes(shapes: readonly FilledShape[], flatness: number): Steps<Ring[]> {
  const fill = new Fill(shapes, flatness);
  const weld = WELD * flatness;
  const kept: Point[][] = [];
  const stretches = yield* cutLoops(fill.index, weld);
  for (const stretch of stretches) {
    const border = oriented(fill, stretch, weld);
    if (border) kept.push(border);
    yield 1;
  }
  const isSliver = (ring: Ring): boolean => Math.abs(areaOf(ring)) <= flatness * last(lengthsAlong(ring));
  return linkRings(kept, weld).filter((ring) => !isSliver(ring));
}
