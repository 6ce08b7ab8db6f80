// From the input's strokes to the first bundles: one for each pass of the pen.
import type { Steps } from '../../base/steps.js';
import { type Chain, sizeOf } from '../../geometry/chain.js';
import { norm } from '../../geometry/cubic.js';
import { flatten, lengthOf, type Polyline } from '../../geometry/polyline.js';
import { type Bundle, bundleOf, chordBetween, type MeanPoint, pointsBetween } from './bundle.js';
import { boxAround } from '../strands/statistics.js';
import { figuresOf } from './figures.js';

/** A stroke is followed to within this share of its size. */
const FLATNESS = 1e-3;

/** No edge is longer than this share of its stroke's size, so that another stroke can bend it. */
const LONGEST_EDGE = 1 / 32;

/** Jitter may shorten edges to this share of the longest; less in a stroke that winds, as handwriting does. */
const SHORTEST_EDGE = 1 / 4;

/** The legs of a turn are read over these shares of the stroke's size: long for a blunt turn, short for a barb. */
const LEG_SHARES = [1 / 8, 1 / 24];

/** The pen went back over its stroke if the legs stay within this share of their length of each other. */
const WIDEST_HAIRPIN = 0.35;

/** Points at most `step` apart that stay within about `flatness` of the line, and so keep its corners. */
function resample(line: Polyline, step: number, flatness: number): MeanPoint[] {
  const { x, y, arc, count } = line;
  const shortest = SHORTEST_EDGE * step * Math.min(1, step / LONGEST_EDGE / lengthOf(line));
  const strays = (from: number, to: number): boolean => {
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    const chord = norm(dx, dy);
    const stride = Math.ceil((to - from) / 8);
    for (let i = to - 1; i > from; i -= stride) {
      const [px, py] = [x[i] - x[from], y[i] - y[from]];
      if (Math.abs(px * dy - py * dx) > flatness * chord || norm(px, py) > chord + flatness) return true;
    }
    return false;
  };
  const points: MeanPoint[] = [{ x: x[0], y: y[0], passes: 1, variance: 0 }];
  for (let from = 0, to = 1; to < count; from = to++) {
    const isTooShort = (): boolean => arc[to] - arc[from] < shortest && arc[to + 1] - arc[from] <= step;
    while (to + 1 < count && (isTooShort() || (arc[to + 1] - arc[from] <= step && !strays(from, to + 1))))
      to++;
    const edges = Math.ceil(norm(x[to] - x[from], y[to] - y[from]) / step);
    for (let k = 1; k <= edges; k++) {
      const share = k / edges;
      points.push({
        x: x[from] + share * (x[to] - x[from]),
        y: y[from] + share * (y[to] - y[from]),
        passes: 1,
        variance: 0,
      });
    }
  }
  return points;
}

/** The lengths along a stroke at which the pen turned and went back over it. */
function hairpinsOf(line: Polyline, leg: number): number[] {
  const tips: number[] = [];
  let tightest = Infinity;
  for (const t of line.arc) {
    if (t < leg || t > lengthOf(line) - leg) continue;
    const openingAt = (share: number): number => chordBetween(line, t - share * leg, t + share * leg);
    if (openingAt(1) > WIDEST_HAIRPIN * leg || openingAt(0.5) > WIDEST_HAIRPIN * leg) continue;
    if (chordBetween(line, t - leg, t) < 0.75 * leg) continue;
    const isSameTurn = tips.length > 0 && t - tips[tips.length - 1] < leg;
    if (isSameTurn && openingAt(0.25) >= tightest) continue;
    tips[tips.length - (isSameTurn ? 1 : 0)] = t;
    tightest = openingAt(0.25);
  }
  return tips;
}

/** Cuts a stroke wherever the pen went back over it. */
export function passesOf(stroke: Bundle): Bundle[] {
  if (stroke.closed) return [stroke];
  let tips: number[] = [];
  for (const share of LEG_SHARES) {
    const leg = share * stroke.pen.strokeSize;
    const known = new Set(tips.map((t) => Math.round(t / leg)));
    const isNew = (t: number): boolean => [-1, 0, 1].every((step) => !known.has(Math.round(t / leg) + step));
    tips = tips.concat(hairpinsOf(stroke, leg).filter(isNew)).sort((a, b) => a - b);
  }
  if (tips.length === 0) return [stroke];
  return [0, ...tips].map((from, i) => ({
    ...bundleOf(pointsBetween(stroke, from, tips[i] ?? lengthOf(stroke)), false, stroke.pen),
    stroke: stroke.stroke,
  }));
}

/** A bundle for each stroke that has a length, in an order that does not depend on the one they came in. */
export function* readStrokes(chains: readonly Chain[], weights?: readonly number[]): Steps<Bundle[]> {
  const strokes: { stroke: number; points: MeanPoint[] }[] = [];
  for (let stroke = 0; stroke < chains.length; stroke++) {
    const { segments, closed } = chains[stroke];
    const size = sizeOf([chains[stroke]]);
    if (size === 0) continue;
    const flatness = FLATNESS * size;
    strokes.push({
      stroke,
      points: resample(flatten(segments, closed, flatness), LONGEST_EDGE * size, flatness),
    });
    yield stroke / chains.length;
  }
  if (strokes.length === 0) return [];
  const boxes = strokes.map(({ points }) => boxAround(points));
  const figures = figuresOf(boxes);
  return strokes
    .map(({ stroke, points }, i) => {
      const { closed } = chains[stroke];
      const pen = { strokeSize: boxes[i].diagonal, ...figures[i], weight: weights?.[stroke] ?? 0 };
      return { ...bundleOf(closed ? points.slice(0, -1) : points, closed, pen), stroke };
    })
    .sort((a, b) => a.x[0] - b.x[0] || a.y[0] - b.y[0] || lengthOf(a) - lengthOf(b));
}
