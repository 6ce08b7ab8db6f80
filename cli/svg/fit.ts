// Fits the shapes of one picture as one job of the engine: at one tolerance, with each shared border fitted once and no
// new crossings. A result fits only the results beside it, so when one is withdrawn or mended, the job runs again,
// from the results that it has.
import { asPart, finish, type Steps } from '../../shared/base/steps.js';
import { segmentCount } from '../../shared/geometry/chain.js';
import { type Bounds, BoundsIndex, diagonalOf } from '../../shared/geometry/bounds-index.js';
import { SegmentIndex } from '../../shared/geometry/segment-index.js';
import { attempt } from '../../shared/simplify/job/item.js';
import type { FitMemory } from '../../shared/simplify/job/section-fit.js';
import { treat } from '../../shared/simplify/job/treatment.js';
import { type CheckedOptions, checkOptions } from '../../shared/simplify/options.js';
import { type ChainsItem, hasFailed, simplifyChainsJobSteps } from '../../shared/simplify/simplify.js';
import { type BorderedFit, borderGroups } from './borders.js';
import type { SvgDocument, SvgShape } from './document.js';
import { joinableSets } from './joinable.js';
import { boundsUnder, isInvertible } from './matrix.js';
import type { CheckedSvgOptions } from './options.js';
import { fittingSpace, Part, type PartFit } from './part.js';
import { messageOf } from './place.js';
import { REASONS } from './traits.js';
import type { XmlElement } from './xml.js';

/** The shapes that are seen together: the page, or a symbol that the page does not use. */
export interface Scene {
  /** The shapes to fit, in sets whose ends may be joined or else alone. */
  readonly sets: { readonly shapes: readonly SvgShape[]; readonly mayJoin: boolean }[];
  /** Those that stay as they are, which the others must neither cross nor leave. */
  readonly fixed: SvgShape[];
  /** A shape larger than this, in pixels, is mostly off the page. */
  readonly largestSize: number;
}

export interface SceneFit {
  /** One for each set that did not fail. That of a set which is not worth rewriting has no replacements. */
  readonly fits: readonly PartFit[];
  /** The shapes that are past a limit, with the engine's message. */
  readonly failures: ReadonlyMap<SvgShape, string>;
  /** The job's, in pixels. */
  readonly tolerance: number;
}

/** Whether a group of fits that share borders is worth writing. */
export type Judge = (group: readonly PartFit[]) => boolean;

/** A shape this many times the page's size, such as a guide line or a backdrop, has no say in 'auto'. */
const OFF_THE_PAGE = 10;

/** A shape of no more segments than a box has nothing to gain. */
const FEWEST_TO_GAIN = 5;

/** Each fit of a scene shows as this share of the progress that is left. */
const ROUND_SHARE = 0.7;

const SEGMENTS_IN_GROUP = 4;

export function hasKnownPlace({ reason, showing, subpaths }: SvgShape): boolean {
  return (
    reason !== REASONS.unreadableTransform && isInvertible(showing.transform) && segmentCount(subpaths) > 0
  );
}

/** The scenes that have something to fit. */
export function scenesOf(document: SvgDocument, joinEnds = false): Scene[] {
  const scenes = new Map<XmlElement, Scene>();
  const sceneOf = ({ showing: { scene: root } }: SvgShape): Scene => {
    const largestSize = root.parent ? Infinity : OFF_THE_PAGE * Math.hypot(document.width, document.height);
    const scene = scenes.get(root) ?? { sets: [], fixed: [], largestSize };
    scenes.set(root, scene);
    return scene;
  };
  const sets = joinEnds ? joinableSets(document) : [];
  const inSets = new Set(sets.flat());
  for (const shapes of sets) sceneOf(shapes[0]).sets.push({ shapes, mayJoin: true });
  for (const shape of document.shapes) {
    if (inSets.has(shape)) continue;
    if (!shape.reason) sceneOf(shape).sets.push({ shapes: [shape], mayJoin: false });
    else if (hasKnownPlace(shape)) sceneOf(shape).fixed.push(shape);
  }
  for (const shape of document.basicShapes) {
    if (!inSets.has(shape) && hasKnownPlace(shape)) sceneOf(shape).fixed.push(shape);
  }
  return [...scenes.values()].filter((scene) => scene.sets.length > 0);
}

/** A test of whether a box comes within `reach` of one of the parts. */
function nearnessTo(parts: readonly Part[], reach: number): (box: Bounds) => boolean {
  const index = new BoundsIndex(parts.map(({ bounds }) => bounds));
  return ([left, top, right, bottom]) =>
    index.search(left - reach, top - reach, right + reach, bottom + reach).length > 0;
}

