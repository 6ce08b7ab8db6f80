// Draws docs/images/logo.svg: the tests' beacon as a tracer leaves it, beside what Batten makes of that on 'auto'.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simplifyPath } from '../shared/index.js';
import { parsePathData } from '../shared/network/path-data.js';
import { ICONS, staired } from '../test/support/tracing.js';
import { ROOT } from './bundles/bundle.js';

const PANEL = 260;
const CAPTION = 24;

/** One side of the picture, with a dot of this size on every anchor. */
function panel(d: string, left: number, dot: number, caption: string): string {
  const anchors = parsePathData(d).flatMap(({ segments }) => segments.map(([x, y]) => `M${x} ${y}h0`));
  return `<g transform="translate(${left})">
<path d="${d}" fill="#dbeafe" fill-rule="evenodd" stroke="#1e293b" stroke-width="0.8"/>
<path d="${anchors.join('')}" stroke="#0d6efd" stroke-width="${dot}" stroke-linecap="round"/>
<text x="${PANEL / 2}" y="${PANEL + CAPTION / 2}">${caption}: ${anchors.length.toLocaleString('en')} points</text>
</g>`;
}

const trace = staired(ICONS.beacon);
const { d } = simplifyPath(trace, { tolerance: 'auto' });
const [width, height] = [2 * PANEL, PANEL + CAPTION];
writeFileSync(
  join(ROOT, 'docs/images/logo.svg'),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" text-anchor="middle">
<rect width="${width}" height="${height}" fill="#fff"/>
${panel(trace, 0, 2, 'Traced')}
${panel(d, PANEL, 6, 'After Batten')}
</svg>
`,
);
