// Adjustment of control points: section 2, and steps 3 to 5 of section 3.1.
import FlatQueue from 'flatqueue';
import { wrap } from '../../base/numbers.js';
import { finish, type Steps } from '../../base/steps.js';
import { Cursor } from '../../spline/basis.js';
import { controlCount, controlParameter, copySpline, setControl, spanCount } from '../../spline/spline.js';
import type { Run } from '../method.js';
import { type ActiveCurve, type Node, uniformSpline } from './curve.js';
import { fitByLength } from './initial.js';
import { match, type Matched } from './match.js';
import { converge, minimise } from './minimise.js';
import type { Problem } from './problem.js';

/** SDM takes a long curve this many pieces at a time, so that it can pause and each stretch stops when it is done. */
const PIECES_PER_SWEEP = 8;

/** After a point goes in or out, SDM runs on this many pieces more each way. Wider saves under 1 % of the points. */
const MARGIN = 1;

/** The most SDM steps on one stretch. Only pieces that are very long against the tolerance take more than five. */
const ITERATIONS = 12;

/** An insertion that leaves more than this share of the error has perhaps been misled by its foot points. */
const POOR_INSERTION = 0.8;

/** SDM rarely rescues a removal that leaves an error of this many bounds plus this share of the merged piece. */
const HOPELESS_BOUNDS = 3;
const HOPELESS_SHARE = 0.02;

/** In radians: the kink that a removal may add. */
const KINK_ALLOWANCE = 0.05;

/** The fewest pieces that can close, or take the prescribed tangents. */
export function fewestPieces({ closed, startTangent, endTangent }: Run, degree: number): number {
  if (closed) return 3;
  return degree < 3 && (startTangent || endTangent) ? 2 : 1;
}

/** Runs SDM along the whole curve. A stretch that is within `bound` stays so. */
export function* relax(problem: Problem, curve: ActiveCurve, bound = 0): Steps<void> {
  const pieces = curve.allPieces();
  for (let i = 0; i < pieces.length; i += PIECES_PER_SWEEP) {
    const cut = curve.cut(pieces[i], Math.min(PIECES_PER_SWEEP, pieces.length - i), 0);
    const before = match(problem, cut.patch);
    const after = converge(problem, before, ITERATIONS);
    curve.paste(cut, before.worst <= bound && after.worst > bound ? before : after);
    yield i / pieces.length;
  }
}

/**
 * Replaces `from` pieces of a patch, `lead` pieces in, by `to` pieces. Their control points minimise the squared
 * distance at the old curve's foot points (equations 9 and 10).
 */
function redistribute(problem: Problem, old: Matched, lead: number, from: number, to: number): Matched {
  const { degree, closed, knots } = old.spline;
  const growth = to - from;
  const pieces = spanCount(old.spline);
  const spline = uniformSpline(pieces + growth, degree, closed, -knots[0], knots[knots.length - 1] - pieces);
  const stretch = (t: number, before: number, after: number): number =>
    t <= lead ? t : t >= lead + before ? t + after - before : lead + ((t - lead) * after) / before;
  const cursor = new Cursor(old.spline);
  for (let i = 0; i < controlCount(spline); i++) {
    if (i >= lead && i < lead + to + degree) {
      cursor.moveTo(stretch(controlParameter(spline, i), to, from));
      setControl(spline, i, cursor.x, cursor.y);
    } else {
      const source = i < lead ? i : i - growth;
      setControl(spline, i, old.spline.x[source], old.spline.y[source]);
    }
  }
  const places = old.places.slice();
  if (growth > 0) places.splice(lead + 1, 0, (places[lead] + places[lead + 1]) / 2);
  else places.splice(lead + 1, 1);
  const patch = { ...old, spline, places, freeCount: old.freeCount + growth };
  const group = { ...patch, firstFree: lead, freeCount: Math.min(controlCount(spline), to + degree) };
  minimise(problem, group, { terms: old.terms, kinks: [] }, 1, (t) => stretch(t, from, to));
  return match(problem, patch);
}

