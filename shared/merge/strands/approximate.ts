// Sections 3.4 and 3.6: fitting a B-spline to points that each know roughly where on it they belong.
import { sumOf } from '../../base/numbers.js';
import { norm } from '../../geometry/cubic.js';
import { footParameter } from '../../geometry/nearest.js';
import { Cursor, intoDomain, spanAt } from '../../spline/basis.js';
import { breaksOf, copySpline, spanCount, type Spline, splineOver } from '../../spline/spline.js';
import { SplineSystem } from '../../spline/system.js';
import type { Weighted } from './statistics.js';

/** A point of the set A. */
export interface Member extends Weighted {
  /** Its projection parameter, which is close to a length along the curve. */
  t: number;
  weight: number;
  /** The width of the band here: detail much smaller than this is noise. */
  size: number;
  /** Farther than this from the curve, the point is taken to belong to another branch. */
  readonly reach: number;
}

/** A member at another parameter. Spelt out, because a spread is slow once it is compiled for the sandbox. */
export function movedTo({ x, y, weight, size, reach }: Member, t: number): Member {
  return { x, y, t, weight, size, reach };
}

const DEGREE = 3;

/** The smoothing terms even out this share of a span. It follows the knots, so λ needs no choosing. */
const SMOOTHING_LENGTH = 0.28;

/** α. Tension only has to keep an end from overshooting; more would shrink every bend. */
const TENSION = 0.01;

/** γ inside the curve. The paper's 0 lets the parameters drift from arc length, by which knots are placed. */
const SLIDE_RESISTANCE = 0.05;

/** τ at the start, as a share of the weight on a control point, and its factor after a step that fails. */
const FIRST_DAMPING = 0.01;
const DAMPING_FACTOR = 10;

/** φ: a step that lowers the objective by less than this share is the last. */
const CONVERGED = 0.005;

/** Per span: the weights of ∫|C′|² and of ∫|C″|². */
interface Smoothing {
  readonly tension: number[];
  readonly bending: number[];
}

/** λ for each span, in proportion to the weight of the points round it, so that density changes nothing. */
function smoothingOf(spline: Spline, members: readonly Member[], share: number): Smoothing {
  const breaks = breaksOf(spline);
  const spans = spanCount(spline);
  const weights = new Array<number>(spans).fill(0);
  let total = 0;
  for (const { t, weight } of members) {
    weights[spanAt(spline, intoDomain(spline, t))] += weight;
    total += weight;
  }
  const meanDensity = total / (breaks[spans] - breaks[0]);
  const smoothing: Smoothing = { tension: [], bending: [] };
  for (let span = 0; span < spans; span++) {
    const width = breaks[span + 1] - breaks[span];
    const density = Math.max(width > 0 ? weights[span] / width : 0, meanDensity / 4);
    const length = share * width;
    smoothing.tension.push(density * TENSION * length ** 2);
    smoothing.bending.push(density * (1 - TENSION) * length ** 4);
  }
  return smoothing;
}

function addSmoothing(system: SplineSystem, { tension, bending }: Smoothing): void {
  system.addFairness(1, (span) => tension[span]);
  system.addFairness(2, (span) => bending[span]);
}

/** λ·fs, by the two-point Gauss rule. */
function smoothingEnergy(cursor: Cursor, { tension, bending }: Smoothing): number {
  const breaks = breaksOf(cursor.spline);
  let energy = 0;
  for (let span = 0; span < tension.length; span++) {
    const half = (breaks[span + 1] - breaks[span]) / 2;
    for (let side = -1; side <= 1; side += 2) {
      const { dx, dy, ddx, ddy } = cursor.moveTo(breaks[span] + half * (1 + side / Math.sqrt(3)), 2);
      energy += half * (tension[span] * (dx * dx + dy * dy) + bending[span] * (ddx * ddx + ddy * ddy));
    }
  }
  return energy;
}

/** The spline on `breaks` that is nearest to the members at the parameters they have. A triple break is a corner. */
export function layOut(members: readonly Member[], breaks: readonly number[], closed: boolean): Spline {
  const spline = splineOver(breaks, DEGREE, closed);
  spline.x.fill(members[0].x);
  spline.y.fill(members[0].y);
  const system = new SplineSystem(spline);
  for (const { t, x, y, weight } of members) system.addPoint(t, x, y, weight);
  addSmoothing(system, smoothingOf(spline, members, SMOOTHING_LENGTH));
  system.solve();
  return spline;
}

