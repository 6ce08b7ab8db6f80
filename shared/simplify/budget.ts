// "At most N points": a search over the tolerance for the smallest error that a number of points allows.
import { BattenError, quote } from '../base/errors.js';
import type { Report } from './report.js';
import { asPart, type Steps } from '../base/steps.js';

interface Reported {
  readonly report: Pick<Report, 'points' | 'maxError'>;
}

export interface Budgeted<Result> {
  readonly result: Result;
  /** False when no tolerance gets down to the budget. The result is then where more error stops saving points. */
  readonly met: boolean;
}

/** The coarsest tolerance tried, as a share of the drawing's size. Past it, no likeness is left to keep. */
const COARSEST = 1 / 4;
/** The finest, which is a fiftieth of a pixel in a drawing that fills a large screen. */
const FINEST = 1e-5;
/** The search first steps down by this factor. Coarse fits are the quick ones. */
const STRIDE = 3;
/** Six halvings narrow one stride to under 2 %, finer than the two digits that are shown. */
const HALVINGS = 6;
/** Counts do not fall strictly as the tolerance grows, so the search looks past this many misses in a row. */
const MISSES = 2;
/**
 * When the budget is out of reach, `STRIDE` times the error must save this share of the points. Free curves save
 * about a quarter, so the search stops only once ends, corners and junctions make up most of what is left.
 */
const WORTHWHILE_SAVING = 0.1;
/** An error under this share of the drawing's size is half a pixel on a large screen, and counts as no worse than none. */
const INVISIBLE = 1 / 2000;
/** Only for progress: the number of fits that a search usually takes. */
const USUAL_FITS = 13;

/** Points weighed against error, so that a saving which is just worthwhile leaves the cost the same. */
function costOf({ report }: Reported, size: number): number {
  const exponent = -Math.log(1 - WORTHWHILE_SAVING) / Math.log(STRIDE);
  return report.points * Math.max(report.maxError, size * INVISIBLE) ** exponent;
}

/**
 * Finds the result of `fitAt` with the smallest error among those with at most `budget` points. If there is
 * none, it finds the one past which more error hardly saves points. `size` is the drawing's diagonal.
 */
export function* fitBudgetSteps<Result extends Reported>(
  fitAt: (tolerance: number) => Steps<Result>,
  budget: number,
  size: number,
): Steps<Budgeted<Result>> {
  if (!Number.isInteger(budget) || budget < 1) {
    throw new BattenError(`The number of points must be a whole number from 1 up, but got ${quote(budget)}.`);
  }
  let fits = 0;
  const shareAfter = (count: number): number => Math.min(count / USUAL_FITS, count / (count + 1));
  const attempt = (tolerance: number): Steps<Result> =>
    asPart(fitAt(tolerance), shareAfter(fits), shareAfter(++fits));
  const meets = ({ report }: Result): boolean => report.points <= budget;
  /** Lower is better, and all results within the budget rank first. */
  const rank = (result: Result): number => (meets(result) ? -1 : costOf(result, size));

  // A drawing of no size is a dot, which any tolerance leaves as it is.
  let enough = size > 0 ? size * COARSEST : 1;
  let best = yield* attempt(enough);

  /** Fits at `tolerance`, and tells whether the result ranks as well as any so far. */
  function* suffices(tolerance: number): Steps<boolean> {
    const result = yield* attempt(tolerance);
    if (rank(result) > rank(best)) return false;
    if (rank(result) < rank(best) || result.report.maxError < best.report.maxError) best = result;
    enough = tolerance;
    return true;
  }

  let misses = 0;
  for (let next = enough / STRIDE; misses < MISSES && size > 0 && next >= size * FINEST; next /= STRIDE) {
    misses = (yield* suffices(next)) ? 0 : misses + 1;
  }
  let tooFine = enough / STRIDE;
  for (let i = 0; misses > 0 && i < HALVINGS; i++) {
    const middle = Math.sqrt(tooFine * enough);
    if (!(yield* suffices(middle))) tooFine = middle;
  }
  return { result: best, met: meets(best) };
}
