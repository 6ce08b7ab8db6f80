// Draws docs/images/smooth.svg: the playground's wobbly doodle, beside what `smooth: 'auto'` makes of it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simplifyPath } from '../shared/index.js';
import { Hand } from '../test/playground/hand.js';
import { DOODLE } from '../test/playground/samples.js';
import { seededRandom } from '../test/support/shapes.js';
import { ROOT } from './bundles/bundle.js';

const PANEL = 280;
const CAPTION = 24;

function panel(d: string, left: number, caption: string, points: number): string {
  return `<g transform="translate(${left})">
<path d="${d}" fill="none" stroke="#1e293b" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round"/>
<text x="${PANEL / 2}" y="${PANEL + CAPTION / 2}">${caption}: ${points} points</text>
</g>`;
}

const drawn = Object.values(DOODLE)
  .map((d) => new Hand(seededRandom(d.length)).wobbly(d))
  .join('');
const { d, report } = simplifyPath(drawn, { smooth: 'auto' });
const [width, height] = [2 * PANEL, PANEL + CAPTION];
writeFileSync(
  join(ROOT, 'docs/images/smooth.svg'),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="14" text-anchor="middle">
<rect width="${width}" height="${height}" fill="#fff"/>
${panel(drawn, 0, 'Drawn', report.pointsBefore)}
${panel(d, PANEL, 'After Smooth', report.points)}
</svg>
`,
);
