import { Arms } from './arms.js';
import { norm, unit } from './cubic.js';
import { columns, lengthOf, pointAlong, type Polyline } from './polyline.js';
import { straightUntil } from './straight-reach.js';

/** Distinct points on a path with a unit tangent at each. `arc` measures along the path that was sampled. */
export interface Samples extends Polyline {
  readonly tx: Float64Array;
  readonly ty: Float64Array;
}

/**
 * `count` points at equal steps along a polyline of some length, both ends included. Each tangent is the chord
 * from `arm` before the point to `arm` after it, so detail smaller than the arm does not steer it.
 */
export function sampleEvenly(source: Polyline, count: number, arm: number): Samples {
  const [x, y, arc, tx, ty] = columns(5, count);
  for (let i = 0; i < count; i++) {
    arc[i] = (lengthOf(source) * i) / (count - 1);
    [x[i], y[i]] = pointAlong(source, arc[i]);
    const behind = pointAlong(source, arc[i] - arm);
    const ahead = pointAlong(source, arc[i] + arm);
    [tx[i], ty[i]] = unit(ahead[0] - behind[0], ahead[1] - behind[1]);
  }
  return { count, x, y, arc, tx, ty, closed: source.closed };
}

/** The path is never farther from the polyline through its samples than this share of the tolerance. */
export const THINNING_SHARE = 0.02;

/** Tangents are taken over this many tolerances each way: past jitter, short of the next feature. */
const TANGENT_ARM = 2.5;

/** Gaps are filled until a curve that rounds them off could bulge by only this share of the tolerance. */
const BULGE_SHARE = 0.2;

const MOST_PIECES_PER_GAP = 12;

/** Into how many pieces to cut the gap from `kept[k]` to the next point, judged by the gaps beside it. */
function piecesOfGap({ x, y }: Polyline, kept: readonly number[], k: number, tolerance: number): number {
  const dx = x[kept[k + 1]] - x[kept[k]];
  const dy = y[kept[k + 1]] - y[kept[k]];
  const length = norm(dx, dy);
  if (length < 2 * tolerance) return 1;
  let squaredPieces = k === 0 || k + 2 === kept.length ? 4 : 1;
  for (let side = k - 1; side <= k + 1; side += 2) {
    if (side < 0 || side + 1 >= kept.length) continue;
    const sx = x[kept[side + 1]] - x[kept[side]];
    const sy = y[kept[side + 1]] - y[kept[side]];
    const other = norm(sx, sy);
    const turn = norm(dx / length - sx / other, dy / length - sy / other);
    const bulge = (length * turn) / 8;
    squaredPieces = Math.max(
      squaredPieces,
      bulge / (BULGE_SHARE * tolerance),
      length / (2 * other + tolerance),
    );
  }
  return Math.min(
    MOST_PIECES_PER_GAP,
    Math.ceil(length / (1.5 * tolerance)),
    Math.ceil(Math.sqrt(squaredPieces)),
  );
}

/** Indices of the points that shape the polyline, those of `required` among them. */
function thin(source: Polyline, width: number, required: readonly number[]): number[] {
  const { x, y, count } = source;
  const kept = [0];
  let next = 0;
  for (let at = 0; at < count - 1;) {
    while (next < required.length && required[next] <= at) next++;
    const previous = kept[kept.length - 1];
    at = straightUntil(source, at, next < required.length ? required[next] : count - 1, width);
    if (x[at] !== x[previous] || y[at] !== y[previous]) kept.push(at);
  }
  if (kept.length === 1) kept.push(count - 1);
  return kept;
}

/**
 * As few samples as pin the polyline down at this tolerance: thinned where it is dense, filled in along its long
 * gaps. The points listed in `required`, in rising order, are among them.
 */
export function sampleAdaptively(source: Polyline, tolerance: number, required: readonly number[]): Samples {
  const kept = thin(source, THINNING_SHARE * tolerance, required);
  const pieces: number[] = [];
  let count = 1;
  for (let k = 0; k + 1 < kept.length; k++) {
    pieces.push(piecesOfGap(source, kept, k, tolerance));
    count += pieces[k];
  }
  const [x, y, arc, tx, ty] = columns(5, count);
  x[0] = source.x[0];
  y[0] = source.y[0];
  for (let k = 0, i = 1; k < pieces.length; k++) {
    const from = kept[k];
    const to = kept[k + 1];
    for (let left = pieces[k] - 1; left >= 0; left--, i++) {
      const back = left / pieces[k];
      x[i] = source.x[to] + back * (source.x[from] - source.x[to]);
      y[i] = source.y[to] + back * (source.y[from] - source.y[to]);
      arc[i] = source.arc[to] + back * (source.arc[from] - source.arc[to]);
    }
  }
  const samples = { count, x, y, arc, closed: source.closed, tx, ty };
  const arms = new Arms(samples, TANGENT_ARM * tolerance);
  for (let i = 0; i < count; i++) {
    arms.moveTo(i);
    const tangent = unit(arms.inX + arms.outX, arms.inY + arms.outY);
    tx[i] = tangent[0];
    ty[i] = tangent[1];
  }
  return samples;
}
