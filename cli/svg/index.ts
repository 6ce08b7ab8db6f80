// SVG files in and out, with nothing from Node, so that a browser can run it too.
export { decimalsFor } from './compact.js';
export { readSvg, type SvgDocument, type SvgShape } from './document.js';
export { type Note, type Place, SvgError } from './place.js';
export { type Replacement, rewriteSvg } from './rewrite.js';
export type { ShapeReport, SvgReport, SvgResult } from './report.js';
export { simplifySvg, simplifySvgSteps } from './simplify.js';
