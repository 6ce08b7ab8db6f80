import { expect, test } from 'vitest';
import { readSvg, simplifySvg } from '../../../cli/svg/index.js';
import { stretchesToKeep } from '../../../cli/svg/joins.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { polylineData, strokePoints } from '../../support/shapes.js';
import { bytesOf, svg } from '../samples.js';

const subpath = (d) => parsePathData(d)[0];

// The corner at (100, 0) is 31° as drawn, and under the 29° of the miter limit once fitted.
const drawn = subpath('M0 0L50 0L100 0L90 6L0 50L0 70L0 90');
const fitted = subpath('M0 0L100 0L0 50L0 90');

const PENS = [{ width: 8, miterLimit: 4 }];

test('the stretches beside a miter that would be lost are kept, and no others', () => {
  expect(stretchesToKeep(drawn, fitted, PENS, 1).flat()).toEqual(
    subpath('M0 0L50 0L100 0L90 6L0 50').segments,
  );
});

test('a stretch may run across the start of a loop', () => {
  const [loop, fit] = ['M50 0L100 0L90 6L0 50L0 25L0 0Z', 'M100 0L0 50L0 0Z'].map(subpath);
  expect(stretchesToKeep(loop, fit, PENS, 1).flat()).toEqual(subpath('M0 0L50 0L100 0L90 6L0 50').segments);
});

test('a join that moves less than the tolerance keeps nothing', () => {
  expect(stretchesToKeep(drawn, fitted, [{ width: 0.4, miterLimit: 4 }], 1)).toEqual([]);
  expect(stretchesToKeep(drawn, fitted, [{ width: 8, miterLimit: 1 }], 1)).toEqual([]);
});

test.each([
  ['', []],
  ['stroke="red"', [{ width: 1, miterLimit: 4 }]],
  ['stroke="red" style="stroke-width:3pt;stroke-miterlimit:10"', [{ width: 4, miterLimit: 10 }]],
  ['stroke="red" stroke-linejoin="bevel"', [{ width: 1, miterLimit: 1 }]],
  ['stroke="red" stroke-linejoin="round"', []],
])('the pen of <g %s>', (attributes, pens) => {
  expect(readSvg(bytesOf(svg(`<g ${attributes}><path d="M0 0h1"/></g>`))).shapes[0].pens).toEqual(pens);
});

test('the spikes of a shaky stroke do not hold it back', () => {
  const d = polylineData(strokePoints(1, 300, { step: 1, noise: 0.5 }));
  const segmentsWith = (stroke) =>
    simplifySvg(bytesOf(svg(`<path ${stroke} d="${d}"/>`)), { tolerance: 1 }).report.segments;
  expect(segmentsWith('stroke="red" stroke-width="8" stroke-linecap="round"')).toBe(segmentsWith(''));
});
