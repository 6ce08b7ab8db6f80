// Reading and writing a node's network, and what Figma does to the node after a write.
import type { Layer } from '../document/layer.js';
import { invert, multiply, scaling, translation } from '../document/matrix.js';
import {
  branches,
  checkNetwork,
  type FullNetwork,
  networkBounds,
  renumbered,
  storedNetwork,
  transformNetwork,
} from '../document/network.js';
import { networkFromPaths, pathsFromNetwork } from '../document/paths.js';
import { place, reflow, setSize } from '../document/placement.js';
import type * as Figma from '../figma.js';
import { deepFreeze, MIXED } from '../values.js';
import { UNIFORM_WIDTH, UNKNOWN_CAP, VERTEX_STYLE } from './properties.js';
import { refuseSynchronous, store } from './stored.js';

type StyleKey = keyof typeof VERTEX_STYLE;

export const EMPTY_NETWORK: FullNetwork = deepFreeze({ vertices: [], segments: [], regions: [] });
const networkOf = ({ state }: Layer): FullNetwork => state.vectorNetwork ?? EMPTY_NETWORK;

/** Stores a network with each vertex's style spelled out, and refits the box, which moves the local origin. */
export function setNetwork(layer: Layer, network: FullNetwork, keepsTurnedInPlace = true): void {
  const { strokeCap, strokeJoin, cornerRadius, handleMirroring, relativeTransform } = layer.state;
  const box = networkBounds(network);
  const vertices = network.vertices.map((vertex) => ({
    x: vertex.x,
    y: vertex.y,
    strokeCap: vertex.strokeCap ?? strokeCap,
    strokeJoin: vertex.strokeJoin ?? strokeJoin,
    cornerRadius: Math.fround(vertex.cornerRadius ?? cornerRadius),
    handleMirroring: vertex.handleMirroring ?? handleMirroring,
  }));
  const vectorNetwork = storedNetwork(
    transformNetwork({ ...network, vertices }, translation(-box.x, -box.y)),
  );
  const shift = translation(box.x, box.y);
  const moved = keepsTurnedInPlace ? multiply(relativeTransform, shift) : multiply(shift, relativeTransform);
  for (const each of [layer, ...layer.mirrors]) {
    each.set({ vectorNetwork });
    place(each, moved);
    setSize(each, box.width, box.height);
    reflow(each.state.parent);
  }
}

/** The network as the API shows it. */
function shownNetwork(layer: Layer): FullNetwork {
  const network = networkOf(layer);
  const { actor, unknowns } = layer.doc;
  if (actor === 'user' || unknowns.returnsUnknownCaps) return network;
  const vertices = network.vertices.map((vertex) =>
    vertex.strokeCap === UNKNOWN_CAP ? { ...vertex, strokeCap: 'NONE' as const } : vertex,
  );
  return { ...network, vertices };
}

function checkCaps({ doc }: Layer, member: string, caps: readonly unknown[]): void {
  if (doc.actor === 'plugin' && !doc.unknowns.acceptsUnknownCaps && caps.includes(UNKNOWN_CAP))
    throw new Error(`in ${member}: Invalid enum value for strokeCap`);
}

/** A region with no fills of its own follows the layer's, and reads back with them. */
function withLayerFills(layer: Layer): FullNetwork {
  const { fills, fillStyleId } = layer.state;
  const network = shownNetwork(layer);
  const regions = network.regions.map((region) =>
    region.fills ? region : { ...region, fills, fillStyleId },
  );
  return deepFreeze({ ...network, regions });
}

function withoutLayerFills({ state }: Layer, network: FullNetwork): FullNetwork {
  const regions = network.regions.map((region) =>
    JSON.stringify(region.fills) === JSON.stringify(state.fills)
      ? { windingRule: region.windingRule, loops: region.loops }
      : region,
  );
  return { ...network, regions };
}

