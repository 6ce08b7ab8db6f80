import { sumOf } from '../../shared/base/numbers.js';
import { asPart, finish, type Steps } from '../../shared/base/steps.js';
import { segmentCount } from '../../shared/geometry/chain.js';
import { readPathData } from '../../shared/network/path-reader.js';
import { checkOptions } from '../../shared/simplify/options.js';
import { compactPathData } from './compact.js';
import { readSvg, shapesWith, type SvgDocument, type SvgShape } from './document.js';
import { fitScene, type Judge, type Scene, scenesOf } from './fit.js';
import { joinableSets } from './joinable.js';
import { type CheckedSvgOptions, checkSvgOptions, type SvgOptions } from './options.js';
import { Part, type PartFit } from './part.js';
import type { SvgReport, SvgResult } from './report.js';
import { Revision } from './revision.js';
import { growthOf, rewriteSvg } from './rewrite.js';
import { cleanDocument, withStandIns } from './specks.js';

/**
 * Fewer segments, by a larger factor than the text grows: one point saved is not worth turning whole numbers into
 * decimals. An arc is read as several cubics, so paths with arcs must also have fewer commands than before.
 */
function improves(group: readonly PartFit[]): boolean {
  const changes = group
    .flatMap(({ replacements }) => [...replacements])
    .map(([shape, { subpaths, decimals, uniform }]) => ({
      shape,
      subpaths,
      d: compactPathData(subpaths, decimals, uniform),
    }));
  const saving =
    sumOf(changes, ({ shape }) => segmentCount(shape.subpaths)) /
    sumOf(changes, ({ subpaths }) => segmentCount(subpaths));
  const growth =
    sumOf(changes, ({ d }) => d.length) /
    sumOf(changes, ({ shape }) => shape.d.trim().replace(/\s+/g, ' ').length);
  if (saving <= 1 || growth >= saving) return false;
  if (changes.every(({ shape }) => shape.arcError === 0)) return true;
  return sumOf(changes, ({ d }) => readPathData(d).commands) < sumOf(changes, ({ shape }) => shape.commands);
}

function judgeFor(document: SvgDocument, { onlySmaller, extremes, linesOnly }: CheckedSvgOptions): Judge {
  const growth = ({ replacements }: PartFit): number =>
    sumOf([...replacements], ([shape, replacement]) => growthOf(document, shape, replacement));
  return (group) => {
    const wasAskedFor = extremes || linesOnly || group.some(({ joined }) => joined);
    return (wasAskedFor || improves(group)) && (!onlySmaller || sumOf(group, growth) < 0);
  };
}

const workOf = ({ sets }: Scene): number => sumOf(sets, ({ shapes }) => sumOf(shapes, ({ d }) => d.length));

function* reviseOnce(document: SvgDocument, given: CheckedSvgOptions): Steps<Revision> {
  const isUntold = (given.source ?? 'auto') === 'auto';
  const options: CheckedSvgOptions = isUntold && document.isTraced ? { ...given, source: 'trace' } : given;
  const revision = new Revision(
    document,
    shapesWith(document, options.joinEnds ? ['line'] : []),
    options.strict,
  );
  const cleaned = yield* cleanDocument(document, options);
  revision.addCleaning(cleaned, !!options.removeSpecks);
  const originals = new Map([...cleaned.shapes].map(([shape, { standIn }]) => [standIn, shape]));
  const asRead = (shape: SvgShape): SvgShape => originals.get(shape) ?? shape;
  const scenes = scenesOf(withStandIns(document, cleaned), options.joinEnds);
  const allWork = sumOf(scenes, workOf);
  let done = 0;
  for (const scene of scenes) {
    const steps = fitScene(scene, options, judgeFor(document, options));
    const { fits, failures } = yield* asPart(steps, done / allWork, (done += workOf(scene)) / allWork);
    for (const [shape, message] of failures) revision.fail(asRead(shape), message);
    for (const { part, replacements, report } of fits) {
      const changes = new Map([...replacements].map(([shape, replacement]) => [asRead(shape), replacement]));
      revision.add(part.shapes.map(asRead), changes, report);
    }
  }
  return revision;
}

/** What simplifying does to a document. Shapes that may join are judged as one, which can cost more than it saves. */
export function* reviseSteps(document: SvgDocument, options: CheckedSvgOptions): Steps<Revision> {
  if (!options.joinEnds) return yield* reviseOnce(document, options);
  const joined = yield* asPart(reviseOnce(document, options), 0, 0.7);
  const apart = yield* asPart(reviseOnce(document, { ...options, joinEnds: false }), 0.7, 1);
  const saving = (revision: Revision): number => {
    const { pointsBefore, points } = revision.report(0);
    return pointsBefore - points;
  };
  return saving(apart) > saving(joined) ? apart : joined;
}

/** The report on a revision that `reviseSteps` made, whose result is `bytes` long. */
export function reportOn(revision: Revision, options: CheckedSvgOptions, bytes: number): SvgReport {
  const checked = checkOptions({ ...options, tolerance: 'auto' });
  const sets = options.joinEnds ? [] : joinableSets(revision.document);
  const joinable = sumOf(sets, (shapes) => new Part(shapes, checked).countJoinable(options.tolerance));
  return { method: checked.method.id, joinable, ...revision.report(bytes) };
}

/** `simplifySvg` as work that can be paused. */
export function* simplifySvgSteps(input: Uint8Array | string, options?: SvgOptions): Steps<SvgResult> {
  const checked = checkSvgOptions(options);
  const revision = yield* reviseSteps(readSvg(input), checked);
  const bytes = rewriteSvg(revision.document, revision.replacements);
  return { bytes, report: reportOn(revision, checked, bytes.length) };
}

/** Simplifies the shapes of an SVG file. */
export function simplifySvg(input: Uint8Array | string, options?: SvgOptions): SvgResult {
  return finish(simplifySvgSteps(input, options));
}