/** Where a member projects to. */
export interface Projection {
  readonly t: number;
  readonly distance: number;
  /** The unit tangent. */
  readonly tx: number;
  readonly ty: number;
  /** The nearest point is an end of the curve, or a corner. */
  readonly atEnd: boolean;
}

/** The parameters at which the curve stops or breaks, in order. A closed curve with corners starts at one. */
function stopsOf(spline: Spline): number[] {
  const { knots } = spline;
  const stops: number[] = [];
  for (let i = 0; i + 2 < knots.length; i++) {
    if (knots[i] === knots[i + 2] && knots[i] !== knots[i - 1]) stops.push(knots[i]);
  }
  return stops;
}

/** A parameter keeps this share of its run clear of a corner, so that it has the tangent of its own side. */
const CORNER_CLEARANCE = 1e-9;

/** Equation 7, from each member's last parameter. None passes a corner, or jumps to another branch. */
export function project(spline: Spline, members: readonly Member[]): Projection[] {
  const cursor = new Cursor(spline);
  const stops = stopsOf(spline);
  let next = 1;
  return members.map(({ x, y, t: guess }): Projection => {
    let [low, high] = [-Infinity, Infinity];
    if (stops.length > 1) {
      while (next > 1 && guess < stops[next - 1]) next--;
      while (next < stops.length - 1 && guess >= stops[next]) next++;
      low = stops[next - 1];
      high = stops[next] - CORNER_CLEARANCE * (stops[next] - low);
    }
    const t = footParameter(cursor, x, y, guess, low, high);
    const speed = norm(cursor.dx, cursor.dy) || 1;
    return {
      t: intoDomain(spline, t),
      distance: norm(x - cursor.x, y - cursor.y),
      tx: cursor.dx / speed,
      ty: cursor.dy / speed,
      atEnd: t === low || t === high,
    };
  });
}

/** Points that pull an end are never filtered. */
function isFiltered(member: Member, foot: Projection): boolean {
  return !foot.atEnd && foot.distance > member.reach;
}

/** Equation 3. A filtered point counts as if it lay at its reach, so dropping points gains nothing. */
function objective({ spline, feet }: Approximation, members: readonly Member[], terms: Smoothing): number {
  let sum = smoothingEnergy(new Cursor(spline), terms);
  members.forEach((member, i) => {
    sum += member.weight * (isFiltered(member, feet[i]) ? member.reach : feet[i].distance) ** 2;
  });
  return sum;
}

export interface Approximation {
  readonly spline: Spline;
  /** One for each member. */
  readonly feet: readonly Projection[];
}

/**
 * Lowers equation 5 by at most `rounds` steps of Levenberg and Marquardt. Points inside the curve barely resist
 * its sliding along them, and points beyond an end pull on it. The members are left as they are.
 */
export function approximate(
  start: Spline,
  members: readonly Member[],
  rounds: number,
  smoothingLength = SMOOTHING_LENGTH,
): Approximation {
  const smoothing = smoothingOf(start, members, smoothingLength);
  let spline = start;
  let feet = project(spline, members);
  let least = objective({ spline, feet }, members, smoothing);
  let damping = (FIRST_DAMPING * sumOf(members, (m) => m.weight)) / spline.x.length;
  for (let round = 0; round < rounds; round++) {
    const system = new SplineSystem(copySpline(spline));
    members.forEach((member, i) => {
      if (isFiltered(member, feet[i])) return;
      const { t, tx, ty, atEnd } = feet[i];
      const { x, y, weight } = member;
      system.addDirectional(t, x, y, tx, ty, weight, weight * (atEnd ? 1 : SLIDE_RESISTANCE));
    });
    addSmoothing(system, smoothing);
    system.addDamping(damping);
    system.solve();
    const newFeet = project(system.spline, members);
    const value = objective({ spline: system.spline, feet: newFeet }, members, smoothing);
    if (!(value < least)) {
      damping *= DAMPING_FACTOR;
      continue;
    }
    const converged = least - value < CONVERGED * least;
    [spline, feet, least] = [system.spline, newFeet, value];
    damping /= DAMPING_FACTOR;
    if (converged) break;
  }
  return { spline, feet };
}
