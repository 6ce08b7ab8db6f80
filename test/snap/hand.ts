// A simulated hand. It misplaces corners, bows sides, rounds tips, trembles, and misses its own start.
import { type Point, radians, rotate } from '../../shared/geometry/cubic.js';
import { flatten, lengthOf, pointAlong } from '../../shared/geometry/polyline.js';
import { parsePathData } from '../../shared/network/path-data.js';
import {
  cubicsData,
  cubicsThrough,
  curvePoints,
  linesThrough,
  polylineData,
  seededRandom,
} from '../support/shapes.js';

export interface Hand {
  readonly seed?: number;
  /** For a loop: how much of it is drawn, and from where, as shares of its length. */
  readonly laps?: number;
  readonly from?: number;
  /** The pen lands with a flick. */
  readonly hook?: boolean;
  /** Short cubics, as a pencil tool stores them, in place of a pointer's whole pixels. */
  readonly pencil?: boolean;
}

export function shakyPoints(ideal: readonly Point[], { seed = 1, laps, from = 0, hook }: Hand = {}): Point[] {
  const random = seededRandom(seed);
  const path = flatten(linesThrough(ideal, laps !== undefined), laps !== undefined, 1);
  const [width, height] = [path.x, path.y].map((values) => Math.max(...values) - Math.min(...values));
  const size = Math.hypot(width, height);
  const length = lengthOf(path) * (laps ?? 1);
  const waves = [2.2, 1.1, 0.45, 0.17].map((span) => ({ span: span * size, phases: [random(), random()] }));
  const drift = (along: number, k: number) =>
    waves.reduce(
      (sum, { span, phases }) => sum + 0.0055 * span * Math.sin(2 * Math.PI * (along / span + phases[k])),
      0,
    );
  const count = Math.ceil((50 * length) / size);
  const points = Array.from({ length: count + 1 }, (_, i): Point => {
    const along = (length * i) / count;
    const near = [-1, 0, 1].map((step) =>
      pointAlong(path, from * lengthOf(path) + along + 0.015 * size * step),
    );
    const at = (k: number) =>
      (near[0][k] + near[1][k] + near[2][k]) / 3 + drift(along, k) + 0.003 * size * random();
    return [at(0), at(1)];
  });
  if (!hook) return points;
  const [[x, y], next] = points;
  const [dx, dy] = rotate([next[0] - x, next[1] - y], radians(65));
  return [[x + 2.5 * dx, y + 2.5 * dy], [x + 1.2 * dx, y + 1.2 * dy], ...points];
}

export function shaky(ideal: readonly Point[], hand: Hand = {}): string {
  const points = shakyPoints(ideal, hand);
  return hand.pencil
    ? cubicsData(cubicsThrough(points.filter((_, i) => i % 2 === 0 || i === points.length - 1)))
    : polylineData(points.map(([x, y]) => [Math.round(x), Math.round(y)]));
}

/** Points from their coordinates, x and y by turns. */
export const through = (...values: number[]): Point[] =>
  values.filter((_, i) => i % 2 === 0).map((x, i) => [x, values[2 * i + 1]]);

export const moved = (points: readonly Point[], dx: number, dy: number, degrees = 0): Point[] =>
  points.map((point) => rotate(point, radians(degrees))).map(([x, y]) => [x + dx, y + dy]);

export const box = (width: number, height: number): Point[] =>
  through(0, 0, width, 0, width, height, 0, height);

export const oval = (a: number, b: number, degrees = 360): Point[] =>
  curvePoints(
    (t) => [a * Math.cos(radians(degrees) * t), b * Math.sin(radians(degrees) * t)],
    72,
    degrees === 360,
  );

export const roundedBox = (width: number, height: number, radius: number): Point[] =>
  through(1, 1, -1, 1, -1, -1, 1, -1).flatMap(([sx, sy], i) =>
    moved(oval(radius, radius, 90), sx * (width / 2 - radius), sy * (height / 2 - radius), 90 * i),
  );

