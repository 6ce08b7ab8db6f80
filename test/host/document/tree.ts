// Changes to the layer tree.
import type { Layer, LayerType } from './layer.js';
import { invert, multiply } from './matrix.js';
import { absoluteTransform, childSpace, place, reflow } from './placement.js';

function attach(layers: readonly Layer[], parent: Layer, index: number): void {
  const moving = new Set(layers);
  const formerParents = new Set(layers.flatMap(({ state }) => state.parent ?? []));
  const { children } = parent.state;
  const staying = (list: readonly Layer[]): Layer[] => list.filter((child) => !moving.has(child));
  parent.set({
    children: [...staying(children.slice(0, index)), ...layers, ...staying(children.slice(index))],
  });
  for (const layer of layers) layer.set({ parent, removed: false });
  formerParents.delete(parent);
  for (const former of formerParents) former.set({ children: staying(former.state.children) });
  formerParents.forEach(tidy);
  reflow(parent);
}

/** A group does not outlive its last child. */
function tidy(parent: Layer): void {
  if (parent.state.removed) return;
  if (parent.isGroup && parent.state.children.length === 0) remove(parent);
  else reflow(parent);
}

const ONLY_CHILD: { [T in LayerType]?: LayerType } = { SLIDE_GRID: 'SLIDE_ROW', SLIDE_ROW: 'SLIDE' };

function checkMove(member: string, layers: readonly Layer[], parent: Layer, index: number): void {
  const line = [parent, ...parent.ancestors];
  parent.checkWritable(member);
  for (const layer of layers) layer.checkOutsideInstance(member);
  if (parent.mirrorsComponent)
    throw new Error(`in ${member}: Cannot move node. New parent is an instance or is inside of an instance`);
  const only = ONLY_CHILD[parent.type];
  if (only && layers.some(({ type }) => type !== only))
    throw new Error(`in ${member}: Cannot move node. A ${parent.type} holds only nodes of type ${only}`);
  if (layers.some((layer) => line.includes(layer)))
    throw new Error(`in ${member}: Cannot move node. The new parent is inside it`);
  if (!Number.isInteger(index) || index < 0 || index > parent.state.children.length)
    throw new Error(`in ${member}: Cannot insert node at index ${index}`);
}

/** As in Figma, the layer keeps its `relativeTransform`, so it may jump on the canvas. */
export function insert(layer: Layer, parent: Layer, index = parent.state.children.length): void {
  checkMove('insertChild', [layer], parent, index);
  attach([layer], parent, index);
}

export function remove(layer: Layer): void {
  const { parent } = layer.state;
  for (const each of [layer, ...layer.descendants]) each.set({ removed: true });
  parent?.set({ children: parent.state.children.filter((child) => child !== layer) });
  if (parent) tidy(parent);
}

/** Wraps layers in a new group of `type`. They stay where they are on the canvas. */
export function group(
  type: LayerType,
  layers: readonly Layer[],
  parent: Layer,
  index = parent.state.children.length,
): Layer {
  if (layers.length === 0) throw new Error('in group: First argument must be an array of at least one node');
  checkMove('group', layers, parent, index);
  const intoParent = invert(childSpace(parent));
  const places = layers.map((layer) => multiply(intoParent, absoluteTransform(layer)));
  const wrapper = parent.doc.create(type);
  attach([wrapper], parent, index);
  layers.forEach((layer, i) => place(layer, places[i]));
  attach(layers, wrapper, 0);
  return wrapper;
}

/** A copy of a layer and all in it, not yet in the tree. An instance's layers follow their originals. */
export function copy(layer: Layer, asInstance = false): Layer {
  const { doc, state } = layer;
  const twin = doc.create(asInstance && layer.type === 'COMPONENT' ? 'INSTANCE' : layer.type);
  const children = state.children.map((child) => copy(child, asInstance));
  const data = doc.unknowns.copiesPluginData ? {} : { pluginData: {}, relaunchData: {} };
  // A copy is no longer in the component whose property showed or hid its original.
  const references = asInstance ? state.componentPropertyReferences : null;
  twin.set({
    ...state,
    ...data,
    componentPropertyReferences: references,
    parent: null,
    children,
    remote: false,
  });
  for (const child of children) child.set({ parent: twin });
  if (asInstance) layer.mirrors.push(twin);
  return twin;
}
