// Which parts of Figma's API each type of node has.
import type { Doc } from '../document/doc.js';
import type { Layer, LayerType } from '../document/layer.js';
import { setSize } from '../document/placement.js';
import { copy, insert } from '../document/tree.js';
import type * as Figma from '../figma.js';
import { live, NotSimulated } from '../values.js';
import { base, page, parent } from './base.js';
import { aspectRatioLock, box, gridCell, resizable, turnable } from './layout.js';
import { fillGeometry } from './outline.js';
import { complexStrokes, paintLists, store, stored, styleIds } from './stored.js';
import { fitText, text } from './text.js';
import { EMPTY_NETWORK, readableNetwork, vertexStyle, writableNetwork } from './vector.js';

export type NodeOf<T extends LayerType> = Extract<Figma.BaseNode, { type: T }>;

/** Parts of the node `N`, checked against its real type. A later part overrides an earlier. */
type Parts<N> = (layer: Layer) => Partial<N>[];

/** A new layer or a copy lands on the current page, or on the one slide in view, wherever its original is. */
function onPage(layer: Layer): Layer {
  insert(layer, layer.doc.focused ?? layer.doc.page);
  return layer;
}

/** Members that are simulated on other types only, and would otherwise pass for absent on this one. */
function unsimulated(layer: Layer, keys: readonly string[]): object {
  const refusing = (key: string): PropertyDescriptor => ({
    get() {
      throw new NotSimulated(`${layer.type}.${key}`);
    },
  });
  return Object.defineProperties({}, Object.fromEntries(keys.map((key) => [key, refusing(key)])));
}

const named = (layer: Layer) => [base(layer), stored(layer, ['name'])];

const opaque = (layer: Layer) => [
  ...named(layer),
  box(layer),
  stored(layer, ['visible', 'locked', 'minWidth', 'maxWidth', 'minHeight', 'maxHeight']),
  stored(layer, ['componentPropertyReferences'], (key, value) => {
    if (!layer.ancestors.some(({ type }) => type === 'COMPONENT'))
      throw new Error(`in set_${key}: Can only be set on a layer in a component`);
    store(layer, key, Object.keys(value ?? {}).length > 0 ? value : null);
  }),
  { clone: () => onPage(copy(layer)).node as never },
];

const scene = (layer: Layer) => [
  ...opaque(layer),
  resizable(layer),
  layer.type === 'LINE' ? {} : (aspectRatioLock(layer) as object),
];

const blended = (layer: Layer) => [
  ...scene(layer),
  turnable(layer),
  stored(layer, ['opacity', 'blendMode', 'isMask', 'maskType', 'effects', 'layoutAlign', 'layoutGrow']),
  stored(layer, ['gridRowSpan', 'gridColumnSpan', 'gridChildHorizontalAlign', 'gridChildVerticalAlign']),
  gridCell(layer),
  stored(layer, ['layoutPositioning'], (key, value) => {
    if (value === 'ABSOLUTE' && layer.state.parent?.state.layoutMode === 'NONE')
      throw new Error(`in set_${key}: Can only be ABSOLUTE if the parent has auto-layout`);
    store(layer, key, value);
  }),
  styleIds(layer, ['effectStyleId']),
  { setEffectStyleIdAsync: async (id: string) => store(layer, 'effectStyleId', id) },
];

const painted = (layer: Layer) => [
  paintLists(layer),
  stored(layer, ['strokeWeight', 'strokeAlign', 'strokeJoin', 'dashPattern']),
  styleIds(layer, ['fillStyleId', 'strokeStyleId']),
  {
    setFillStyleIdAsync: async (id: string) => store(layer, 'fillStyleId', id),
    setStrokeStyleIdAsync: async (id: string) => store(layer, 'strokeStyleId', id),
    setFillsAsync: async (fills: readonly Figma.Paint[]) => store(layer, 'fills', fills),
    setStrokesAsync: async (strokes: readonly Figma.Paint[]) => store(layer, 'strokes', strokes),
  },
];

const drawn = (layer: Layer) => [
  ...blended(layer),
  ...painted(layer),
  stored(layer, ['strokeCap', 'strokeMiterLimit']),
  fillGeometry(layer),
];
const shape = (layer: Layer) => [...drawn(layer), stored(layer, ['constraints'])];
const corners = (layer: Layer) => stored(layer, ['cornerRadius', 'cornerSmoothing']);
const rounded = (layer: Layer) => [...shape(layer), complexStrokes(layer), corners(layer)];
const pointed = (layer: Layer) => [...rounded(layer), stored(layer, ['pointCount'])];
const container = (layer: Layer) => [parent(layer), stored(layer, ['expanded'])];
const grouping = (layer: Layer) => [
  ...blended(layer),
  ...container(layer),
  unsimulated(layer, ['backgrounds']),
];
const lettered = (layer: Layer) => [
  ...shape(layer),
  complexStrokes(layer),
  { getRangeFills: () => [...layer.state.fills] },
];
const path = (layer: Layer) => [...shape(layer), corners(layer), vertexStyle(layer), writableNetwork(layer)];

