// One snap of many paths or layers: strokes onto the page → decisions → free strokes simplified → results and reports.
// An item that fails is left out with its error, and the rest go on.
import { checkPointCount } from '../base/limits.js';
import { flatMap } from '../base/lists.js';
import { asPart, type Steps } from '../base/steps.js';
import { type Chain, segmentCount } from '../geometry/chain.js';
import { invert } from '../geometry/transform.js';
import { type FailedItem, failureOf, hasFailed, type JobChain, type JobItem } from '../simplify/job/item.js';
import { checkPlacement, Placement } from '../simplify/job/placement.js';
import type { DoneItem, JobResult } from '../simplify/job/run.js';
import { combineReports, type Report } from '../simplify/report.js';
import { type ChainsItem, type ChainsResult, simplifyChainsJobSteps } from '../simplify/simplify.js';
import { Tally } from '../simplify/tally.js';
import { findClean } from './clean.js';
import { measureSnap } from './distance.js';
import { checkPicks, checkSnapOptions, type Picks, type SnapOptions } from './options.js';
import { type SnappedStroke, summariseSnap } from './reading.js';
import { decideAlone, decideTogether, type Decision } from './selection.js';

export interface SnapItem extends Pick<JobItem, 'transform'> {
  readonly picks?: Picks;
}

export interface Snapped {
  /** Its errors are on the page, and its tolerance is the farthest that anything was allowed to go or went. */
  readonly report: Report;
  /** One for each chain that has segments. */
  readonly strokes: readonly SnappedStroke[];
  readonly summary: string;
}

export interface SnapJob<Made> extends JobResult<Made> {
  readonly summary: string;
}

export interface ItemChain extends JobChain {
  /** It ends on a junction. */
  readonly attached?: boolean;
}

/** An item's chains, and how to give a result its form. A chain that became part of an earlier one has no result. */
export interface OpenedItem<Made> {
  readonly chains: readonly ItemChain[];
  close(results: readonly (Chain | undefined)[], snapped: Snapped): Made;
}

interface DecidedItem<Made> extends OpenedItem<Made> {
  readonly placement: Placement;
  readonly decisions: readonly Decision[];
}

/** The shares of a job's time at which its stages usually end. */
const [ALONE, TOGETHER, SIMPLIFIED] = [0.45, 0.5, 0.9];

function* decideItem<Made>(
  opened: OpenedItem<Made>,
  { transform, picks }: SnapItem,
  item: number,
  eagerness: number | 'auto',
): Steps<DecidedItem<Made>> {
  const { chains } = opened;
  const placement = checkPlacement(transform);
  const picked = checkPicks(picks, chains.length);
  checkPointCount(segmentCount(chains));
  const clean = findClean(chains);
  const decisions: Decision[] = [];
  for (let index = 0; index < chains.length; index++) {
    yield index / chains.length;
    const { segments, closed, attached = false, startReach, endReach } = chains[index];
    if (segments.length === 0) continue;
    const chain = { segments: placement.segments(segments), closed };
    const keepsEnds = !closed && !!(startReach || endReach);
    const stroke = { item, index, chain, clean: clean[index], attached, keepsEnds, pick: picked[index] };
    decisions.push(
      yield* asPart(decideAlone(stroke, eagerness), index / chains.length, (index + 1) / chains.length),
    );
  }
  return { ...opened, placement, decisions };
}

/** Two items to simplify for each that is snapped: its free strokes, and those that they must keep clear of. */
function unsnapped(item: DecidedItem<unknown> | FailedItem): ChainsItem[] {
  return ['free', 'drawn'].map((kind) => {
    if (hasFailed(item)) return { chains: [] };
    const strokes = item.decisions.filter(({ reading }) => reading.kind === kind);
    const chains = strokes.map(({ stroke }) => item.chains[stroke.index]);
    return { chains, transform: item.placement.transform, fixed: kind === 'drawn' };
  });
}

