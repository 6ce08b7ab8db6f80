// What a shape is painted with, and whether it may be drawn anew.
import type { SvgDocument, SvgShape } from './document.js';
import type { Replacement } from './rewrite.js';
import type { Property } from './styles.js';
import { DEFAULT_FILL, idsIn, type Inherited } from './traits.js';

export type PaintKind = 'fill' | 'stroke';

/** Every paint of that kind that the shape may have: none, one, or several if a state or a `use` changes it. */
export function paintsOf({ showings }: SvgShape, kind: PaintKind): string[] {
  const unset = kind === 'fill' ? DEFAULT_FILL : [];
  const lists = showings.map(({ inherited }) => inherited[kind] ?? unset);
  if (lists.every((list) => list.length === 0)) return [];
  return [...new Set(lists.flatMap((list) => (list.length > 0 ? list : 'none')))];
}

/** Why new geometry would not look right in this shape's paint, to finish "Left as it is: …". */
export function reasonNotToRedraw(
  { byId }: SvgDocument,
  shape: SvgShape,
  kind: PaintKind,
): string | undefined {
  const paints = paintsOf(shape, kind);
  const isSizedByBox = (id: string): boolean => {
    const attributes = byId.get(id)?.attributes;
    return (attributes?.get('gradientUnits') ?? attributes?.get('patternUnits')) !== 'userSpaceOnUse';
  };
  if (shape.showings.some(({ role }) => role === 'cuts')) return 'it is part of a clip or mask';
  if (shape.markerReach.some(Boolean)) return 'it has a marker on an end';
  if (paints.length > 1) return `its ${kind} is not always the same`;
  // A level or upright line has a box with no area, and such a paint then draws nothing.
  return idsIn(paints).some(isSizedByBox) ? `its ${kind} is sized by its bounding box` : undefined;
}

export interface Stroke {
  /** In the shape's own units. */
  readonly weight: number;
  readonly cap: string;
  readonly join: string;
  readonly miterLimit?: number;
}

const WEIGHT_DIGITS = 4;

/** The properties that make a filled shape a stroke of the same paint, but for those that it has already. */
export function strokeInPlaceOfFill(
  shape: SvgShape,
  { weight, cap, join, miterLimit = 4 }: Stroke,
): Replacement['style'] {
  const style: Partial<Record<Property, string>> = { fill: 'none', stroke: paintsOf(shape, 'fill')[0] };
  const set = (property: keyof Inherited, value: string, initial: string): void => {
    if (shape.showings.some(({ inherited }) => (String(inherited[property] ?? '') || initial) !== value))
      style[property] = value;
  };
  set('stroke-width', `${Number(weight.toPrecision(WEIGHT_DIGITS))}`, '1');
  set('stroke-linecap', cap, 'butt');
  set('stroke-linejoin', join, 'miter');
  if (join === 'miter') set('stroke-miterlimit', `${miterLimit}`, '4');
  set('stroke-opacity', shape.showing.inherited['fill-opacity'] ?? '1', '1');
  set('stroke-dasharray', 'none', 'none');
  if (shape.style.values.has('vector-effect')) style['vector-effect'] = 'none';
  return style;
}
