// Draws docs/images/methods.svg: one shaky stroke as each method simplifies it.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Point } from '../shared/geometry/cubic.js';
import { type MethodInfo, methods, simplifyPath } from '../shared/index.js';
import { parsePathData } from '../shared/network/path-data.js';
import { curvePoints, jitter, polylineData } from '../test/support/shapes.js';

const [WIDTH, HEIGHT, COLUMNS] = [400, 220, 2];

/** Three loops, each lower than the last, as in joined handwriting. */
function loops(t: number): Point {
  const angle = 6 * Math.PI * t;
  return [30 + 340 * t + 42 * Math.sin(angle), 165 - (75 - 50 * t) * (1 - Math.cos(angle))];
}

function tile(input: string, { id, label }: MethodInfo, index: number): string {
  const { d, report } = simplifyPath(input, { method: id, tolerance: 1 });
  const [{ start, segments }] = parsePathData(d);
  const anchors = [start, ...segments.map((segment) => segment.slice(6))];
  const dots = anchors.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join('');
  return `<g transform="translate(${WIDTH * (index % COLUMNS)} ${HEIGHT * Math.floor(index / COLUMNS)})">
<use href="#input"/>
<path d="${d}" stroke="#1e1e1e"/>
<path d="${dots}" stroke="#0d99ff" stroke-width="6"/>
<text x="30" y="195" fill="#1e1e1e">${label} (${id}): ${report.pointsBefore} → ${report.points} points</text>
</g>`;
}

const input = polylineData(jitter(curvePoints(loops, 300), 0.4));
const height = HEIGHT * Math.ceil(methods.length / COLUMNS);
const folder = new URL('../docs/images/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL('methods.svg', folder),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH * COLUMNS} ${height}" fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="sans-serif" font-size="13">
<defs><path id="input" d="${input}" stroke="#ccc" stroke-width="3"/></defs>
<rect width="100%" height="100%" fill="#fff"/>
${methods.map((method, index) => tile(input, method, index)).join('\n')}
</svg>
`,
);