function* closeItem<Made>(
  item: DecidedItem<Made>,
  [free, drawn]: readonly DoneItem<ChainsResult>[],
): Steps<DoneItem<Made>> {
  const { chains, placement, decisions } = item;
  const back = placement.isIdentity ? placement : new Placement(invert(placement.transform));
  const results: (Chain | undefined)[] = chains.slice();
  const neighbours = new Set([...free.neighbours, ...drawn.neighbours].map((index) => index >> 1));
  const tally = new Tally(free.result.report.method as 'fewest', 0);
  const strokes: SnappedStroke[] = [];
  let [simplified, spared] = [0, 0];
  for (const decision of decisions) {
    const { stroke, reading, readings, bounds, shape, whole, counted, touches } = decision;
    const { index, chain } = stroke;

    const errors = shape && measureSnap(chain, shape);
    const picked = stroke.pick === reading.id;
    strokes.push({
      index,
      reading,
      readings,
      picked,
      counted,
      bounds,
      distance: errors?.worst.distance ?? 0,
    });
    if (reading.kind === 'free') results[index] = free.result.chains[simplified++];
    if (!shape || !errors) continue;
    const joins = whole?.strokes.every(
      (part) => part.stroke.item === stroke.item && !chains[part.stroke.index].outline,
    );
    const result = !joins ? shape : counted ? whole!.shape : undefined;
    results[index] = result && { segments: back.segments(result.segments), closed: result.closed };
    tally.addChain(chain, result?.segments ?? [], 1);
    tally.addOutcomes([{ cubics: result?.segments ?? [] }], Placement.NONE);
    tally.addErrors(errors, Placement.NONE, 0);
    // The tally counts an end point for each chain that was drawn open.
    if (!chain.closed && (!result || result.closed)) spared++;
    for (const other of touches) neighbours.add(other.stroke.item);
    yield strokes.length / decisions.length;
  }
  const own = tally.report();
  const tolerance = simplified > 0 ? free.result.report.tolerance : 0;
  const report = {
    ...combineReports([
      { ...own, points: own.points - spared, controlPoints: own.controlPoints - spared },
      free.result.report,
      drawn.result.report,
    ]),
    tolerance: Math.max(own.tolerance, tolerance),
  };
  if (decisions.length > 0) neighbours.delete(decisions[0].stroke.item);
  const result = item.close(results, { report, strokes, summary: summariseSnap(strokes) });
  return { result, neighbours: Array.from(neighbours) };
}

/** The work's result, or what it threw. */
function* attemptSteps<Result>(work: () => Steps<Result>): Steps<Result | FailedItem> {
  try {
    return yield* work();
  } catch (thrown) {
    return failureOf(thrown);
  }
}

export function* runSnap<Item extends SnapItem, Made extends Snapped>(
  open: (item: Item) => OpenedItem<Made>,
  given: readonly Item[],
  options?: SnapOptions,
): Steps<SnapJob<Made>> {
  const { eagerness } = checkSnapOptions(options);
  const count = given.length;
  const decided: (DecidedItem<Made> | FailedItem)[] = [];
  for (let i = 0; i < count; i++) {
    const steps = attemptSteps(() => decideItem(open(given[i]), given[i], i, eagerness));
    decided.push(yield* asPart(steps, (ALONE * i) / count, (ALONE * (i + 1)) / count));
  }
  const decisions = flatMap(decided, (item) => (hasFailed(item) ? [] : item.decisions));
  yield* asPart(decideTogether(decisions, eagerness), ALONE, TOGETHER);
  const rest = simplifyChainsJobSteps(flatMap(decided, unsnapped), { tolerance: 'auto' });
  const simplified = yield* asPart(rest, TOGETHER, SIMPLIFIED);

  const items: (DoneItem<Made> | FailedItem)[] = [];
  const share = (i: number): number => SIMPLIFIED + ((1 - SIMPLIFIED) * i) / count;
  for (let i = 0; i < count; i++) {
    const [item, parts] = [decided[i], simplified.items.slice(2 * i, 2 * i + 2)];
    const failure = [item, ...parts].find(hasFailed);
    const steps = attemptSteps(() => closeItem(item as DecidedItem<Made>, parts as DoneItem<ChainsResult>[]));
    items.push(failure ?? (yield* asPart(steps, share(i), share(i + 1))));
  }
  const results = flatMap(items, (item) => (hasFailed(item) ? [] : [item.result]));
  const [first = simplified.report, ...others] = results.map(({ report }) => report);
  const summary = summariseSnap(flatMap(results, ({ strokes }) => strokes));
  return { items, report: combineReports([first, ...others]), summary };
}