/** A write through the API, with whatever the unknowns say comes of it. */
function write(layer: Layer, written: FullNetwork): void {
  const { unknowns } = layer.doc;
  const network = unknowns.writtenFillsFollowLayer ? withoutLayerFills(layer, written) : written;
  if (!unknowns.paintsFollowBox) pinPaints(layer, networkBounds(network));
  if (!unknowns.keepsVariableWidth || branches(network))
    layer.set({ variableWidthStrokeProperties: UNIFORM_WIDTH });
  setNetwork(
    layer,
    unknowns.keepsVertexOrder ? network : renumbered(network),
    unknowns.refitKeepsTurnedInPlace,
  );
}

/** Keeps gradients and cropped images where they are on the canvas while the box becomes `box`. */
function pinPaints(layer: Layer, box: Figma.Rect): void {
  const { width, height, fills, strokes } = layer.state;
  if (width * height * box.width * box.height === 0) return;
  const toOldBox = multiply(
    invert(scaling(width, height)),
    translation(box.x, box.y),
    scaling(box.width, box.height),
  );
  const pin = (paint: Figma.Paint): Figma.Paint => {
    if ('gradientTransform' in paint)
      return { ...paint, gradientTransform: multiply(paint.gradientTransform, toOldBox) };
    if (paint.type === 'IMAGE' && paint.imageTransform)
      return { ...paint, imageTransform: multiply(paint.imageTransform, toOldBox) };
    return paint;
  };
  layer.set(deepFreeze({ fills: fills.map(pin), strokes: strokes.map(pin) }));
}

/** Each is the value that all vertices share, or `figma.mixed`. Setting it sets every vertex. */
export function vertexStyle(layer: Layer): Pick<Figma.VectorNode, StyleKey> {
  const accessor = (key: StyleKey): PropertyDescriptor => ({
    get() {
      const values = new Set(shownNetwork(layer).vertices.map((vertex) => vertex[key]));
      return values.size > 1 ? MIXED : ([...values][0] ?? layer.state[key]);
    },
    set(value: unknown) {
      checkCaps(layer, `set_${key}`, [value]);
      store(layer, key, value);
      const network = networkOf(layer);
      const vertices = network.vertices.map((vertex) => ({ ...vertex, [key]: value }));
      layer.set({ vectorNetwork: storedNetwork({ ...network, vertices }) });
    },
  });
  const accessors = (Object.keys(VERTEX_STYLE) as StyleKey[]).map((key) => [key, accessor(key)]);
  return Object.defineProperties({}, Object.fromEntries(accessors)) as Pick<Figma.VectorNode, StyleKey>;
}

export function readableNetwork(layer: Layer): Pick<Figma.TextPathNode, 'vectorNetwork' | 'vectorPaths'> {
  return {
    get vectorNetwork() {
      return withLayerFills(layer);
    },
    get vectorPaths() {
      return deepFreeze(pathsFromNetwork(networkOf(layer)));
    },
  };
}

export function writableNetwork(layer: Layer): Omit<Figma.VectorLikeMixin, 'handleMirroring'> {
  const { doc } = layer;
  const readable = readableNetwork(layer);
  return {
    get vectorNetwork() {
      return readable.vectorNetwork;
    },
    set vectorNetwork(_) {
      refuseSynchronous('set_vectorNetwork', 'node.setVectorNetworkAsync');
    },
    async setVectorNetworkAsync(input) {
      const { actor, unknowns } = doc;
      layer.checkOutsideInstance('setVectorNetworkAsync');
      const network = checkNetwork('setVectorNetworkAsync', input, unknowns.acceptsUnclosedLoops);
      checkCaps(
        layer,
        'setVectorNetworkAsync',
        network.vertices.map(({ strokeCap }) => strokeCap),
      );
      if (!unknowns.writeLandsAtOnce) await Promise.resolve();
      doc.as(actor, () => write(doc.layerOf(layer.node, 'setVectorNetworkAsync'), network));
    },
    get vectorPaths() {
      return readable.vectorPaths;
    },
    set vectorPaths(paths) {
      layer.checkOutsideInstance('set_vectorPaths');
      if (paths.some(({ data }) => /[^MLQCZe\d\s.+-]/.test(data)))
        throw new Error('in set_vectorPaths: Failed to convert path. Only absolute M, L, Q, C and Z, spaced');
      const network = networkFromPaths(paths);
      layer.set({ strokeCap: 'NONE', strokeJoin: 'MITER' });
      write(layer, network);
    },
  };
}
