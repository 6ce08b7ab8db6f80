import { optimize } from 'svgo';
import { expect, test } from 'vitest';
import { batten } from '../../../cli/entries/svgo.js';
import { simplifySvg } from '../../../cli/svg/index.js';
import { box, seamElements } from '../../support/specks.js';
import { svg, textOf } from '../samples.js';

const PLATE = `<path d="${box(0, 0, 200, 200)}"/>`;
const DUST = box(230, 50, 1, 1);
const clean = (content, options = {}) => simplifySvg(svg(content), { removeSpecks: true, ...options });

test('an element that is all specks goes, and the report counts the file as given', () => {
  expect(simplifySvg(svg(seamElements())).report).toMatchObject({ specks: 12, specksRemoved: 0 });
  const { bytes, report } = clean(seamElements());
  expect(report).toMatchObject({ specks: 0, specksRemoved: 12, pointsBefore: 34 });
  expect(report.shapes.filter(({ outcome }) => outcome === 'removed')).toHaveLength(12);
  expect(textOf(bytes).match(/<path/g)).toHaveLength(2);
});

test('a shape loses a pinhole even if the fit has nothing to gain', () => {
  const { report } = clean(`<path d="${box(0, 0, 200, 200)}${box(50, 50, 1, 1)}"/>`);
  expect(report.shapes).toMatchObject([{ outcome: 'simplified', pointsBefore: 8, points: 4 }]);
});

test.each([
  ['is referred to', `<path id="a" d="${DUST}"/><a href="#a"/>`],
  [
    'is a clip',
    `<clipPath id="c"><path d="${DUST}"/></clipPath><rect width="300" height="99" clip-path="url(#c)"/>`,
  ],
  ['has no fill', `<path d="${DUST}" fill="none" stroke="red"/>`],
  ['is a line, which the page around it may stroke', '<path d="M20 220H120"/>'],
  ['is a basic shape', '<circle cx="230" cy="50" r=".5"/>'],
  ['is shown large', `<path d="${box(23, 5, 1, 1)}" transform="scale(10)"/>`],
])('a speck stays if it %s', (_, content) => {
  expect(clean(`${PLATE}<path d="${DUST}"/>`).report.specksRemoved).toBe(1);
  expect(textOf(clean(PLATE + content).bytes)).toContain(content);
});

test('onlySmaller keeps a speck whose removal would turn arcs into longer curves', () => {
  const disc = `<path d="M9 99a90 90 0 1 1 0 1z${box(50, 50, 1, 1)}"/>`;
  expect(clean(disc).report.specksRemoved).toBe(1);
  expect(textOf(clean(disc, { onlySmaller: true }).bytes)).toContain(disc);
});

test('the SVGO plugin takes the option', () => {
  const { data } = optimize(svg(seamElements()), { plugins: [batten({ removeSpecks: true })] });
  expect(data.match(/<path/g)).toHaveLength(2);
});
