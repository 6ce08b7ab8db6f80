// From a traced shape's dense polylines to lines, arcs and few curves, by the feature finder. They are fitted as one
// shape, but not as a job: its guard against new crossings would fight lines that are meant to touch.
import { clamp, twoDigits } from '../../base/numbers.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import { line, type Point } from '../../geometry/cubic.js';
import { checkPlacement } from '../../simplify/job/placement.js';
import { checkOptions } from '../../simplify/options.js';
import type { Report } from '../../simplify/report.js';
import { EXACT, type Noise } from '../../source/noise.js';
import { simplifyShape } from '../../simplify/shape.js';
import { summariseErrors, Tally } from '../../simplify/tally.js';
import type { PenSize } from './pen.js';
import { distance, last, lengthsAlong } from './points.js';
import { settleEnds } from './settle-ends.js';
import type { TracedShape } from './trace.js';

/**
 * The automatic tolerance, in weights: 0.06 px for the 2 px stroke of a small icon, and more where the width varies.
 * This is a definition, not a tuning.
 */
const EVEN_TOLERANCE = 0.03;
const UNEVEN_TOLERANCE = 0.05;

/**
 * For a trace it is this many sigmas of the edges' noise, up to this share of the weight. At half the sigmas, a scanned
 * drawing took nearly twice the segments.
 */
const TRACE_TOLERANCE = { sigmas: 3, most: 0.25 };

/**
 * The noise that the finder is told lies between these shares of that tolerance. It is this many times the pen's, as a
 * tracer's errors are long waves that shift both sides of a stroke alike, and barely show in its width. At 0.05, 1
 * outlined icon got worse, and 1 letter better; at 0.2, 2 letters got worse, and 2 outlined icons and 1 traced icon
 * better.
 */
const LEAST_NOISE = 1 / 10;
/** At 0.167, 5 outlined icons got worse and 2 better; at 0.667, 2 outlined icons got worse. */
const MOST_NOISE = 1 / 3;
/** At 4, 1 outlined icon got worse and 1 better; at 16, there was no difference. */
const NOISE_FACTOR = 8;

/**
 * A dot is a line of this share of the weight. Not every renderer draws caps on a line of no length. This is a
 * definition, not a tuning.
 */
const DOT_LENGTH = 0.01;

/** A finer tolerance than this share of the automatic one would only follow the steps of the sampling. */
const FINEST_TOLERANCE = 0.01;

function toleranceFor({ radius, isEven }: PenSize): number {
  return twoDigits(2 * radius * (isEven ? EVEN_TOLERANCE : UNEVEN_TOLERANCE));
}

function noiseOf(pen: PenSize): Noise {
  const tolerance = toleranceFor(pen);
  const sigma = clamp(NOISE_FACTOR * pen.noise, LEAST_NOISE * tolerance, MOST_NOISE * tolerance);
  return { ...EXACT, sigma, spacing: 8 * sigma, blur: 4 * sigma };
}

function chainThrough(points: readonly Point[], closed: boolean): Chain {
  const distinct = points.filter((point, i) => i === 0 || distance(point, points[i - 1]) > 0);
  return { segments: distinct.slice(1).map((point, i) => line(...distinct[i], ...point)), closed };
}

/** The lines, longest first, and then the dots. */
function polylinesOf({ lines, dots, pen }: TracedShape): Chain[] {
  const half = DOT_LENGTH * pen.radius;
  return lines
    .map((track) => ({ track, length: last(lengthsAlong(track.points)) }))
    .sort((a, b) => b.length - a.length)
    .map(({ track }) => chainThrough(track.points, track.ends.length === 0))
    .concat(dots.map(([x, y]) => ({ segments: [line(x - half, y, x + half, y)], closed: false })));
}

function* fitChains(
  polylines: readonly Chain[],
  tolerance: number,
  noise: Noise,
): Steps<{ chains: Chain[]; report: Report }> {
  const options = checkOptions({ tolerance });
  const results = yield* simplifyShape(
    polylines.map((chain) => ({ chain, bound: tolerance, options, noise })),
  );
  const [tally, inPlace] = [new Tally(options.method.id, tolerance), checkPlacement(undefined)];
  const chains: Chain[] = [];
  for (const [i, { segments, outcomes }] of results.entries()) {
    tally.addChain(polylines[i], segments, 1);
    tally.addOutcomes(outcomes, inPlace);
    tally.addErrors(summariseErrors(outcomes, tolerance), inPlace, 0);
    chains.push({ segments, closed: polylines[i].closed });
    yield 1;
  }
  return { chains, report: tally.report() };
}

export interface Fitted {
  readonly chains: Chain[];
  readonly solids: Chain[][];
  /** On the lines and dots. */
  readonly report: Report;
}

/** `edgeNoise` is that of a traced outline. The lines between its edges have it too, however little their width shows. */
export function* fitShape(traced: TracedShape, asked: number | 'auto', edgeNoise: Noise): Steps<Fitted> {
  const { pen } = traced;
  const forNoise = Math.min(TRACE_TOLERANCE.sigmas * edgeNoise.sigma, TRACE_TOLERANCE.most * 2 * pen.radius);
  const automatic = Math.max(toleranceFor(pen), twoDigits(forNoise));
  const noise = automatic > toleranceFor(pen) ? edgeNoise : noiseOf(pen);
  const tolerance = asked === 'auto' ? automatic : Math.max(asked, FINEST_TOLERANCE * automatic);
  const { chains, report } = yield* fitChains(polylinesOf(traced), tolerance, noise);
  const solids: Chain[][] = [];
  for (const rings of traced.solids) {
    const loops = rings.map((ring) => chainThrough(ring, true));
    solids.push((yield* asPart(fitChains(loops, tolerance, noise), 1, 1)).chains);
  }
  return { chains: settleEnds(chains, Math.min(tolerance, automatic)), solids, report };
}
