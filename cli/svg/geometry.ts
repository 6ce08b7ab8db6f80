// The `d` of a path, or the `points` of a polyline or polygon, as subpaths.
import { BattenError, quote } from '../../shared/base/errors.js';
import { type ReadPath, readPathData } from '../../shared/network/path-reader.js';
import { errorAt } from './place.js';
import { NUMBER } from './transforms.js';
import type { Span, XmlElement } from './xml.js';

export interface Geometry extends ReadPath {
  /** Path data, also for a polyline or polygon. */
  readonly d: string;
}

/** Where a character of an attribute's value stands in the file, in which a reference or a CRLF is longer. */
function offsetInFile(text: string, value: Span, index: number): number {
  let offset = index;
  for (const match of text.slice(value.start, value.end).matchAll(/\r\n|&[^;]*;/g)) {
    if (match.index >= offset) break;
    offset += match[0].length - 1;
  }
  return Math.min(value.start + offset, value.end);
}

function pointsAsPathData(
  points: string,
  closed: boolean,
  fail: (index: number, cause: string) => never,
): string {
  const coordinate = new RegExp(`\\s*(${NUMBER.source})\\s*,?`, 'y');
  const parts: string[] = [];
  let end = 0;
  for (let match; (match = coordinate.exec(points)); end = coordinate.lastIndex) {
    const value = Number(match[1]);
    if (!Number.isFinite(value)) fail(end, `${quote(match[1])} is too large.`);
    parts.push(`${parts.length === 0 ? 'M' : parts.length % 2 ? ' ' : 'L'}${value}`);
  }
  const rest = points.slice(end).trimStart();
  if (rest !== '') fail(points.length - rest.length, `expected a number, but got ${quote(rest)}.`);
  if (parts.length % 2) fail(end, 'the last point has an x and no y.');
  return parts.join('') + (closed && parts.length > 0 ? 'Z' : '');
}

/** Refuses broken data with its place in `text`, the file. `value` is where the attribute's value stands. */
export function readGeometry(text: string, { name, attributes }: XmlElement, value: Span): Geometry {
  const fail = (index: number, message: string): never => {
    throw errorAt(text, offsetInFile(text, value, index), message);
  };
  const d =
    name === 'path'
      ? (attributes.get('d') ?? '')
      : pointsAsPathData(attributes.get('points') ?? '', name === 'polygon', (index, cause) =>
          fail(index, `Broken points: ${cause}`),
        );
  try {
    const { subpaths, arcError, commands } = readPathData(d.trim() === 'none' ? '' : d);
    return { d, subpaths, arcError, commands };
  } catch (error) {
    if (!(error instanceof BattenError)) throw error;
    const character = name === 'path' ? /at character (\d+)/.exec(error.message)?.[1] : undefined;
    return fail(Number(character ?? 1) - 1, error.message);
  }
}