/** Only what lies within reach of a segment can be met, which of a scatter plot's dots is very few. */
function fixedItems(
  { fixed, largestSize }: Scene,
  parts: readonly Part[],
  options: CheckedOptions,
): ChainsItem[] {
  if (fixed.length === 0) return [];
  const placed = parts.map((part) => part.placedChains());
  const subjects = placed.map((chains) => ({ ...options, chains }));
  const reach = 2 * finish(treat(subjects, options)).reduce((most, { bound }) => Math.max(most, bound), 0);
  const index = new SegmentIndex(
    placed.flat().map(({ segments }) => segments),
    SEGMENTS_IN_GROUP,
  );
  return fixed.flatMap((shape) => {
    const transform = fittingSpace(shape);
    const bounds = boundsUnder(transform, shape.subpaths);
    const isNear = diagonalOf(bounds) <= largestSize && index.near(bounds, reach).length > 0;
    return isNear ? { chains: shape.subpaths, transform, fixed: true } : [];
  });
}

function* fitParts(
  scene: Scene,
  parts: readonly Part[],
  options: CheckedSvgOptions,
  isWorthIt: Judge,
): Steps<SceneFit> {
  const fixed = fixedItems(scene, parts, checkOptions(options));
  const memory: FitMemory = new WeakMap();
  for (let left = 1; ; left *= 1 - ROUND_SHARE) {
    const steps = simplifyChainsJobSteps(
      [...parts.map((part) => part.item()), ...fixed],
      {
        ...options,
        joinEnds: false,
      },
      memory,
    );
    const { items, report } = yield* asPart(steps, 1 - left, 1 - left * (1 - ROUND_SHARE));
    const failures = new Map<SvgShape, string>();
    const fits: BorderedFit[] = [];
    const mended = new Set<Part>();
    parts.forEach((part, i) => {
      const item = items[i];
      if (hasFailed(item)) {
        for (const shape of part.shapes) failures.set(shape, messageOf(item.error));
        return;
      }
      if (part.keepJoins(item.result)) mended.add(part);
      const fit = { ...part.read(item.result), neighbours: item.neighbours.map((other) => parts.at(other)) };
      fits.push(part.withdrawn ? { ...fit, replacements: new Map() } : fit);
    });

    const taken = new Map<Part, PartFit>();
    const withdrawn: Part[] = [];
    for (const group of borderGroups(fits)) {
      const tooCoarse = group.filter(({ holds }) => !holds);
      // The neighbours of a shape that cannot be written may still gain, once it stays as drawn.
      const refused = tooCoarse.length > 0 ? tooCoarse : isWorthIt(group) ? [] : group;
      for (const fit of group) taken.set(fit.part, fit);
      for (const { part } of refused) {
        part.withdrawn = true;
        taken.delete(part);
        withdrawn.push(part);
      }
    }
    const isNearTaken = nearnessTo([...taken.keys()], 2 * report.tolerance);
    if ([...mended].some((part) => taken.has(part)) || withdrawn.some(({ bounds }) => isNearTaken(bounds)))
      continue;
    const final = fits.map((fit) => taken.get(fit.part) ?? { ...fit, replacements: new Map() });
    return { fits: final, failures, tolerance: report.tolerance };
  }
}

export function* fitScene(scene: Scene, options: CheckedSvgOptions, isWorthIt: Judge): Steps<SceneFit> {
  const checked = checkOptions(options);
  const failures = new Map<SvgShape, string>();
  const fail = (shapes: readonly SvgShape[], error: Error): void =>
    shapes.forEach((shape) => failures.set(shape, messageOf(error)));
  const parts = scene.sets.flatMap(({ shapes, mayJoin }) => {
    const part = attempt(() => new Part(shapes, checked, mayJoin));
    if (hasFailed(part)) fail(shapes, part.error);
    return hasFailed(part) ? [] : part;
  });
  const isOnPage = ({ bounds }: Part): boolean => diagonalOf(bounds) <= scene.largestSize;
  const setsAside = options.tolerance === 'auto' && parts.some(isOnPage);
  const fit = yield* fitParts(scene, setsAside ? parts.filter(isOnPage) : parts, options, isWorthIt);

  const offPage = setsAside ? parts.filter((part) => !isOnPage(part)) : [];
  const mayGain = offPage.some(
    ({ shapes }) => shapes.length > 1 || segmentCount(shapes[0].subpaths) >= FEWEST_TO_GAIN,
  );
  // What is mostly off the page takes the tolerance that the rest has chosen.
  if (mayGain || (offPage.length > 0 && (options.linesOnly || options.extremes)))
    return yield* asPart(fitScene(scene, { ...options, tolerance: fit.tolerance }, isWorthIt), 1, 1);
  return { ...fit, failures: new Map([...failures, ...fit.failures]) };
}
