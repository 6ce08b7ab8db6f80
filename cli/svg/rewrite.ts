// New geometry and styles as changes to elements, and those changes as edits of the file.
import { isLine } from '../../shared/geometry/cubic.js';
import type { Subpath } from '../../shared/network/path-data.js';
import { compactPathData, compactPoints } from './compact.js';
import type { SvgDocument, SvgShape } from './document.js';
import { applyEdits, type Edit } from './encoding.js';
import { GEOMETRY_ATTRIBUTES, vertexAttribute } from './geometry.js';
import type { Property } from './styles.js';
import { attributeSpans, SVG_NAMESPACE, type XmlElement } from './xml.js';

/** New geometry for a shape, in its own units. With no subpaths, its element is removed. */
export interface Replacement {
  readonly subpaths: readonly Subpath[];
  /** Digits after the point; see `decimalsFor`. */
  readonly decimals: number;
  /** No subpath gets more digits than another. */
  readonly uniform?: boolean;
  /** New values for properties of its style. */
  readonly style?: Readonly<Partial<Record<Property, string>>>;
  /** Parts that keep the old style, in a `path` of their own before the element. */
  readonly remainder?: readonly Subpath[];
}

/** Values are text, not yet escaped. An attribute with no value is removed. */
export interface ElementChange {
  readonly element: XmlElement;
  /** Nothing if the element is removed. */
  readonly name?: string;
  readonly attributes: ReadonlyMap<string, string | undefined>;
  /** The attributes of a `path` to put before it. */
  readonly pathBefore?: ReadonlyMap<string, string>;
}

/** The properties go in attributes, unless CSS would override one of them there. */
function restyle({ element, style }: SvgShape, values: Replacement['style'] = {}): Map<string, string> {
  const entries = Object.entries(values) as [Property, string][];
  if (!entries.some(([property]) => style.declared.has(property))) return new Map(entries);
  const attributes = new Map<string, string>();
  for (const [property, value] of entries) {
    const old = attributes.get('style') ?? element.attributes.get('style') ?? '';
    const others = old.replace(new RegExp(`(?:^|;)\\s*${property}\\s*:[^;'"]*(?=;|$)`, 'g'), '');
    const declaration = `${property}:${value}${style.declared.get(property) ? '!important' : ''}`;
    attributes.set('style', `${others.trim().replace(/;$/, '')};${declaration}`.replace(/^;\s*/, ''));
  }
  return attributes;
}

/** A polyline or polygon stays one if it can. Any other element becomes a path. */
export function changeFor(shape: SvgShape, replacement: Replacement): ElementChange {
  const { element } = shape;
  const { subpaths, decimals, uniform, style, remainder } = replacement;
  if (subpaths.length === 0) return { element, attributes: new Map() };
  const [only] = subpaths;
  const staysPoints =
    vertexAttribute(element) === 'points' &&
    subpaths.length === 1 &&
    only.closed === (element.name === 'polygon') &&
    only.segments.every(isLine);
  const geometry = GEOMETRY_ATTRIBUTES.get(element.name) ?? [];
  const attributes = new Map<string, string | undefined>(geometry.map((name) => [name, undefined]));
  if (staysPoints) attributes.set('points', compactPoints(only, decimals, uniform));
  else attributes.set('d', compactPathData(subpaths, decimals, uniform));
  for (const [name, value] of restyle(shape, style)) attributes.set(name, value);

  const copied = [...element.attributes].filter(([name]) => name !== 'id' && !geometry.includes(name));
  const pathBefore = remainder?.length
    ? new Map(copied).set('d', compactPathData(remainder, decimals, uniform))
    : undefined;
  return { element, name: staysPoints ? element.name : 'path', attributes, pathBefore };
}

/** As ASCII, which every encoding can hold, and safe between quotes of either kind. */
export function escaped(value: string): string {
  return value.replace(/[^ -~]|["'&<>]/gu, (character) => `&#${character.codePointAt(0)};`);
}

const written = ([name, value]: readonly [string, string]): string => ` ${name}="${escaped(value)}"`;

/** The start of the line break and indentation before an offset, if nothing else stands there. */
function indentationStart(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  if (text[start - 1] !== '\n') return offset;
  return start - (text[start - 2] === '\r' ? 2 : 1);
}

function editsFor(text: string, { element, name, attributes, pathBefore }: ElementChange): Edit[] {
  const lineStart = indentationStart(text, element.start);
  if (name === undefined) return [{ start: lineStart, end: element.end, text: '' }];

  const edits: Edit[] = [];
  const insert = (at: number, inserted: string): void =>
    void edits.push({ start: at, end: at, text: inserted });
  if (pathBefore) {
    // A prefix, or a name in an attribute, may be outside ASCII. No such attribute has an effect.
    const copied = [...pathBefore].filter(([attribute]) => /^[!-~]+$/.test(attribute));
    const needsNamespace = text.slice(element.start, element.nameEnds[0]).includes(':');
    if (needsNamespace) copied.unshift(['xmlns', SVG_NAMESPACE]);
    insert(element.start, `<path${copied.map(written).join('')}/>${text.slice(lineStart, element.start)}`);
  }
  if (name !== element.name) {
    for (const end of element.nameEnds) edits.push({ start: end - element.name.length, end, text: name });
  }
  const spans = attributeSpans(text, element);
  const added = [...attributes].filter(
    (entry): entry is [string, string] => entry[1] !== undefined && !spans.has(entry[0]),
  );
  let tagEnd = element.nameEnds[0];
  for (const [attribute, span] of spans) {
    tagEnd = span.whole.end;
    if (!attributes.has(attribute)) continue;
    // A new attribute takes the place of one that goes, as `d` does that of `points`.
    const successor = attributes.get(attribute) === undefined ? added.shift() : undefined;
    const value = successor?.[1] ?? attributes.get(attribute);
    if (successor) edits.push({ ...span.name, text: successor[0] });
    edits.push(value === undefined ? { ...span.whole, text: '' } : { ...span.value, text: escaped(value) });
  }
  if (added.length > 0) insert(tagEnd, added.map(written).join(''));
  return edits;
}

/** The characters that a replacement adds to the file; negative if it saves some. */
export function growthOf({ source }: SvgDocument, shape: SvgShape, replacement: Replacement): number {
  const edits = editsFor(source.text, changeFor(shape, replacement));
  return edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
}

/** The document's bytes with some shapes replaced, and every other byte as it was. */
export function rewriteSvg(
  { source }: SvgDocument,
  replacements: ReadonlyMap<SvgShape, Replacement>,
): Uint8Array {
  const edits = [...replacements].flatMap(([shape, replacement]) =>
    editsFor(source.text, changeFor(shape, replacement)),
  );
  edits.sort((a, b) => a.start - b.start);
  return applyEdits(source, edits);
}
