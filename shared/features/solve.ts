// Fits all the lines and arcs of a chain together, under their constraints, by Gauss-Newton steps. Each piece has
// three parameters: its offset, direction and curvature. What concerns one piece is imposed on its own estimate, as
// a Kalman filter would. Tangency couples only neighbours, so its Lagrange multipliers come from a banded system.
import { flatMap } from '../base/lists.js';
import { clamp } from '../base/numbers.js';
import { norm, type Point, rotate, turnBetween } from '../geometry/cubic.js';
import {
  advance,
  centreOf,
  offsetFrom,
  type Primitive,
  projectOnto,
  turnOnto,
} from '../geometry/primitive.js';
import { BandedMatrix } from '../geometry/banded.js';
import type { Observations } from './observations.js';
import { isStraight, type Joint, lengthOfPiece, type Piece } from './piece.js';

/** The solve takes at most this many Gauss–Newton steps. */
const MOST_STEPS = 8; // Trial: less gives +3 segments.

/** The solve has settled when no piece moves by more than this many sigmas. */
const SETTLED = 1e-3; // The trial does not depend on it.

/** A tangent point is expected within this share of the shorter piece of where it was. */
const JOINT_PLAY = 0.1; // Trial: less gives +2 segments, +3 features.

/** A constraint that has this share of its variance left is decided already by the ones before it. */
const DECIDED = 1e-9;

/** Rules can overdetermine a piece, as a radius does between two parallel lines. They then give way in these proportions. */
const GIVE = { radius: 1e-5, centre: 1e-4, through: 1e-3 }; // The trial does not depend on it.

type Triple = readonly [number, number, number];

const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** How a primitive's offset and its direction beside a point change with its three parameters. */
function ratesAt(
  { x, y, tx, ty, curvature }: Primitive,
  [px, py]: Point,
): { offset: Triple; direction: Triple } {
  const u = (px - x) * tx + (py - y) * ty;
  const v = (py - y) * tx - (px - x) * ty;
  return {
    offset: [1 - curvature * v, u, (u * u + v * v) / 2],
    direction: [-curvature * curvature * u, 1 - curvature * v, u],
  };
}

/** The change to a piece's parameters that fits its observations best, and its covariance over σ². */
export class Estimate {
  change: Triple;
  private rows: readonly Triple[];
  private readonly freeRows: readonly Triple[];

