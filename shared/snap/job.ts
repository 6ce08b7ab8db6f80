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
import { levelOf } from './candidates.js';
import { findClean } from './clean.js';
import { decideAlone, type Decision } from './decision.js';
import { measureSnap } from './distance.js';
import { mapChain } from './line-up.js';
import { checkPicks, checkSnapOptions, type Picks, type SnapOptions } from './options.js';
import { type SnappedStroke, summariseSnap } from './reading.js';
import { decideTogether } from './selection.js';

export interface SnapItem extends Pick<JobItem, 'transform'> {
  readonly picks?: Picks;
  /** A shape that was drawn over several items of one group, which hold nothing else, goes whole into the first. */
  readonly group?: string;
}

export interface Snapped {
  /** Its errors are on the page, and its tolerance is the farthest that anything was allowed to go or went. */
  readonly report: Report;
  /** One for each chain that has segments. */
  readonly strokes: readonly SnappedStroke[];
  readonly summary: string;
  /** The item that took its strokes, if it gave them all to one shape in its `group`. */
  readonly joinedTo?: number;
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
  readonly group?: string;
  readonly decisions: readonly Decision[];
}

/** The shares of a job's time at which its stages usually end. */
const [ALONE, TOGETHER, SIMPLIFIED] = [0.4, 0.55, 0.9];

function* decideItem<Made>(
  opened: OpenedItem<Made>,
  { transform, picks, group }: SnapItem,
  item: number,
  eagerness: number,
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
  return { ...opened, placement, group, decisions };
}

/** What is simplified for each item, as an item of its own. The strokes that stay as drawn are there to be kept clear of. */
const UNSNAPPED = ['free', 'writing', 'drawn'] as const;

const unsnappedAs = ({ reading, isWriting }: Decision): string =>
  reading.kind === 'free' && isWriting ? 'writing' : reading.kind;

const inverseOf = (placement: Placement): Placement =>
  placement.isIdentity ? placement : new Placement(invert(placement.transform));

function unsnapped(item: DecidedItem<unknown> | FailedItem): ChainsItem[] {
  return UNSNAPPED.map((kind) => {
    if (hasFailed(item)) return { chains: [] };
    const chains = item.decisions
      .filter((decision) => unsnappedAs(decision) === kind)
      .map(({ stroke: { index, chain }, shift }) => {
        if (!shift) return item.chains[index];
        const { segments } = mapChain(chain, ([x, y]) => [x + shift[0], y + shift[1]]);
        return { ...item.chains[index], segments: inverseOf(item.placement).segments(segments) };
      });
    const options = kind === 'writing' ? { source: 'hand' as const } : undefined;
    return { chains, transform: item.placement.transform, fixed: kind === 'drawn', options };
  });
}

/** Whether the strokes of a figure become one chain. Those round a fill cannot, as it would lose its outline. */
function isJoined(strokes: readonly Decision[], items: readonly DecidedItem<unknown>[]): boolean {
  const own = strokes.map(({ stroke }) => items[stroke.item]);
  const [first] = own;
  const isAllFigure = ({ group, decisions }: DecidedItem<unknown>): boolean =>
    group !== undefined && group === first.group && decisions.every((each) => strokes.includes(each));
  return (
    strokes.every(({ stroke }, i) => !own[i].chains[stroke.index].outline) &&
    (own.every((item) => item === first) || own.every(isAllFigure))
  );
}

