// `batten centreline`: each filled shape becomes the stroke that it was outlined from, in its own element.
import type { Steps } from '../../shared/base/steps.js';
import type { Chain } from '../../shared/geometry/chain.js';
import { stretchOf } from '../../shared/geometry/transform.js';
import { type CentrelineDetails, type MergeOptions, mergeSteps } from '../../shared/merge/merge.js';
import { type Subpath, toSubpath } from '../../shared/network/path-data.js';
import { DEFAULT_OPTIONS } from '../../shared/simplify/options.js';
import { counted } from '../counted.js';
import type { SvgDocument, SvgShape } from '../svg/document.js';
import { isLineWork } from '../svg/joinable.js';
import { scaling, transformSubpaths } from '../svg/matrix.js';
import { decimalsIn } from '../svg/part.js';
import type { Place } from '../svg/place.js';
import { Revision } from '../svg/revision.js';
import { paintsOf, reasonNotToRedraw, strokeInPlaceOfFill } from '../svg/paint.js';
import { forEachSet, type Redrawing } from './redrawing.js';

export interface CentrelineOptions extends Pick<MergeOptions, 'tolerance' | 'strokeAll'> {
  readonly strict?: boolean;
}

/** In the document's pixels. */
interface CentrelineReport extends Place, Pick<CentrelineDetails, 'weight' | 'cap' | 'join' | 'dots'> {
  readonly solids: number;
  readonly check: Omit<CentrelineDetails['check'], 'worstPoint'>;
}

/** A stroke is even in the shape's own units, so the shape is only scaled to pixels, and never skewed. */
function* restroke(
  revision: Revision,
  shape: SvgShape,
  { tolerance, strokeAll }: CentrelineOptions,
): Steps<CentrelineReport | undefined> {
  const { showing, line, column } = shape;
  const scale = stretchOf(showing.transform);
  const loops = transformSubpaths(scaling(scale), shape.subpaths);
  const windingRule = showing.inherited['fill-rule'] === 'evenodd' ? 'EVENODD' : 'NONZERO';
  const found = yield* mergeSteps(
    { source: 'centreline', shapes: [{ loops, windingRule }] },
    { tolerance, strokeAll },
  );
  const { weight, cap, join, miterLimit, dots, solids, check, notes } = found.centreline as CentrelineDetails;
  const inOwnUnits = (chains: readonly Chain[]): Subpath[] =>
    transformSubpaths(scaling(1 / scale), chains.map(toSubpath));

  if (check.verdict === 'poor' && !strokeAll) {
    revision.fail(shape, `Poor match. ${notes[0]} Use --stroke-all to stroke it anyway.`);
    return undefined;
  }
  if (check.verdict === 'poor') revision.warn(shape, `Poor match. ${notes.join(' ')}`);
  else if (notes.length > 0) revision.note(shape, notes.join(' '));
  const replacement = {
    subpaths: inOwnUnits(found.chains),
    decimals: decimalsIn(showing.transform, found.report.tolerance),
    style: strokeInPlaceOfFill(shape, { weight: weight / scale, cap, join, miterLimit }),
    remainder: inOwnUnits(solids.flat()),
  };
  revision.add([shape], new Map([[shape, replacement]]), found.report);
  const { verdict, difference, maxDistance } = check;
  return {
    line,
    column,
    weight,
    cap,
    join,
    dots,
    solids: solids.length,
    check: { verdict, difference, maxDistance },
  };
}

export function* centrelineDocument(document: SvgDocument, options: CentrelineOptions): Steps<Redrawing> {
  const filled = document.shapes.filter((shape) => shape.fault || !isLineWork(shape));
  const revision = new Revision(document, filled, options.strict);
  const usable = filled.filter((shape) => {
    if (shape.reason) return false;
    const hasStroke = paintsOf(shape, 'stroke').length > 0;
    const reason =
      reasonNotToRedraw(document, shape, 'fill') ?? (hasStroke ? 'it has a stroke already' : undefined);
    if (reason) revision.leave(shape, reason);
    return !reason;
  });
  const centrelines: CentrelineReport[] = [];
  const sets = usable.map((shape) => [shape]);
  yield* forEachSet(revision, sets, function* ([shape]) {
    const made = yield* restroke(revision, shape, options);
    if (made) centrelines.push(made);
  });

  const poor = centrelines.filter(({ check }) => check.verdict === 'poor').length;
  const headline =
    centrelines.length > 0
      ? `${counted(centrelines.length, 'shape')} made into strokes${poor > 0 ? ` (${poor} poorly)` : ''}`
      : 'it has no filled shape that could be made into strokes';
  return { revision, method: DEFAULT_OPTIONS.method, headline, details: { centrelines } };
}
