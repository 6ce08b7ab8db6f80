// Layers as a user would have made them before the plugin runs.
import type { Doc } from './document/doc.js';
import type { Layer, LayerType } from './document/layer.js';
import { networkFromPaths } from './document/paths.js';
import { setSize } from './document/placement.js';
import { copy, group, insert } from './document/tree.js';
import type * as Figma from './figma.js';
import { createNode, type NodeOf } from './nodes/nodes.js';
import { setNetwork } from './nodes/vector.js';
import { NotSimulated } from './values.js';

export type Options<T extends LayerType> = Partial<Omit<NodeOf<T>, 'parent'>> & {
  parent?: Figma.BaseNode;
  outline?: string;
};

/** With `d`, closed subpaths make a region unless `windingRule` is NONE. */
type PathOptions<T extends LayerType> = Options<T> & {
  d?: string;
  windingRule?: Figma.VectorPath['windingRule'];
  network?: Figma.VectorNetwork;
};

const SLIDE = { width: 1920, height: 1080 };

function configure<T extends LayerType>(layer: Layer, options: object): NodeOf<T> {
  const { parent, width, height, remote, outline, ...properties } = options as Options<'COMPONENT'>;
  const node = layer.node as Figma.ComponentNode;
  if (parent) insert(layer, layer.doc.layerOf(parent));
  if (width !== undefined || height !== undefined) node.resize(width ?? node.width, height ?? node.height);
  if (remote) layer.set({ remote });
  if (outline) layer.set({ outline });
  const unknown = Object.keys(properties).find((key) => !(key in node));
  if (unknown) throw new NotSimulated(`${layer.type}.${unknown}`);
  return Object.assign(node, properties) as NodeOf<T>;
}

export function sceneBuilder(doc: Doc) {
  const plain =
    <T extends LayerType>(type: T) =>
    (options: Options<T> = {}): NodeOf<T> =>
      configure(doc.layerOf(createNode(doc, type)), options);

  // Saved files hold networks that the setter might refuse, so these are stored unchecked.
  const path =
    <T extends LayerType>(type: T) =>
    ({ d = '', windingRule = 'NONZERO', network, ...options }: PathOptions<T> = {}): NodeOf<T> => {
      const layer = doc.layerOf(createNode(doc, type));
      const { regions = [], ...rest } =
        structuredClone(network) ?? networkFromPaths([{ data: d, windingRule }]);
      setNetwork(layer, { ...rest, regions });
      return configure(layer, options);
    };

  const wrapper =
    <T extends LayerType>(type: T) =>
    (nodes: readonly Figma.SceneNode[], options: Options<T> = {}): NodeOf<T> => {
      const layers = nodes.map((node) => doc.layerOf(node));
      return configure(group(type, layers, layers[0]?.state.parent ?? doc.page), options);
    };

  return {
    vector: path('VECTOR'),
    highlight: path('HIGHLIGHT'),
    textPath: path('TEXT_PATH'),
    text: plain('TEXT'),
    ellipse: plain('ELLIPSE'),
    rectangle: plain('RECTANGLE'),
    line: plain('LINE'),
    polygon: plain('POLYGON'),
    star: plain('STAR'),
    frame: plain('FRAME'),
    section: plain('SECTION'),
    component: plain('COMPONENT'),
    slot: plain('SLOT'),
    group: wrapper('GROUP'),
    booleanOperation: wrapper('BOOLEAN_OPERATION'),
    transformGroup: wrapper('TRANSFORM_GROUP'),
    instance(component: Figma.ComponentNode, options: Options<'INSTANCE'> = {}): Figma.InstanceNode {
      const layer = copy(doc.layerOf(component), true);
      insert(layer, doc.page);
      return configure<'INSTANCE'>(layer, options);
    },
    /** A slide, or an asset in Buzz, at the end of the grid's one row. */
    slide(options: Options<'SLIDE'> = {}): Figma.SlideNode {
      const within = (parent: Layer, type: LayerType): Layer => {
        const layer = doc.create(type);
        insert(layer, parent);
        return layer;
      };
      const grid =
        doc.page.state.children.find(({ type }) => type === 'SLIDE_GRID') ?? within(doc.page, 'SLIDE_GRID');
      const row = grid.state.children[0] ?? within(grid, 'SLIDE_ROW');
      const x = 200 + (SLIDE.width + 200) * row.state.children.length;
      const slide = configure<'SLIDE'>(within(row, 'SLIDE'), { ...SLIDE, x, y: 200, ...options });
      for (const holder of [row, grid]) setSize(holder, x + SLIDE.width + 200, SLIDE.height + 400);
      return slide;
    },
    page(options: Options<'PAGE'> = {}): Figma.PageNode {
      const layer = doc.create('PAGE');
      insert(layer, doc.root);
      return configure<'PAGE'>(layer, options);
    },
  };
}
