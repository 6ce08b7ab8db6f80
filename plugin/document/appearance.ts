// How a layer looks, reduced to flat colours for the panel's preview. Effects and brushes are left out.
import type { Appearance, StrokeAppearance } from '../../shared/protocol/messages.js';
import { ancestorsOf, pageOf, type PathNode } from './tree.js';

type Paints = readonly Paint[] | PluginAPI['mixed'];

const WHITE: RGB = { r: 1, g: 1, b: 1 };
/** Stands in for images, videos and patterns, and for fills that differ from region to region. */
const GREY: RGBA = { r: 0.6, g: 0.6, b: 0.6, a: 1 };

const CAPS: Partial<Record<StrokeCap, StrokeAppearance['cap']>> = { ROUND: 'round', SQUARE: 'square' };
const JOINS = { MITER: 'miter', BEVEL: 'bevel', ROUND: 'round' } as const;

function isShown({ visible }: Paint): boolean {
  return visible !== false;
}

export function showsPaint(paints: Paints): boolean {
  return paints === figma.mixed || paints.some(isShown);
}

/** A plain stroke has a profile too, which is `UNIFORM`. */
export function hasVaryingWidth(node: PathNode): boolean {
  const widths = node.type === 'VECTOR' ? node.variableWidthStrokeProperties : null;
  return (widths?.widthProfile ?? 'UNIFORM') !== 'UNIFORM';
}

/** 0 when the layer shows no stroke. */
export function strokeWeightOf({ strokes, strokeWeight }: PathNode): number {
  return strokeWeight !== figma.mixed && showsPaint(strokes) ? strokeWeight : 0;
}

function flatColour(paint: Paint): RGBA {
  if (paint.type === 'SOLID') return { ...paint.color, a: 1 };
  if (!('gradientStops' in paint) || paint.gradientStops.length === 0) return GREY;
  const stops = paint.gradientStops;
  const mean = (channel: keyof RGBA): number =>
    stops.reduce((sum, { color }) => sum + color[channel], 0) / stops.length;
  return { r: mean('r'), g: mean('g'), b: mean('b'), a: mean('a') };
}

function toHex({ r, g, b }: RGB, alpha: number): string {
  const byte = (share: number): string =>
    Math.round(255 * Math.min(1, Math.max(0, share)))
      .toString(16)
      .padStart(2, '0');
  return `#${[r, g, b, alpha].map(byte).join('')}`;
}

/** The colour of the topmost paint that shows. */
function colourOf(paints: Paints, layerOpacity: number): string | undefined {
  if (paints === figma.mixed) return toHex(GREY, layerOpacity);
  const paint = paints.filter(isShown).pop();
  if (!paint) return undefined;
  const colour = flatColour(paint);
  return toHex(colour, colour.a * (paint.opacity ?? 1) * layerOpacity);
}

/** The colour that the layer stands on, so that a white stroke can be shown against it. */
export function backdropOf(node: SceneNode): RGB {
  const frames = ancestorsOf(node).filter((up) => up.type !== 'BOOLEAN_OPERATION');
  const { backgrounds } = pageOf(node) ?? figma.currentPage;
  for (const paints of [...frames.map((up) => ('fills' in up ? up.fills : [])), backgrounds]) {
    const shown = paints === figma.mixed ? undefined : paints.filter(isShown).pop();
    if (shown?.type === 'SOLID' && (shown.opacity ?? 1) > 0.5) return shown.color;
  }
  return WHITE;
}

function strokeOf(node: SceneNode, opacity: number): StrokeAppearance | undefined {
  if (!('strokeCap' in node && 'strokes' in node)) return undefined;
  const colour = colourOf(node.strokes, opacity);
  if (colour === undefined) return undefined;
  const { strokeWeight, strokeCap, strokeJoin, dashPattern } = node;
  return {
    colour,
    weight: strokeWeight === figma.mixed ? 1 : strokeWeight,
    cap: strokeCap === figma.mixed ? 'round' : (CAPS[strokeCap] ?? 'butt'),
    join: strokeJoin === figma.mixed ? 'round' : JOINS[strokeJoin],
    dashes: [...dashPattern],
  };
}

export function appearanceOf(node: SceneNode): Appearance {
  const opacity = 'opacity' in node ? node.opacity : 1;
  const fill = 'fills' in node ? colourOf(node.fills, opacity) : undefined;
  const stroke = strokeOf(node, opacity);
  return { ...(fill && { fill }), ...(stroke && { stroke }), backdrop: toHex(backdropOf(node), 1) };
}
