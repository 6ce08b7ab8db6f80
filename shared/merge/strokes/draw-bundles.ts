// From bundles to the curves that the user gets. A mean line is faired; a stroke that nothing merged with is only
// simplified, from its own segments.
import { clamp } from '../../base/numbers.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import { type Cubic, moveEnd, moveStart } from '../../geometry/cubic.js';
import { flatten, lengthOf, type Polyline } from '../../geometry/polyline.js';
import { sampleEvenly } from '../../geometry/samples.js';
import type { Report } from '../../simplify/report.js';
import { simplifyChainsSteps } from '../../simplify/simplify.js';
import { toCubics } from '../../spline/beziers.js';
import type { Member } from '../strands/approximate.js';
import { idealise } from '../strands/exact-shapes.js';
import { refine } from '../strands/refine.js';
import { snapEnd } from '../strands/snap-end.js';
import { type Bundle, bundleOf, meanPointAt } from './bundle.js';
import { FARTHEST_FROM_INK, type Ink } from './ink.js';
import type { Hosts } from './junctions.js';

/** The mean of strokes is known to this share of their scatter, but between these shares of the figure's size. */
const PRECISION = 0.6;
const FINEST = 0.0012;
const COARSEST = 0.0017;

/** Detail much smaller than this many times the precision is taken for the hand's wobble. */
const DETAIL = 8;

/** A small figure, such as an eye, has detail down to this share of its length. */
const COARSEST_DETAIL = 1 / 12;

const SAMPLES_PER_DETAIL = 3;

/** However wide the scatter, a line is known to this share of its length. */
const COARSEST_OF_LENGTH = 1 / 60;

/** A line or a circle replaces what was found if it is within this many times the precision. */
const IDEAL_REACH = 1.5;

/** A curve that strays is drawn again at half the precision, up to this many times. */
const MOST_REDRAWS = 3;

function precisionOf(bundle: Bundle): number {
  const { figureSize } = bundle.pen;
  const precision = clamp(PRECISION * bundle.scatter, FINEST * figureSize, COARSEST * figureSize);
  return Number(Math.min(precision, COARSEST_OF_LENGTH * lengthOf(bundle)).toPrecision(2));
}

/** The stretches from corner to corner; a loop without corners as it is. */
function sidesOf(bundle: Bundle): Bundle[] {
  const { points, closed, pen } = bundle;
  const first = closed ? points.findIndex((point) => point.isCorner) : 0;
  if (first < 0) return [bundle];
  const ordered = closed ? points.slice(first, -1).concat(points.slice(0, first + 1)) : points;
  const sides: Bundle[] = [];
  for (let from = 0, to = 1; to < ordered.length; to++) {
    if (!ordered[to].isCorner && to < ordered.length - 1) continue;
    sides.push(bundleOf(ordered.slice(from, to + 1), false, pen));
    from = to;
  }
  return sides;
}

/** A fair curve along a bundle, with the same ends, and with the corners that it shows. */
function* fairCurve(bundle: Bundle, precision: number): Steps<Cubic[]> {
  const { closed, points } = bundle;
  const length = lengthOf(bundle);
  const size = Math.min(DETAIL * precision, COARSEST_DETAIL * length);
  const steps = Math.ceil((SAMPLES_PER_DETAIL * length) / size);
  const members = Array.from({ length: closed ? steps : steps + 1 }, (_, i): Member => {
    const t = (length * i) / steps;
    const { x, y } = meanPointAt(bundle, t);
    return { x, y, t, weight: 1, size, reach: Infinity };
  });
  const segments = toCubics(yield* refine({ members, spine: bundle, blocked: [false, false] }, precision));
  if (!closed) {
    const [first, last] = [points[0], points[points.length - 1]];
    segments[0] = moveStart(segments[0], first.x, first.y);
    segments[segments.length - 1] = moveEnd(segments[segments.length - 1], last.x, last.y);
  }
  return segments;
}

function* fairChain(bundle: Bundle, precision: number): Steps<Chain> {
  const segments: Cubic[] = [];
  for (const side of sidesOf(bundle)) {
    const curve = yield* fairCurve(side, precision);
    for (const c of curve) segments.push(c);
  }
  return idealise({ segments, closed: bundle.closed }, IDEAL_REACH * precision);
}

/** Whether a curve is farther from the ink than its mean line may be, by more than `slack`. */
function strays({ segments }: Chain, bundle: Bundle, ink: Ink, slack: number): boolean {
  const allowed = FARTHEST_FROM_INK * bundle.pen.figureSize;
  const farthestOn = (line: Polyline): number =>
    ink.farthestOf(sampleEvenly(line, Math.ceil(lengthOf(line) / allowed) + 2, 0));
  const farthest = farthestOn(flatten(segments, false, allowed / 20)) - slack;
  return farthest > allowed && farthest > farthestOn(bundle);
}

/** A chain for each of the lines, which come longest first. `strokes` are the input's. */
export function* drawBundles(
  lines: readonly { bundle: Bundle; hosts: Hosts }[],
  strokes: readonly Chain[],
  ink: Ink,
  tolerance: number | 'auto',
): Steps<{ chains: Chain[]; reports: Report[] }> {
  const chains: Chain[] = [];
  const reports: Report[] = [];
  const merged = lines.map((_, i) => i).filter((i) => lines[i].bundle.stroke === undefined);
  const untouched = lines.map((_, i) => i).filter((i) => lines[i].bundle.stroke !== undefined);
  let done = 0;
  const part = <Result>(steps: Steps<Result>, count: number): Steps<Result> =>
    asPart(steps, done / lines.length, (done += count) / lines.length);
  if (untouched.length > 0) {
    const given = untouched.map((i) => strokes[lines[i].bundle.stroke as number]);
    const simplified = yield* part(simplifyChainsSteps(given, { tolerance }), untouched.length);
    untouched.forEach((i, k) => (chains[i] = simplified.chains[k]));
    reports.push(simplified.report);
  }
  for (const i of merged)
    chains[i] = yield* part(fairChain(lines[i].bundle, precisionOf(lines[i].bundle)), 1 / 2);
  // A branch is usually shorter than the line that it meets, so it lands on that line as finally drawn.
  for (const i of merged) {
    const { bundle, hosts } = lines[i];
    const coarsest = precisionOf(bundle);
    const slack = tolerance === 'auto' ? coarsest : Math.max(coarsest, tolerance);
    for (let redraws = 0; ; redraws++) {
      const precision = coarsest / 2 ** redraws;
      const fair = redraws === 0 ? chains[i] : yield* part(fairChain(bundle, precision), 0);
      const segments = fair.segments.slice();
      hosts.forEach((host, side) => {
        if (host !== undefined) snapEnd(segments, side, chains[host], precision);
      });
      const options = { tolerance: tolerance === 'auto' ? precision : tolerance, source: 'hand' } as const;
      const steps = simplifyChainsSteps([{ ...fair, segments }], options);
      const simplified = yield* part(steps, redraws === 0 ? 1 / 2 : 0);
      chains[i] = simplified.chains[0];
      if (redraws < MOST_REDRAWS && strays(chains[i], bundle, ink, slack)) continue;
      reports.push(simplified.report);
      break;
    }
  }
  return { chains, reports };
}
