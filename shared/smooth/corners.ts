// The corners of a stroke: the places where cutting it leaves two sides that are far fairer than the whole.
import type { Steps } from '../base/steps.js';
import { radians, turnBetween, unit } from '../geometry/cubic.js';
import { lengthOf, pointAlong, type Polyline, turnOver } from '../geometry/polyline.js';
import { Fairing } from './fairing.js';
import { beside, chordOf, type Thread, threadAlong } from './thread.js';

/** In steps. A place is tried if the chords of this length to either side turn this far. Ends have no room for them. */
const ARM = 3;
const LEAST_TURN = radians(35);

/** Each side is faired for up to this many steps, this stiffly. From 11 to 20 steps, the same corners are found. */
const SIDE = 15;
const TRIAL = { stiffness: 30, rounds: 4, leastCost: 0.1 };

/**
 * A place is a corner if its sides meet at this many radians, counting what the other three figures are worth: the
 * logarithm of what the cut saves, the turn of the side that bends most the same way, and the logarithm of the shorter
 * side's length. They began as a logistic fit to 363 places on real and simulated strokes, and were adjusted on those.
 */
const CORNER = { turn: 1.15, perSaving: 0.25, perBend: -0.3, perLength: 0.3 };

/**
 * The top of a narrow loop passes that test. But both its sides bend its way by this many radians, and over chords of
 * a step it shows under this share of its turn. Without this, one round stroke in ten gains a corner.
 */
const LOOP = { bend: 0.33, focus: 0.7 };

/** The apex is sought at this many places in each step. */
const APEX_PROBES = 8;

/** The place near a point of the thread at which the stroke stands farthest out, which the blur has cut off. */
function apexNear(stroke: Polyline, thread: Thread, i: number, step: number): number {
  const [before, after] = [-ARM, ARM].map((by) => unit(...chordOf(thread, beside(thread, i, by), i)));
  let [apex, highest] = [0, -Infinity];
  for (let by = -ARM; by <= ARM; by += 1 / APEX_PROBES) {
    const place = thread.place[i] + by * step;
    const [x, y] = pointAlong(stroke, place);
    const height = x * (before[0] + after[0]) + y * (before[1] + after[1]);
    if (height > highest) [apex, highest] = [place, height];
  }
  return apex;
}

/** The places at which a stroke turns more than it does nearby, and enough to be a corner. */
function findApexes(stroke: Polyline, step: number): number[] {
  const length = lengthOf(stroke);
  const thread = threadAlong(stroke, 0, length, step, stroke.closed);
  const { count } = thread;
  const turns = Array.from({ length: count }, (_, i) =>
    Math.abs(
      turnBetween(chordOf(thread, beside(thread, i, -ARM), i), chordOf(thread, i, beside(thread, i, ARM))),
    ),
  );
  const margin = stroke.closed ? 0 : ARM;
  const apexes: number[] = [];
  for (let i = margin; i < count - margin; i++) {
    let isPeak = turns[i] >= LEAST_TURN;
    for (let by = 1; isPeak && by <= ARM; by++)
      isPeak = turns[i] > turns[beside(thread, i, -by)] && turns[i] >= turns[beside(thread, i, by)];
    if (!isPeak) continue;
    const apex = apexNear(stroke, thread, i, step);
    const [first, last] = stroke.closed ? [-Infinity, (apexes[0] ?? Infinity) + length] : [0, length];
    if (apex >= (apexes[apexes.length - 1] ?? first) + step && apex <= last - step) apexes.push(apex);
  }
  return apexes;
}

function isCorner(stroke: Polyline, from: number, apex: number, to: number, step: number): boolean {
  const fair = (start: number, end: number): Fairing => {
    const fairing = new Fairing(threadAlong(stroke, start, end, step), stroke, step);
    fairing.stiffness.fill(TRIAL.stiffness);
    return fairing.run(TRIAL.rounds);
  };
  const [before, after] = [fair(from, apex), fair(apex, to)];
  const last = before.thread.count - 1;
  const turn = turnBetween(chordOf(before.thread, last - 1, last), chordOf(after.thread, 0, 1));
  const bends = [before, after].map((side) => Math.sign(turn) * side.turn.reduce((sum, each) => sum + each));
  if (Math.min(...bends) > LOOP.bend && turnOver(stroke, apex, step) < LOOP.focus * Math.abs(turn))
    return false;
  const saving = Math.log(fair(from, to).cost / (before.cost + after.cost + TRIAL.leastCost));
  const length = Math.log(Math.min(apex - from, to - apex) / step / SIDE);
  return (
    Math.abs(turn) +
      CORNER.perSaving * saving +
      CORNER.perBend * Math.max(...bends) +
      CORNER.perLength * length >
    CORNER.turn
  );
}

/** The places of a stroke's corners, in order. */
export function* findCorners(stroke: Polyline, step: number): Steps<number[]> {
  const length = lengthOf(stroke);
  const apexes = findApexes(stroke, step);
  const corners: number[] = [];
  for (const [k, apex] of apexes.entries()) {
    const before = apexes[k - 1] ?? (stroke.closed ? apexes[apexes.length - 1] - length : 0);
    const after = apexes[k + 1] ?? (stroke.closed ? apexes[0] + length : length);
    const [from, to] = [Math.max(before, apex - SIDE * step), Math.min(after, apex + SIDE * step)];
    if (isCorner(stroke, from, apex, to, step)) corners.push(apex);
    yield 0;
  }
  return corners;
}
