// Pairs samples on the active curve with their foot points, for the terms of equation 2. The errors that steer the
// method (equation 4) come from the same pairs, so it has no use for an `ErrorMeter`.
import { clamp } from '../../base/numbers.js';
import { norm } from '../../geometry/cubic.js';
import { edgeAt, pointAlong } from '../../geometry/polyline.js';
import { Cursor } from '../../spline/basis.js';
import { spanCount } from '../../spline/spline.js';
import type { Patch, Problem } from './problem.js';
import type { Foot } from './target.js';

/** A term is: parameter, foot x and y, tangent x and y, weight, and the factor d / (d + |ρ|) of equation 2. */
export const TERM_SIZE = 7;

/** Samples are close enough that the curve stays this near, in tolerances, to the chords between them. */
export const SAG = 0.04;

const FEWEST_SAMPLES = 8;

/** A piece gets a sample for each vertex under it up to this many; more do not average jitter noticeably better. */
const MOST_SAMPLES_FOR_JITTER = 32;

/** Only a piece that has been flung far away asks for more, and it is about to be thrown out. */
const MOST_SAMPLES = 1000;

/** A vertex pulls once it is this many tolerances off, and harder by this weight for each further tolerance. */
const PULL_FROM = 0.5;
const PULL_GROWTH = 6;
const STRONGEST_PULL = 12;

/** In radians: how much more sharply than the target the curve may turn between samples before it is a kink. */
const FREE_TURN = 0.3;

/** A kink of one radian is as bad as an error of this many tolerances. */
const KINK_COST = 2;

/** A patch, and how it lies against the target. Its places are the feet of its joints. */
export interface Matched extends Patch {
  /** The squared distance terms, flat, `TERM_SIZE` numbers each. */
  readonly terms: readonly number[];
  /** For each piece: its mean error (equation 4), its largest in either direction, and its worst kink in radians. */
  readonly means: readonly number[];
  readonly errors: readonly number[];
  readonly kinks: readonly number[];
  readonly worst: number;
  /** The sum of the squared distances, each piece weighing the same: F of equations 9 and 10. */
  readonly energy: number;
  /** What decides between two curves: a norm of the pieces' errors and kinks, in which the worst count most. */
  readonly badness: number;
}

