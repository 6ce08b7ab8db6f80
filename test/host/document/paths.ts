// Path data to networks and back, for `vectorPaths`, scenes and drawing.
import svgpath from 'svgpath';
import type { Vector, VectorNetwork, VectorPath, VectorRegion, VectorSegment } from '../figma.js';
import { controlPoints, type FullNetwork, walkLoop } from './network.js';

/** A path's closed subpaths make one region, unless its winding rule is NONE. */
export function networkFromPaths(paths: readonly VectorPath[]): FullNetwork {
  const vertices: Vector[] = [];
  const segments: VectorSegment[] = [];
  const regions: VectorRegion[] = [];
  for (const { data, windingRule } of paths) {
    const loops: number[][] = [];
    for (const { points, closed } of subpathsOf(data)) {
      const first = vertices.length;
      const loop: number[] = [];
      vertices.push(points[0]);
      for (let i = 0; i + 3 < points.length; i += 3) {
        const [from, out, into, to] = points.slice(i, i + 4);
        const start = vertices.length - 1;
        const end = closed && i + 4 === points.length ? first : vertices.push(to) - 1;
        loop.push(segments.length);
        segments.push({ start, end, tangentStart: offset(from, out), tangentEnd: offset(to, into) });
      }
      if (closed && loop.length > 0) loops.push(loop);
    }
    if (windingRule !== 'NONE' && loops.length > 0) regions.push({ windingRule, loops });
  }
  return { vertices, segments, regions };
}

const offset = (from: Vector, to: Vector): Vector => ({ x: to.x - from.x, y: to.y - from.y });

/** Each subpath as its start and then three control points a segment. */
function subpathsOf(data: string): { points: Vector[]; closed: boolean }[] {
  const path = svgpath(data);
  const { err } = path as { err?: string };
  if (err) throw new Error(`Failed to convert path. ${err}`);
  const subpaths: { points: Vector[]; closed: boolean }[] = [];
  path
    .abs()
    .unarc()
    .unshort()
    .iterate((segment, _, x, y) => {
      const [command, ...numbers] = segment as [string, ...number[]];
      const point = (i: number): Vector => ({ x: numbers[2 * i], y: numbers[2 * i + 1] });
      const from = { x, y };
      if (command === 'M') return void subpaths.push({ points: [point(0)], closed: false });
      if (subpaths[subpaths.length - 1].closed) subpaths.push({ points: [from], closed: false });
      const subpath = subpaths[subpaths.length - 1];
      const lineTo = (to: Vector): unknown => subpath.points.push(from, to, to);
      const raised = (end: Vector): Vector => ({
        x: (end.x + 2 * numbers[0]) / 3,
        y: (end.y + 2 * numbers[1]) / 3,
      });
      if (command === 'C') subpath.points.push(point(0), point(1), point(2));
      else if (command === 'Q') subpath.points.push(raised(from), raised(point(1)), point(1));
      else if (command === 'L') lineTo(point(0));
      else if (command === 'H') lineTo({ x: numbers[0], y });
      else if (command === 'V') lineTo({ x, y: numbers[0] });
      else {
        subpath.closed = true;
        if (x !== subpath.points[0].x || y !== subpath.points[0].y) lineTo(subpath.points[0]);
      }
    });
  return subpaths;
}

/** Path data for segments in the order given, lifting the pen wherever they do not meet. */
export function pathData(network: VectorNetwork, segments = network.segments): string {
  const parts: string[] = [];
  let [first, pen] = [-1, -1];
  for (const segment of segments) {
    const [from, out, into, to] = controlPoints(network, segment).map(({ x, y }) => `${x} ${y}`);
    if (segment.start !== pen) {
      parts.push(`M ${from}`);
      first = segment.start;
    }
    parts.push(from === out && into === to ? `L ${to}` : `C ${out} ${into} ${to}`);
    pen = segment.end === first ? -1 : segment.end;
    if (pen < 0) parts.push('Z');
  }
  return parts.join(' ');
}

export function regionData(network: VectorNetwork, { loops }: VectorRegion): string {
  return loops.map((loop) => pathData(network, walkLoop(network, loop) ?? [])).join(' ');
}

/** One path a region, then one for the segments in no region. */
export function pathsFromNetwork(network: FullNetwork): VectorPath[] {
  const inLoops = new Set(network.regions.flatMap(({ loops }) => loops.flat()));
  const rest = network.segments.filter((_, i) => !inLoops.has(i));
  return [
    ...network.regions.map((region) => ({
      windingRule: region.windingRule,
      data: regionData(network, region),
    })),
    ...(rest.length > 0 ? [{ windingRule: 'NONE' as const, data: pathData(network, rest) }] : []),
  ];
}
