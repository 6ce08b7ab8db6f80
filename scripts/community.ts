// Usage: community.ts [--out FOLDER]. Draws the icon and the cover for the Figma Community from real fits.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { simplifyPath } from '../shared/index.js';
import type { Cubic } from '../shared/geometry/cubic.js';
import { parsePathData } from '../shared/network/path-data.js';
import { launchBrowser } from '../test/host/chromium.js';
import { Hand } from '../test/playground/hand.js';
import { HELLO } from '../test/playground/samples.js';
import { seededRandom } from '../test/support/shapes.js';
import { ROOT } from './bundles/bundle.js';

interface Picture {
  readonly width: number;
  readonly height: number;
  readonly content: string;
}

const NAVY = '#10213f';
const BLUE = '#4db5ff';
const GREY = '#8fa0bd';

/** A batten bent between two weights, on a 128 px square. */
const BEND = 'M26 94C74 102 54 26 102 34';

/** A little over the shake of the hand, in the drawings' own pixels. */
const TOLERANCE = 1.6;

function fit(d: string): { shaky: string } & ReturnType<typeof simplifyPath> {
  const shaky = new Hand(seededRandom(7)).shaky(d);
  return { shaky, ...simplifyPath(shaky, { tolerance: TOLERANCE }) };
}

const segmentsOf = (d: string): Cubic[] => parsePathData(d).flatMap(({ segments }) => segments);

function stroke(d: string, colour: string, width: number): string {
  return `<path d="${d}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;
}

function anchors(d: string, colour: string, radius: number): string {
  const segments = segmentsOf(d);
  const points = [segments[0].slice(0, 2), ...segments.map((segment) => segment.slice(6))];
  const circles = points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${radius}"/>`);
  return `<g fill="${NAVY}" stroke="${colour}" stroke-width="${radius * 0.55}">${circles.join('')}</g>`;
}

function label(x: number, y: number, size: number, colour: string, weight: number, text: string): string {
  return `<text x="${x}" y="${y}" font-size="${size}" fill="${colour}" font-weight="${weight}" letter-spacing="-0.02em">${text}</text>`;
}

function icon(): Picture {
  const { d } = fit(BEND);
  return { width: 128, height: 128, content: stroke(d, 'white', 9) + anchors(d, BLUE, 9.5) };
}

function cover(): Picture {
  const { shaky, d, report } = fit(HELLO);
  const placed = (x: number, drawing: string): string =>
    `<g transform="translate(${x} 400) scale(3.2)">${drawing}</g>`;
  const content = [
    label(140, 250, 150, 'white', 700, 'Batten'),
    label(146, 340, 52, GREY, 400, 'Shaky strokes in. The fewest clean curves out.'),
    placed(70, stroke(shaky, GREY, 0.7) + anchors(shaky, GREY, 0.85)),
    placed(950, stroke(d, 'white', 2) + anchors(d, BLUE, 3)),
    label(146, 930, 52, GREY, 600, `${report.pointsBefore} points`),
    label(1026, 930, 52, BLUE, 600, `${report.points} points, within ${report.tolerance} px`),
  ];
  return { width: 1920, height: 1080, content: content.join('') };
}

const { out = join(ROOT, 'release') } = parseArgs({ options: { out: { type: 'string' } } }).values;
const browser = await launchBrowser();
try {
  for (const [name, { width, height, content }] of Object.entries({ icon: icon(), cover: cover() })) {
    const page = await browser.newPage({ viewport: { width, height } });
    await page.setContent(
      `<body style="margin: 0; background: ${NAVY}; font-family: Inter, system-ui, sans-serif">` +
        `<svg width="${width}" height="${height}" display="block">${content}</svg>`,
    );
    const path = join(out, `${name}.png`);
    await page.screenshot({ path });
    console.log(path);
  }
} finally {
  await browser.close();
}
