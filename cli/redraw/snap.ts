// `batten snap`: each hand-drawn stroke becomes the shape that was meant, in its own element. A picture is one job, so
// that level is level on the page and the strokes of one box meet.
import type { Steps } from '../../shared/base/steps.js';
import { sizeOf } from '../../shared/geometry/chain.js';
import { stretchOf } from '../../shared/geometry/transform.js';
import { toSubpath } from '../../shared/network/path-data.js';
import { formatPixels } from '../../shared/simplify/comparison.js';
import { DEFAULT_OPTIONS } from '../../shared/simplify/options.js';
import { hasFailed } from '../../shared/simplify/simplify.js';
import { exactTolerance } from '../../shared/source/allowance.js';
import {
  snapChainsSteps,
  type SnapOptions,
  type SnappedChains,
  type SnappedStroke,
  summariseSnap,
} from '../../shared/snap/snap.js';
import type { SvgDocument, SvgShape } from '../svg/document.js';
import { decimalsIn, withMarkers } from '../svg/part.js';
import { messageOf } from '../svg/place.js';
import { Revision } from '../svg/revision.js';
import type { Replacement } from '../svg/rewrite.js';
import { forEachSet, type Redrawing, setsBy } from './redrawing.js';

/** Nothing if it is as it was. Ends that meet those of other shapes get a digit more, so that they still do. */
function replacementFor(
  shape: SvgShape,
  { chains, sources }: SnappedChains,
  meetsOthers: boolean,
): Replacement | undefined {
  const { subpaths: drawn, showing } = shape;
  const subpaths = chains.map((chain, c) => {
    const source = drawn[sources[c]];
    return chain.segments === source.segments || chain.segments.length === 0 ? source : toSubpath(chain);
  });
  if (subpaths.length === drawn.length && subpaths.every((subpath, i) => subpath === drawn[i]))
    return undefined;
  const decimals = decimalsIn(
    showing.transform,
    exactTolerance(sizeOf(drawn) * stretchOf(showing.transform)),
  );
  return { subpaths, decimals: decimals + Number(meetsOthers), uniform: meetsOthers };
}

export function* snapDocument(
  document: SvgDocument,
  { eagerness, lineUp, strict }: SnapOptions & { readonly strict?: boolean },
): Steps<Redrawing> {
  const revision = new Revision(document, document.shapes, strict);
  const found: { shape: SvgShape; stroke: SnappedStroke }[] = [];
  const sets = setsBy(
    document.shapes.filter(({ reason }) => !reason),
    () => '',
  );
  yield* forEachSet(revision, sets, function* (shapes) {
    const given = shapes.map(({ subpaths, markerReach, showing }) => ({
      chains: withMarkers(subpaths, markerReach),
      transform: showing.transform,
    }));
    const { items } = yield* snapChainsSteps(given, { eagerness, lineUp });
    shapes.forEach((shape, i) => {
      const item = items[i];
      if (hasFailed(item)) return revision.fail(shape, messageOf(item.error));
      const replacement = replacementFor(shape, item.result, item.neighbours.length > 0);
      revision.add([shape], new Map(replacement && [[shape, replacement]]), item.result.report);
      for (const stroke of item.result.strokes) found.push({ shape, stroke });
    });
  });

  const farthest = found.reduce((most, { stroke }) => Math.max(most, stroke.distance), 0);
  const moved = farthest > 0 ? `, moved by up to ${formatPixels(farthest)}` : '';
  const headline =
    found.length > 0 ? summariseSnap(found.map(({ stroke }) => stroke)) + moved : 'it has no stroke to snap';
  const strokes = found.map(({ shape: { line, column }, stroke: { index, reading, distance } }) => ({
    line,
    column,
    subpath: index,
    kind: reading.kind,
    name: reading.name,
    distance,
  }));
  return { revision, method: DEFAULT_OPTIONS.method, headline, details: { snapped: strokes } };
}
