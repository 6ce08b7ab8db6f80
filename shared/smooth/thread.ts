// A thread is the curve that is being smoothed: evenly spaced points, each of which stands for a place on the stroke.
import { clamp, wrap } from '../base/numbers.js';
import { norm, type Point } from '../geometry/cubic.js';
import { columns, lengthOf, pointAlong, type Polyline } from '../geometry/polyline.js';

/** A closed thread does not repeat its first point. */
export interface Thread {
  readonly count: number;
  readonly closed: boolean;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The length along the stroke at which each point belongs. It rises, and may run on past a closed stroke's end. */
  readonly place: Float64Array;
}

/** A change of curvature takes four points. */
const FEWEST_EDGES = 3;

function makeThread(edges: number, closed: boolean): Thread {
  const count = closed ? edges : edges + 1;
  const [x, y, place] = columns(3, count);
  return { count, closed, x, y, place };
}

export const chordOf = ({ x, y }: Thread, from: number, to: number): Point => [
  x[to] - x[from],
  y[to] - y[from],
];

/** The index `by` points on, which goes round a closed thread and stops at the ends of an open one. */
export function beside({ count, closed }: Thread, i: number, by: number): number {
  return closed ? wrap(i + by, count) : clamp(i + by, 0, count - 1);
}

/** The same curve with points about a step apart. `lap` is the length of the stroke. */
function respaced(thread: Thread, step: number, lap: number): Thread {
  const { count, closed, x, y, place } = thread;
  const edges = closed ? count : count - 1;
  const [arc] = columns(1, edges + 1);
  for (let i = 0; i < edges; i++)
    arc[i + 1] = arc[i] + norm(x[(i + 1) % count] - x[i], y[(i + 1) % count] - y[i]);
  const wanted = Math.max(closed ? 4 * FEWEST_EDGES : FEWEST_EDGES, Math.round(arc[edges] / step));
  const even = makeThread(wanted, closed);
  for (let k = 0, i = 0; k < even.count; k++) {
    const along = (k * arc[edges]) / wanted;
    while (i + 1 < edges && arc[i + 1] < along) i++;
    const share = k === wanted ? 1 : (along - arc[i]) / (arc[i + 1] - arc[i] || 1);
    const j = (i + 1) % count;
    even.x[k] = (1 - share) * x[i] + share * x[j];
    even.y[k] = (1 - share) * y[i] + share * y[j];
    even.place[k] = (1 - share) * place[i] + share * (j > 0 ? place[j] : place[0] + lap);
  }
  return even;
}

/** Moves each point at which the thread doubles back to between its neighbours. It says whether there was one. */
function bluntSpikes(thread: Thread): boolean {
  const { count, x, y } = thread;
  let found = false;
  for (let i = 0; i < count; i++) {
    const a = beside(thread, i, -1);
    const b = beside(thread, i, 1);
    if ((x[i] - x[a]) * (x[b] - x[i]) + (y[i] - y[a]) * (y[b] - y[i]) >= 0) continue;
    x[i] = (x[a] + x[b]) / 2;
    y[i] = (y[a] + y[b]) / 2;
    found = true;
  }
  return found;
}

/** A pencil leaves short spikes where the hand paused. Blunting them twice makes its direction an eighth truer. */
const BLUNTING_ROUNDS = 2;

/** Passes of a 1-2-1 filter over half steps. Fewer leave more round strokes wavy, and more lose corners. */
const BLUR_PASSES = 5;

/**
 * A thread along a stroke, from one place to another, or all round it if it is `closed`. It starts a little blurred,
 * because smoothing cannot undo a loop, however tiny.
 */
export function threadAlong(
  stroke: Polyline,
  from: number,
  to: number,
  step: number,
  closed = false,
): Thread {
  const edges = Math.max(FEWEST_EDGES, Math.ceil((2 * (to - from)) / step));
  const thread = makeThread(edges, closed);
  const { count, x, y, place } = thread;
  for (let i = 0; i < count; i++) {
    place[i] = from + ((to - from) * i) / edges;
    [x[i], y[i]] = pointAlong(stroke, place[i]);
  }
  const end = closed ? 0 : 1;
  for (const values of [x, y])
    for (let pass = 0; pass < BLUR_PASSES; pass++) {
      const first = values[0];
      for (let i = end, before = values[closed ? count - 1 : 0]; i < count - end; i++) {
        const own = values[i];
        values[i] = (before + 2 * own + (i + 1 < count ? values[i + 1] : first)) / 4;
        before = own;
      }
    }
  let even = respaced(thread, step, lengthOf(stroke));
  for (let round = 0; round < BLUNTING_ROUNDS && bluntSpikes(even); round++)
    even = respaced(even, step, lengthOf(stroke));
  return even;
}