  constructor(
    readonly piece: Piece,
    { x, y, weight }: Observations,
  ) {
    const { primitive, first, last } = piece;
    const { tx, ty, curvature } = primitive;
    let [aa, ab, ac, bb, bc, cc, ad, bd, cd] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let i = first; i <= last; i++) {
      const w = i > first && i < last ? weight[i] : weight[i] / 2;
      const b = (x[i] - primitive.x) * tx + (y[i] - primitive.y) * ty;
      const v = (y[i] - primitive.y) * tx - (x[i] - primitive.x) * ty;
      const a = 1 - curvature * v;
      const c = curvature === 0 ? 0 : (b * b + v * v) / 2;
      const d = offsetFrom(primitive, x[i], y[i]);
      aa += w * a * a;
      ab += w * a * b;
      ac += w * a * c;
      bb += w * b * b;
      bc += w * b * c;
      cc += w * c * c;
      ad += w * a * d;
      bd += w * b * d;
      cd += w * c * d;
    }
    const arc = curvature === 0 ? 0 : 1;
    cc += 1 - arc;
    const [ia, ib, ic] = [bb * cc - bc * bc, ac * bc - ab * cc, ab * bc - ac * bb];
    const scale = 1 / (aa * ia + ab * ib + ac * ic);
    const across = scale * (ab * ac - aa * bc);
    this.rows = this.freeRows = [
      [scale * ia, scale * ib, scale * ic],
      [scale * ib, scale * (aa * cc - ac * ac), across],
      [scale * ic, across, arc * scale * (aa * bb - ab * ab)],
    ];
    this.change = this.spread([ad, bd, cd]);
  }

  /** The covariance times a vector. */
  spread(rates: Triple, rows = this.rows): Triple {
    return [dot(rows[0], rates), dot(rows[1], rates), dot(rows[2], rates)];
  }

  variance(rates: Triple): number {
    return dot(rates, this.spread(rates));
  }

  /** The variance of the line's or circle's offset beside a point. */
  varianceAt(point: Point): number {
    return this.variance(ratesAt(this.piece.primitive, point).offset);
  }

  shift(by: Triple, times: number): void {
    const { change } = this;
    this.change = [change[0] + times * by[0], change[1] + times * by[1], change[2] + times * by[2]];
  }

  /** Demands that the change times `rates` come to `value`: exactly, or leaving the share `give` of the miss. */
  impose(rates: Triple, value: number, give = 0): void {
    const gain = this.spread(rates);
    const variance = dot(rates, gain) * (1 + give);
    if (!(variance > DECIDED * dot(rates, this.spread(rates, this.freeRows)))) return;
    this.shift(gain, (value - dot(rates, this.change)) / variance);
    this.rows = this.rows.map((row, i): Triple => {
      const share = gain[i] / variance;
      return [row[0] - share * gain[0], row[1] - share * gain[1], row[2] - share * gain[2]];
    });
  }

  passThrough(point: Point, give = 0): void {
    const { primitive } = this.piece;
    this.impose(ratesAt(primitive, point).offset, offsetFrom(primitive, ...point), give);
  }

  head(point: Point, direction: Point): void {
    const { primitive } = this.piece;
    const { tx, ty } = projectOnto(primitive, ...point);
    this.impose(ratesAt(primitive, point).direction, turnBetween([tx, ty], direction));
  }

  obeyRules(): void {
    const { primitive, rules } = this.piece;
    const { tx, ty, curvature } = primitive;
    if (rules.angle !== undefined) {
      const turn = rules.angle - Math.atan2(ty, tx);
      this.impose([0, 1, 0], turn - Math.PI * Math.round(turn / Math.PI));
    }
    if (rules.through) this.passThrough(rules.through, GIVE.through);
    if (rules.radius) this.impose([0, 0, 1], Math.sign(curvature) / rules.radius - curvature, GIVE.radius);
    if (rules.centre) {
      const [x, y] = centreOf(primitive);
      const [dx, dy] = [rules.centre[0] - x, rules.centre[1] - y];
      this.impose([0, -1 / curvature, 0], dx * tx + dy * ty, GIVE.centre);
      this.impose([1, 0, -1 / (curvature * curvature)], dy * tx - dx * ty, GIVE.centre);
    }
  }

  /** Makes the change, and says how far it moved the piece. */
  apply(length: number): number {
    const { x, y, tx, ty, curvature } = this.piece.primitive;
    const [offset, turn, bend] = this.change;
    const [ux, uy] = rotate([tx, ty], turn);
    this.piece.primitive = {
      x: x - offset * ty,
      y: y + offset * tx,
      tx: ux,
      ty: uy,
      curvature: curvature + bend,
    };
    return Math.abs(offset) + length * (Math.abs(turn) / 2 + (length * Math.abs(bend)) / 8);
  }
}

/** A joint at which two pieces must touch with one direction, somewhere near its present point. */
interface Tangency {
  readonly joint: Joint;
  readonly before: number;
  readonly after: number;
  /** How far the point is expected to move along the pieces. */
  readonly play: number;
}

/** One linearised equation of a tangency, in the changes of its two pieces and the slide of its point. */
interface Equation {
  readonly terms: readonly { readonly piece: number; readonly rates: Triple }[];
  readonly slide: number;
  readonly miss: number;
}

function equationsOf({ joint, before, after }: Tangency, pieces: readonly Piece[]): Equation[] {
  const [a, b] = [pieces[before].primitive, pieces[after].primitive];
  const { point } = joint;
  const turn = turnOnto(projectOnto(a, ...point), projectOnto(b, ...point));
  const terms = (kind: 'offset' | 'direction'): Equation['terms'] => {
    const rates = ratesAt(a, point)[kind];
    return [
      { piece: before, rates: [-rates[0], -rates[1], -rates[2]] },
      { piece: after, rates: ratesAt(b, point)[kind] },
    ];
  };
  return [
    { terms: terms('offset'), slide: turn, miss: offsetFrom(a, ...point) - offsetFrom(b, ...point) },
    { terms: terms('direction'), slide: b.curvature - a.curvature, miss: turn },
  ];
}

