// Removes a document's specks before it is fitted, or only counts them.
import type { Steps } from '../../shared/base/steps.js';
import { stretchOf } from '../../shared/geometry/transform.js';
import { formatPathData, type Subpath } from '../../shared/network/path-data.js';
import { readPathData } from '../../shared/network/path-reader.js';
import { ChainsFigure } from '../../shared/simplify/job/figures.js';
import { Placement } from '../../shared/simplify/job/placement.js';
import { cleanFigures } from '../../shared/specks/index.js';
import { roundingError } from './compact.js';
import { shapesWith, type SvgDocument, type SvgShape } from './document.js';
import { hasKnownPlace } from './fit.js';
import { enclosesArea, isUnfilled, removalTest } from './joinable.js';
import type { CheckedSvgOptions } from './options.js';
import { paintsOf, reasonNotToRedraw } from './paint.js';
import { decimalsIn, fittingSpace } from './part.js';
import { growthOf, type Replacement } from './rewrite.js';
import { strokeWidthOf } from './strokes.js';
import type { XmlElement } from './xml.js';

/** A shape that has lost specks, or has spread over the gap that one left. */
export interface CleanedShape {
  /** It stands in for the shape in the fit. It has no subpaths if the element goes. */
  readonly standIn: SvgShape;
  /** What is written if the fit gains nothing more. */
  readonly replacement: Replacement;
  /** How far that is from the cleaned shape, in pixels. */
  readonly error: number;
}

export interface CleanedDocument {
  readonly shapes: ReadonlyMap<SvgShape, CleanedShape>;
  /** The specks that went, or with the option off, about as many as would. */
  readonly count: number;
}

/** On 'auto' a cleaned shape is written as for this tolerance, in pixels, which is the one for a 24 px icon. */
const FINE_TOLERANCE = 0.05;

/** The cubics that stand for the arcs of a cleaned shape may be off them by this share of the tolerance. */
const ARC_SHARE = 1 / 50;

/** The shapes of each picture that show paint, from the bottom up. */
function paintedScenes(document: SvgDocument): SvgShape[][] {
  const scenes = new Map<XmlElement, SvgShape[]>();
  for (const shape of shapesWith(document, ['line', 'rect', 'circle', 'ellipse'])) {
    if (!hasKnownPlace(shape) || shape.showing.role === 'cuts') continue;
    if (!scenes.get(shape.showing.scene)?.push(shape)) scenes.set(shape.showing.scene, [shape]);
  }
  return [...scenes.values()];
}

export function* cleanDocument(document: SvgDocument, options: CheckedSvgOptions): Steps<CleanedDocument> {
  const { removeSpecks = false } = options;
  const tolerance =
    options.tolerance === 'auto' ? FINE_TOLERANCE : Math.min(options.tolerance, FINE_TOLERANCE);
  const [mayGo, editable] = [removalTest(document), new Set(document.shapes)];
  const read = (shape: SvgShape): Pick<SvgShape, 'subpaths' | 'arcError'> =>
    removeSpecks && shape.arcError > 0 && !shape.reason
      ? readPathData(shape.d, (ARC_SHARE * tolerance) / stretchOf(fittingSpace(shape)))
      : shape;
  const figureOf = (shape: SvgShape, subpaths: readonly Subpath[]): ChainsFigure<Subpath> => {
    const traits = {
      strokeWeight: paintsOf(shape, 'stroke').length > 0 ? strokeWidthOf(shape.showing, shape.style) : 0,
      fixed: !editable.has(shape) || !!shape.reason || !!reasonNotToRedraw(document, shape, 'fill'),
      mayVanish: shape.showings.length === 1 && mayGo(shape),
    };
    const chains = subpaths.map((subpath) => ({
      ...subpath,
      outline: !isUnfilled(shape) && enclosesArea(subpath),
    }));
    return new ChainsFigure(chains, traits, new Placement(fittingSpace(shape)));
  };

  const shapes = new Map<SvgShape, CleanedShape>();
  let [count, growth] = [0, 0];
  for (const scene of paintedScenes(document)) {
    const geometries = scene.map(read);
    const figures = scene.map((shape, i) => figureOf(shape, geometries[i].subpaths));
    const cleanings = yield* cleanFigures(
      figures.map(({ figure }) => figure),
      removeSpecks,
    );
    scene.forEach((shape, i) => {
      count += cleanings[i].count;
      const left = figures[i].chainsAfter(cleanings[i]);
      if (!left) return;
      const subpaths = left.some(({ segments }) => segments.length > 0) ? left : [];
      const space = fittingSpace(shape);
      const replacement = { subpaths, decimals: decimalsIn(space, tolerance) };
      const { arcError } = geometries[i];
      const d = formatPathData(subpaths, tolerance / stretchOf(space));
      const error = stretchOf(space) * (arcError + roundingError(replacement.decimals));
      shapes.set(shape, { standIn: { ...shape, subpaths, arcError, d }, replacement, error });
      growth += growthOf(document, shape, replacement);
    });
  }
  // A speck goes only with the spreading that covers for it, so it is all of them or none.
  return options.onlySmaller && growth > 0 ? { shapes: new Map(), count: 0 } : { shapes, count };
}

/** The document with its cleaned shapes in place of those that were read. */
export function withStandIns(document: SvgDocument, { shapes }: CleanedDocument): SvgDocument {
  const remaining = document.shapes.filter((shape) => shapes.get(shape)?.standIn.subpaths.length !== 0);
  return { ...document, shapes: remaining.map((shape) => shapes.get(shape)?.standIn ?? shape) };
}
