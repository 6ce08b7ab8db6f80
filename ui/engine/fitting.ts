// Fits a selection as one job, so that its layers share their borders and do not cross.
import { BattenError } from '../../shared/base/errors.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import type { Point } from '../../shared/geometry/cubic.js';
import type { Transform } from '../../shared/geometry/transform.js';
import type { Network } from '../../shared/network/network.js';
import { jobItemOf, sameJobItem } from '../../shared/protocol/layer-item.js';
import type { Layer } from '../../shared/protocol/messages.js';
import type { Budgeted } from '../../shared/simplify/budget.js';
import type { Report } from '../../shared/simplify/report.js';
import {
  hasFailed,
  type JobResult,
  type NetworkResult,
  simplifyNetworkJobSteps,
} from '../../shared/simplify/simplify.js';
import { failureMessage } from '../../shared/protocol/failure.js';
import type { FitRequest, LayerFailure } from './protocol.js';
import { type Measure, type Tolerance, Trials } from './trials.js';

/** A layer's fit, in its own coordinates but for the report, which is in the page's. */
export interface LayerFit extends NetworkResult {
  readonly layer: Layer;
  /** The ids of the layers that it shares a border with. */
  readonly neighbours: readonly string[];
}

export interface SelectionFit {
  readonly fits: readonly LayerFit[];
  readonly failures: readonly LayerFailure[];
  readonly report: Report;
  readonly milliseconds: number;
}

type TimedJob = JobResult<NetworkResult> & { readonly milliseconds: number };

/** What is known of a selection. It outlasts an Apply, and a move of the whole. */
interface Memory {
  /** Where they lay when first seen. Every fit is made there, so that it can be repeated exactly. */
  readonly layers: readonly Layer[];
  /** By request, oldest first. */
  readonly jobs: Map<string, TimedJob>;
  /** By request, without its tolerance. */
  readonly trials: Map<string, Trials>;
}

/** By the network of the selection's first layer. */
export type FitCache = WeakMap<Network, Memory>;

/** Enough for a whole comparison and a few settings beside it. */
const JOBS_KEPT = 10;

/** Figma stores a place as float32, so a move or an Apply can put it off by a few times 2^-24 of its size. */
const PLACE_ROUNDING = 2 ** -20;
/** The same for a layer near the origin, where its own extent sets the rounding. In pixels. */
const LEAST_ROUNDING = 1e-3;

/** Counts the time inside the steps and not the pauses between them. */
function* timed(steps: Steps<JobResult<NetworkResult>>): Steps<TimedJob> {
  let milliseconds = 0;
  for (;;) {
    const start = performance.now();
    const step = steps.next();
    milliseconds += performance.now() - start;
    if (step.done) return { ...step.value, milliseconds };
    yield step.value;
  }
}

function shiftBetween({ transform: from }: Layer, { transform: to }: Layer): Point {
  return [to[0][2] - from[0][2], to[1][2] - from[1][2]];
}

function isShiftedBy(from: Transform, to: Transform, shift: Point): boolean {
  return from.every(([a, b, place], row) => {
    const rounding = LEAST_ROUNDING + PLACE_ROUNDING * (Math.abs(place) + Math.abs(shift[row]));
    const turned = Math.abs(a - to[row][0]) + Math.abs(b - to[row][1]);
    return turned <= PLACE_ROUNDING && Math.abs(place + shift[row] - to[row][2]) <= rounding;
  });
}

/** Whether these are the same layers, lying alike toward each other. */
function sameArrangement(before: readonly Layer[], now: readonly Layer[]): boolean {
  const shift = shiftBetween(before[0], now[0]);
  const isSame = (layer: Layer, i: number): boolean =>
    layer.id === now[i].id &&
    layer.network === now[i].network &&
    sameJobItem(layer, { ...now[i], transform: layer.transform }) &&
    isShiftedBy(layer.transform, now[i].transform, shift);
  return before.length === now.length && before.every(isSame);
}

