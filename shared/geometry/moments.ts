// Running sums from which the best line and the best circle through weighted points follow in constant time.
import { norm } from './cubic.js';
import { principalAxes } from './principal-axes.js';
import { type Primitive, projectOnto } from './primitive.js';

/** A circle this many times wider than its points are spread is a line, to the precision of the sums. */
const FLATTEST = 1e6;

/**
 * Weighted sums of x, y and z = x² + y², and of their products. They are kept about an origin among the points,
 * as fourth powers of page coordinates would drown the errors that they are meant to measure.
 */
export class Moments {
  weight = 0;
  private x = 0;
  private y = 0;
  private xx = 0;
  private xy = 0;
  private yy = 0;
  private xz = 0;
  private yz = 0;
  private zz = 0;

  /** Set by `measure`: weighted sums of squared distances from the best line and the best circle. */
  lineError = 0;
  circleError = 0;
  /** Set by `measure`: the mean squared distance of the points from their centroid. */
  squaredSpread = 0;

  constructor(
    private originX = 0,
    private originY = 0,
  ) {}

  reset(originX: number, originY: number): this {
    this.originX = originX;
    this.originY = originY;
    this.weight = this.x = this.y = this.xx = this.xy = this.yy = this.xz = this.yz = this.zz = 0;
    return this;
  }

  addPoint(px: number, py: number, weight: number): void {
    const x = px - this.originX;
    const y = py - this.originY;
    const z = x * x + y * y;
    this.weight += weight;
    this.x += weight * x;
    this.y += weight * y;
    this.xx += weight * x * x;
    this.xy += weight * x * y;
    this.yy += weight * y * y;
    this.xz += weight * x * z;
    this.yz += weight * y * z;
    this.zz += weight * z * z;
  }

  /** Takes in all the points of `other`, moving its sums to this origin by the binomial theorem. */
  add(other: Moments): void {
    const a = other.originX - this.originX;
    const b = other.originY - this.originY;
    const { weight, x, y, xx, xy, yy, xz, yz, zz } = other;
    const shift = a * a + b * b;
    const xAlong = a * xx + b * xy;
    const yAlong = a * xy + b * yy;
    const z = xx + yy + 2 * (a * x + b * y) + weight * shift;
    this.weight += weight;
    this.x += x + weight * a;
    this.y += y + weight * b;
    this.xx += xx + a * (2 * x + weight * a);
    this.xy += xy + a * y + b * (x + weight * a);
    this.yy += yy + b * (2 * y + weight * b);
    this.xz += xz + 2 * xAlong + shift * x + a * z;
    this.yz += yz + 2 * yAlong + shift * y + b * z;
    this.zz += zz + 4 * (a * (xz + xAlong) + b * (yz + yAlong)) + shift * (2 * z - weight * shift);
  }

  /** Works out the errors. Into `shapes` go the centroid, the line's direction, and the way from there to the centre. */
  measure(shapes?: number[]): void {
    const share = 1 / this.weight;
    const a = this.x * share;
    const b = this.y * share;
    const shift = a * a + b * b;
    const rawXx = this.xx * share;
    const rawXy = this.xy * share;
    const rawYy = this.yy * share;
    const xAlong = a * rawXx + b * rawXy;
    const yAlong = a * rawXy + b * rawYy;
    const xx = rawXx - a * a;
    const xy = rawXy - a * b;
    const yy = rawYy - b * b;
    const z = xx + yy;
    const xz = this.xz * share - 2 * xAlong + a * (shift - z);
    const yz = this.yz * share - 2 * yAlong + b * (shift - z);
    const zz =
      this.zz * share -
      4 * (a * (this.xz * share - xAlong) + b * (this.yz * share - yAlong)) +
      shift * (2 * z - shift);
    const across = Math.max(0, (z - norm(xx - yy, 2 * xy)) / 2);

    // Taubin's fit (1991): the mean squared distance is the least root of a cubic, which Newton's method finds from 0.
    const covariance = xx * yy - xy * xy;
    const zVariance = zz - z * z;
    const c2 = -3 * z * z - zz;
    const c1 = zVariance * z + 4 * covariance * z - xz * xz - yz * yz;
    const c0 = xz * (xz * yy - yz * xy) + yz * (yz * xx - xz * xy) - zVariance * covariance;
    let root = -c0 / c1;
    for (let step = shapes ? 6 : 1; step > 0; step--)
      root -= (c0 + root * (c1 + root * (c2 + 4 * z * root))) / (c1 + root * (2 * c2 + 12 * z * root));
    root = root < across ? Math.max(0, root) : across;

    this.squaredSpread = z;
    this.lineError = across * this.weight;
    this.circleError = root * this.weight;
    if (!shapes) return;
    const determinant = 2 * (root * (root - z) + covariance);
    shapes.push(
      this.originX + a,
      this.originY + b,
      ...principalAxes(xx, xy, yy).direction,
      (xz * (yy - root) - yz * xy) / determinant,
      (yz * (xx - root) - xz * xy) / determinant,
    );
  }

  /** The best line or circle, in either direction, described from its point nearest to the one given. */
  fit(curved: boolean, nearX: number, nearY: number): Primitive {
    const shapes: number[] = [];
    this.measure(shapes);
    const [x, y, tx, ty, cx, cy] = shapes;
    const radius = Math.sqrt(cx * cx + cy * cy + this.squaredSpread);
    const [inX, inY] = [x + cx - nearX, y + cy - nearY];
    const inward = norm(inX, inY);
    const straight = !curved || this.lineError <= (this.weight * this.squaredSpread) / FLATTEST ** 2;
    if (straight || !(inward > 0 && radius < FLATTEST * Math.sqrt(this.squaredSpread)))
      return projectOnto({ x, y, tx, ty, curvature: 0 }, nearX, nearY);
    const [nx, ny] = [inX / inward, inY / inward];
    const gap = inward - radius;
    return { x: nearX + gap * nx, y: nearY + gap * ny, tx: ny, ty: -nx, curvature: 1 / radius };
  }
}
