// `figma.flatten`: one vector in the place of other layers, which it consumes.
import type { Layer } from '../document/layer.js';
import { invert, multiply } from '../document/matrix.js';
import { networkFromPaths } from '../document/paths.js';
import { absoluteTransform, childSpace, place } from '../document/placement.js';
import { insert, remove } from '../document/tree.js';
import type * as Figma from '../figma.js';
import { NotSimulated } from '../values.js';
import { filledPaths } from './outline.js';
import { setNetwork } from './vector.js';

/** What the vector takes over. As any new vector, it has default constraints and is no mask. */
const LOOK = [
  'fills',
  'fillStyleId',
  'strokes',
  'strokeStyleId',
  'strokeWeight',
  'strokeAlign',
  'strokeCap',
  'strokeJoin',
  'dashPattern',
  'opacity',
  'blendMode',
  'effects',
] as const;

function pathsOf(layer: Layer): Figma.VectorPath[] {
  return layer.type === 'LINE'
    ? [{ windingRule: 'NONE', data: `M0 0L${layer.state.width} 0` }]
    : filledPaths(layer);
}

export function flatten(layers: readonly Layer[], parent: Layer, index?: number): Figma.VectorNode {
  if (layers.length !== 1) throw new NotSimulated('Flattening several layers into one');
  const [source] = layers;
  source.checkOutsideInstance('flatten');
  const network = networkFromPaths(pathsOf(source));
  const vector = parent.doc.create('VECTOR');
  vector.set(Object.fromEntries(LOOK.map((key) => [key, source.state[key]])));
  insert(vector, parent, index);
  place(vector, multiply(invert(childSpace(parent)), absoluteTransform(source)));
  setNetwork(vector, network);
  remove(source);
  return vector.node as Figma.VectorNode;
}