/** Adds to the estimates what makes all the tangencies hold, and gives how far each one's point slides. */
function couple(
  tangencies: readonly Tangency[],
  estimates: readonly (Estimate | undefined)[],
  pieces: readonly Piece[],
  sigma: number,
): number[] | undefined {
  const equations = flatMap(tangencies, (tangency) => equationsOf(tangency, pieces));
  const size = equations.length;
  const matrix = new BandedMatrix(size, 3, true);
  const multipliers = new Float64Array(size);
  const slack = (row: number): number => (tangencies[row >> 1].play / sigma) ** 2;
  equations.forEach((equation, row) => {
    multipliers[row] = equation.miss;
    for (const { piece, rates } of equation.terms) multipliers[row] += dot(rates, estimates[piece]!.change);
    for (let column = matrix.firstColumn(row); column <= row; column++) {
      const other = equations[column];
      let entry = row >> 1 === column >> 1 ? slack(row) * equation.slide * other.slide : 0;
      for (const a of equation.terms)
        for (const b of other.terms)
          if (a.piece === b.piece) entry += dot(a.rates, estimates[a.piece]!.spread(b.rates));
      // Rules can leave two pieces no freedom at all, so the diagonal is kept clear of 0.
      const floor = row & 1 ? 1e-9 / tangencies[row >> 1].play ** 2 : 1e-9;
      matrix.values[matrix.indexOf(row, column)] = row === column ? entry * (1 + 1e-9) + floor : entry;
    }
  });
  if (!matrix.solve(multipliers)) return undefined;
  const slides = tangencies.map(() => 0);
  equations.forEach(({ terms, slide }, row) => {
    for (const { piece, rates } of terms)
      estimates[piece]!.shift(estimates[piece]!.spread(rates), -multipliers[row]);
    slides[row >> 1] -= slack(row) * slide * multipliers[row];
  });
  return slides;
}

/**
 * Moves the pieces that are not free, and the points where they are tangent. Joint i starts piece i, and the last
 * joint of a closed chain is its first. The caller checks the result: constraints that conflict are not all met.
 */
export function solvePieces(
  points: Observations,
  pieces: readonly Piece[],
  joints: readonly Joint[],
  sigma: number,
): void {
  const lengths = pieces.map((piece) => (piece.free ? 0 : lengthOfPiece(piece, points)));
  const tangencies: Tangency[] = [];
  for (let after = points.closed ? 0 : 1; after < pieces.length && pieces.length > 1; after++) {
    const before = (after + pieces.length - 1) % pieces.length;
    const joint = joints[after];
    if (!joint.smooth || joint.pinned || pieces[before].free || pieces[after].free) continue;
    tangencies.push({ joint, before, after, play: JOINT_PLAY * Math.min(lengths[before], lengths[after]) });
  }
  for (let step = 0, moved = Infinity; step < MOST_STEPS && moved > SETTLED * sigma; step++) {
    const estimates = pieces.map((piece, i) => {
      if (piece.free) return undefined;
      const estimate = new Estimate(piece, points);
      const ends = [joints[i], joints[i + 1]].filter((joint) => joint.pinned);
      for (const { point } of ends) estimate.passThrough(point);
      for (const { point, tangent } of ends) if (tangent && !isStraight(piece)) estimate.head(point, tangent);
      estimate.obeyRules();
      return estimate;
    });
    const slides = tangencies.length > 0 ? couple(tangencies, estimates, pieces, sigma) : [];
    moved = 0;
    estimates.forEach((estimate, i) => {
      if (estimate && Number.isFinite(norm(estimate.change[0], estimate.change[1])))
        moved = Math.max(moved, estimate.apply(lengths[i]));
    });
    tangencies.forEach(({ joint, before, play }, t) => {
      const slide = clamp(slides?.[t] ?? 0, -3 * play, 3 * play);
      const { x, y } = advance(projectOnto(pieces[before].primitive, ...joint.point), slide);
      joint.point = [x, y];
    });
  }
}
