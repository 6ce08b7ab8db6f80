// `batten merge`: the strokes, or the dots, of each colour become the lines that they stand for. Each line goes into an
// element that it came from, and so keeps that one's style, place and transform. Elements that get none are removed.
import { sumOf } from '../../shared/base/numbers.js';
import { quantile } from '../../shared/base/quantile.js';
import type { Steps } from '../../shared/base/steps.js';
import { type Chain, sizeOf } from '../../shared/geometry/chain.js';
import { hullLength, type Point } from '../../shared/geometry/cubic.js';
import { pointOnSegment } from '../../shared/geometry/position.js';
import { boundsOf } from '../../shared/geometry/segment-index.js';
import { invert, stretchOf } from '../../shared/geometry/transform.js';
import { type CloudOptions, mergeSteps } from '../../shared/merge/merge.js';
import { type Subpath, toSubpath } from '../../shared/network/path-data.js';
import { counted } from '../counted.js';
import { shapesWith, type SvgDocument, type SvgShape } from '../svg/document.js';
import { isLineWork, removalTest } from '../svg/joinable.js';
import { transformSubpaths } from '../svg/matrix.js';
import { decimalsIn } from '../svg/part.js';
import { Revision } from '../svg/revision.js';
import type { Replacement } from '../svg/rewrite.js';
import { strokeWidthOf } from '../svg/strokes.js';
import { nearestChainFinder } from './nearest-chain.js';
import { type PaintKind, paintsOf, reasonNotToRedraw, strokeInPlaceOfFill } from '../svg/paint.js';
import { forEachSet, type Redrawing, setsBy } from './redrawing.js';

export interface MergeOptions extends CloudOptions {
  /** Merges small filled shapes, and not strokes. */
  readonly dots?: boolean;
  readonly strict?: boolean;
}

/** Where along each of its segments a line is asked which stroke it follows. */
const SAMPLED_AT = [0.1, 0.3, 0.5, 0.7, 0.9];

/** A dot is at most this share of the page's size. */
const LARGEST_DOT = 1 / 10;

/** A dot this many merge distances from every line was taken for an outlier. */
const OUTLIER_DISTANCE = 2;

const onPage = ({ showing, subpaths }: SvgShape): Subpath[] =>
  transformSubpaths(
    showing.transform,
    subpaths.filter(({ segments }) => segments.length > 0),
  );

/** A dot that a cap draws on a subpath with no segments stays. */
function replacementFor(
  { showing, subpaths }: SvgShape,
  lines: readonly Chain[],
  tolerance: number,
): Replacement {
  const capped = subpaths.filter(({ segments, closed }) => closed && segments.length === 0);
  return {
    subpaths: [...transformSubpaths(invert(showing.transform), lines.map(toSubpath)), ...capped],
    decimals: decimalsIn(showing.transform, tolerance),
  };
}

/** The owner of the strokes that most of a line's length is nearest to. */
function ownerOf(line: Chain, nearestOwner: (point: Point) => SvgShape): SvgShape {
  const lengths = new Map<SvgShape, number>();
  for (const segment of line.segments) {
    for (const share of SAMPLED_AT) {
      const owner = nearestOwner(pointOnSegment(segment, share));
      lengths.set(owner, (lengths.get(owner) ?? 0) + hullLength(segment));
    }
  }
  return [...lengths].reduce((most, each) => (each[1] > most[1] ? each : most))[0];
}

class Merging {
  sources = 0;
  lines = 0;

  constructor(
    private readonly revision: Revision,
    private readonly options: CloudOptions,
  ) {}

  *mergeStrokes(shapes: readonly SvgShape[]): Steps<void> {
    const drawn = shapes.flatMap((shape) => onPage(shape).map((stroke) => ({ shape, stroke })));
    const strokes = drawn.map(({ stroke }) => stroke);
    const weights = drawn.map(
      ({ shape: { showing, style } }) => strokeWidthOf(showing, style) * stretchOf(showing.transform),
    );
    const { chains, report } = yield* mergeSteps({ source: 'strokes', strokes, weights }, this.options);
    const nearest = nearestChainFinder(strokes);
    const lines = new Map(shapes.map((shape): [SvgShape, Chain[]] => [shape, []]));
    for (const line of chains)
      lines.get(ownerOf(line, (point) => drawn[nearest(point).chain].shape))?.push(line);
    const replacements = shapes.map(
      (shape) => [shape, replacementFor(shape, lines.get(shape) ?? [], report.tolerance)] as const,
    );
    this.revision.add(shapes, new Map(replacements), report);
    this.sources += strokes.length;
    this.lines += chains.length;
  }