/** Walks a patch sample by sample, pairing it with the target in order. */
class Matcher {
  readonly terms: number[] = [];
  readonly foot: Foot = { place: 0, x: 0, y: 0, tx: 1, ty: 0, curvature: 0 };
  energy = 0;
  /** Of the piece last walked. */
  mean = 0;
  error = 0;
  kink = 0;
  private readonly cursor: Cursor;
  /** The place where the patch ends. */
  private readonly limit: number;
  /** The first target vertex that the walk has not passed. */
  private vertex: number;
  private headingX = 0;
  private headingY = 0;
  /** The samples of one piece, and the length up to each. */
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];
  private readonly lengths: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly patch: Patch,
  ) {
    const { spline, places } = patch;
    this.cursor = new Cursor(spline).moveTo(0);
    problem.findFoot(this.cursor.x, this.cursor.y, places[0], this.foot);
    if (!spline.closed) this.holdFoot(places[0]);
    this.limit = spline.closed ? this.foot.place + problem.target.length : places[places.length - 1];
    this.vertex = edgeAt(problem.target, this.foot.place) + 1;
  }

  walkPiece(piece: number): void {
    const { foot, xs, ys, lengths, limit, problem, cursor } = this;
    const { places } = this.patch;
    const { dx: endX, dy: endY, ddx, ddy } = cursor.moveTo(piece + 1 - 1e-9, 2);
    cursor.moveTo(piece, 2);
    this.headingX = cursor.dx;
    this.headingY = cursor.dy;
    const count = this.sample(piece, Math.max(norm(ddx, ddy), norm(cursor.ddx, cursor.ddy)));
    const pace = (places[piece + 1] - places[piece]) / (lengths[count] || 1);
    this.mean = this.kink = 0;
    this.error = norm(xs[0] - foot.x, ys[0] - foot.y);
    for (let k = 1; k <= count; k++) {
      const { place, curvature } = foot;
      problem.findFoot(xs[k], ys[k], places[piece] + pace * lengths[k], foot);
      if (foot.place > limit || (k === count && piece === places.length - 2)) this.holdFoot(limit);
      else if (foot.place < place) this.holdFoot(place);
      this.addSample(piece, k, count);
      this.passVertices(piece, k, count);
      const targetTurn = Math.max(curvature, foot.curvature) * (problem.tolerance + foot.place - place);
      this.turnTo(xs[k] - xs[k - 1], ys[k] - ys[k - 1], FREE_TURN + targetTurn);
      if (k === count) this.turnTo(endX, endY, FREE_TURN + targetTurn);
    }
  }

  /** Samples a piece, whose second derivative is at most `bend`, at equal steps. Returns the number of steps. */
  private sample(piece: number, bend: number): number {
    const { cursor, xs, ys, lengths } = this;
    const { target, tolerance } = this.problem;
    const { places } = this.patch;
    const vertices = edgeAt(target, places[piece + 1]) - this.vertex;
    const forJitter = Math.min(
      vertices,
      (places[piece + 1] - places[piece]) / tolerance,
      MOST_SAMPLES_FOR_JITTER,
    );
    const forSag = Math.min(MOST_SAMPLES, Math.sqrt(bend / (8 * SAG * tolerance)));
    const count = Math.round(Math.max(FEWEST_SAMPLES, forJitter, forSag));
    for (let k = 0; k <= count; k++) {
      cursor.moveTo(piece + k / count);
      xs[k] = cursor.x;
      ys[k] = cursor.y;
      lengths[k] = k > 0 ? lengths[k - 1] + norm(xs[k] - xs[k - 1], ys[k] - ys[k - 1]) : 0;
    }
    return count;
  }

  private holdFoot(place: number): void {
    const point = pointAlong(this.problem.target, place);
    this.foot.place = place;
    this.foot.x = point[0];
    this.foot.y = point[1];
  }

  private addSample(piece: number, k: number, count: number): void {
    const { foot } = this;
    const ex = this.xs[k] - foot.x;
    const ey = this.ys[k] - foot.y;
    const d = norm(ex, ey);
    const bend = d * foot.curvature;
    // At a vertex, or held back by order, the foot is not on the normal, and the tangential part is real distance.
    const askew = d > 0 ? ((ex * foot.tx + ey * foot.ty) / d) ** 2 : 0;
    this.terms.push(
      piece + k / count,
      foot.x,
      foot.y,
      foot.tx,
      foot.ty,
      1 / count,
      Math.max(bend / (bend + 1), askew),
    );
    this.energy += (d * d) / count;
    this.mean += d / count;
    this.error = Math.max(this.error, d);
  }

  /**
   * Measures the target's vertices up to the foot against the chord that ends at sample `k`. Samples alone would
   * never feel a tip that the curve cuts off, so the farthest vertex pulls too.
   */
  private passVertices(piece: number, k: number, count: number): void {
    const { target, tolerance } = this.problem;
    const x = this.xs[k - 1];
    const y = this.ys[k - 1];
    const dx = this.xs[k] - x;
    const dy = this.ys[k] - y;
    const chordSquared = dx * dx + dy * dy || 1;
    let reached = 0;
    let farthest = -1;
    let farthestSquared = 0;
    let farthestShare = 0;
    let i = this.vertex;
    for (; i < target.count && target.arc[i] <= this.foot.place; i++) {
      const px = target.x[i] - x;
      const py = target.y[i] - y;
      const projected = (px * dx + py * dy) / chordSquared;
      reached = Math.max(reached, projected);
      // Where the target doubles back, the curve can at best wait halfway.
      const share = clamp((projected + reached) / 2, 0, 1);
      const distanceSquared = (px - share * dx) ** 2 + (py - share * dy) ** 2;
      if (distanceSquared <= farthestSquared) continue;
      farthest = i;
      farthestSquared = distanceSquared;
      farthestShare = share;
    }
    this.vertex = i;
    const d = Math.sqrt(farthestSquared);
    this.error = Math.max(this.error, d);
    if (d <= PULL_FROM * tolerance) return;
    const nx = (target.x[farthest] - x - farthestShare * dx) / d;
    const ny = (target.y[farthest] - y - farthestShare * dy) / d;
    const weight = Math.min(STRONGEST_PULL, PULL_GROWTH * (d / tolerance - PULL_FROM)) / count;
    const bend = d * target.curvature[farthest];
    const t = piece + (k - 1 + farthestShare) / count;
    this.terms.push(t, target.x[farthest], target.y[farthest], -ny, nx, weight, bend / (bend + 1));
    this.energy += farthestSquared * weight;
  }

  private turnTo(x: number, y: number, allowed: number): void {
    const cross = Math.abs(this.headingX * y - this.headingY * x);
    const dot = this.headingX * x + this.headingY * y;
    if (cross > allowed * dot) this.kink = Math.max(this.kink, Math.atan2(cross, dot) - allowed);
    this.headingX = x;
    this.headingY = y;
  }
}

/** Finds the foot points of samples on each piece. An open patch's two ends keep their places. */
export function match(problem: Problem, patch: Patch): Matched {
  const matcher = new Matcher(problem, patch);
  const places = [matcher.foot.place];
  const means: number[] = [];
  const errors: number[] = [];
  const kinks: number[] = [];
  let worst = 0;
  let fourthPowers = 0;
  for (let piece = 0; piece < spanCount(patch.spline); piece++) {
    matcher.walkPiece(piece);
    places.push(matcher.foot.place);
    means.push(matcher.mean);
    errors.push(matcher.error);
    kinks.push(matcher.kink);
    worst = Math.max(worst, matcher.error);
    fourthPowers += (matcher.error / problem.tolerance + KINK_COST * matcher.kink) ** 4;
  }
  const { terms, energy } = matcher;
  return { ...patch, places, terms, means, errors, kinks, worst, energy, badness: Math.sqrt(fourthPowers) };
}
