// The initial curve of section 3.2.
import type { Steps } from '../../base/steps.js';
import { norm, type Point, turnBetween } from '../../geometry/cubic.js';
import { edgeAt, pointAlong } from '../../geometry/polyline.js';
import { controlCount, controlParameter, setControl } from '../../spline/spline.js';
import { ActiveCurve, uniformSpline } from './curve.js';
import { systemOf } from './minimise.js';
import type { Patch, Problem } from './problem.js';
import type { Target } from './target.js';

/** Directions within less than 180° are monotone along their middle one; this leaves room for jitter. */
const WIDEST_TURN = (5 / 6) * Math.PI;

/** A peak counts as an extreme once the target has fallen back from it by this many tolerances. */
const PROMINENCE = 2;

const SAMPLES_PER_PIECE = 10;
const PIECES_PER_STEP = 256;

/** The vertices that cut the target into stretches that are each monotone in some direction, ends included. */
export function monotoneCuts(target: Target): number[] {
  const { tx, ty } = target;
  const first = edgeAt(target, target.start);
  const last = first + target.edges;
  const cuts = [first];
  let heading = 0;
  let least = 0;
  let most = 0;
  for (let i = first + 1; i < last; i++) {
    heading += turnBetween([tx[i - 1], ty[i - 1]], [tx[i], ty[i]]);
    least = Math.min(least, heading);
    most = Math.max(most, heading);
    if (most - least <= WIDEST_TURN) continue;
    cuts.push(i);
    heading = least = most = 0;
  }
  cuts.push(last);
  return cuts;
}

/** The places of the local extremes of a stretch's height above its chord, and then that of its end. */
function extremesOf({ x, y, arc }: Target, from: number, to: number, prominence: number): number[] {
  const places: number[] = [];
  const chord = norm(x[to] - x[from], y[to] - y[from]) || 1;
  const height = (i: number): number =>
    ((y[i] - y[from]) * (x[to] - x[from]) - (x[i] - x[from]) * (y[to] - y[from])) / chord;
  let rising = 0;
  let peak = from;
  for (let i = from + 1; i <= to; i++) {
    const change = height(i) - height(peak);
    if (rising * change > 0) peak = i;
    else if (Math.abs(change) > prominence) {
      if (rising !== 0) places.push(arc[peak]);
      rising = Math.sign(change);
      peak = i;
    }
  }
  return places.concat(arc[to]);
}

/** The places of the initial joints: extremes, and the middle of each stretch that is longer than the mean. */
export function initialPlaces(target: Target, tolerance: number, fewestPieces: number): number[] {
  const cuts = monotoneCuts(target);
  let places = [target.start];
  for (let i = 1; i < cuts.length; i++)
    places.push(...extremesOf(target, cuts[i - 1], cuts[i], PROMINENCE * tolerance));
  const halve = (longest: number): void => {
    const halved = [places[0]];
    for (let i = 1; i < places.length; i++) {
      if (places[i] - places[i - 1] > longest) halved.push((places[i - 1] + places[i]) / 2);
      halved.push(places[i]);
    }
    places = halved;
  };
  if (places.length > 2) halve(target.length / (places.length - 1));
  while (places.length <= fewestPieces) halve(0);
  return places;
}

/** Moves a patch's free points to the least-squares fit in which each piece runs through its places by length. */
export function* fitByLength(problem: Problem, patch: Patch): Steps<void> {
  const { spline, places, firstFree, freeCount } = patch;
  const pieces = places.length - 1;
  const pointAt = (t: number): Point => {
    const within = t < 0 ? t + pieces : t;
    const piece = Math.min(pieces - 1, Math.floor(within));
    return pointAlong(problem.target, places[piece] + (within - piece) * (places[piece + 1] - places[piece]));
  };
  for (let i = firstFree; i < firstFree + freeCount; i++)
    setControl(spline, i, ...pointAt(controlParameter(spline, i)));
  const system = systemOf(problem, patch);
  for (let piece = 0; piece < pieces; piece++) {
    for (let k = 0.5; k < SAMPLES_PER_PIECE; k++) {
      const t = piece + k / SAMPLES_PER_PIECE;
      system.addPoint(t, ...pointAt(t));
    }
    if ((piece + 1) % PIECES_PER_STEP === 0) yield piece / pieces;
  }
  system.solve();
}

/** The curve with a joint at each of `places`. */
export function* initialCurve(
  problem: Problem,
  places: readonly number[],
  degree: number,
  closed: boolean,
): Steps<ActiveCurve> {
  const spline = uniformSpline(places.length - 1, degree, closed);
  const free = { firstFree: 0, freeCount: controlCount(spline) };
  yield* fitByLength(problem, { spline, places, ...free, hasStart: !closed, hasEnd: !closed });
  return new ActiveCurve(problem.target, spline, places);
}
