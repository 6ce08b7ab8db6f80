import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { norm } from './cubic.js';
import type { Ellipse } from './ellipse.js';
import type { Polyline } from './polyline.js';

/** A fit rests on at most this many of the points. */
const MOST_POINTS = 96;

/**
 * The ellipse through points that go all or most of the way round it; nothing if they lie on another conic. It is
 * the least-squares conic whose squared terms sum to 1, which no turn or shift of the points changes. `u` is the
 * major axis, and `v` is a quarter turn on from it toward +y.
 */
export function fitEllipse({ x, y, count }: Pick<Polyline, 'x' | 'y' | 'count'>): Ellipse | undefined {
  const taken = Math.min(count, MOST_POINTS);
  const picks = Array.from({ length: taken }, (_, i) => Math.floor((i * count) / taken));
  const [meanX, meanY] = [x, y].map((values) => picks.reduce((sum, i) => sum + values[i], 0) / taken);
  const scale = Math.max(...picks.map((i) => norm(x[i] - meanX, y[i] - meanY)));
  if (taken < 6 || !(scale > 0)) return undefined;
  const points = picks.map((i) => [(x[i] - meanX) / scale, (y[i] - meanY) / scale]);
  const terms = new Matrix(points.map(([px, py]) => [px * px - py * py, px * py, px, py, 1]));
  const normal = terms
    .transpose()
    .mmul(terms)
    .add(Matrix.eye(5, 5, 1e-12));
  const right = terms.transpose().mmul(Matrix.columnVector(points.map(([, py]) => -py * py)));
  const [a, b, d, e, f] = solve(normal, right).to1DArray();

  const form = new Matrix([
    [a, b / 2],
    [b / 2, 1 - a],
  ]);
  const { realEigenvalues: values, eigenvectorMatrix: axes } = new EigenvalueDecomposition(form, {
    assumeSymmetric: true,
  });
  if (!(values[0] > 1e-9)) return undefined;
  const [cx, cy] = solve(form, Matrix.columnVector([-d / 2, -e / 2])).to1DArray();
  const level = -f - (d * cx + e * cy) / 2;
  if (!(level > 0)) return undefined;
  const [major, minor] = values.map((value) => scale * Math.sqrt(level / value));
  const [ux, uy] = axes.getColumn(0);
  return {
    x: meanX + scale * cx,
    y: meanY + scale * cy,
    u: [major * ux, major * uy],
    v: [-minor * uy, minor * ux],
  };
}

/** About how far a point is from an ellipse, outside it positive: the first-order, or Sampson, distance. */
export function offsetFromEllipse({ x, y, u, v }: Ellipse, px: number, py: number): number {
  const [major, minor] = [norm(u[0], u[1]), norm(v[0], v[1])];
  const along = ((px - x) * u[0] + (py - y) * u[1]) / (major * major);
  const across = ((px - x) * v[0] + (py - y) * v[1]) / (minor * minor);
  const radius = norm(along, across);
  return radius > 0 ? ((radius - 1) * radius) / norm(along / major, across / minor) : -minor;
}
