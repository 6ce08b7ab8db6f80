// One sentence on which method to take.
import { formatCount } from '../../shared/base/limits.js';
import { norm } from '../../shared/geometry/cubic.js';
import { countOf } from '../../shared/simplify/comparison.js';
import type { Report } from '../../shared/simplify/report.js';

/** A finished method, by the name that users know. */
export interface NamedReport {
  readonly name: string;
  readonly report: Report;
}

/** A typical error under this share of the tolerance is hard to see, and so buys no points. Set by eye, on spirals. */
const UNSEEN_ERROR = 0.1;
/** The same for bending energy, in tolerances. It keeps all but straight curves from being told apart by it. */
const UNSEEN_BENDING = 0.02;
/** A fifth more bending makes a spiral plainly lumpy, so it counts squared, up to this factor. More comes of one tight turn, which may be too small to see. */
const MOST_BENDING = 2;
/** Costs within this factor are as good as each other. It is about what one point in ten is worth. */
const SAME_COST = 1.1;

interface Merits extends NamedReport {
  readonly error: number;
  readonly unfairness: number;
  readonly cost: number;
}

/**
 * The cost is the product of points, error and bending, so twice the points pay only if they halve one of the others.
 * A wiggle weighs as much as a point.
 */
function weigh(results: readonly NamedReport[]): Merits[] {
  const least = (figure: (report: Report) => number): number =>
    Math.min(...results.map(({ report }) => figure(report)));
  const tolerance = least((report) => report.tolerance);
  const bendingOf = (report: Report): number => report.bendingEnergy * tolerance + UNSEEN_BENDING;
  return results.map(({ name, report }) => {
    const error = norm(report.rmsError, UNSEEN_ERROR * tolerance);
    const wiggles = report.inflections - least(({ inflections }) => inflections);
    const bending = Math.min(MOST_BENDING, (bendingOf(report) / least(bendingOf)) ** 2);
    const unfairness = bending * (1 + wiggles / (report.points || 1));
    return { name, report, error, unfairness, cost: report.points * error * unfairness };
  });
}

/** Of equals, the earlier is named. */
export function verdictOn(results: readonly [NamedReport, ...NamedReport[]]): string {
  const all = weigh(results);
  const lowest = Math.min(...all.map(({ cost }) => cost));
  const [best, ...equals] = all.filter(({ cost }) => cost <= SAME_COST * lowest);
  const points = countOf(best.report.points, 'point');
  if (equals.length > 0) {
    const others = equals.length > 1 ? countOf(equals.length, 'other') : `“${equals[0].name}”`;
    const who =
      equals.length + 1 === all.length && equals.length > 1 ? 'All' : `“${best.name}” and ${others}`;
    return `${who} are as good as each other here.`;
  }
  const lightest = all.reduce((a, b) => (b.report.points < a.report.points ? b : a), best);
  if (lightest === best) return `“${best.name}” does best here, with ${points}.`;
  const merit = lightest.error / best.error > lightest.unfairness / best.unfairness ? 'closer' : 'smoother';
  return `“${best.name}” does best here: ${merit} with ${points} than “${lightest.name}” with ${formatCount(lightest.report.points)}.`;
}
