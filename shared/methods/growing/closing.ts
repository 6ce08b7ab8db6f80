// The paper grows open curves. A loop is grown from its start round to its start, and then closed over that seam.
import { wrap } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import { columns } from '../../geometry/polyline.js';
import { insertKnots } from '../../spline/knots.js';
import { breaksOf, setControl, spanCount, type Spline, splineOver } from '../../spline/spline.js';
import type { ErrorMeter } from '../common/spline-error.js';
import { type Chunk, fitChunk } from './reposition.js';

/** The control points that move to close the seam, or after one is added near it. */
const MOVING_POINTS = 6;

/** A seam takes a control point or two, and a tiny loop a few more. */
const MOST_ADDED = 24;

/** An entry of a list that repeats, `period` higher each lap. The list's last entry starts the second lap. */
function lapped(list: ArrayLike<number>, i: number): number {
  const count = list.length - 1;
  return list[wrap(i, count)] + Math.floor(i / count) * (list[count] - list[0]);
}

/** The spans under the free points from `firstFree` on, unrolled. In a small loop a point comes up twice. */
function chunkOf(loop: Spline, places: readonly number[], firstFree: number): Chunk {
  const { degree } = loop;
  const spans = spanCount(loop);
  const endFree = degree + Math.min(MOVING_POINTS, spans);
  const first = firstFree - degree;
  const [x, y] = columns(2, endFree + degree);
  const knots = new Float64Array(x.length + degree + 1).map((_, i) =>
    lapped(breaksOf(loop), first + i - degree),
  );
  const read = (): void => {
    for (let i = 0; i < x.length; i++)
      [x[i], y[i]] = [loop.x[wrap(first + i, spans)], loop.y[wrap(first + i, spans)]];
  };
  read();
  return {
    spline: { degree, closed: false, knots, x, y },
    places: Array.from({ length: endFree + 1 }, (_, i) => lapped(places, first + i)),
    firstFree: degree,
    endFree,
    follow: () => {
      for (let i = degree; i < endFree; i++) setControl(loop, first + i, x[i], y[i]);
      read();
      return true;
    },
  };
}

/** The periodic spline on the same knots, with control points added near the seam until the bound holds there. */
export function* closeLoop(
  open: Spline,
  grownPlaces: readonly number[],
  meter: ErrorMeter,
): Steps<Spline | undefined> {
  const { degree } = open;
  let loop = splineOver(breaksOf(open), degree, true);
  for (let i = 1; i <= spanCount(loop); i++) setControl(loop, i, open.x[i], open.y[i]);
  const places = grownPlaces.slice();
  const errors = places.slice(1).fill(0);
  let centre = 0;
  for (let added = 0; added <= MOST_ADDED; added++) {
    const spans = spanCount(loop);
    const firstFree = centre + 2 - Math.ceil(Math.min(MOVING_POINTS, spans) / 2);
    const chunk = chunkOf(loop, places, firstFree);
    fitChunk(chunk, meter.trace, meter.bound);
    meter.measure(chunk.spline, chunk.places[0], chunk.places[chunk.places.length - 1]);
    meter.errors.forEach((error, i) => (errors[wrap(firstFree - degree + i, spans)] = error));
    const worst = errors.reduce((a, error, b) => (error > errors[a] ? b : a), 0);
    if (errors[worst] <= meter.bound && spans > degree) return loop;
    const breaks = breaksOf(loop);
    loop = insertKnots(loop, [(breaks[worst] + breaks[worst + 1]) / 2]);
    places.splice(worst + 1, 0, (places[worst] + places[worst + 1]) / 2);
    errors.splice(worst, 0, 0);
    centre = worst + 1;
    yield added / MOST_ADDED;
  }
  return undefined;
}
