// One job: many paths or layers, fitted together.
//   items → source and tolerance → sections, each shared border once → first fits → repairs → chains and reports
// An item that fails at any stage is left out with its error, and the rest go on.
import { checkPointCount } from '../../base/limits.js';
import { asPart, type Steps } from '../../base/steps.js';
import { type Chain, segmentCount } from '../../geometry/chain.js';
import type { Cubic } from '../../geometry/cubic.js';
import { smoothChain } from '../smooth-chain.js';
import { reachOf } from '../../smooth/plan.js';
import type { BSpline } from '../../spline/bspline.js';
import type { CheckedOptions } from '../options.js';
import type { Report } from '../report.js';
import { simplifyShape } from '../shape.js';
import { Tally } from '../tally.js';
import { checkWork } from '../work-limit.js';
import { assemble } from './assemble.js';
import { attempt, type CheckedItem, type FailedItem, failureOf, hasFailed } from './item.js';
import { type Layout, layOut, type LiveItem } from './layout.js';
import { addMarks, ChainMarks } from './marks.js';
import { Placement } from './placement.js';
import { Repair } from './repair.js';
import type { FitMemory, SectionFit } from './section-fit.js';
import { treat } from './treatment.js';

export interface FittedItem {
  /** The segments of each of the item's chains; the chain's own list where nothing changed. */
  readonly lists: readonly (readonly Cubic[])[];
  /** For each chain, whether it shares a border. */
  readonly bordered: readonly boolean[];
  readonly report: Report;
  readonly splines: readonly BSpline[];
  /** The other items that it shares a border with. */
  readonly neighbours: readonly number[];
}

export interface FittedJob {
  readonly items: readonly (FittedItem | FailedItem)[];
  /** The finest that any item was fitted to. */
  readonly tolerance: number;
}

/** The shares of a job's time at which the first fits usually start and end. */
const FITTING_FROM = 0.05;
const FITTING_TO = 0.9;

function placeChains({ chains, placement }: CheckedItem): Chain[] {
  return chains
    .filter((chain) => chain.segments.length > 0)
    .map((chain) => ({
      ...chain,
      segments: placement.segments(chain.segments),
      startTangent: chain.startTangent && placement.direction(chain.startTangent),
      endTangent: chain.endTangent && placement.direction(chain.endTangent),
    }));
}

class JobRun {
  private readonly failures = new Map<number, FailedItem>();
  private live: LiveItem[] = [];
  private layout!: Layout;

  constructor(
    private readonly items: readonly (CheckedItem | FailedItem)[],
    private readonly options: CheckedOptions,
    private readonly memory?: FitMemory,
  ) {}

  *run(): Steps<FittedJob> {
    const tolerance = yield* this.admit();
    this.layout = yield* asPart(layOut(this.live), 0, FITTING_FROM);
    yield* asPart(this.fitSections(), FITTING_FROM, FITTING_TO);
    const lists = yield* asPart(this.repair(), FITTING_TO, FITTING_TO);
    const items = yield* asPart(this.report(lists), FITTING_TO, 1);
    yield 1;
    return { items, tolerance };
  }

  /** Does work for an item, unless it has failed. If the work throws, it has. */
  private tryFor<Result>(id: number, work: (item: CheckedItem) => Result): Result | undefined {
    const item = this.failures.get(id) ?? this.items[id];
    const done = hasFailed(item) ? item : attempt(() => ({ result: work(item) }));
    if (!hasFailed(done)) return done.result;
    this.failures.set(id, done);
    return undefined;
  }

  /**
   * Settles each item's treatment, and takes in those that are within the limits at it and whose marks are in order.
   * It gives the finest of their tolerances.
   */
  private *admit(): Steps<number> {
    const { items, options } = this;
    const placed: Chain[][] = [];
    for (let id = 0; id < items.length; id++) {
      yield 0;
      const chains = this.tryFor(id, (item) => {
        checkPointCount(segmentCount(item.chains));
        return placeChains(item);
      });
      placed.push(chains ?? []);
    }
    const subjects = items.map((item, id) =>
      hasFailed(item) || item.fixed
        ? { chains: [], source: 'auto' as const, strokeWeight: 0 }
        : {
            chains: placed[id],
            source: item.options.source,
            strokeWeight: item.options.strokeWeight * item.placement.scale,
          },
    );
    const treatments = yield* treat(subjects, options);
    const all: ChainMarks[] = [];
    for (let id = 0; id < items.length; id++) {
      yield 0;
      this.tryFor(id, (item) => {
        if (!item.fixed) checkWork(placed[id], treatments[id].tolerance);
        const marks = placed[id].map((chain) => new ChainMarks(chain));
        addMarks(marks, item.options, item.placement);
        this.live.push({ ...item, ...treatments[id], id, marks });
        for (const each of marks) all.push(each);
      });
    }
    if (this.live.length > 0) addMarks(all, options, Placement.NONE);
    return treatments.reduce((finest, { tolerance }) => Math.min(finest, tolerance), Infinity);
  }

