// Lays a job's items out as sections to be fitted: finds their borders, cuts them there and at their marks, and works
// out each section's space, bound and ends.
import type { Steps } from '../../base/steps.js';
import { isRing, sizeOf } from '../../geometry/chain.js';
import { sliceSegments } from '../../geometry/position.js';
import { boundsOf } from '../../geometry/segment-index.js';
import { findBorders, type PlacedChain } from '../../network/borders.js';
import { type ChainCut, placeCuts } from '../../network/cuts.js';
import { gatherSections, type Passage, type Section } from '../../network/sections.js';
import type { SmoothingPlan } from '../../smooth/plan.js';
import { scaleNoise } from '../../source/noise.js';
import { CRUMB_SHARE } from '../prepare.js';
import type { HeldEnd } from './held-ends.js';
import type { CheckedItem, JobChain } from './item.js';
import type { ChainMarks } from './marks.js';
import { Placement } from './placement.js';
import { endOf, type SectionEnd, sectionEnds } from './section-ends.js';
import { SectionFit } from './section-fit.js';
import type { Treatment } from './treatment.js';

/** An item that takes part in its job, with its treatment in the job's pixels. */
export interface LiveItem extends CheckedItem, Treatment {
  /** Its place in the job. */
  readonly id: number;
  /** One for each of its chains that has segments, with that chain in the job's space. */
  readonly marks: readonly ChainMarks[];
}

/** A chain that has segments, in the job's space. */
export interface LaidChain extends PlacedChain {
  readonly item: LiveItem;
  readonly outline: boolean;
  /** The same in the item's coordinates. */
  readonly own: JobChain;
  readonly marks: ChainMarks;
  /** The most that any section of it is fitted to. */
  readonly loosest: number;
  readonly smoothing?: SmoothingPlan;
}

export interface Layout {
  readonly chains: readonly LaidChain[];
  readonly sections: readonly Section[];
  /** For each chain. */
  readonly passages: readonly (readonly Passage[])[];
  /** For each section. */
  readonly fits: readonly SectionFit[];
  readonly held: readonly HeldEnd[];
}

/** Fits keep this share of the tolerance clear, for the repeated points dropped before and the rounding after. */
const RESERVE = 2 * CRUMB_SHARE + 2e-4;

/** A point and a transform, each stored in float32, are off by up to this share of their largest number. */
const FLOAT32_SLACK = 2 ** -22;
const MOST_FLOAT32_SLACK = 1 / 10; // Not tuned.

/** Path data is rounded to about this share of its size. Lines that are further apart are meant to be two. */
const WRITTEN_SLACK = 1e-4; // Trial: more gives -2 segments.
const MOST_WRITTEN_SLACK = 1 / 32; // The trial does not depend on it.

/**
 * Outlines share a border of any length. Strokes often meet for a step or two by chance, on a pointer's grid, so
 * theirs must be this many tolerances long, or this share of their size.
 */
const STROKE_BORDER = 8; // Not tuned.
const STROKE_BORDER_SHARE = 1 / 4; // Not tuned.

/** The sections of a ring are fitted to at most this share of its size, as a whole ring is, or it could collapse. */
const RING_SHARE = 1 / 12; // The trial does not depend on it.

/** A section whose sides are so far apart that less than this share of the tolerance is left stays as drawn. */
const LEAST_BOUND = 1 / 8; // Not tuned.

/** What is left for fitting of an item's tolerance, or of another distance that it may move. */
function boundOf({ tolerance, inputError, rounding }: LiveItem, distance = tolerance): number {
  return distance * (1 - RESERVE) - Math.min(inputError + rounding(tolerance), distance / 2);
}

function layChains(item: LiveItem): LaidChain[] {
  const { marks, placement, tolerance } = item;
  const drawn = item.chains.filter((chain) => chain.segments.length > 0);
  const farthest = drawn.reduce((most, c) => Math.max(most, ...boundsOf(c.segments).map(Math.abs)), 0);
  const slack = Math.max(
    Math.min(FLOAT32_SLACK * (farthest * placement.scale + placement.shift), MOST_FLOAT32_SLACK * tolerance),
    Math.min(WRITTEN_SLACK * sizeOf(marks.map(({ chain }) => chain)), MOST_WRITTEN_SLACK * tolerance),
  );
  const bound = boundOf(item);
  return drawn.map((own, c) => {
    const { chain } = marks[c];
    const size = sizeOf([chain]);
    const loosest = Math.min(bound, (isRing(own) ? RING_SHARE : 1) * size || bound);
    const outline = own.outline ?? isRing(own);
    const shortestBorder = outline ? 0 : Math.min(STROKE_BORDER * tolerance, STROKE_BORDER_SHARE * size);
    const plan = item.smoothing[c];
    const smoothing = plan && { ...plan, reach: boundOf(item, plan.reach) };
    return { ...chain, slack, shortestBorder, outline, item, own, marks: marks[c], loosest, smoothing };
  });
}