  /** The lines go into the first dot's element, as strokes of the dots' colour and usual width. */
  *mergeDots(shapes: readonly SvgShape[]): Steps<void> {
    const boxes = shapes.flatMap(onPage).map(({ segments }) => boundsOf(segments));
    const points = boxes.map(([left, top, right, bottom]): Point => [(left + right) / 2, (top + bottom) / 2]);
    const { chains, report, distance } = yield* mergeSteps({ source: 'dots', points }, this.options);
    const [first] = shapes;
    const width = quantile(
      boxes.map(([left, top, right, bottom]) => (right - left + bottom - top) / 2),
      0.5,
    );
    const weight = width / stretchOf(first.showing.transform);
    const style = strokeInPlaceOfFill(first, { weight, cap: 'round', join: 'round' });
    const replacements = new Map<SvgShape, Replacement>(
      shapes.map((shape) => [shape, { subpaths: [], decimals: 0 }]),
    );
    replacements.set(first, { ...replacementFor(first, chains, report.tolerance), style });
    this.revision.add(shapes, replacements, report);
    const nearest = nearestChainFinder(chains);
    const outliers = sumOf(points, (point) => Number(nearest(point).distance > OUTLIER_DISTANCE * distance));
    if (outliers > 0)
      this.revision.note(first, `Removed ${counted(outliers, 'dot')} of this colour that no line passes.`);
    this.sources += points.length;
    this.lines += chains.length;
  }
}

function strokesOf(document: SvgDocument): SvgShape[] {
  return shapesWith(document, ['line']).filter(
    (shape) => isLineWork(shape) && paintsOf(shape, 'stroke').length > 0,
  );
}

function dotsOf(document: SvgDocument): SvgShape[] {
  const largest = LARGEST_DOT * Math.max(document.width, document.height);
  return shapesWith(document, ['circle', 'ellipse', 'rect']).filter(
    (shape) => !isLineWork(shape) && onPage(shape).every((dot) => sizeOf([dot]) <= largest),
  );
}

export function* mergeDocument(
  document: SvgDocument,
  { dots, strict, ...options }: MergeOptions,
): Steps<Redrawing> {
  const kind: PaintKind = dots ? 'fill' : 'stroke';
  const revision = new Revision(document, dots ? dotsOf(document) : strokesOf(document), strict);
  const mayGo = removalTest(document);
  const usable = revision.shapes.filter((shape) => {
    if (shape.reason) return false;
    const reason =
      reasonNotToRedraw(document, shape, kind) ??
      (dots && shape.showings.length > 1 ? 'it is shown more than once' : undefined) ??
      (mayGo(shape) ? undefined : 'it has content, or a link or a style sheet depends on it');
    if (reason) revision.leave(shape, reason);
    return !reason;
  });
  const merging = new Merging(revision, options);
  const sets = setsBy(usable, (shape) => paintsOf(shape, kind)[0].toLowerCase());
  yield* forEachSet(revision, sets, (shapes) =>
    dots ? merging.mergeDots(shapes) : merging.mergeStrokes(shapes),
  );

  const { sources, lines } = merging;
  const hint =
    !dots && revision.shapes.length === 0 && dotsOf(document).length > 1 ? '. For dots, add --dots.' : '';
  const headline =
    sources > 0
      ? `${counted(sources, dots ? 'dot' : 'stroke')} → ${counted(lines, 'line')}`
      : `it has no ${dots ? 'dots' : 'unfilled strokes'} to merge${hint}`;
  return { revision, method: 'flow', headline, details: { [dots ? 'dots' : 'strokes']: sources, lines } };
}