const frame = (layer: Layer) => [
  ...rounded(layer),
  ...container(layer),
  unsimulated(layer, ['backgrounds']),
  stored(layer, [
    'clipsContent',
    'layoutMode',
    'itemSpacing',
    'primaryAxisSizingMode',
    'counterAxisSizingMode',
  ]),
  stored(layer, ['primaryAxisAlignItems', 'counterAxisAlignItems', 'gridRowCount', 'gridColumnCount']),
  stored(layer, ['paddingLeft', 'paddingRight', 'paddingTop', 'paddingBottom']),
];

function component(layer: Layer): Pick<Figma.ComponentNode, 'remote' | 'createInstance'> {
  return {
    get remote() {
      return layer.state.remote;
    },
    createInstance: () => onPage(copy(layer, true)).node as Figma.InstanceNode,
  };
}

function root(layer: Layer): Pick<Figma.DocumentNode, 'children'> {
  return {
    get children() {
      return layer.state.children.map(({ node }) => node as Figma.PageNode);
    },
  };
}

export type PageEvents = Pick<Figma.PageNode, 'on' | 'once' | 'off'>;

const PARTS: { [T in LayerType]: Parts<NodeOf<T>> } = {
  DOCUMENT: (layer) => [...named(layer), unsimulated(layer, Object.keys(parent(layer))), root(layer)],
  PAGE: (layer) => [
    ...named(layer),
    parent(layer),
    page(layer),
    stored(layer, ['backgrounds']),
    unsimulated(layer, ['clone']),
  ],
  VECTOR: (layer) => [...path(layer), complexStrokes(layer)],
  HIGHLIGHT: path,
  TEXT_PATH: (layer) => [
    ...lettered(layer),
    readableNetwork(layer),
    unsimulated(layer, ['handleMirroring', 'characters', 'fontName', 'fontSize', 'textAlignHorizontal']),
  ],
  TEXT: (layer) => [...lettered(layer), text(layer)],
  LINE: (layer) => [...shape(layer), complexStrokes(layer)],
  ELLIPSE: rounded,
  RECTANGLE: rounded,
  POLYGON: pointed,
  STAR: pointed,
  FRAME: frame,
  INSTANCE: frame,
  SLOT: frame,
  SLIDE: frame,
  SLIDE_ROW: (layer) => [...opaque(layer), parent(layer)],
  SLIDE_GRID: (layer) => [...opaque(layer), parent(layer)],
  COMPONENT: (layer) => [...frame(layer), component(layer)],
  SECTION: (layer) => [...scene(layer), ...painted(layer), corners(layer), parent(layer)],
  GROUP: grouping,
  TRANSFORM_GROUP: grouping,
  BOOLEAN_OPERATION: (layer) => [
    ...drawn(layer),
    ...container(layer),
    corners(layer),
    complexStrokes(layer),
    stored(layer, ['booleanOperation']),
  ],
};

export const LAYER_TYPES = Object.keys(PARTS) as LayerType[];

/** A removed node answers only to `id`, `type` and `removed`. */
export function makeNode(layer: Layer, pageEvents: (page: Layer) => PageEvents): Figma.BaseNode {
  const node = live(layer.type, {});
  Object.defineProperties(node, {
    id: { value: layer.id, enumerable: true },
    type: { value: layer.type, enumerable: true },
    removed: { get: () => layer.state.removed },
  });
  const parts = [...PARTS[layer.type](layer), ...(layer.type === 'PAGE' ? [pageEvents(layer)] : [])];
  for (const part of parts) {
    for (const [key, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors<object>(part))) {
      const guarded = (act: (...args: unknown[]) => unknown) => {
        return (...args: unknown[]): unknown => {
          if (layer.state.removed)
            throw new Error(`in ${key}: The node with id "${layer.id}" does not exist`);
          return act(...args);
        };
      };
      const member = get ? { get: guarded(get), set: set && guarded(set) } : { value: guarded(value) };
      Object.defineProperty(node, key, { ...member, configurable: true });
    }
  }
  return node as Figma.BaseNode;
}

/** Every member that some type of node has. On another type it is simply absent, as in Figma. */
export function nodeMembers(anyLayer: Layer): Set<string> {
  const parts = Object.values(PARTS).flatMap((partsOf): object[] => partsOf(anyLayer));
  return new Set(parts.flatMap((part) => Object.getOwnPropertyNames(part)));
}

export function createNode<T extends LayerType>(doc: Doc, type: T): NodeOf<T> {
  const layer = onPage(doc.create(type));
  if (type === 'TEXT') fitText(layer);
  if (type === 'VECTOR' || type === 'HIGHLIGHT') {
    setSize(layer, 0, 0);
    layer.set({ vectorNetwork: EMPTY_NETWORK });
  }
  return layer.node as NodeOf<T>;
}
