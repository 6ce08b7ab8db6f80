// `batten/svg`: whole documents. Whatever is exported here keeps working in every later release.
import type { SvgOptions } from '../svg/options.js';
import type { SvgReport } from '../svg/report.js';
import { simplifySvg as simplifyToBytes } from '../svg/simplify.js';
import { BattenError, quote } from '../../shared/base/errors.js';

export { type Note, type Place, SvgError } from '../svg/place.js';
export type { ShapeReport } from '../svg/report.js';
export type { SvgOptions, SvgReport };

export interface SimplifiedSvg<Data> {
  readonly svg: Data;
  readonly report: SvgReport;
}

/** Simplifies the shapes of an SVG document as one job, and leaves every other character as it was. */
export function simplifySvg(svg: string, options?: SvgOptions): SimplifiedSvg<string>;
/** The same for a file's bytes, which are read and written in the file's own encoding. */
export function simplifySvg(svg: Uint8Array, options?: SvgOptions): SimplifiedSvg<Uint8Array>;
export function simplifySvg(
  svg: string | Uint8Array,
  options?: SvgOptions,
): SimplifiedSvg<string | Uint8Array> {
  if (typeof svg !== 'string' && !ArrayBuffer.isView(svg))
    throw new BattenError(`The SVG must be a string or a Uint8Array, but got ${quote(svg)}.`);
  const { bytes, report } = simplifyToBytes(svg, options);
  return {
    svg: typeof svg === 'string' ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) : bytes,
    report,
  };
}
