import type { Layer } from '../document/layer.js';
import { branches } from '../document/network.js';
import { reflow } from '../document/placement.js';
import type * as Figma from '../figma.js';
import { deepFreeze, validate } from '../values.js';
import { type Properties, type Property, schemaOf } from './properties.js';

/** Setting paints or effects directly detaches their style. */
const STYLE_OF: { [K in Property]?: Property } = {
  fills: 'fillStyleId',
  strokes: 'strokeStyleId',
  effects: 'effectStyleId',
};

const MOVES_LAYERS = /^(visible|layout|padding|itemSpacing|primaryAxis|counterAxis)/;

export function store<K extends Property>(layer: Layer, key: K, value: unknown): void {
  layer.checkWritable(`set_${key}`);
  const checked = deepFreeze(structuredClone(validate(`set_${key}`, schemaOf(key), value)));
  const style = STYLE_OF[key];
  layer.set({ [key]: checked, ...(style && { [style]: '' }) });
  if (MOVES_LAYERS.test(key)) reflow(layer);
}

/** Accessors for plain properties. `write` may refuse a value, or do more than store it. */
export function stored<K extends Property>(
  layer: Layer,
  keys: readonly K[],
  write = (key: K, value: unknown): void => store(layer, key, value),
): Pick<Properties, K> {
  const accessors = keys.map((key) => [
    key,
    { get: () => layer.state[key], set: (value: unknown) => write(key, value) },
  ]);
  return Object.defineProperties({}, Object.fromEntries(accessors)) as Pick<Properties, K>;
}

/** Under `documentAccess: "dynamic-page"` the plugin must use the asynchronous form. */
export function refuseSynchronous(member: string, instead: string): never {
  throw new Error(`in ${member}: Cannot call with documentAccess: dynamic-page. Use ${instead} instead.`);
}

type StyleId = 'fillStyleId' | 'strokeStyleId' | 'effectStyleId';

export function styleIds<K extends StyleId>(layer: Layer, keys: readonly K[]): Pick<Properties, K> {
  return stored(layer, keys, (key, value) => {
    if (layer.doc.actor === 'plugin') refuseSynchronous(`set_${key}`, 'its asynchronous setter');
    store(layer, key, value);
  });
}

/** The plain setters refuse patterns, whose source layer may have to be loaded first. */
export function paintLists(layer: Layer): Pick<Properties, 'fills' | 'strokes'> {
  return stored(layer, ['fills', 'strokes'], (key, value) => {
    if (
      layer.doc.actor === 'plugin' &&
      Array.isArray(value) &&
      value.some((paint) => paint?.type === 'PATTERN')
    )
      throw new Error(`in set_${key}: Pattern paints must be set with the asynchronous setter`);
    store(layer, key, value);
  });
}

export function complexStrokes(layer: Layer): Figma.ComplexStrokesMixin {
  return stored(layer, ['variableWidthStrokeProperties', 'complexStrokeProperties'], (key, value) => {
    if (layer.doc.actor === 'plugin' && (value as { brushName?: string } | null)?.brushName === 'CUSTOM')
      throw new Error(`in set_${key}: Custom brushes cannot be set`);
    const { vectorNetwork } = layer.state;
    if (key === 'variableWidthStrokeProperties' && vectorNetwork && branches(vectorNetwork))
      throw new Error(`in set_${key}: A branching network cannot have a variable width`);
    store(layer, key, value);
  });
}