/** One request on a selection, at any tolerance. A layer that fails is listed; it throws only when all fail. */
export class Fitter {
  private readonly memory: Memory;
  private readonly trials: Trials;

  constructor(
    private readonly layers: readonly Layer[],
    private readonly request: FitRequest,
    cache: FitCache,
  ) {
    if (layers.length === 0) throw new BattenError('There is no layer to simplify.');
    const known = cache.get(layers[0].network);
    this.memory =
      known && sameArrangement(known.layers, layers) ? known : { layers, jobs: new Map(), trials: new Map() };
    cache.set(layers[0].network, this.memory);
    const key = this.keyAt(undefined);
    this.trials = this.memory.trials.get(key) ?? new Trials();
    this.memory.trials.set(key, this.trials);
  }

  *within(tolerance: Tolerance): Steps<SelectionFit> {
    const { asked } = yield* this.trials.within(tolerance, this.measure(true));
    return this.asSelection(yield* asPart(this.jobAt(asked, true), 1, 1), tolerance);
  }

  /** `size` is the diagonal of the largest layer. */
  *withinBudget(budget: number, size: number): Steps<Budgeted<SelectionFit>> {
    const { result, met } = yield* this.trials.withinBudget(budget, size, this.measure(true));
    return {
      result: this.asSelection(yield* asPart(this.jobAt(result.asked, true), 1, 1), result.asked),
      met,
    };
  }

  /** NaN if a layer fails. The curves are not kept: a chart's many fits would push out the ones in view. */
  *countWithin(tolerance: Tolerance): Steps<number> {
    const { report, failed } = yield* this.trials.within(tolerance, this.measure(false));
    return failed === 0 ? report.points : NaN;
  }

  private keyAt(tolerance: Tolerance | undefined): string {
    const { options, choices } = this.request;
    return JSON.stringify([{ ...options, tolerance }, this.layers.map(({ id }) => choices?.[id])]);
  }

  private measure(keep: boolean): Measure {
    const jobAt = (tolerance: Tolerance): Steps<TimedJob> => this.jobAt(tolerance, keep);
    return function* (tolerance) {
      const { report, items } = yield* jobAt(tolerance);
      return { report, failed: items.filter(hasFailed).length };
    };
  }

  private *jobAt(tolerance: Tolerance, keep: boolean): Steps<TimedJob> {
    const { layers, jobs } = this.memory;
    const { options, choices } = this.request;
    const key = this.keyAt(tolerance);
    const items = layers.map((layer) => jobItemOf({ ...layer, choices: choices?.[layer.id] }));
    const job = jobs.get(key) ?? (yield* timed(simplifyNetworkJobSteps(items, { ...options, tolerance })));
    if (job.items.every(hasFailed)) throw job.items[0].error;
    if (keep) {
      jobs.delete(key);
      jobs.set(key, job);
      if (jobs.size > JOBS_KEPT) jobs.delete([...jobs.keys()][0]);
    }
    return job;
  }

  /** The job on the layers where they are now, as the answer to `asked`, which may be more than it was fitted to. */
  private asSelection({ items, report, milliseconds }: TimedJob, asked: Tolerance): SelectionFit {
    const { layers } = this;
    const [dx, dy] = shiftBetween(this.memory.layers[0], layers[0]);
    const amend = ({ tolerance, worstPoint, ...rest }: Report): Report => ({
      ...rest,
      tolerance: asked === 'auto' ? tolerance : asked,
      worstPoint: worstPoint && [worstPoint[0] + dx, worstPoint[1] + dy],
    });
    const fits: LayerFit[] = [];
    const failures: LayerFailure[] = [];
    items.forEach((item, i) => {
      if (hasFailed(item)) {
        failures.push({ id: layers[i].id, message: failureMessage(item.error) });
      } else {
        const neighbours = item.neighbours.map((other) => layers[other].id);
        fits.push({ ...item.result, layer: layers[i], neighbours, report: amend(item.result.report) });
      }
    });
    return { fits, failures, report: amend(report), milliseconds };
  }
}
