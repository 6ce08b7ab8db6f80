// Generated drawings for the tests and the benchmark of merging strokes.
import type { Point } from '../../../shared/geometry/cubic.js';
import { seededRandom } from '../../support/shapes.js';
import { type Curve, pass, through } from '../truth.js';

export function circle(x: number, y: number, radius: number): Curve {
  return (t) => [x + radius * Math.cos(2 * Math.PI * t), y + radius * Math.sin(2 * Math.PI * t)];
}

/** A line gone over twice, as diagram tools do to look hand-drawn. */
export function doubled(from: Point, to: Point, seed: number): string {
  return pass(through(from, to), 0.7, seed) + pass(through(from, to), 0.7, seed + 50);
}

/** Straight strokes side by side, each `step` on from the last. */
export function hatching(from: Point, to: Point, step: Point, count: number): Curve[] {
  const moved = ([x, y]: Point, i: number): Point => [x + i * step[0], y + i * step[1]];
  return Array.from({ length: count }, (_, i) => through(moved(from, i), moved(to, i)));
}

/** A pass over a short curve, with only a share of the usual points, so that they are a pen's 3 px or so apart. */
function sampled(curve: Curve, drift: number, seed: number, share: number): string {
  return pass((t) => curve(t / share), drift, seed, 0, share);
}

/** The strokes in each cell of `sketch`. */
export const STROKES_PER_CELL = 30;

/**
 * A sketch of cells in rows of five. Each has a loop built up from short strokes, a wave gone over three times, an
 * eye gone round twice, and hatching. `lines` are the ones that were meant.
 */
export function sketch(cells: number): { d: string; lines: Curve[] } {
  const random = seededRandom(cells);
  const lines: Curve[] = [];
  let d = '';
  let seed = 0;
  for (let cell = 0; cell < cells; cell++) {
    const [x, y] = [420 * (cell % 5), 420 * Math.floor(cell / 5)];
    const phase = 6 * random();
    const loop: Curve = (t) => circle(x, y, 170 + 12 * Math.sin(6 * Math.PI * t + phase))(t);
    const wave: Curve = (t) => [x - 100 + 200 * t, y + 20 * Math.sin(7 * t + phase)];
    const eye = circle(x, y - 90, 24);
    const shading = hatching([x - 70, y + 110], [x - 50, y + 60], [12, 0], 10);
    for (let i = 0; i < 16; i++) d += pass(loop, 3, ++seed, i / 16, i / 16 + 0.17);
    for (let i = 0; i < 3; i++) d += sampled(wave, 2, ++seed, 0.3);
    d += sampled((t) => eye(2 * t), 1, ++seed, 0.4);
    for (const line of shading) d += sampled(line, 0.5, ++seed, 0.05);
    lines.push(loop, wave, eye, ...shading);
  }
  return { d, lines };
}
