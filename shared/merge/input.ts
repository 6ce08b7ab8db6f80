import { BattenError, quote } from '../base/errors.js';
import { checkPointCount, isCoordinate, MAX_COORDINATE } from '../base/limits.js';
import { type Chain, segmentCount } from '../geometry/chain.js';
import type { Point } from '../geometry/cubic.js';
import { checkObject, checkOptions, checkTolerance } from '../simplify/options.js';
import type { Source } from '../source/source.js';

/** An area to find the centreline of. Open loops are closed by a line, as a fill closes them. */
export interface FilledShape {
  readonly loops: readonly Chain[];
  readonly windingRule: 'NONZERO' | 'EVENODD';
}

/** What to merge, all in one coordinate system. Plain data, so it can travel in a message. */
export type MergeInput =
  | {
      readonly source: 'strokes';
      readonly strokes: readonly Chain[];
      /** The weight of each stroke in pixels, or 0 where it is not known. */
      readonly weights?: readonly number[];
    }
  | { readonly source: 'dots'; readonly points: readonly Point[] }
  | { readonly source: 'centreline'; readonly shapes: readonly FilledShape[] };

export type MergeSource = MergeInput['source'];

export interface CloudOptions {
  /** How far apart strokes or points may lie and still merge into one line, in pixels. Default 'auto'. */
  readonly distance?: number | 'auto';
  /** Multiplies the automatic distance: above 1 more merges, and below 1 less. A given distance is not scaled. Default 1. */
  readonly distanceScale?: number;
  /** How far the Béziers may stray from the line that was found, in pixels. Default 'auto'. */
  readonly tolerance?: number | 'auto';
}

export interface CentrelineSettings {
  /** What made the outline. The lines of a 'trace' do not follow the noise of its edges. Default 'auto'. */
  readonly source?: Source | 'auto';
  /** Gives every long part its lines, however poorly they match it. Default false. */
  readonly strokeAll?: boolean;
}

export function checkCentrelineSettings({
  source = 'auto',
  strokeAll = false,
}: CentrelineSettings = {}): Required<CentrelineSettings> {
  if (typeof strokeAll !== 'boolean')
    throw new BattenError(`strokeAll must be true or false, but got ${quote(strokeAll)}.`);
  checkOptions({ source });
  return { source, strokeAll };
}

export function checkCloudOptions(options: CloudOptions = {}): Required<CloudOptions> {
  checkObject('The options', options);
  const { distance = 'auto', distanceScale = 1, tolerance = 'auto' } = options;
  if (distance !== 'auto' && !(Number.isFinite(distance) && distance > 0)) {
    throw new BattenError(
      `The merge distance must be a finite number above 0, or "auto", but got ${quote(distance)}.`,
    );
  }
  if (!(Number.isFinite(distanceScale) && distanceScale > 0)) {
    throw new BattenError(`distanceScale must be a finite number above 0, but got ${quote(distanceScale)}.`);
  }
  return { distance, distanceScale, tolerance: checkTolerance(tolerance) };
}

/** The strokes, or the outlines of the shapes. */
export function chainsOf(input: Exclude<MergeInput, { source: 'dots' }>): Chain[] {
  const groups = input.source === 'strokes' ? [input.strokes] : input.shapes.map((shape) => shape.loops);
  const chains: Chain[] = [];
  for (const group of groups) for (const chain of group) if (chain.segments.length > 0) chains.push(chain);
  return chains;
}

function checkCoordinates(name: string, values: readonly unknown[]): void {
  for (const value of values) {
    if (isCoordinate(value)) continue;
    throw new BattenError(
      `${name} must have finite coordinates within ±${MAX_COORDINATE.toExponential()}, but has ${quote(value)}.`,
    );
  }
}

function checkWeights(weights: readonly number[], strokes: number): void {
  if (weights.length !== strokes) {
    throw new BattenError(
      `There must be a weight for each of the ${strokes} strokes, but got ${weights.length}.`,
    );
  }
  for (const weight of weights) {
    if (isCoordinate(weight) && weight >= 0) continue;
    throw new BattenError(`A stroke's weight must be a finite number, 0 or more, but got ${quote(weight)}.`);
  }
}

export function checkInput(input: MergeInput): void {
  if (input.source === 'strokes' && input.weights) checkWeights(input.weights, input.strokes.length);
  if (input.source !== 'dots') {
    const chains = chainsOf(input);
    checkPointCount(segmentCount(chains));
    for (const { segments } of chains) for (const c of segments) checkCoordinates('A path', c);
    return;
  }
  const points: unknown = input.points;
  if (!Array.isArray(points))
    throw new BattenError(`The points must be a list of [x, y] pairs, but got ${quote(points)}.`);
  checkPointCount(points.length);
  for (let i = 0; i < points.length; i++) {
    const point: unknown = points[i];
    if (!Array.isArray(point) || point.length !== 2) {
      throw new BattenError(
        `Point ${i} must be a pair [x, y], but got ${Array.isArray(point) ? `a list of ${point.length}` : quote(point)}.`,
      );
    }
    checkCoordinates(`Point ${i}`, point);
  }
}
