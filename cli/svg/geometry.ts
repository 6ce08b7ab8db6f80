// The geometry of a path or a basic shape, as subpaths.
import { BattenError, quote } from '../../shared/base/errors.js';
import { type ReadPath, readPathData } from '../../shared/network/path-reader.js';
import { NUMBER, parseLength, diagonalOf, type Size } from './transforms.js';
import type { Span, XmlElement } from './xml.js';

/** The elements that draw a shape, each with the attributes that hold its geometry. */
export const GEOMETRY_ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ['path', ['d']],
  ['polyline', ['points']],
  ['polygon', ['points']],
  ['line', ['x1', 'y1', 'x2', 'y2']],
  ['rect', ['x', 'y', 'width', 'height', 'rx', 'ry']],
  ['circle', ['cx', 'cy', 'r']],
  ['ellipse', ['cx', 'cy', 'rx', 'ry']],
]);

export interface Geometry extends ReadPath {
  /** Path data, for any element. Where the data is broken, it is the part before that, which browsers draw. */
  readonly d: string;
}

/** What is wrong with the value of `d` or `points`, and at which of its characters. */
export interface DataFault {
  readonly index: number;
  readonly message: string;
}

/** The attribute that lists an element's vertices, for the elements that are simplified. */
export function vertexAttribute({ name }: XmlElement): 'd' | 'points' | undefined {
  if (name === 'path') return 'd';
  return name === 'polyline' || name === 'polygon' ? 'points' : undefined;
}

/** Where a character of an attribute's value stands in the file, in which a reference or a CRLF is longer. */
export function offsetInFile(text: string, value: Span, index: number): number {
  let offset = index;
  for (const match of text.slice(value.start, value.end).matchAll(/\r\n|&[^;]*;/g)) {
    if (match.index >= offset) break;
    offset += match[0].length - 1;
  }
  return Math.min(value.start + offset, value.end);
}

function pointsAsPathData(points: string, closed: boolean): { d: string; fault?: DataFault } {
  const coordinate = new RegExp(`\\s*(${NUMBER.source})\\s*,?`, 'y');
  const parts: string[] = [];
  let end = 0;
  const upTo = (index: number, cause?: string): { d: string; fault?: DataFault } => ({
    d: parts.slice(0, parts.length & ~1).join('') + (closed && parts.length > 1 ? 'Z' : ''),
    fault: cause ? { index, message: `Broken points: ${cause}` } : undefined,
  });
  for (let match; (match = coordinate.exec(points)); end = coordinate.lastIndex) {
    const value = Number(match[1]);
    if (!Number.isFinite(value)) return upTo(end, `${quote(match[1])} is too large.`);
    parts.push(`${parts.length === 0 ? 'M' : parts.length % 2 ? ' ' : 'L'}${value}`);
  }
  const rest = points.slice(end).trimStart();
  if (rest !== '') return upTo(points.length - rest.length, `expected a number, but got ${quote(rest)}.`);
  return upTo(end, parts.length % 2 ? 'the last point has an x and no y.' : undefined);
}

/** Of a `line`, `rect`, `circle` or `ellipse`. */
function basicShapeData({ name, attributes }: XmlElement, viewport: Size): string {
  const across = (attribute: string): number | undefined =>
    parseLength(attributes.get(attribute), viewport.width);
  const down = (attribute: string): number | undefined =>
    parseLength(attributes.get(attribute), viewport.height);
  const at = (x: string, y: string): [number, number] => [across(x) ?? 0, down(y) ?? 0];
  if (name === 'line') return `M${at('x1', 'y1')}L${at('x2', 'y2')}`;

  const radius =
    name === 'circle' ? (parseLength(attributes.get('r'), diagonalOf(viewport)) ?? 0) : undefined;
  let [rx, ry] = [radius ?? across('rx') ?? down('ry') ?? 0, radius ?? down('ry') ?? across('rx') ?? 0];
  if (name !== 'rect') {
    const [x, y] = at('cx', 'cy');
    const half = `A${rx} ${ry} 0 0 1 `;
    return rx > 0 && ry > 0 ? `M${x + rx} ${y}${half}${x - rx} ${y}${half}${x + rx} ${y}Z` : '';
  }
  const [[x, y], [width, height]] = [at('x', 'y'), at('width', 'height')];
  if (!(width > 0 && height > 0)) return '';
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}h${width}v${height}H${x}Z`;
  [rx, ry] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const [corner, right, bottom] = [`A${rx} ${ry} 0 0 1 `, x + width, y + height];
  return (
    `M${x + rx} ${y}H${right - rx}${corner}${right} ${y + ry}V${bottom - ry}${corner}${right - rx} ${bottom}` +
    `H${x + rx}${corner}${x} ${bottom - ry}V${y + ry}${corner}${x + rx} ${y}Z`
  );
}

function geometryOf(d: string): Geometry {
  const { subpaths, arcError, commands } = readPathData(d.trim() === 'none' ? '' : d);
  return { d, subpaths, arcError, commands };
}

/** The commands before the one that the character at `index` belongs to. */
function geometryBefore(d: string, index: number): Geometry {
  let end = Math.max(0, index - 1);
  while (end > 0 && !/[mlhvcsqtaz]/i.test(d[end])) end--;
  try {
    return geometryOf(d.slice(0, end));
  } catch {
    return geometryOf('');
  }
}

/** `viewport` is what percentages refer to. */
export function readGeometry(element: XmlElement, viewport: Size): Geometry & { readonly fault?: DataFault } {
  const { name, attributes } = element;
  const { d, fault } =
    vertexAttribute(element) === 'points'
      ? pointsAsPathData(attributes.get('points') ?? '', name === 'polygon')
      : { d: name === 'path' ? (attributes.get('d') ?? '') : basicShapeData(element, viewport) };
  try {
    return { ...geometryOf(d), fault };
  } catch (error) {
    if (!(error instanceof BattenError)) throw error;
    const character = name === 'path' ? /at character (\d+)/.exec(error.message)?.[1] : undefined;
    const index = Number(character ?? 1) - 1;
    return { ...geometryBefore(d, index), fault: { index, message: error.message } };
  }
}
