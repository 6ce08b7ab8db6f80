// From the input's strokes to the first bundles: one for each pass of the pen.
import type { Steps } from '../../base/steps.js';
import { type Chain, sizeOf } from '../../geometry/chain.js';
import { norm } from '../../geometry/cubic.js';
import { flatten, lengthOf, type Polyline } from '../../geometry/polyline.js';
import { type Bundle, bundleOf, chordBetween, type MeanPoint, type Pen, pointsBetween } from './bundle.js';
import { type Box, boxAround } from '../strands/statistics.js';
import { figuresOf } from './figures.js';

/** A stroke is followed to within this share of its size. */
const FLATNESS = 1e-3;

/** No edge is longer than this share of its stroke's size, so that another stroke can bend it. */
const LONGEST_EDGE = 1 / 32;

/** No edge is shorter than this share of its figure's size, where jitter would set its direction, or of its stroke's. */
const SHORTEST_OF_FIGURE = 0.003;
const SHORTEST_OF_STROKE = 1 / 12;

/** A turn whose legs are shorter than this many such edges is jitter. */
const SHORTEST_LEG = 3;

/** The legs of a turn are read over these shares of the stroke's size: long for a blunt turn, short for a barb. */
const LEG_SHARES = [1 / 8, 1 / 24];

/** The pen went back over its stroke if the legs stay within this share of their length of each other. */
const WIDEST_HAIRPIN = 0.35;

function shortestEdge({ figureSize, strokeSize }: Pen): number {
  return Math.min(SHORTEST_OF_FIGURE * figureSize, SHORTEST_OF_STROKE * strokeSize);
}

/** Points along a stroke that lie closer together where it turns, and so keep its corners. */
function resample(line: Polyline, pen: Pen): MeanPoint[] {
  const { x, y, arc, count } = line;
  const shortest = shortestEdge(pen);
  const step = Math.max(LONGEST_EDGE * pen.strokeSize, 2 * shortest);
  const flatness = FLATNESS * pen.strokeSize;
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
    const isTooShort = (): boolean =>
      norm(x[to] - x[from], y[to] - y[from]) < shortest && arc[to + 1] - arc[to] <= step;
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
    const leg = Math.max(share * stroke.pen.strokeSize, SHORTEST_LEG * shortestEdge(stroke.pen));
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
  const lines: { stroke: number; line: Polyline; box: Box }[] = [];
  for (let stroke = 0; stroke < chains.length; stroke++) {
    const size = sizeOf([chains[stroke]]);
    if (size === 0) continue;
    const line = flatten(chains[stroke].segments, chains[stroke].closed, FLATNESS * size);
    const box = boxAround(Array.from(line.x, (x, i) => ({ x, y: line.y[i] })));
    if (box.diagonal > 0) lines.push({ stroke, line, box });
    yield stroke / chains.length / 2;
  }
  if (lines.length === 0) return [];
  const figures = figuresOf(lines.map(({ box }) => box));
  const bundles: Bundle[] = [];
  for (const { stroke, line, box } of lines) {
    const pen = { strokeSize: box.diagonal, ...figures[bundles.length], weight: weights?.[stroke] ?? 0 };
    const points = resample(line, pen);
    bundles.push({ ...bundleOf(line.closed ? points.slice(0, -1) : points, line.closed, pen), stroke });
    yield (1 + bundles.length / lines.length) / 2;
  }
  return bundles.sort((a, b) => a.x[0] - b.x[0] || a.y[0] - b.y[0] || lengthOf(a) - lengthOf(b));
}
