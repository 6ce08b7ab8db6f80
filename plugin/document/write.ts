// Writes a network into a layer without moving the drawing, whatever Figma does to the layer's box.
import { walkFrom } from '../../shared/network/loops.js';
import type { Network, Vector } from '../../shared/network/network.js';
import { compose, translation } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { degreesOf, matchNetworks, shiftBetween } from '../storage/match.js';
import { deleteRecord, hasRecord, RECORD_KEYS } from '../storage/records.js';
import { isHiddenSpeck } from '../storage/specks.js';
import { LeftAlone, WHY } from './skips.js';
import { toFigma } from './insert.js';
import { hasVaryingWidth } from './appearance.js';
import { ownPaints } from './region-paints.js';
import type { PathNode } from './tree.js';

const ZERO: Vector = { x: 0, y: 0 };

const DECLARED_CAPS: Readonly<Record<StrokeCap, true>> = {
  NONE: true,
  ROUND: true,
  SQUARE: true,
  ARROW_LINES: true,
  ARROW_EQUILATERAL: true,
  DIAMOND_FILLED: true,
  TRIANGLE_FILLED: true,
  CIRCLE_FILLED: true,
};

/** Runs `work`. If the plugin is closed meanwhile, `onClose` runs in place of whatever was left. */
export async function guarded<T>(work: () => Promise<T>, onClose: () => void): Promise<T> {
  figma.on('close', onClose);
  try {
    return await work();
  } finally {
    figma.off('close', onClose);
  }
}

/** A copy of the layer, under the page, without Batten's records and buttons. */
export function blankClone(node: PathNode): PathNode {
  const copy = node.clone();
  try {
    if (isHiddenSpeck(node)) copy.visible = true;
    for (const key of RECORD_KEYS) if (hasRecord(copy, key)) deleteRecord(copy, key);
    copy.setRelaunchData({});
    return copy;
  } catch (error) {
    copy.remove();
    throw error;
  }
}

/** Known keys only, and every vertex field explicit: Figma refuses other keys, and resets what is left out. */
export function explicitNetwork(
  node: PathNode,
  { vertices, segments, regions = [] }: Network,
): VectorNetwork {
  const own = <T>(value: T | PluginAPI['mixed'], otherwise: T): T =>
    value === figma.mixed ? otherwise : value;
  const cap = own(node.strokeCap, 'NONE');
  const join = own(node.strokeJoin, 'MITER');
  const vector = ({ x, y }: Vector = ZERO): Vector => ({ x, y });
  return {
    vertices: vertices.map(({ x, y, strokeCap, strokeJoin, cornerRadius, handleMirroring }) => ({
      x,
      y,
      strokeCap: (strokeCap ?? cap) as StrokeCap,
      strokeJoin: (strokeJoin ?? join) as StrokeJoin,
      cornerRadius: cornerRadius ?? 0,
      handleMirroring: (handleMirroring ?? 'NONE') as HandleMirroring,
    })),
    segments: segments.map(({ start, end, tangentStart, tangentEnd }) => ({
      start,
      end,
      tangentStart: vector(tangentStart),
      tangentEnd: vector(tangentEnd),
    })),
    regions: regions.map((region) => ({
      windingRule: region.windingRule,
      loops: region.loops,
      ...ownPaints(node, region),
    })),
  };
}

/** For the steps after a write has landed: the layer is wholly new by then, and a failure must not say otherwise. */
export function attempt(step: () => void): void {
  try {
    step();
  } catch (error) {
    console.warn('Batten could not finish tidying a layer.', error);
  }
}

/** Saved files hold such loops, and whether Figma takes them back is not known. */
function hasOpenLoop({ segments, regions = [] }: Network): boolean {
  const closesFrom = (loop: readonly number[], start: number): boolean =>
    walkFrom(segments, loop, start)?.pop() === start;
  return regions.some(({ loops }) =>
    loops.some(
      (loop) => !closesFrom(loop, segments[loop[0]].start) && !closesFrom(loop, segments[loop[0]].end),
    ),
  );
}

/** Figma has no width profile for a network where three segments meet. */
function branches(network: Network): boolean {
  return degreesOf(network).some((count) => count > 2);
}

/**
 * A highlight has a cap that Figma's typings lack. Figma may call it `NONE`, or may refuse its name. A vertex that is
 * sent with no cap then has the best chance of keeping the layer's own.
 */
async function send(node: PathNode, network: VectorNetwork): Promise<void> {
  const own = node.strokeCap;
  const withoutOwnCap = (): VectorNetwork => ({
    ...network,
    vertices: network.vertices.map(({ strokeCap, ...rest }) =>
      strokeCap === own ? rest : { ...rest, strokeCap },
    ),
  });
  try {
    await node.setVectorNetworkAsync(node.type === 'HIGHLIGHT' && own === 'NONE' ? withoutOwnCap() : network);
  } catch (error) {
    if (node.removed || own === figma.mixed || own in DECLARED_CAPS) throw error;
    await node.setVectorNetworkAsync(withoutOwnCap());
  }
}

export interface WriteOptions {
  /** Added to the network's coordinates, it gives the layer's own. */
  readonly shift?: Vector;
  /**
   * Sends the coordinates unshifted, so that none is rounded, and shifts the layer afterwards. Otherwise they are
   * sent shifted, which puts the drawing right even if the plugin is closed before the write lands.
   */
  readonly exact?: boolean;
  /** Runs once the write has landed. `stored` is what Figma made of the network, if that differs. */
  readonly onLanded?: (stored?: Network) => void;
}

/** Rejects only if Figma refuses the network, which leaves the layer as it was. */
export async function writeNetwork(
  node: PathNode,
  network: VectorNetwork,
  { shift = ZERO, exact, onLanded }: WriteOptions = {},
): Promise<void> {
  const before = node.relativeTransform;
  const widths = node.type === 'VECTOR' && hasVaryingWidth(node) ? node.variableWidthStrokeProperties : null;

  const shifted = (vertex: VectorVertex): VectorVertex => ({
    ...vertex,
    x: vertex.x + shift.x,
    y: vertex.y + shift.y,
  });
  const sent = exact ? network : { ...network, vertices: network.vertices.map(shifted) };

  const settle = (closing: boolean): void => {
    const readBack = node.vectorNetwork;
    const asWritten = matchNetworks(network, readBack) !== undefined;
    if (closing && !asWritten) return;
    const moved = shiftBetween(network, readBack);
    attempt(() => {
      const origin = { x: shift.x - moved.x, y: shift.y - moved.y };
      node.relativeTransform = toFigma(compose(before, translation(origin)));
    });
    attempt(() => {
      if (widths && node.type === 'VECTOR' && !hasVaryingWidth(node) && !branches(network)) {
        node.variableWidthStrokeProperties = widths;
      }
    });
    const back = translation({ x: -moved.x, y: -moved.y });
    onLanded?.(asWritten ? undefined : transformNetwork(back, readBack));
  };

  try {
    await guarded(
      () => send(node, sent),
      () => attempt(() => node.removed || settle(true)),
    );
  } catch (error) {
    if (node.removed) throw new LeftAlone(WHY.deleted);
    throw hasOpenLoop(network) ? new LeftAlone(WHY.openLoop) : error;
  }
  attempt(() => node.removed || settle(false));
}