/** Splits one piece of a patch in two. If that gains little, it also tries afresh from section 3.2's kind of start. */
function splitPiece(problem: Problem, old: Matched, lead: number, bound: number): Matched {
  const split = converge(problem, redistribute(problem, old, lead, 1, 2), ITERATIONS);
  if (split.worst <= Math.max(bound, POOR_INSERTION * old.worst)) return split;
  const places = old.places.slice();
  places.splice(lead + 1, 0, (places[lead] + places[lead + 1]) / 2);
  const fresh = { ...split, spline: copySpline(split.spline), places };
  finish(fitByLength(problem, fresh));
  const other = converge(problem, match(problem, fresh), ITERATIONS);
  return other.badness < split.badness ? other : split;
}

/** Section 2.2: splits the worst piece until all are within `bound`. False if that takes more than `mostPieces`. */
export function* insertPoints(
  problem: Problem,
  curve: ActiveCurve,
  bound: number,
  mostPieces: number,
): Steps<boolean> {
  const queue = new FlatQueue<{ node: Node; version: number }>();
  const enqueue = (node: Node): void => {
    if (node.error > bound) queue.push({ node, version: node.version }, -node.error);
  };
  curve.allPieces().forEach(enqueue);
  const atFirst = curve.pieces;
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    if (entry.version !== entry.node.version) continue;
    if (curve.pieces >= mostPieces) return false;
    const cut = curve.cut(entry.node, 1, MARGIN);
    curve.paste(cut, splitPiece(problem, match(problem, cut.patch), cut.lead, bound)).forEach(enqueue);
    yield 1 - atFirst / curve.pieces;
  }
  return true;
}

/** Equation 6 for the control points of pieces `j` and `j + 1`: each piece weighs as many as it has of them. */
function weightedError(pieces: readonly Node[], j: number, { degree, closed }: ActiveCurve): number {
  let sum = 0;
  let weights = 0;
  for (let offset = -degree; offset <= degree + 1; offset++) {
    const piece: Node | undefined = pieces[closed ? wrap(j + offset, pieces.length) : j + offset];
    const weight = piece ? degree + 1 - Math.max(-offset, offset - 1) : 0;
    sum += weight * (piece?.mean ?? 0);
    weights += weight;
  }
  return sum / weights;
}

/**
 * Section 2.1: merges two pieces into one wherever `bound` still holds, the most redundant pair first. A pair waits
 * under its weighted error until it is first tried, and under the root of its mean F_Q from then on.
 */
export function* removePoints(problem: Problem, curve: ActiveCurve, bound: number): Steps<void> {
  const queue = new FlatQueue<Node>();
  const waiting = new Set<Node>();
  const costs = new Map<Node, number>();
  const enqueue = (node: Node): void => {
    if (!waiting.has(node)) queue.push(node, costs.get(node) ?? 0);
    waiting.add(node);
  };
  const pieces = curve.allPieces();
  pieces.forEach((node, j) => costs.set(node, weightedError(pieces, j, curve)));
  pieces.forEach(enqueue);
  const fewest = fewestPieces(problem.run, curve.degree);
  const totalKink = ({ kinks }: Matched): number => kinks.reduce((sum, kink) => sum + kink);
  let done = 0;
  for (let node = queue.pop(); node && curve.pieces > fewest; node = queue.pop()) {
    waiting.delete(node);
    if (!node.isPiece || !node.next?.isPiece) continue;
    yield (done = Math.max(done, 1 - (queue.length + 1) / pieces.length));
    const cut = curve.cut(node, 2, MARGIN);
    const old = match(problem, cut.patch);
    const merged = redistribute(problem, old, cut.lead, 2, 1);
    const cost = Math.sqrt(merged.energy / merged.errors.length);
    const dearer = cost > Math.max(costs.get(node) ?? 0, queue.peekValue() ?? Infinity);
    costs.set(node, cost);
    if (merged.worst > HOPELESS_BOUNDS * bound + HOPELESS_SHARE * (node.extent + node.next.extent)) continue;
    if (dearer) {
      enqueue(node);
      continue;
    }
    const holds = (patch: Matched): boolean =>
      patch.worst <= bound && totalKink(patch) <= totalKink(old) + KINK_ALLOWANCE;
    const settled = converge(problem, merged, ITERATIONS, holds);
    if (holds(settled)) curve.paste(cut, settled).forEach(enqueue);
  }
}
