import { isLine } from '../../shared/geometry/cubic.js';
import type { Subpath } from '../../shared/network/path-data.js';
import { compactPathData, compactPoints } from './compact.js';
import type { SvgDocument, SvgShape } from './document.js';
import { applyEdits, type Edit } from './encoding.js';

/** New geometry for a shape, in its own units. */
export interface Replacement {
  readonly subpaths: readonly Subpath[];
  /** Digits after the point; see `decimalsFor`. */
  readonly decimals: number;
}

function editsFor({ element }: SvgShape, { subpaths, decimals }: Replacement): Edit[] {
  const { name, geometry, nameEnds } = element;
  if (!geometry) return [];
  if (name === 'path') return [{ ...geometry.value, text: compactPathData(subpaths, decimals) }];

  const [only] = subpaths;
  if (subpaths.length === 1 && only.closed === (name === 'polygon') && only.segments.every(isLine)) {
    return [{ ...geometry.value, text: compactPoints(only, decimals) }];
  }
  return [
    ...nameEnds.map((end) => ({ start: end - name.length, end, text: 'path' })),
    { ...geometry.name, text: 'd' },
    { ...geometry.value, text: compactPathData(subpaths, decimals) },
  ];
}

/**
 * The document's bytes with new geometry for some shapes, and every other byte as it was. A polyline or polygon
 * that can no longer be one becomes a path.
 */
export function rewriteSvg(
  document: SvgDocument,
  replacements: ReadonlyMap<SvgShape, Replacement>,
): Uint8Array {
  const edits = [...replacements].flatMap(([shape, replacement]) => editsFor(shape, replacement));
  edits.sort((a, b) => a.start - b.start);
  return applyEdits(document.source, edits);
}
