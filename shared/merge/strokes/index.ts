// Merging overdrawn strokes. Each stroke starts as a bundle of its own, and bundles that run side by side are
// replaced by their mean, the surest pair first. Whether two are one line is decided for each pair, in `judgement.ts`.
import { BattenError } from '../../base/errors.js';
import { quantileOf } from '../../base/quantile.js';
import { asPart, type Steps } from '../../base/steps.js';
import { sizeOf } from '../../geometry/chain.js';
import { lengthOf } from '../../geometry/polyline.js';
import { simplifyChainsSteps } from '../../simplify/simplify.js';
import type { CloudOptions, MergeInput } from '../input.js';
import type { FoundLines } from '../strands/found-lines.js';
import type { Bundle } from './bundle.js';
import { drawBundles } from './draw-bundles.js';
import { gatherBundles } from './gather.js';
import { Ink, keepToInk } from './ink.js';
import { joinEnds } from './join-ends.js';
import { Judgement } from './judgement.js';
import { leadOntoLines } from './junctions.js';
import { withoutLeftovers } from './leftovers.js';
import { passesOf, readStrokes } from './passes.js';

/** The shares of the time that have passed when the strokes are read, and when they are gathered. */
const READ = 0.05;
const GATHERED = 0.5;

/** Puts each stroke together again that was cut into passes, if none of them has merged. */
function withWholeStrokes(
  bundles: readonly Bundle[],
  passes: readonly Bundle[],
  strokes: readonly Bundle[],
): Bundle[] {
  const left = new Set(bundles);
  const merged = new Set(passes.filter((pass) => !left.has(pass)).map((pass) => pass.stroke));
  return bundles
    .filter(({ stroke }) => stroke === undefined || merged.has(stroke))
    .map((bundle): Bundle => ({ ...bundle, stroke: undefined }))
    .concat(strokes.filter(({ stroke }) => !merged.has(stroke)));
}

export function* findStrokeLines(
  { strokes: chains, weights }: Extract<MergeInput, { source: 'strokes' }>,
  { distance, distanceScale, tolerance }: Required<CloudOptions>,
): Steps<FoundLines> {
  const strokes = yield* asPart(readStrokes(chains, weights), 0, READ);
  if (strokes.length === 0)
    throw new BattenError('These strokes have no length, so there is no line to merge.');
  const judgement = new Judgement(distance, distanceScale);
  const passes: Bundle[] = [];
  for (const stroke of strokes) for (const pass of passesOf(stroke)) passes.push(pass);
  const gathered = yield* asPart(gatherBundles(passes, judgement), READ, GATHERED);
  const kept = yield* asPart(withoutLeftovers(gathered, judgement), GATHERED, GATHERED);
  const ink = new Ink(strokes);
  const lines: Bundle[] = [];
  for (const line of joinEnds(withWholeStrokes(kept, passes, strokes), judgement)) {
    lines.push(line.stroke === undefined ? keepToInk(line, ink) : line);
    yield GATHERED;
  }
  lines.sort((a, b) => lengthOf(b) - lengthOf(a) || a.x[0] - b.x[0] || a.y[0] - b.y[0]);
  const drawn = yield* asPart(
    drawBundles(leadOntoLines(lines, judgement), chains, ink, tolerance),
    GATHERED,
    1,
  );
  // A stroke without length is a dot, where it has round caps.
  const dots = chains.filter((chain) => chain.segments.length > 0 && sizeOf([chain]) === 0);
  if (dots.length > 0) {
    const copied = yield* asPart(simplifyChainsSteps(dots, { tolerance: drawn.reports[0].tolerance }), 1, 1);
    drawn.chains = drawn.chains.concat(copied.chains);
    drawn.reports.push(copied.report);
  }
  return {
    ...drawn,
    distance:
      distance === 'auto' ? quantileOf(strokes, (stroke) => judgement.reach(stroke, stroke)) : distance,
  };
}
