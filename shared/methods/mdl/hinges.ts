// A cubic B-spline as a linked list, so that a new hinge costs the same however long the spline is.
import { columns } from '../../geometry/polyline.js';
import { controlCount, setControl, spanCount, type Spline, splineOver } from '../../spline/spline.js';

/**
 * A span's parameter range is its length to this power. The paper's unit intervals, the power 0, let the spline
 * slow down in a tight turn, but leave it no way to put a very short span next to a very long one.
 */
const SPACING_POWER = 1 / 3;

/**
 * A knot, with the control point that is centred on it and the span that starts there. Each end of an open spline
 * has two hinges, for its end point and its handle, with a span of no width between them. A loop's list is a ring.
 */
export interface Hinge {
  previous?: Hinge;
  next?: Hinge;
  x: number;
  y: number;
  /** The span's parameter range, and the length of its stretch of the data. */
  width: number;
  stretch: number;
  /** Where that stretch begins, along the data. On a loop it may be any number of laps out. */
  place: number;
  /** The span's largest distance from the data, and the sum of its data points' squared distances. */
  error: number;
  squares: number;
  /** What the insertion strategy makes of the span. */
  score: number;
  share: number;
  /** The share of the stretch of data that lies before the proposed hinge. */
  cut: number;
}

/** Some hinges in a row as a spline: span `s` starts at `hinges[s + 1]`, and control point `i` is `hinges[i]`. */
export interface Window {
  readonly hinges: readonly Hinge[];
  readonly spline: Spline;
}

function hingeAt(x: number, y: number, width: number, place: number): Hinge {
  const fit = { error: Infinity, squares: 0, score: 0, share: 0.5, cut: 0.5 };
  return { previous: undefined, next: undefined, x, y, width, stretch: width, place, ...fit };
}

function link(before: Hinge, after: Hinge): void {
  before.next = after;
  after.previous = before;
}

/** The hinge of the first span of a spline whose knots are lengths along the data. */
export function hingesOf(spline: Spline): Hinge {
  const { knots, x, y, closed } = spline;
  const hinges = Array.from({ length: controlCount(spline) }, (_, i) =>
    hingeAt(x[i], y[i], knots[i + 3] - knots[i + 2], knots[i + 2]),
  );
  for (let i = 1; i < hinges.length; i++) link(hinges[i - 1], hinges[i]);
  if (closed) link(hinges[hinges.length - 1], hinges[0]);
  return hinges[1];
}

/** The hinges up to `reach` to either side of `centre`. A loop that has no more than those is taken whole. */
export function windowAround(centre: Hinge, reach: number): Window {
  const after: Hinge[] = [];
  let ahead = centre.next;
  for (; ahead && ahead !== centre && after.length <= 2 * reach; ahead = ahead.next) after.push(ahead);
  const closed = ahead === centre;
  let hinges = [centre.previous!, centre].concat(after, centre, centre.next!);
  if (!closed) {
    hinges = [centre].concat(after.slice(0, reach));
    for (let i = 0; i < reach && hinges[0].previous; i++) hinges.unshift(hinges[0].previous);
  }
  return windowOf(hinges, closed);
}

function windowOf(hinges: readonly Hinge[], closed: boolean): Window {
  const [x, y] = columns(2, hinges.length);
  const knots = new Float64Array(hinges.length + 4);
  knots[2] = hinges[0].previous?.width ?? 0;
  hinges.forEach((hinge, i) => {
    x[i] = hinge.x;
    y[i] = hinge.y;
    knots[i + 3] = knots[i + 4] = knots[i + 2] + hinge.width;
  });
  return { hinges, spline: { degree: 3, closed, knots, x, y } };
}

/** The window with its knots spaced anew for where the hinges now are, but for those that shape spans outside it. */
export function respaced({ hinges, spline: { closed } }: Window): Window {
  const from = closed || !hinges[0].previous ? 1 : 3;
  const to = hinges.length - (closed || !hinges[hinges.length - 1].next ? 2 : 4);
  for (let i = from; i < to; i++) {
    if (hinges[i].stretch > 0) hinges[i].width = hinges[i].stretch ** SPACING_POWER;
  }
  return windowOf(hinges, closed);
}

/** The whole spline, from the hinge of its first span. */
export function splineFrom(first: Hinge): Spline {
  const { hinges, spline } = windowAround(first, Infinity);
  const breaks = [0];
  for (let s = 0; s < spanCount(spline); s++) breaks.push(breaks[s] + hinges[s + 1].width);
  const whole = splineOver(breaks, 3, spline.closed);
  for (let i = 0; i < controlCount(whole); i++) setControl(whole, i, hinges[i].x, hinges[i].y);
  return whole;
}

/** Boehm's knot insertion, `share` of the way through a span and `stretch` into its data. The curve stays as it is. */
export function insertHinge(before: Hinge, share: number, stretch: number): Hinge {
  const after = before.next!;
  const [first, last] = [before.previous!, after.next!];
  const [head, tail] = [share * before.width, (1 - share) * before.width];
  const mix = (a: Hinge, b: Hinge, behind: number, ahead: number): [number, number] => {
    const t = behind / (behind + ahead);
    return [a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)];
  };
  const left = mix(first, before, (first.previous?.width ?? 0) + first.width + head, tail);
  const middle = mix(before, after, first.width + head, tail + after.width);
  const right = mix(after, last, head, tail + after.width + last.width);
  const hinge = hingeAt(middle[0], middle[1], tail, before.place + stretch);
  hinge.stretch = before.stretch - stretch;
  [before.x, before.y] = left;
  [after.x, after.y] = right;
  [before.width, before.stretch] = [head, stretch];
  link(before, hinge);
  link(hinge, after);
  return hinge;
}
