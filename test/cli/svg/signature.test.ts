import { optimize } from 'svgo';
import { expect, test } from 'vitest';
import svgoPlugin from '../../../cli/entries/svgo.js';
import { simplifySvg } from '../../../cli/svg/index.js';
import { ICONS } from '../../support/tracing.js';
import { batten } from '../run.js';

const file = ({ before = '', root = '', inside = '' }) =>
  `${before}<svg xmlns="http://www.w3.org/2000/svg" ${root} width="300" height="300">${inside}<path d="${ICONS.tag}"/></svg>`;

const POTRACE = { inside: '<metadata>\nCreated by potrace 1.16\n</metadata>' };

test.each([
  ['potrace', POTRACE],
  ['VTracer', { before: '<!-- Generator: visioncortex VTracer 0.6.4 -->' }],
  ['imagetracer', { root: 'desc="Created with imagetracer.js version 1.2.6"' }],
  ['autotrace', { inside: '<desc>Created by AutoTrace</desc>' }],
])('a file that %s signed is a trace, with no guess', (_, parts) => {
  const told = { source: 'trace', sourceGuessed: false };
  expect(simplifySvg(file(parts)).report).toMatchObject({ ...told, shapes: [told] });
  let report;
  optimize(file(parts), { plugins: [svgoPlugin({ onReport: (given) => (report = given) })] });
  expect(report).toMatchObject(told);
});

test.each([
  ['names a tracer in a layer', { inside: '<g id="created by potrace"/>' }],
  ['only speaks of one', { inside: '<desc>The logo of potrace</desc>' }],
  ['was saved by an editor since', { ...POTRACE, root: 'xmlns:inkscape="http://example.org/inkscape"' }],
  ['was exported by one', { ...POTRACE, before: '<!-- Generator: Adobe Illustrator 27.0 -->' }],
])('a file that %s is left to the guess', (_, parts) => {
  expect(simplifySvg(file(parts)).report).toMatchObject({ source: 'exact', sourceGuessed: true });
});

test('--source goes before a signature, and the summary says what was assumed', () => {
  const input = file(POTRACE);
  expect(batten([], { input }).stderr).toContain('Treated as a trace.');
  expect(batten(['--source', 'exact'], { input }).stderr).toContain('Treated as clean artwork.');
  expect(batten([], { input: file({}) }).stderr).toContain('Treated as clean artwork, by a guess.');
  const { status, stderr } = batten(['--source', 'scan'], { input });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/source must be one of .*"scan"/)]);
});
