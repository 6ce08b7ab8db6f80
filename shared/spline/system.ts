import { wrap } from '../base/numbers.js';
import type { Point } from '../geometry/cubic.js';
import { BandedMatrix } from '../geometry/banded.js';
import { Cursor } from './basis.js';
import { controlCount, setControl, spanCount, type Spline } from './spline.js';

/** Each diagonal entry grows by this share, so that a direction that no term constrains stays as it is. */
const STEADYING = 1e-10;

/** Gauss-Legendre nodes on [0, 1] with their weights: exact for the squared derivatives of a cubic. */
const QUADRATURE = [
  [0.1127016653792583, 5 / 18],
  [0.5, 8 / 18],
  [0.8872983346207417, 5 / 18],
];

/** A control point that must lie at `origin`, or on the ray from there along `direction`, at least `least` out. */
interface Constraint {
  readonly index: number;
  readonly origin: Point;
  readonly direction?: Point;
  readonly least: number;
}

/**
 * Linear least squares over a spline's control points: add terms, then `solve`, which moves the points in place.
 * Only the `count` points from `first` on are free (a closed spline's range may wrap), and the cost is linear in
 * those and the terms. Where the terms leave a point undecided, it stays.
 */
export class SplineSystem {
  private readonly cursor: Cursor;
  private readonly matrix: BandedMatrix;
  /** The right-hand side. Unknowns are the free points' moves, x and y in turn. */
  private readonly pull: Float64Array;
  private readonly constraints: Constraint[] = [];
  /** Terms of one span, summed here before they go into the matrix: xx, xy and yy for each pair of points. */
  private readonly block: Float64Array;
  private blockSpan = -1;

  constructor(
    readonly spline: Spline,
    private readonly first = 0,
    private readonly count = controlCount(spline) - (spline.closed ? 0 : first),
  ) {
    const { degree, closed } = spline;
    this.cursor = new Cursor(spline);
    this.matrix = new BandedMatrix(
      2 * count,
      2 * degree + 1,
      closed && count + degree > controlCount(spline),
    );
    this.pull = new Float64Array(2 * count);
    this.block = new Float64Array((degree + 1) * (2 + (3 * (degree + 2)) / 2));
  }

  /** Adds weight · |C(t) − (x, y)|². With an `order`, it is that derivative of C that is drawn to (x, y). */
  addPoint(t: number, x: number, y: number, weight = 1, order = 0): void {
    const { cursor, spline } = this;
    cursor.moveTo(t, order);
    const ex = x - (order === 0 ? cursor.x : cursor.blend(spline.x, order));
    const ey = y - (order === 0 ? cursor.y : cursor.blend(spline.y, order));
    this.accumulate(order, weight, 0, weight, ex, ey);
  }

  /** Adds the squared parts of C(t) − (x, y) across and along the unit tangent (tx, ty), each with its weight. */
  addDirectional(
    t: number,
    x: number,
    y: number,
    tx: number,
    ty: number,
    across: number,
    along: number,
  ): void {
    const cursor = this.cursor.moveTo(t);
    const extra = along - across;
    const xx = across + extra * tx * tx;
    const yy = across + extra * ty * ty;
    this.accumulate(0, xx, extra * tx * ty, yy, x - cursor.x, y - cursor.y);
  }

  /** Adds weight · ∫ |derivative of C|² dt over the spans that a free point shapes: order 1 is length, 2 is bending. */
  addFairness(order: number, weight: number | ((span: number) => number)): void {
    const { knots, degree, closed } = this.spline;
    const spans = spanCount(this.spline);
    const from = closed ? this.first - degree : Math.max(0, this.first - degree);
    const to = Math.min(this.first + this.count, closed ? from + spans : spans);
    for (let s = from; s < to; s++) {
      const span = wrap(s, spans);
      const start = knots[span + degree];
      const width = knots[span + degree + 1] - start;
      const scale = width * (typeof weight === 'number' ? weight : weight(span));
      for (const node of QUADRATURE) this.addPoint(start + node[0] * width, 0, 0, scale * node[1], order);
    }
  }

  /** Adds weight · |move|² for each free point, as Levenberg and Marquardt do. */
  addDamping(weight: number): void {
    const { matrix } = this;
    for (let row = 0; row < matrix.size; row++) matrix.values[matrix.rowStart(row) + row] += weight;
  }

  /** Makes `solve` put a free control point at `place`. It holds for every later `solve` too. */
  pin(index: number, place: Point): void {
    if (this.slotOf(index) >= 0) this.constraints.push({ index, origin: place, least: 0 });
  }

  /** Keeps a free control point on the ray from `origin` along the unit `direction`, at least `least` out. */
  pinToRay(index: number, origin: Point, direction: Point, least: number): void {
    if (this.slotOf(index) >= 0) this.constraints.push({ index, origin, direction, least });
  }

  /** Moves the free points to the minimum, and forgets the terms. False, with nothing moved, if there is none. */
  solve(): boolean {
    this.flush();
    const { spline, first, count } = this;
    const moves = this.constrainedMoves(this.constraints);
    this.matrix.values.fill(0);
    this.pull.fill(0);
    if (!moves) return false;
    const total = controlCount(spline);
    for (let slot = 0; slot < count; slot++) {
      const i = wrap(first + slot, total);
      setControl(spline, i, spline.x[i] + moves[2 * slot], spline.y[i] + moves[2 * slot + 1]);
    }
    for (const { index, origin, direction } of this.constraints) {
      if (!direction) setControl(spline, index, origin[0], origin[1]);
    }
    return true;
  }

