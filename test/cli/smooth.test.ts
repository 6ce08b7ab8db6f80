import { optimize } from 'svgo';
import { expect, test } from 'vitest';
import { simplifySvg } from '../../cli/entries/svg.js';
import battenPlugin from '../../cli/entries/svgo.js';
import { Hand } from '../playground/hand.js';
import { seededRandom } from '../support/shapes.js';
import { batten, scratch } from './run.js';

/** Its corners are mitred, and a miter that moves past the tolerance is kept as drawn. */
const HOUSE = new Hand(seededRandom(1)).wobbly('M40 300V140L180 30L320 140V300', 4);
const FILE = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400"><path fill="none" stroke="#000" stroke-width="3" d="${HOUSE}"/></svg>`;

test('batten/svg and the SVGO plugin smooth, and report the bound that holds', () => {
  const { report } = simplifySvg(FILE, { smooth: 1 });
  expect(report.points).toBe(5);
  expect(report.maxError).toBeLessThanOrEqual(report.tolerance);
  const [plain, smooth] = [{}, { smooth: 1 }].map(
    (options) => optimize(FILE, { plugins: [battenPlugin(options)] }).data,
  );
  expect(smooth.length).toBeLessThan(0.7 * plain.length);
});

test.each([
  [['--smooth', 'in.svg'], 'auto'],
  [['in.svg', '--smooth'], 'auto'],
  [['--smooth', 'auto', 'in.svg'], 'auto'],
  [['--smooth', '0.9', 'in.svg'], 0.9],
  [['--smooth=1', 'in.svg'], 1],
])('the command takes %j', (args, smooth) => {
  const { stdout } = batten(args, { cwd: scratch({ 'in.svg': FILE }) });
  expect(stdout).toBe(simplifySvg(FILE, { smooth }).svg);
});

test.each(['2', '-1', '50%'])('the command refuses the amount %s', (amount) => {
  const { status, stderr } = batten(['--smooth', amount, 'in.svg'], { cwd: scratch({ 'in.svg': FILE }) });
  expect(status).not.toBe(0);
  expect(stderr).toContain('smooth must be a number from 0 to 1');
});