  /** Runs work on a section. If it throws, the leading item fails, and its borders stay as drawn on both sides. */
  private *guard(section: number, steps: Steps<void>): Steps<void> {
    try {
      yield* steps;
    } catch (thrown) {
      const { fits } = this.layout;
      const [id] = fits[section].shapes;
      this.failures.set(id, failureOf(thrown));
      for (const fit of fits) if (fit.shapes.includes(id)) fit.keepAsDrawn();
    }
  }

  /** Fits the sections that each item leads in one call, so that what is found in one can inform the others. */
  private *fitSections(): Steps<void> {
    const { fits } = this.layout;
    const led = this.items.map((): number[] => []);
    fits.forEach((fit, section) => {
      const { fixed, chain } = fit.setup;
      if (fit.kept || fixed) return;
      if (!fit.resume(this.memory?.get(chain.segments))) led[fit.shapes[0]].push(section);
      this.memory?.set(chain.segments, fit);
    });
    const sizes = led.map((sections) => segmentCount(sections.map((section) => fits[section].chain)));
    const total = sizes.reduce((sum, size) => sum + size, 0);
    function* fitAll(sections: readonly number[]): Steps<void> {
      const due: SectionFit[] = [];
      for (const fit of sections.map((section) => fits[section]).filter(({ kept }) => !kept)) {
        const { chain, smoothing, options } = fit.setup;
        const smoothed = smoothing && (yield* smoothChain(chain, smoothing, options));
        if (smoothed) fit.startSmoothed(smoothed, smoothing);
        else due.push(fit);
      }
      const results = yield* simplifyShape(due.map((fit) => fit.setup));
      for (let i = 0; i < due.length; i++) {
        due[i].start(results[i]);
        yield 1;
      }
    }
    for (let id = 0, done = 0; id < led.length; done += sizes[id++]) {
      if (led[id].length === 0) continue;
      yield* asPart(this.guard(led[id][0], fitAll(led[id])), done / total, (done + sizes[id]) / total);
    }
  }

  /** Mends the fits until they can be put together, and gives the segments of each chain. */
  private *repair(): Steps<(readonly Cubic[])[]> {
    const { chains, passages, fits, held } = this.layout;
    const { extremes, linesOnly } = this.options;
    const repair = new Repair(fits, (section, steps) => this.guard(section, steps));
    if (this.live.some(({ automatic }) => automatic)) yield* repair.keepWidths();
    for (const fit of fits) fit.markChecked(true);
    for (;;) {
      yield* repair.uncross(held);
      const lists = chains.map((chain, c) => assemble(chain, passages[c], fits));
      // Cuts and refits add anchors. A chain that has gained more than its pins is better off as drawn.
      let settled = true;
      chains.forEach(({ segments }, c) => {
        const pins = passages[c].filter(({ cut }) => cut?.pin && !Number.isInteger(cut.position)).length;
        if (extremes || linesOnly || lists[c].length <= segments.length + pins) return;
        for (const { section } of passages[c]) {
          settled &&= fits[section.id].kept;
          fits[section.id].keepAsDrawn();
        }
      });
      if (settled) return lists;
    }
  }

  private *report(lists: readonly (readonly Cubic[])[]): Steps<(FittedItem | FailedItem)[]> {
    const { passages, fits } = this.layout;
    const fitted = new Map<number, FittedItem>();
    let next = 0;
    for (const { id, chains, placement, fixed, bound, source, guessed, smoothing } of this.live) {
      const tally = new Tally(
        this.options.method.id,
        this.options.tolerance === 'auto' ? Math.max(bound, reachOf(smoothing)) : this.options.tolerance,
      );
      const neighbours = new Set<number>();
      let smooth = 0;
      const bordered: boolean[] = [];
      const results: (readonly Cubic[])[] = [];
      for (const chain of chains) {
        const own = chain.segments.length > 0 ? passages[next] : [];
        results.push(chain.segments.length > 0 ? lists[next++] : chain.segments);
        bordered.push(own.some(({ section }) => section.passages.length > 1));
        tally.addChain(chain, results[results.length - 1], placement.scale);
        for (const passage of own) {
          const { outcomes, errors, setup, shapes, kept, smoothedBy } = fits[passage.section.id];
          smooth = Math.max(smooth, smoothedBy);
          const gap = kept || fixed || passage === passage.section.passages[0] ? 0 : passage.section.gap;
          tally.addOutcomes(outcomes, setup.frame.into(placement));
          tally.addErrors(errors, setup.frame, gap);
          for (const shape of shapes) if (shape !== id) neighbours.add(shape);
        }
        yield next / (lists.length || 1);
      }
      const { splines } = tally;
      fitted.set(id, {
        lists: results,
        bordered,
        report: {
          ...tally.report(),
          ...(!fixed && { source, sourceGuessed: guessed }),
          ...(smooth > 0 && { smooth }),
        },
        splines,
        neighbours: [...neighbours],
      });
    }
    return this.items.map((_, id) => this.failures.get(id) ?? fitted.get(id)!);
  }
}

/** The marks in `options` are in the job's space, and go to whichever items they are on. */
export function fitJob(
  items: readonly (CheckedItem | FailedItem)[],
  options: CheckedOptions,
  memory?: FitMemory,
): Steps<FittedJob> {
  return new JobRun(items, options, memory).run();
}
