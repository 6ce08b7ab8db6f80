import { BandedMatrix } from './banded.js';
import { norm } from './cubic.js';
import type { Ellipse } from './ellipse.js';
import type { Polyline } from './polyline.js';
import { principalAxes } from './principal-axes.js';

/** The unknowns of the conic a·x² + b·xy + (1 − a)·y² + d·x + e·y + f = 0. */
const TERMS = 5;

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
  const normal = new BandedMatrix(TERMS, TERMS - 1, false);
  const conic = new Float64Array(TERMS);
  for (const i of picks) {
    const px = (x[i] - meanX) / scale;
    const py = (y[i] - meanY) / scale;
    const terms = [px * px - py * py, px * py, px, py, 1];
    for (let row = 0; row < TERMS; row++) {
      conic[row] -= terms[row] * py * py;
      for (let column = 0; column <= row; column++)
        normal.values[normal.rowStart(row) + column] += terms[row] * terms[column];
    }
  }
  if (!normal.solve(conic)) return undefined;
  const [a, b, d, e, f] = conic;

  // The conic's form is steepest along the minor axis.
  const { direction, along: steepest, across: gentlest } = principalAxes(a, b / 2, 1 - a);
  if (!(gentlest * gentlest > 1e-9)) return undefined;
  const determinant = 4 * a * (1 - a) - b * b;
  const [cx, cy] = [(b * e - 2 * (1 - a) * d) / determinant, (b * d - 2 * a * e) / determinant];
  const level = -f - (d * cx + e * cy) / 2;
  if (!(level > 0)) return undefined;
  const [major, minor] = [gentlest, steepest].map((slope) => (scale * Math.sqrt(level)) / slope);
  const [ux, uy] = [direction[1], -direction[0]];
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
