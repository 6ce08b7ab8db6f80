// Makes the sliders behave. A fit only nearly improves as the tolerance grows, so each answer is chosen from all the
// fits made so far: one that holds a smaller tolerance holds a larger one too. A move toward simpler therefore never
// adds a point, nor gives a larger error for the same count. The price is that an answer can improve on a later visit.
import { roundUp } from '../../shared/base/numbers.js';
import type { Steps } from '../../shared/base/steps.js';
import { type Budgeted, fitBudgetSteps } from '../../shared/simplify/budget.js';
import type { Report } from '../../shared/simplify/report.js';

export type Tolerance = number | 'auto';

/** A fit's figures. Its curves are too large to keep, and fitting at `asked` gives them again. */
export interface Trial {
  readonly asked: Tolerance;
  readonly report: Pick<Report, 'tolerance' | 'points' | 'maxError'>;
  /** Layers that failed, whose points are missing from the report. */
  readonly failed: number;
}

export type Measure = (tolerance: Tolerance) => Steps<Omit<Trial, 'asked'>>;

/** Each is negative when `a` is the better. */
type Order = (a: Trial, b: Trial) => number;
const byPoints: Order = (a, b) =>
  a.failed - b.failed || a.report.points - b.report.points || a.report.maxError - b.report.maxError;
const byError: Order = (a, b) =>
  a.failed - b.failed || a.report.maxError - b.report.maxError || a.report.points - b.report.points;

function bestOf(first: Trial, others: readonly Trial[], order: Order): Trial {
  return others.reduce((best, trial) => (order(trial, best) < 0 ? trial : best), first);
}

/** The fits of one selection under one set of options, which differ only in their tolerance. */
export class Trials {
  private readonly byTolerance = new Map<Tolerance, Trial>();
  private readonly byBudget = new Map<number, Trial>();

  /**
   * The fewest points known within `tolerance`, at their smallest error. 'auto' always gives its own fit, and so does
   * the number that the panel shows for it.
   */
  *within(tolerance: Tolerance, measure: Measure): Steps<Trial> {
    const automatic = this.byTolerance.get('auto');
    if (automatic && roundUp(automatic.report.tolerance) === tolerance) return automatic;
    const own = yield* this.at(tolerance, measure);
    if (tolerance === 'auto') return own;
    const holding = [...this.byTolerance.values()].filter(({ report }) => report.tolerance <= tolerance);
    return bestOf(own, holding, byPoints);
  }

  /** The smallest error known for at most `budget` points, or what `fitBudgetSteps` settles for. */
  *withinBudget(budget: number, size: number, measure: Measure): Steps<Budgeted<Trial>> {
    const meets = ({ report }: Trial): boolean => report.points <= budget;
    const larger = [...this.byBudget].filter(([other]) => other >= budget).map(([, answer]) => answer);
    // The answer to a larger budget may fit this one, and a new search could then only add points to it.
    const found = larger.find(meets) ?? (yield* this.search(budget, size, measure));
    const result = bestOf(found, larger, byPoints);
    this.byBudget.set(budget, result);
    return { result, met: meets(result) };
  }

  private *search(budget: number, size: number, measure: Measure): Steps<Trial> {
    const { result } = yield* fitBudgetSteps((tolerance) => this.counted(tolerance, measure), budget, size);
    const meeting = [...this.byTolerance.values()].filter(
      ({ report, failed }) => report.points <= budget && failed <= result.failed,
    );
    return bestOf(meeting[0] ?? result, meeting, byError);
  }

  /** A tolerance too fine for some layer must not pass for one that saves that layer's points. */
  private *counted(tolerance: number, measure: Measure): Steps<Trial> {
    const trial = yield* this.at(tolerance, measure);
    const losesLayers = [...this.byTolerance.values()].some(({ failed }) => failed < trial.failed);
    return losesLayers ? { ...trial, report: { ...trial.report, points: Infinity } } : trial;
  }

  private *at(asked: Tolerance, measure: Measure): Steps<Trial> {
    const trial = this.byTolerance.get(asked) ?? { asked, ...(yield* measure(asked)) };
    this.byTolerance.set(asked, trial);
    return trial;
  }
}
