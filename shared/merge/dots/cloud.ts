// Section 3.2: the spanning tree of a point cloud, and its thickness cell by cell.
import Delaunator from 'delaunator';
import { boxAround, centroid, distanceBetween, type Place, type Weighted } from '../strands/statistics.js';

export interface Site extends Weighted {
  /** ω of the site's cell. */
  thickness: number;
  /** The sites that growth can reach from this one: along the spanning tree, and across gaps within the distance. */
  readonly neighbours: number[];
  /** The last call of `flood` that visited it, so that no call needs a set of visited sites. */
  visitor: object | undefined;
}

export interface Cloud {
  readonly sites: readonly Site[];
  /** ρ: the side of a cell, and the widest gap that is filled. */
  readonly distance: number;
}

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** Points are pooled this many to the distance, which keeps the shape and makes the work independent of density. */
export const SITES_PER_DISTANCE = 3;

/** A tree edge of more distances than this leads to an outlier or to another line. */
const LONGEST_TREE_EDGE = 3;

/** The paper's eight directions, as four axes. */
const AXES = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];

/** The Delaunay edges. Points on one line give the edges between neighbours. */
export function delaunayEdges(places: readonly Place[]): Edge[] {
  const { triangles, halfedges, hull } = Delaunator.from(
    places as Place[],
    (place) => place.x,
    (place) => place.y,
  );
  const edges: Edge[] = [];
  const add = (from: number, to: number): void => {
    edges.push({ from, to, length: distanceBetween(places[from], places[to]) });
  };
  for (let e = 0; e < triangles.length; e++) {
    if (e > halfedges[e]) add(triangles[e], triangles[e % 3 === 2 ? e - 2 : e + 1]);
  }
  if (triangles.length === 0) for (let i = 1; i < hull.length; i++) add(hull[i - 1], hull[i]);
  return edges;
}

/**
 * The Euclidean minimum spanning tree of `count` points, by Kruskal's algorithm on their Delaunay edges. Given
 * the shortest edges as `linked`, it is the rest of the tree, which saves sorting them.
 */
export function spanningTree(count: number, edges: readonly Edge[], linked: readonly Edge[] = []): Edge[] {
  const parent = new Int32Array(count).map((_, i) => i);
  const rootOf = (start: number): number => {
    let i = start;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  const link = ({ from, to }: Edge): boolean => {
    const a = rootOf(from);
    const b = rootOf(to);
    parent[a] = b;
    return a !== b;
  };
  linked.forEach(link);
  return edges
    .slice()
    .sort((a, b) => a.length - b.length || a.from - b.from || a.to - b.to)
    .filter(link);
}

/** The places in each square of a grid, by a key that moves by 1 a column and by `stride` a row. */
function cellsOf<Item extends Place>(
  items: readonly Item[],
  side: number,
): { cells: Map<number, Item[]>; stride: number } {
  const { left, top, right } = boxAround(items);
  const stride = Math.floor((right - left) / side) + 3;
  const cells = new Map<number, Item[]>();
  for (const item of items) {
    const key = Math.floor((item.x - left) / side) + stride * Math.floor((item.y - top) / side);
    const cell = cells.get(key);
    if (cell) cell.push(item);
    else cells.set(key, [item]);
  }
  return { cells, stride };
}

/** One point for each square of a grid that holds any: their centre, with their total weight. */
export function pool(points: readonly Weighted[], side: number): Weighted[] {
  return Array.from(cellsOf(points, side).cells.values(), centroid);
}

/** For each cell, how far the unbroken run of cells through it reaches along one axis, from point to point. */
function runLengths(
  cells: Map<number, Site[]>,
  step: number,
  [ax, ay]: readonly number[],
  distance: number,
): Map<number, number> {
  const unit = Math.sqrt(ax * ax + ay * ay);
  const lengths = new Map<number, number>();
  for (const first of cells.keys()) {
    if (cells.has(first - step)) continue;
    let run: number[] = [];
    let [start, end] = [0, -Infinity];
    for (let key = first; ; key += step) {
      let [low, high] = [Infinity, -Infinity];
      for (const { x, y } of cells.get(key) ?? []) {
        low = Math.min(low, (x * ax + y * ay) / unit);
        high = Math.max(high, (x * ax + y * ay) / unit);
      }
      if (low - end > distance) {
        for (const member of run) lengths.set(member, end - start);
        run = [];
        start = low;
      }
      if (!cells.has(key)) break;
      run.push(key);
      end = high;
    }
  }
  return lengths;
}

/** Equation 6, with the shortest run through a cell taken as its thickness, then evened out over its neighbours. */
function measureThickness(sites: readonly Site[], distance: number): void {
  const { cells, stride } = cellsOf(sites, distance);
  const runs = AXES.map((axis) => runLengths(cells, axis[0] + stride * axis[1], axis, distance));
  const shortest = new Map<number, number>();
  for (const key of cells.keys()) shortest.set(key, Math.min(...runs.map((run) => run.get(key) ?? 0)));
  for (const [key, cell] of cells) {
    // The runs through a ragged edge are short, so cells count by their sites and by the square of the run.
    let [sum, total] = [0, 0];
    for (let row = -1; row <= 1; row++) {
      for (let column = -1; column <= 1; column++) {
        const near = key + column + stride * row;
        const count = cells.get(near)?.length ?? 0;
        sum += count * (shortest.get(near) ?? 0) ** 2;
        total += count;
      }
    }
    for (const site of cell) site.thickness = Math.sqrt(sum / total);
  }
}

export function analyse(points: readonly Weighted[], distance: number): Cloud {
  const sites = pool(points, distance / SITES_PER_DISTANCE).map(({ x, y, weight }): Site => ({
    x,
    y,
    weight,
    thickness: 0,
    neighbours: [],
    visitor: undefined,
  }));
  const edges = delaunayEdges(sites).filter((edge) => edge.length <= LONGEST_TREE_EDGE * distance);
  // Section 3.7, case 2: the tree lacks an edge of every cycle, so gaps within ρ are filled from the start.
  const filled = edges.filter((edge) => edge.length <= distance);
  const longer = edges.filter((edge) => edge.length > distance);
  const bridges = spanningTree(sites.length, longer, filled);
  for (const { from, to } of filled.concat(bridges)) {
    sites[from].neighbours.push(to);
    sites[to].neighbours.push(from);
  }
  measureThickness(sites, distance);
  return { sites, distance };
}

/** The sites that `starts` lead to through sites that are `inside`, the starts not included. */
export function flood({ sites }: Cloud, starts: readonly number[], inside: (i: number) => boolean): number[] {
  const queue = starts.slice();
  for (const i of starts) sites[i].visitor = queue;
  for (let at = 0; at < queue.length; at++) {
    for (const next of sites[queue[at]].neighbours) {
      if (sites[next].visitor === queue) continue;
      sites[next].visitor = queue;
      if (inside(next)) queue.push(next);
    }
  }
  return queue.slice(starts.length);
}
