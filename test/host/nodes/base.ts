// What every node has, and what every parent has.
import * as v from 'valibot';
import type { Layer } from '../document/layer.js';
import { insert, remove } from '../document/tree.js';
import type * as Figma from '../figma.js';
import { byteLength, validate } from '../values.js';
import { checkFontLoaded } from './text.js';

const PLUGIN_DATA_BYTES = 100_000;
const RELAUNCH_DATA = v.record(v.string(), v.pipe(v.string(), v.maxLength(1000)));

export const sceneNodes = (layers: readonly Layer[]): Figma.SceneNode[] =>
  layers.map(({ node }) => node as Figma.SceneNode);

type Base = Pick<
  Figma.BaseNodeMixin,
  | 'parent'
  | 'remove'
  | 'getPluginData'
  | 'setPluginData'
  | 'getPluginDataKeys'
  | 'getRelaunchData'
  | 'setRelaunchData'
>;

export function base(layer: Layer): Base {
  return {
    get parent() {
      return (layer.state.parent?.node ?? null) as Base['parent'];
    },
    remove() {
      layer.checkOutsideInstance('remove');
      if (layer === layer.doc.page) throw new Error('in remove: Removing this node is not allowed');
      remove(layer);
    },
    getPluginData: (key) => (Object.hasOwn(layer.state.pluginData, key) ? layer.state.pluginData[key] : ''),
    getPluginDataKeys: () => Object.keys(layer.state.pluginData),
    setPluginData(key, value) {
      layer.checkWritable('setPluginData');
      validate('setPluginData', v.array(v.string()), [key, value]);
      if (byteLength(key + value) > PLUGIN_DATA_BYTES)
        throw new Error('in setPluginData: This pluginData entry exceeds 100 kB per entry limit');
      const pluginData = { ...layer.state.pluginData, [key]: value };
      if (value === '') delete pluginData[key];
      if (value !== (layer.state.pluginData[key] ?? '')) layer.set({ pluginData });
    },
    getRelaunchData: () => ({ ...layer.state.relaunchData }),
    setRelaunchData(data) {
      layer.checkWritable('setRelaunchData');
      const relaunchData = validate('setRelaunchData', RELAUNCH_DATA, data);
      if (JSON.stringify(relaunchData) !== JSON.stringify(layer.state.relaunchData))
        layer.set({ relaunchData });
    },
  };
}

export function parent(layer: Layer): Omit<Figma.ChildrenMixin, 'findWidgetNodesByWidgetId'> {
  const { doc } = layer;
  const loaded = (): Layer => {
    if (doc.actor === 'plugin' && layer.type === 'PAGE' && !doc.loaded.pages.has(layer))
      throw new Error('Cannot access the children of a page that has not been loaded. Call loadAsync first.');
    return layer;
  };
  const children = (): Figma.SceneNode[] => sceneNodes(loaded().state.children);
  const descendants = (): Figma.SceneNode[] => sceneNodes(loaded().descendants);
  const adopt = (member: string, child: Figma.SceneNode, index?: number): void => {
    const moved = doc.layerOf(child, member);
    if (moved.type === 'TEXT') checkFontLoaded(moved, member);
    insert(moved, loaded(), index);
  };
  return {
    get children() {
      return Object.freeze(children());
    },
    appendChild: (child) => adopt('appendChild', child),
    insertChild: (index, child) => adopt('insertChild', child, index),
    findChildren: (test) => children().filter((node) => test?.(node) ?? true),
    findChild: (test) => children().find((node) => test(node)) ?? null,
    findAll: (test) => descendants().filter((node) => test?.(node) ?? true),
    findOne: (test) => descendants().find((node) => test(node)) ?? null,
    findAllWithCriteria: ({ types, pluginData }) =>
      descendants().filter(
        (node) =>
          (!types || types.includes(node.type)) &&
          (!pluginData || node.getPluginDataKeys().some((key) => pluginData.keys?.includes(key) ?? true)),
      ),
  };
}

export function page(layer: Layer): Pick<Figma.PageNode, 'selection' | 'loadAsync'> {
  const { doc } = layer;
  return {
    get selection() {
      return Object.freeze(sceneNodes(doc.selectionOf(layer)));
    },
    set selection(nodes) {
      const layers = nodes.map((node) => doc.layerOf(node, 'set_selection'));
      if (layers.some((each) => each === layer || each.page !== layer))
        throw new Error('in set_selection: The selection of a page can only include nodes in that page');
      doc.select(layer, layers);
    },
    loadAsync: async () => void doc.loaded.pages.add(layer),
  };
}
