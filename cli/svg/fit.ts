// Fits one shape, with the tolerance in the document's pixels and room left in it for writing the result.
import { BattenError } from '../../shared/base/errors.js';
import { toSubpath } from '../../shared/network/path-data.js';
import type { Options } from '../../shared/simplify/options.js';
import { simplifyChainsSteps } from '../../shared/simplify/simplify.js';
import { settleTolerance } from '../../shared/simplify/tolerance.js';
import type { Report } from '../../shared/simplify/report.js';
import type { Steps } from '../../shared/base/steps.js';
import { compose, invert, stretchOf, type Transform } from '../../shared/geometry/transform.js';
import { decimalsFor, roundingError } from './compact.js';
import type { SvgShape } from './document.js';
import { keepJoins } from './joins.js';
import { isInvertible, matrix, scaling, transformSubpaths } from './matrix.js';
import { SvgError } from './place.js';
import type { Replacement } from './rewrite.js';

export type SvgOptions = Options & { readonly tolerance: number | 'auto' };

export interface ShapeFit extends Replacement {
  /** In the document's pixels. Its tolerance and largest error hold for the text as written. */
  readonly report: Report;
}

/** The most of the tolerance that rounding takes. More would cost segments, and less would cost digits. */
const ROUNDING_SHARE = 0.03;

/**
 * The linear map to fit under: the shape's largest showing, enlarged until no other showing stretches any
 * direction more. For a shape shown once, that is exactly the document's pixels, under any skew or scale.
 */
function fittingSpace({ transforms }: SvgShape): Transform {
  const largest = transforms.filter(isInvertible).reduce((a, b) => (stretchOf(b) > stretchOf(a) ? b : a));
  const back = invert(largest);
  const growth = transforms.reduce((most, each) => Math.max(most, stretchOf(compose(each, back)) || 0), 1);
  const [[a, c], [b, d]] = largest;
  return compose(scaling(growth), matrix(a, b, c, d));
}

/** Nothing when the shape's arcs are too large to become curves within the tolerance. */
export function* fitShape(shape: SvgShape, options: SvgOptions): Steps<ShapeFit | undefined> {
  const space = fittingSpace(shape);
  const stretch = stretchOf(space);
  const subpaths = transformSubpaths(space, shape.subpaths);
  const arcError = stretch * shape.arcError;
  const decimalsAt = (tolerance: number): number => decimalsFor((ROUNDING_SHARE * tolerance) / stretch);
  const writingError = (decimals: number): number => arcError + stretch * roundingError(decimals);

  const asked = options.tolerance;
  if (asked !== 'auto' && arcError > asked / 2) return undefined;
  try {
    const chains = subpaths.filter(({ segments }) => segments.length > 0);
    // Settled first, so that a refusal quotes the number that was asked for.
    const tolerance =
      asked === 'auto' ? asked : settleTolerance(chains, asked) - writingError(decimalsAt(asked));
    const keepStart = shape.hasEndMarkers || options.keepStart;
    const { report, chains: fitted } = yield* simplifyChainsSteps(chains, {
      ...options,
      tolerance,
      keepStart,
    });
    const bound = asked === 'auto' ? report.tolerance : asked;
    if (arcError > bound / 2) return undefined;
    const decimals = decimalsAt(bound);
    // Both go back through the same map, so that the corners they share stay equal to the last digit.
    const drawn = transformSubpaths(invert(space), chains);
    const results = transformSubpaths(invert(space), fitted.map(toSubpath)).map((result, i) =>
      keepJoins(drawn[i], result, shape.pens, bound / stretch),
    );
    const restored = results.reduce((count, { segments }) => count + segments.length, 0) - report.segments;
    let next = 0;
    return {
      subpaths: shape.subpaths.map((subpath) => (subpath.segments.length > 0 ? results[next++] : subpath)),
      decimals,
      report: {
        ...report,
        segments: report.segments + restored,
        points: report.points + restored,
        controlPoints: report.controlPoints + 3 * restored,
        tolerance: asked === 'auto' ? bound + writingError(decimals) : asked,
        maxError: report.maxError + writingError(decimals),
        worstPoint: undefined,
      },
    };
  } catch (error) {
    throw error instanceof BattenError ? new SvgError(error.message, shape) : error;
  }
}