const reachAt = ({ own, item }: LaidChain, side: number): number =>
  (side ? own.endReach : own.startReach) ?? (own.closed ? 0 : item.options.endReach);

const bearsMarker = (chain: LaidChain): boolean => reachAt(chain, 0) > 0 || reachAt(chain, 1) > 0;

/** Whether a chain must start where it does. */
export const keepsStart = (chain: LaidChain): boolean => chain.item.options.keepStart || bearsMarker(chain);

function cutsAskedOf(chain: LaidChain, hasBorder: boolean): ChainCut[] {
  const cuts = chain.marks.cuts();
  // A ring that is fitted whole and on its own sees to its start by itself.
  const isFittedWhole = !hasBorder && cuts.length === 0 && !bearsMarker(chain);
  return chain.closed && keepsStart(chain) && !isFittedWhole ? [{ position: 0 }, ...cuts] : cuts;
}

function setUpSection(
  section: Section,
  chains: readonly LaidChain[],
  ends: readonly SectionEnd[],
): SectionFit {
  const { range, cut, chain: leading } = section.passages[0];
  const leader = chains[leading];
  const { placement, options, noise, automatic, retraces, forNoise } = leader.item;
  const frame = placement.keepsShape ? placement : Placement.NONE;
  const { segments } = placement.keepsShape ? leader.own : leader;
  const [start, end] = [ends[2 * section.id], ends[2 * section.id + 1]];
  const inward = Placement.NONE.into(frame);
  const sides = section.passages.map((passage) => chains[passage.chain]);
  const loosest = sides.reduce((least, side) => Math.min(least, side.loosest), Infinity);
  // A border is smoothed only as far as each of its sides may be.
  const reach =
    sides.reduce((least, side) => Math.min(least, side.smoothing?.reach ?? 0), Infinity) - section.gap;
  const plan = reach > 0 ? leader.smoothing : undefined;
  const fit = new SectionFit({
    smoothing: plan && {
      ...plan,
      step: plan.step / frame.scale,
      surplus: plan.surplus / frame.scale,
      reach: reach / frame.scale,
    },
    chain: {
      ...leader.own,
      segments: range[0] === 0 && range[1] === segments.length ? segments : sliceSegments(segments, range),
      closed: !cut,
      startTangent: start.tangent && inward.direction(start.tangent),
      endTangent: end.tangent && inward.direction(end.tangent),
    },
    bound: Math.max(loosest - section.gap, LEAST_BOUND * loosest) / frame.scale,
    tipAllowance:
      sides.reduce((least, { item }) => Math.min(least, item.bound - item.tolerance), Infinity) / frame.scale,
    noise: scaleNoise(noise, 1 / frame.scale),
    automatic,
    retraces,
    forNoise,
    options,
    frame,
    fixed: leader.item.fixed,
    ends: cut && [start.point, end.point],
    outline: sides.some((side) => side.outline),
    filled: sides.some(({ own }) => own.outline ?? own.closed),
    shapes: sides.map((side) => side.item.id),
    rounding: sides.reduce((most, { item }) => Math.max(most, item.rounding(item.tolerance)), 0),
  });
  // A fixed side that leads has the fewest segments, and the others take those.
  const isKept = section.passages.some(
    (passage, i) => (sides[i].item.fixed && !leader.item.fixed) || sides[i].marks.keeps(passage.range),
  );
  if (isKept || section.gap > (1 - LEAST_BOUND) * loosest) fit.keepAsDrawn();
  return fit;
}

function heldEndsOf(chain: LaidChain, passages: readonly Passage[]): HeldEnd[] {
  const { placement } = chain.item;
  const held: HeldEnd[] = [];
  for (let side = 0; side < 2; side++) {
    const reach = reachAt(chain, side) * placement.scale * placement.skew;
    const end = endOf(passages[side ? passages.length - 1 : 0], side);
    if (reach > 0) held.push({ path: end >> 1, side: end & 1, give: boundOf(chain.item) / reach });
  }
  return held;
}

export function* layOut(items: readonly LiveItem[]): Steps<Layout> {
  const chains: LaidChain[] = [];
  for (const item of items) for (const chain of layChains(item)) chains.push(chain);
  const borders = yield* findBorders(chains);
  const bordered = new Set<number>();
  for (const border of borders) for (const chain of border.chains) bordered.add(chain);
  const asked = chains.map((chain, c) => cutsAskedOf(chain, bordered.has(c)));
  const { sections, passages } = gatherSections(chains, borders, placeCuts(chains, borders, asked));
  yield 1;
  const ends = sectionEnds(chains, { sections, passages }, (c) => chains[c].loosest);
  const fits = sections.map((section) => setUpSection(section, chains, ends));
  const held: HeldEnd[] = [];
  chains.forEach((chain, c) => held.push(...heldEndsOf(chain, passages[c])));
  return { chains, sections, passages, fits, held };
}
