// Seeded vector networks with the oddities of real files.
import type { Point } from '../../shared/geometry/cubic.js';
import type { Network, Region, Segment, Vertex } from '../../shared/network/network.js';
import { flip } from '../../shared/network/segments.js';
import { circlePoints, curvePoints, jitter, seededRandom } from './shapes.js';

export const PLAIN_STYLE = {
  strokeCap: 'NONE',
  strokeJoin: 'MITER',
  cornerRadius: 0,
  handleMirroring: 'NONE',
};

/** Draws a network of lines a path at a time. */
export class Sketch {
  readonly vertices: Vertex[] = [];
  readonly segments: Segment[] = [];
  readonly regions: Region[] = [];

  vertex([x, y]: Point, style: Partial<Vertex> = {}): number {
    return this.vertices.push({ ...PLAIN_STYLE, ...style, x, y }) - 1;
  }

  /** Lines from one vertex through new ones to another. Returns the segments. */
  path(from: number, through: readonly Point[], to: number): number[] {
    const ids = [from, ...through.map((point) => this.vertex(point)), to];
    return ids.slice(1).map((end, i) => this.segments.push({ start: ids[i], end }) - 1);
  }

  /** A dense path that bows sideways by `bow` pixels. */
  bowed(from: number, to: number, bow: number, noise = 0, count = 24): number[] {
    const [a, b] = [this.vertices[from], this.vertices[to]];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const curve = (t: number): Point => {
      const side = (4 * t * (1 - t) * bow) / length;
      return [a.x + t * (b.x - a.x) - side * (b.y - a.y), a.y + t * (b.y - a.y) + side * (b.x - a.x)];
    };
    return this.path(from, jitter(curvePoints(curve, count).slice(1, -1), noise, this.segments.length), to);
  }

  ring(points: readonly Point[]): number[] {
    const start = this.vertex(points[0]);
    return this.path(start, points.slice(1), start);
  }

  /** Adds a region. A loop that could be walked either way must start with a segment that points along it. */
  fill(...loops: number[][]): void {
    this.regions.push({ windingRule: 'NONZERO', loops, fills: [{ type: 'SOLID', id: this.regions.length }] });
  }

  get network(): Network {
    return { vertices: this.vertices, segments: this.segments, regions: this.regions };
  }
}

export const backwards = (loop: readonly number[]): number[] => [...loop].reverse();

/**
 * A fan of regions between two junctions, each sharing an edge with the next, with any of: a hole, a petal, a tail,
 * an unclosed loop, a repeated point, a duplicate segment, a self-loop and a lone vertex. Segments point any way,
 * and loops run either way and start anywhere.
 */
export function tangledNetwork(seed: number): Network {
  const random = seededRandom(seed);
  const sometimes = (): boolean => random() < 0.5;
  const anyWay = (loop: number[]): number[] => {
    const start = Math.floor(random() * loop.length);
    const rotated = [...loop.slice(start), ...loop.slice(0, start)];
    return sometimes() ? backwards(rotated) : rotated;
  };
  const sketch = new Sketch();
  const [left, right] = [sketch.vertex([0, 0]), sketch.vertex([100, 0])];
  const bows = [-45, -15, 15, 45].slice(0, 2 + Math.floor(3 * random()));
  const edges = bows.map((bow) => sketch.bowed(left, right, bow + 5 * random(), 0.5 * random()));
  edges.slice(1).forEach((edge, i) => {
    const hole = circlePoints(6, 20).map(([x, y]): Point => [50 + 1.5 * x, bows[i] + 17 + y + 0.05 * x * x]);
    sketch.fill(
      anyWay([...edges[i], ...backwards(edge)]),
      ...(sometimes() ? [anyWay(sketch.ring(hole))] : []),
    );
  });
  if (edges.length > 2 && sometimes()) sketch.fill(anyWay([...edges[0], ...backwards(edges[2])]));
  if (sometimes()) {
    const drop = (t: number): Point => [100 + 150 * t * (1 - t), 150 * t * (1 - t) * (1 - 2 * t)];
    const petal = sketch.path(right, curvePoints(drop, 24).slice(1, -1), right);
    sketch.fill(anyWay(petal));
    if (sometimes()) sketch.fill(anyWay(petal));
  }
  if (sometimes()) {
    const tip = sketch.vertex([-60, 30], { strokeCap: 'ARROW_LINES' });
    const tail = sketch.bowed(left, tip, 12, 0.3);
    if (sometimes()) sketch.fill(sometimes() ? backwards(tail.slice(4)) : tail.slice(0, 15));
    if (sometimes()) sketch.path(tip, [[-60, 30]], sketch.vertex([-60, 30]));
  }
  if (sometimes()) sketch.segments.push({ ...sketch.segments[5] });
  if (sometimes()) {
    sketch.segments.push({
      start: left,
      end: left,
      tangentStart: { x: -20, y: -30 },
      tangentEnd: { x: -30, y: 0 },
    });
  }
  if (sometimes()) sketch.vertex([70, 70]);
  return { ...sketch.network, segments: sketch.segments.map((s) => (sometimes() ? flip(s) : s)) };
}