/** Standing on its base, with every `step`th vertex joined. With `inner`, every other one is that far in. */
export const polygon = (count: number, step = 1, inner = 1): Point[] =>
  Array.from({ length: count }, (_, i) =>
    rotate([0, i % 2 ? -120 * inner : -120], (2 * Math.PI * i * step) / count),
  );

const curve = (at: (angle: number) => Point, laps = 1): Point[] =>
  curvePoints((t) => at(2 * Math.PI * laps * t), 200);

/** By the name of the reading that each should get. */
export const LOOPS: [string, Point[]][] = [
  ['Circle', oval(100, 100)],
  ['Ellipse', oval(150, 80)],
  ['Ellipse', moved(oval(150, 50), 0, 0, 35)],
  ['Square', box(160, 166)],
  ['Rectangle', moved(box(240, 130), 0, 0, 4)],
  ['Rectangle', moved(box(240, 130), 0, 0, 30)],
  ['Rectangle', box(360, 50)],
  ['Rounded rectangle', roundedBox(260, 150, 35)],
  ['Rounded rectangle', roundedBox(260, 80, 40)],
  ['Rounded square', roundedBox(180, 180, 45)],
  ['Equilateral triangle', polygon(3)],
  ['Triangle', through(0, 0, 240, 150, 0, 150)],
  ['Diamond', through(0, -70, 130, 0, 0, 70, -130, 0)],
  ['Parallelogram', through(70, 0, 290, 0, 220, 110, 0, 110)],
  ['Quadrilateral', through(60, 0, 190, 0, 250, 120, 0, 120)],
  ['Regular pentagon', polygon(5)],
  ['Regular hexagon', polygon(6)],
  ['Regular octagon', moved(polygon(8), 0, 0, 22.5)],
  ['Hexagon', through(0, 0, 90, 0, 90, 110, 200, 110, 200, 200, 0, 200)],
  ['Heptagon', through(0, 60, 150, 60, 150, 0, 270, 100, 150, 200, 150, 140, 0, 140)],
  ['Regular 5-point star', polygon(5, 2)],
  ['Regular 5-point star', polygon(10, 1, 0.45)],
];

export const OPEN: [string, Point[]][] = [
  ['Line', through(0, 0, 300, 12)],
  ['Line', through(0, 0, 200, 130)],
  ['Arc', oval(150, 150, 100)],
  ['Arc', oval(100, 100, 250)],
  ['2 straight sides', through(0, 100, 50, 160, 170, 0)],
  ['2 straight sides', through(0, 0, 150, 0, 250, 120)],
  ['3 straight sides', through(60, 0, 0, 0, 0, 200, 60, 200)],
  ['5 straight sides', through(0, 0, 50, 90, 100, 0, 150, 90, 200, 0, 250, 90)],
  ['Arrow', through(0, 0, 260, 0, 215, -30, 260, 0, 215, 30)],
];

export const FREE: [string, Point[]][] = [
  ['wave', curve((a) => [20 * a, 30 * Math.sin(a)], 2)],
  ['S', curve((a) => [-50 * Math.sin(a), 30 * a])],
  ['spiral', curve((a) => rotate([20 + 8 * a, 0], a), 2)],
  ['pigtail', curve((a) => [30 * a + 70 * Math.sin(a), 70 * Math.cos(a)])],
  ['eight', curve((a) => [120 * Math.sin(a), 50 * Math.sin(2 * a)])],
  [
    'heart',
    curve((a) => [110 * Math.sin(a) ** 3, -90 * Math.cos(a) + 35 * Math.cos(2 * a) + 14 * Math.cos(3 * a)]),
  ],
  ['cloud', curve((a) => rotate([90 + 30 * Math.abs(Math.sin(3 * a)), 0], a))],
  ['bean', curve((a) => [120 * Math.cos(a), 55 * Math.sin(a) + 35 * Math.cos(2 * a)])],
  ['U', [[70, -130], ...oval(70, 70, 180), [-70, -130]]],
  ['D', oval(120, 120, 180).concat([[120, 0]])],
];

/** Points along path data of one subpath. */
export function along(d: string): Point[] {
  const { x, y } = flatten(parsePathData(d)[0].segments, false, 0.1);
  return Array.from(x, (_, i) => [x[i], y[i]]);
}
