// A network as SVG can paint it: whole subpaths, so that joins and dashes carry on, and a fill for each region.
import { asPart, type Steps } from '../../shared/base/steps.js';
import { type Cubic, reverse } from '../../shared/geometry/cubic.js';
import type { Transform } from '../../shared/geometry/transform.js';
import type { FilledShape } from '../../shared/merge/merge.js';
import { networkToChains } from '../../shared/network/chains.js';
import { walkLoop } from '../../shared/network/loops.js';
import type { Network } from '../../shared/network/network.js';
import { segmentCubic } from '../../shared/network/segments.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { forEach, Pen } from './pen.js';
import type { Grid, Shape } from './protocol.js';

interface Subpath {
  readonly segments: readonly Cubic[];
  readonly closed: boolean;
}

function* pathData(subpaths: readonly Subpath[], grid: Grid): Steps<string> {
  const pen = new Pen(grid);
  for (const { segments, closed } of subpaths) {
    yield* forEach(segments, (c) => pen.cubic(c));
    pen.lift(closed);
  }
  return pen.d;
}

/** A loop that breaks off encloses nothing, and gives no subpath. */
function loopSubpaths(network: Network, loop: readonly number[]): Subpath[] {
  const passed = loop.length > 0 && walkLoop(network.segments, loop);
  if (!passed) return [];
  const segments = loop.map((index, i) => {
    const segment = network.segments[index];
    const cubic = segmentCubic(network, segment);
    return segment.start === passed[i] ? cubic : reverse(cubic);
  });
  return [{ segments, closed: true }];
}

export function filledAreasOf(network: Network): FilledShape[] {
  // With no regions, Figma fills what is enclosed.
  const areas = network.regions?.length
    ? network.regions.map(({ windingRule, loops }) => ({
        windingRule,
        loops: loops.flatMap((loop) => loopSubpaths(network, loop)),
      }))
    : [{ windingRule: 'NONZERO' as const, loops: networkToChains(network).filter(({ closed }) => closed) }];
  return areas.filter(({ loops }) => loops.length > 0);
}

function* traceShape(network: Network, grid: Grid): Steps<Omit<Shape, 'id'>> {
  const chains = networkToChains(network);
  const fills: Shape['fills'][number][] = [];
  for (const { windingRule, loops } of filledAreasOf(network)) {
    fills.push({ evenOdd: windingRule === 'EVENODD', d: yield* pathData(loops, grid) });
  }
  return { stroke: yield* pathData(chains, grid), fills };
}

/** One shape for each of `layers`, whose networks must be valid. */
export function* shapeSteps(
  layers: readonly { id: string; network: Network; transform: Transform }[],
  grid: Grid,
): Steps<Shape[]> {
  const shapes: Shape[] = [];
  for (const { id, network, transform } of layers) {
    const share = shapes.length / layers.length;
    shapes.push({
      id,
      ...(yield* asPart(traceShape(transformNetwork(transform, network), grid), share, share)),
    });
    yield share;
  }
  return shapes;
}
