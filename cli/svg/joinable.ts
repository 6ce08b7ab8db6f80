// Which shapes may have their ends joined, and to which others. Joining must change nothing but the joins: it must not
// make or change a filled area, restyle a line, or remove an element that something else refers to.
import type { Chain } from '../../shared/geometry/chain.js';
import { isLine } from '../../shared/geometry/cubic.js';
import { shapesWith, type SvgDocument, type SvgShape } from './document.js';
import { GEOMETRY_ATTRIBUTES } from './geometry.js';
import type { XmlElement } from './xml.js';

const NOT_DRAWN = /^(?:title|desc|metadata|defs|style)$/;

export const enclosesArea = ({ segments }: Chain): boolean => segments.length > 1 || !segments.every(isLine);

export const isUnfilled = ({ showings }: SvgShape): boolean =>
  showings.every(({ inherited }) => inherited.fill?.length === 0);

/** It shows no area: it has no fill, or only separate straight lines. A clip goes by area whatever its fill. */
export function isLineWork(shape: SvgShape): boolean {
  if (shape.showings.some(({ role }) => role === 'cuts')) return false;
  return isUnfilled(shape) || !shape.subpaths.some(enclosesArea);
}

/** A test of whether an element can go without the loss of anything but its own drawing. */
export function removalTest({ elements, stylesDependOnSiblings }: SvgDocument): (shape: SvgShape) => boolean {
  // Links, `url()` and selectors write `#id`. Animations and accessibility attributes name an id bare.
  const mentioned = new Set<string | undefined>();
  for (const { attributes, text } of elements) {
    for (const [name, value] of [...attributes, ['', text]]) {
      const isBare = /^(?:begin|end|aria-.*)$/.test(name);
      if (!isBare && !value.includes('#')) continue;
      const words = value.match(isBare ? /[^\s;.]+/g : /(?<=#)(?:[\w-]|[^ -~\s])+/g) ?? [];
      for (const word of words) mentioned.add(word);
      mentioned.add(/#([^"')\s]+)/.exec(value)?.[1] ?? '');
    }
  }
  return ({ element }) =>
    !stylesDependOnSiblings && element.children.length === 0 && !mentioned.has(element.attributes.get('id'));
}

/** Equal for elements that are drawn alike. Nothing for one with a marker, or with paint or effects sized by its box. */
function styleKey({ element, style, showing, markerReach }: SvgShape): string | undefined {
  const geometry = GEOMETRY_ATTRIBUTES.get(element.name) ?? [];
  const attributes = [...element.attributes].filter(([name]) => name !== 'id' && !geometry.includes(name));
  const key = JSON.stringify([
    attributes.sort(),
    [...style.values].sort(),
    style.changes,
    showing.inherited.stroke,
  ]);
  return markerReach.some(Boolean) || /url\(/i.test(key) ? undefined : key;
}

/**
 * The shapes whose open ends may be joined, in sets that may be joined with each other: siblings of like style with
 * nothing but other line work between them, since a joined line is drawn where its first part was.
 */
export function joinableSets(document: SvgDocument): SvgShape[][] {
  const all = [...document.shapes, ...document.basicShapes];
  const lineWork = new Set(all.filter(isLineWork).map(({ element }) => element));
  const mayGo = removalTest(document);
  const layers = new Map<XmlElement, number>();
  let layer = 0;
  for (const { children } of document.elements) {
    layer++;
    for (const child of children) {
      if (lineWork.has(child)) layers.set(child, layer);
      else if (child.isSvg && !NOT_DRAWN.test(child.name)) layer++;
    }
  }
  const sets = new Map<string | SvgShape, SvgShape[]>();
  for (const shape of shapesWith(document, ['line'])) {
    const { element, reason, subpaths } = shape;
    if (reason || subpaths.every(({ closed }) => closed)) continue;
    // A filled shape of one subpath can only be closed, which its fill already is.
    if (!lineWork.has(element) && subpaths.length > 1) continue;
    const style = lineWork.has(element) && mayGo(shape) && styleKey(shape);
    const key = style ? `${layers.get(element)} ${isUnfilled(shape)} ${style}` : shape;
    if (!sets.get(key)?.push(shape)) sets.set(key, [shape]);
  }
  return [...sets.values()];
}
