// Path data for the panel's tests, benchmark and screenshots.
import type { Point } from '../../shared/geometry/cubic.js';
import { curvePoints, jitter, polylineData, strokePoints } from '../support/shapes.js';

const TURN = 2 * Math.PI;

/** A shaky open flourish with two loops. */
export function flourish(count = 260, tremor = 0.9): string {
  const curve = (t: number): Point => [
    360 * t + 62 * Math.sin(2 * TURN * t + 0.6),
    (70 + 30 * t) * Math.cos(2 * TURN * t + 0.6) + 30 * Math.sin(0.5 * TURN * t),
  ];
  return polylineData(jitter(curvePoints(curve, count), tremor, 3));
}

/** Seven corners and six straight edges, so no fewer than seven points. */
export const ZIGZAG = 'M0 0L60 300L120 0L180 300L240 0L300 300L360 0';

/** One line sketched three times. */
export function overdrawn(): string[] {
  return [0, 1, 2].map((pass) => {
    const curve = (t: number): Point => [
      20 + 300 * t + 4 * pass,
      100 + 70 * Math.sin(TURN * t) + 4 * Math.sin(7 * t + 2 * pass),
    ];
    return polylineData(jitter(curvePoints(curve, 70), 0.4, pass + 1));
  });
}

/** A box of 200 by 120 drawn in one go: a little askew, and ending short of where it began. */
export function shakyBox(): string {
  const corners: Point[] = [
    [23, 21],
    [221, 18],
    [219, 141],
    [19, 139],
    [20, 27],
  ];
  const curve = (t: number): Point => {
    const side = Math.min(3, Math.floor(4 * t));
    const [[x0, y0], [x1, y1], share] = [corners[side], corners[side + 1], 4 * t - side];
    return [x0 + share * (x1 - x0) + Math.sin(31 * t), y0 + share * (y1 - y0) + Math.cos(23 * t)];
  };
  return polylineData(jitter(curvePoints(curve, 81), 0.4, 4));
}

/** A circle of radius 60 beside the box, which runs on past where it began. */
export function shakyCircle(): string {
  const curve = (t: number): Point => {
    const [angle, radius] = [1.04 * TURN * t - 1, 59 + 3 * t + 1.2 * Math.sin(19 * t)];
    return [330 + radius * Math.cos(angle), 80 + radius * Math.sin(angle)];
  };
  return polylineData(jitter(curvePoints(curve, 60), 0.4, 5));
}

/** Different handwritten strokes, side by side in rows. */
export function manyStrokes(layers: number, points: number): string[] {
  const across = Math.ceil(Math.sqrt(layers));
  return Array.from({ length: layers }, (_, i) => {
    const [left, top] = [500 * (i % across), 400 * Math.floor(i / across)];
    return polylineData(strokePoints(i + 1, points).map(([x, y]): Point => [x + left, y + top]));
  });
}

/** An SVG file as a tracer writes it: two outlines with a point every pixel or so, one of them with a hole. */
export function denseSvg(): string {
  const outline = (x: number, radius: (angle: number) => number, seed: number): string => {
    const curve = (t: number): Point => [
      x + radius(TURN * t) * Math.cos(TURN * t),
      120 + radius(TURN * t) * Math.sin(TURN * t),
    ];
    return `${polylineData(jitter(curvePoints(curve, 500).slice(0, -1), 0.1, seed))}Z`;
  };
  const flower = outline(120, (angle) => 80 + 22 * Math.cos(5 * angle), 1) + outline(120, () => 30, 2);
  const pebble = outline(330, (angle) => 70 + 9 * Math.sin(3 * angle) + 3 * Math.cos(7 * angle), 3);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="440" height="240"><path fill-rule="evenodd" d="${flower}"/><path d="${pebble}"/></svg>`;
}
