// Polylines that were made on a grid of pixels: how to tell them, and where their stairs put the edge.
import { quantile } from '../base/quantile.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic, norm } from '../geometry/cubic.js';
import type { Polyline } from '../geometry/polyline.js';

/** A coordinate is on the grid if it is within this share of a step of it. */
const PRECISION = 0.03;

/** A side of up to this many pixels is one step: level, upright or diagonal. */
const ONE_STEP = 1.5;

/** A slope or a curve steps on this many times more often than it turns back. In pixel art the two are about even. */
const STEPS_PER_TURN_BACK = 3;
const FEWEST_STEPS = 5;

/** Past this many segments, more of them tell nothing new. */
const ENOUGH_SEGMENTS = 4000;

const isMultiple = (value: number, step: number): boolean =>
  Math.abs(value / step - Math.round(value / step)) <= PRECISION;

/** The step of the grid that all the segments' ends lie on, or 0. */
export function gridStep(segments: readonly Cubic[]): number {
  const moves: number[] = [];
  for (const c of segments) moves.push(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1]));
  const finest = 1e-3 * quantile(moves, 0.75);
  const step = Math.min(...moves.filter((move) => move > finest));
  return Number.isFinite(step) && moves.every((move) => isMultiple(move, step)) ? step : 0;
}

/** Origins for a grid are tried at this many vertices. */
const ORIGINS_TRIED = 3;

/**
 * The cell of the grid, if the chains are contours by marching squares: each vertex is on a row or a column. Most
 * segments then cross a cell, or along a diagonal each two do. `some` are of their segments.
 */
export function contourGridStep(chains: readonly Chain[], some: readonly Cubic[]): number {
  const move = (a: Cubic, b: Cubic): number => Math.max(Math.abs(b[6] - a[0]), Math.abs(b[7] - a[1]));
  const { segments } = chains.reduce((a, b) => (b.segments.length > a.segments.length ? b : a));
  const pairs = some.map((_, i) => Math.floor((i * (segments.length - 1)) / some.length));
  const steps = [
    quantile(
      some.map((c) => move(c, c)),
      0.75,
    ),
    quantile(
      pairs.map((i) => move(segments[i], segments[i + 1])),
      0.35,
    ),
  ];
  const origins = some.filter((_, i) => i % Math.ceil(some.length / ORIGINS_TRIED) === 0);
  const fits = (step: number): boolean =>
    origins.some((origin) =>
      [0, 1].some((k) => {
        const others = some.filter((c) => !isMultiple(c[k] - origin[k], step));
        return others.every((c) => isMultiple(c[1 - k] - others[0][1 - k], step));
      }),
    );
  return steps.find(fits) ?? 0;
}

/** The indices of the vertices at which a polyline changes direction, with its first and last. */
function turningVertices({ x, y, count }: Pick<Polyline, 'x' | 'y' | 'count'>): number[] {
  const turning = [0];
  for (let i = 1; i + 1 < count; i++) {
    const from = turning[turning.length - 1];
    const [ax, ay, bx, by] = [x[i] - x[from], y[i] - y[from], x[i + 1] - x[i], y[i + 1] - y[i]];
    if (Math.abs(ax * by - ay * bx) > 0.1 * (ax * bx + ay * by)) turning.push(i);
  }
  turning.push(count - 1);
  return turning;
}

/** How polylines lie on a grid. */
export interface GridUse {
  /** The size of a pixel, if they jog by single pixels as a pointer or a tracer does; else 0. */
  readonly pixel: number;
  /** They are mostly such steps: the stairs that slopes and curves leave. */
  readonly stairs: boolean;
  /** All their sides are level or upright. */
  readonly square: boolean;
}

/** `some` are of the chains' segments. */
export function gridUseOf(chains: readonly Chain[], some: readonly Cubic[]): GridUse {
  const lengths: number[] = [];
  const turns: number[] = [];
  const square = some.every(
    (c) => Math.min(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1])) <= 1e-3 * norm(c[6] - c[0], c[7] - c[1]),
  );
  const step = gridStep(some);
  if (step === 0) return { pixel: 0, stairs: false, square };
  for (const { segments } of chains) {
    let [dx, dy] = [0, 0];
    for (let i = 0; i < segments.length && lengths.length < ENOUGH_SEGMENTS; i++) {
      const [ex, ey] = [segments[i][6] - segments[i][0], segments[i][7] - segments[i][1]];
      const cross = dx * ey - dy * ex;
      if (Math.abs(cross) > 0.1 * (dx * ex + dy * ey)) {
        lengths.push(norm(dx, dy) / step);
        turns.push(Math.sign(cross));
        dx = dy = 0;
      }
      dx += ex;
      dy += ey;
    }
  }
  let [steps, turnsBack] = [0, 0];
  for (let i = 1; i < lengths.length; i++) {
    if (turns[i] !== turns[i - 1]) steps += Number(lengths[i] <= ONE_STEP);
    else turnsBack += Number(lengths[i] <= ONE_STEP + 1);
  }
  const stairs =
    steps >= Math.max(FEWEST_STEPS, STEPS_PER_TURN_BACK * turnsBack) && 5 * steps >= lengths.length;
  return { pixel: steps > 0 ? step : 0, stairs, square };
}

/** A tread is off the edge near its end, for about this many times the length of the next tread. */
const TREAD_REACH = 1.5;

/**
 * The lengths along pixel stairs at which they are on the edge that they stand for, in order. A slope passes
 * through the middle of each tread and riser, and says nothing of their ends. A tread much longer than the next is
 * a level edge over most of its length, and two long sides meet in a corner.
 */
export function placesOnEdge(stairs: Polyline, pixel: number, spacing: number): number[] {
  const ends = turningVertices(stairs).map((i) => stairs.arc[i]);
  const sides = ends.length - 1;
  const lengthAt = (side: number): number => {
    const at = stairs.closed ? (side + 2 * sides) % sides : side;
    return at >= 0 && at < sides ? ends[at + 1] - ends[at] : Infinity;
  };
  const places = [0];
  for (let side = 0; side < sides; side++) {
    const length = lengthAt(side);
    const reach = (way: number): number => {
      if (length <= ONE_STEP * pixel) return Infinity;
      return lengthAt(side + way) > ONE_STEP * pixel
        ? 0
        : TREAD_REACH * Math.min(length, lengthAt(side + 2 * way));
    };
    const [from, to] = [ends[side] + reach(-1), ends[side + 1] - reach(1)];
    const add = (place: number): void => void (place > places[places.length - 1] && places.push(place));
    if (from < to) {
      const gaps = Math.ceil((to - from) / spacing);
      for (let i = 0; i <= gaps; i++) add(from + ((to - from) * i) / gaps);
      continue;
    }
    if (from === ends[side]) add(from);
    add(ends[side] + length / 2);
  }
  if (places[places.length - 1] < ends[sides]) places.push(ends[sides]);
  return places;
}