  /** A control point's place among the free ones, or -1. */
  private slotOf(index: number): number {
    const slot = this.spline.closed ? wrap(index - this.first, spanCount(this.spline)) : index - this.first;
    return slot >= 0 && slot < this.count ? slot : -1;
  }

  /** Adds eᵀWe at the cursor, where W is the symmetric matrix of xx, xy and yy, and e is what is left of (ex, ey). */
  private accumulate(order: number, xx: number, xy: number, yy: number, ex: number, ey: number): void {
    const { block } = this;
    const { basis, span } = this.cursor;
    if (span !== this.blockSpan) this.flush();
    this.blockSpan = span;
    const width = this.spline.degree + 1;
    const pullX = xx * ex + xy * ey;
    const pullY = xy * ex + yy * ey;
    for (let j = 0, at = 0; j < width; j++) {
      const share = basis[order * width + j];
      block[at++] += share * pullX;
      block[at++] += share * pullY;
      for (let k = 0; k <= j; k++) {
        const both = share * basis[order * width + k];
        block[at++] += both * xx;
        block[at++] += both * xy;
        block[at++] += both * yy;
      }
    }
  }

  private flush(): void {
    const { block, blockSpan, matrix, pull } = this;
    if (blockSpan < 0) return;
    const { values } = matrix;
    for (let j = 0, at = 0; j <= this.spline.degree; j++) {
      const a = this.slotOf(blockSpan + j);
      if (a >= 0) {
        pull[2 * a] += block[at];
        pull[2 * a + 1] += block[at + 1];
      }
      at += 2;
      for (let k = 0; k <= j; k++, at += 3) {
        const b = this.slotOf(blockSpan + k);
        if (a < 0 || b < 0) continue;
        // A loop of very few points meets one point twice in a span, and both halves of the pair land together.
        const times = a === b && j !== k ? 2 : 1;
        const column = 2 * Math.min(a, b);
        const upper = matrix.rowStart(2 * Math.max(a, b)) + column;
        const lower = matrix.rowStart(2 * Math.max(a, b) + 1) + column;
        values[upper] += times * block[at];
        if (a !== b) values[upper + 1] += block[at + 1];
        values[lower] += times * block[at + 1];
        values[lower + 1] += times * block[at + 2];
      }
    }
    block.fill(0);
    this.blockSpan = -1;
  }

  /** Solves; a point that ends too near its ray's origin is pinned at the least distance, and it solves again. */
  private constrainedMoves(constraints: readonly Constraint[]): Float64Array | undefined {
    const { spline, matrix } = this;
    const { values } = matrix;
    const original = constraints.some((constraint) => constraint.direction) ? values.slice() : undefined;
    const moves = this.pull.slice();
    for (const constraint of constraints) this.impose(constraint, moves);
    for (let row = 0; row < matrix.size; row += 2) {
      const xx = matrix.rowStart(row) + row;
      const yy = matrix.rowStart(row + 1) + row + 1;
      const steadying = STEADYING * (values[xx] + values[yy]) || 1;
      values[xx] += steadying;
      values[yy] += steadying;
    }
    if (!matrix.solve(moves) || !moves.every(Number.isFinite)) return undefined;
    let tightened = false;
    const tighter = constraints.map((constraint): Constraint => {
      const { index, origin, direction, least } = constraint;
      if (!direction) return constraint;
      const row = 2 * this.slotOf(index);
      const out =
        (spline.x[index] + moves[row] - origin[0]) * direction[0] +
        (spline.y[index] + moves[row + 1] - origin[1]) * direction[1];
      if (out >= least) return constraint;
      tightened = true;
      return { index, origin: [origin[0] + least * direction[0], origin[1] + least * direction[1]], least };
    });
    if (!tightened || !original) return moves;
    values.set(original);
    return this.constrainedMoves(tighter);
  }

  /** Substitutes move = fixed + direction · unknown for one point, keeping the matrix's shape and symmetry. */
  private impose({ index, origin, direction = [0, 0] }: Constraint, pull: Float64Array): void {
    const { matrix, spline } = this;
    const { values } = matrix;
    const row = 2 * this.slotOf(index);
    const [ux, uy] = direction;
    const out = (spline.x[index] - origin[0]) * ux + (spline.y[index] - origin[1]) * uy;
    const fixedX = origin[0] + out * ux - spline.x[index];
    const fixedY = origin[1] + out * uy - spline.y[index];
    const from = matrix.cyclic ? 0 : matrix.firstColumn(row + 1);
    const to = matrix.cyclic ? matrix.size : Math.min(matrix.size, row + matrix.bandwidth + 1);
    for (let other = from; other < to; other++) {
      const withX = matrix.indexOf(other, row);
      const withY = matrix.indexOf(other, row + 1);
      if (other === row || other === row + 1 || withX < 0 || withY < 0) continue;
      pull[other] -= values[withX] * fixedX + values[withY] * fixedY;
      const along = values[withX] * ux + values[withY] * uy;
      values[withX] = along * ux;
      values[withY] = along * uy;
    }
    const xx = matrix.rowStart(row) + row;
    const xy = matrix.rowStart(row + 1) + row;
    const forceX = values[xx] * ux + values[xy] * uy;
    const forceY = values[xy] * ux + values[xy + 1] * uy;
    const stiffness = forceX * ux + forceY * uy || 1;
    const along = pull[row] * ux + pull[row + 1] * uy - forceX * fixedX - forceY * fixedY;
    // The steadying is about to be added to these two entries, and must not shorten the fixed part.
    const steadied = stiffness * (1 + 2 * STEADYING);
    values[xx] = values[xy + 1] = stiffness;
    values[xy] = 0;
    pull[row] = along * ux + steadied * fixedX;
    pull[row + 1] = along * uy + steadied * fixedY;
  }
}
