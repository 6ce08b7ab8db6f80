// Drawings of the project's own, and the ways in which exporters and tracers damage them.
import { isLine, type Point } from '../../shared/geometry/cubic.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { cubicsData, cubicsThrough, densePoints, polylineData } from './shapes.js';

const ring = (x: number, y: number, r: number): string =>
  `M${x + r} ${y}A${r} ${r} 0 0 1 ${x - r} ${y}A${r} ${r} 0 0 1 ${x + r} ${y}Z`;

/** Closed outlines, filled by the even-odd rule. Their edges lie off the pixel grid, as real ones do. */
export const ICONS = {
  /** A beacon on a rounded tile, symmetric about x = 130.3: two rings over a tapering tower with an arched door. */
  beacon:
    'M50.3 10.4H210.3A40 40 0 0 1 250.3 50.4V210.4A40 40 0 0 1 210.3 250.4H50.3A40 40 0 0 1 10.3 210.4V50.4A40 40 0 0 1 50.3 10.4Z' +
    ring(130.3, 72.4, 38) +
    ring(130.3, 72.4, 20) +
    'M102.3 124.4H158.3L188.3 224.4H150.3V192.4A20 20 0 0 0 110.3 192.4V224.4H72.3Z',
  /** Slanted sides, two of them parallel, and corners from blunt to sharp. */
  flash: 'M120.2 8.6L190.2 8.6L150.2 108.6L205.7 108.6L70.4 251.3L104.2 148.6L64.2 148.6Z',
  /** Lines that run into arcs of two radii, and an arc that meets lines at corners. */
  tag: 'M40.6 20.2H170.6A60 60 0 0 1 170.6 140.2H110.6L80.6 190.2V140.2H40.6A25 25 0 0 1 15.6 115.2V45.2A25 25 0 0 1 40.6 20.2Z',
  /** Three quarters of a disc. */
  pie: 'M110.4 110.7L187.6 46.1A100.66 100.66 0 1 0 187.6 175.3Z',
};

const loopsOf = (d: string): Point[][] => parsePathData(d).map(({ segments }) => densePoints(segments, 1));

/** A point about every `step` along the outline and on each of its anchors, to two decimals, as an exporter writes. */
export function sampled(d: string, step = 2): string {
  const round = ([x, y]: Point): Point => [Math.round(100 * x) / 100, Math.round(100 * y) / 100];
  return parsePathData(d)
    .map(({ segments, closed }) =>
      polylineData(densePoints(segments, step).slice(Number(closed)).map(round), closed),
    )
    .join('');
}

const SCANLINES = 8;

/** The share of each pixel that the outlines cover, by rows. They must lie two pixels clear of the axes. */
export function coverageOf(d: string): number[][] {
  const loops = loopsOf(d);
  const [width, height] = [0, 1].map(
    (k) => Math.ceil(loops.flat().reduce((most, p) => Math.max(most, p[k]), 0)) + 2,
  );
  const crossings = Array.from({ length: height * SCANLINES }, (): number[] => []);
  for (const loop of loops) {
    loop.slice(1).forEach(([bx, by], i) => {
      const [ax, ay] = loop[i];
      for (
        let line = Math.ceil(Math.min(ay, by) * SCANLINES - 0.5);
        (line + 0.5) / SCANLINES < Math.max(ay, by);
        line++
      )
        crossings[line].push(ax + ((bx - ax) * ((line + 0.5) / SCANLINES - ay)) / (by - ay));
    });
  }
  const rows = Array.from({ length: height }, () => new Array<number>(width).fill(0));
  crossings.forEach((xs, line) => {
    xs.sort((a, b) => a - b);
    for (let i = 0; i + 1 < xs.length; i += 2)
      for (let x = Math.floor(xs[i]); x < xs[i + 1]; x++)
        rows[Math.floor(line / SCANLINES)][x] +=
          (Math.min(x + 1, xs[i + 1]) - Math.max(x, xs[i])) / SCANLINES;
  });
  return rows;
}

/** The loops of pixel sides between covered pixels and the rest. Each side is its start, and its direction. */
function boundariesOf(rows: number[][]): (readonly [x: number, y: number, dx: number, dy: number])[][] {
  const inside = (x: number, y: number): boolean => rows[Math.floor(y)]?.[Math.floor(x)] >= 0.5;
  const isSide = (x: number, y: number, dx: number, dy: number): boolean =>
    inside(x + (dx - dy) / 2, y + (dy + dx) / 2) && !inside(x + (dx + dy) / 2, y + (dy - dx) / 2);
  const walked = new Set<string>();
  const loops: [number, number, number, number][][] = [];
  rows.forEach((row, top) =>
    row.forEach((_, left) => {
      const loop: [number, number, number, number][] = [];
      for (
        let [x, y, dx, dy] = [left, top, 1, 0];
        isSide(x, y, dx, dy) && !walked.has(`${[x, y, dx, dy]}`);
      ) {
        walked.add(`${[x, y, dx, dy]}`);
        loop.push([x, y, dx, dy]);
        [x, y] = [x + dx, y + dy];
        [dx, dy] = [
          [-dy, dx],
          [dx, dy],
          [dy, -dx],
        ].find((way) => isSide(x, y, way[0], way[1]))!;
      }
      if (loop.length > 0) loops.push(loop);
    }),
  );
  return loops;
}

function contoursOf(rows: number[][]): Point[][] {
  return boundariesOf(rows).map((loop) =>
    loop.map(([x, y, dx, dy]): Point => {
      const [innerX, innerY] = [x + (dx - dy) / 2, y + (dy + dx) / 2];
      const [inner, outer] = [0, 1].map(
        (k) => rows[Math.floor(innerY - k * dx)][Math.floor(innerX + k * dy)],
      );
      const share = (inner - 0.5) / (inner - outer);
      return [Math.round(100 * (innerX + share * dy)) / 100, Math.round(100 * (innerY - share * dx)) / 100];
    }),
  );
}

/** The half-coverage contour of a picture. It has no vertex on any corner. */
export function contourData(rows: number[][]): string {
  return contoursOf(rows)
    .map((loop) => polylineData(loop, true))
    .join('');
}

/** The edges of the pixels that are half covered or more. */
export function stairsData(rows: number[][]): string {
  return boundariesOf(rows)
    .map((loop) =>
      polylineData(
        loop.map(([x, y]) => [x, y]),
        true,
      ),
    )
    .join('');
}

/** Outlines as each of the two finds them in an anti-aliased rendering. */
export const traced = (d: string): string => contourData(coverageOf(d));
export const staired = (d: string): string => stairsData(coverageOf(d));

/** Short curves through points of the outline that are each off it by up to `error`, with its corners kept sharp. */
export function recurved(d: string, error: number, random: () => number): string {
  const off = ([x, y]: Point): Point => [x + error * (2 * random() - 1), y + error * (2 * random() - 1)];
  return parsePathData(d)
    .map(({ segments }) => {
      const anchors = segments.map((c) => off([c[0], c[1]]));
      const cubics = segments.flatMap((c, i) => {
        const inner = densePoints([c], isLine(c) ? 20 : 8)
          .slice(1, -1)
          .map(off);
        return cubicsThrough([anchors[i], ...inner, anchors[(i + 1) % anchors.length]]);
      });
      return cubicsData(cubics, true);
    })
    .join('');
}
