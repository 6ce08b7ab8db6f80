import type { Doc } from '../document/doc.js';
import type { Layer, State } from '../document/layer.js';
import { reflow, setSize } from '../document/placement.js';
import type * as Figma from '../figma.js';
import { store, stored } from './stored.js';

const KEYS = [
  'characters',
  'fontName',
  'fontSize',
  'lineHeight',
  'textAutoResize',
  'textAlignHorizontal',
] as const;
const INTER_STYLES = ['Regular', 'Medium', 'Semi Bold', 'Bold'];

/** Inter's mean advance and line height in ems. Text is estimated, not shaped. */
const [ADVANCE, LEADING] = [0.54, 1.21];

const fontKey = ({ family, style }: Figma.FontName): string => `${family} ${style}`;

export function loadFont(doc: Doc, font: Figma.FontName): void {
  if (font.family !== 'Inter' || !INTER_STYLES.includes(font.style))
    throw new Error(`The font "${fontKey(font)}" could not be loaded`);
  doc.loaded.fonts.add(fontKey(font));
}

export function checkFontLoaded({ doc, state }: Layer, member: string, font = state.fontName): void {
  if (doc.actor === 'plugin' && !doc.loaded.fonts.has(fontKey(font)))
    throw new Error(`in ${member}: Cannot write to node with unloaded font "${fontKey(font)}"`);
}

export function lineHeightOf({ lineHeight, fontSize }: State): number {
  if (lineHeight.unit === 'AUTO') return Math.round(fontSize * LEADING);
  return lineHeight.unit === 'PIXELS' ? lineHeight.value : (fontSize * lineHeight.value) / 100;
}

export function fitText(layer: Layer): void {
  const { characters, fontSize, textAutoResize, width } = layer.state;
  const widths = characters.split('\n').map((line) => Math.ceil(line.length * fontSize * ADVANCE));
  const wrapped = widths.reduce(
    (lines, each) => lines + Math.max(1, Math.ceil(each / Math.max(width, 1))),
    0,
  );
  const leading = lineHeightOf(layer.state);
  if (textAutoResize === 'WIDTH_AND_HEIGHT') setSize(layer, Math.max(...widths), widths.length * leading);
  if (textAutoResize === 'HEIGHT') setSize(layer, width, wrapped * leading);
  reflow(layer.state.parent);
}

export function text(layer: Layer): Pick<Figma.TextNode, (typeof KEYS)[number]> {
  return stored(layer, KEYS, (key, value) => {
    checkFontLoaded(layer, `set_${key}`, key === 'fontName' ? (value as Figma.FontName) : undefined);
    store(layer, key, value);
    if (key === 'characters' && layer.state.name === 'Text') layer.set({ name: layer.state.characters });
    fitText(layer);
  });
}