function* closeItem<Made>(
  item: DecidedItem<Made>,
  all: readonly DecidedItem<Made>[],
  parts: readonly DoneItem<ChainsResult>[],
): Steps<DoneItem<Made>> {
  const { chains, placement, decisions } = item;
  const [free, writing] = parts.map(({ result }) => result.chains.values());
  const reports = parts.map(({ result }) => result.report);
  const back = inverseOf(placement);
  const results: (Chain | undefined)[] = chains.slice();
  const neighbours = new Set(
    flatMap(parts, (part) => part.neighbours.map((index) => Math.floor(index / parts.length))),
  );
  const tally = new Tally(reports[0].method as 'fewest', 0);
  const strokes: SnappedStroke[] = [];
  let spared = 0;
  let joinedTo: number | undefined;
  for (const decision of decisions) {
    const { stroke, reading, readings, bounds, shape, whole, counted, touches, isWriting, shift } = decision;
    const { index, chain } = stroke;
    if (reading.kind === 'free') results[index] = (isWriting ? writing : free).next().value;
    const moved = shift && { ...chain, segments: placement.segments(results[index]!.segments) };
    const errors = (shape ?? moved) && measureSnap(chain, (shape ?? moved)!);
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
    if (errors) tally.addErrors(errors, Placement.NONE, 0);
    if (!shape) continue;
    const joins = whole && isJoined(whole.strokes, all);
    if (joins && whole.strokes[0].stroke.item !== stroke.item) joinedTo = whole.strokes[0].stroke.item;
    const result = !joins ? shape : counted ? whole.shape : undefined;
    results[index] = result && { segments: back.segments(result.segments), closed: result.closed };
    tally.addChain(chain, result?.segments ?? [], 1);
    tally.addOutcomes([{ cubics: result?.segments ?? [] }], Placement.NONE);
    // The tally counts an end point for each chain that was drawn open.
    if (!chain.closed && (!result || result.closed)) spared++;
    for (const other of touches) neighbours.add(other.stroke.item);
    yield strokes.length / decisions.length;
  }
  const own = tally.report();
  const tolerances = reports.slice(0, 2).map(({ segments, tolerance }) => (segments > 0 ? tolerance : 0));
  const report = {
    ...combineReports([
      { ...own, points: own.points - spared, controlPoints: own.controlPoints - spared },
      ...reports.filter(({ segmentsBefore }) => segmentsBefore > 0),
    ]),
    tolerance: Math.max(own.tolerance, ...tolerances),
  };
  if (decisions.length > 0) neighbours.delete(decisions[0].stroke.item);
  const result = item.close(results, {
    report,
    strokes,
    summary: summariseSnap(strokes),
    ...(joinedTo !== undefined && { joinedTo }),
  });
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
  const checked = checkSnapOptions(options);
  const eagerness = levelOf(checked.eagerness);
  const count = given.length;
  const decided: (DecidedItem<Made> | FailedItem)[] = [];
  for (let i = 0; i < count; i++) {
    const steps = attemptSteps(() => decideItem(open(given[i]), given[i], i, eagerness));
    decided.push(yield* asPart(steps, (ALONE * i) / count, (ALONE * (i + 1)) / count));
  }
  const decisions = flatMap(decided, (item) => (hasFailed(item) ? [] : item.decisions));
  yield* asPart(decideTogether(decisions, checked), ALONE, TOGETHER);
  const rest = simplifyChainsJobSteps(flatMap(decided, unsnapped), { tolerance: 'auto' });
  const simplified = yield* asPart(rest, TOGETHER, SIMPLIFIED);

  const items: (DoneItem<Made> | FailedItem)[] = [];
  const share = (i: number): number => SIMPLIFIED + ((1 - SIMPLIFIED) * i) / count;
  for (let i = 0; i < count; i++) {
    const [item, parts] = [
      decided[i],
      simplified.items.slice(UNSNAPPED.length * i, UNSNAPPED.length * (i + 1)),
    ];
    const failure = [item, ...parts].find(hasFailed);
    const steps = attemptSteps(() =>
      closeItem(item as DecidedItem<Made>, decided as DecidedItem<Made>[], parts as DoneItem<ChainsResult>[]),
    );
    items.push(failure ?? (yield* asPart(steps, share(i), share(i + 1))));
  }
  const results = flatMap(items, (item) => (hasFailed(item) ? [] : [item.result]));
  const [first = simplified.report, ...others] = results.map(({ report }) => report);
  const summary = summariseSnap(flatMap(results, ({ strokes }) => strokes));
  return { items, report: combineReports([first, ...others]), summary };
}
