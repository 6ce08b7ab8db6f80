import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compactPathData, compactPoints, decimalsFor, roundingError } from '../../../cli/svg/compact.js';
import { parsePathData } from '../../../shared/network/path-data.js';

test.each([
  ['M 100,100 L 200,100 L 200,200.504 L 100,100 Z', 'M100 100H200V200.5z'],
  ['M0.5 0.5 L-10.25 0.75 L10.5 -20.5', 'M.5.5L-10.25.75 10.5-20.5'],
  ['M500 500C510 500 520 510 520 520C520 530 510 540 500 540', 'M500 500c10 0 20 10 20 20s-10 20-20 20'],
  ['M500 500L510 510L500 510ZM501 501L502 503M7 7ZM8 8', 'M500 500l10 10H500zm1 1l1 2M7 7zM8 8'],
  [
    'M500 500H501M502 502C510 502 510 510 505 510C502 510 501 505 502 502Z',
    'M500 500h1M502 502c8 0 8 8 3 8C502 510 501 505 502 502z',
  ],
  ['M0 0L0.0234 0.0117', 'M0 0L.023.012'],
])('%s is written %s', (d, compact) => {
  expect(compactPathData(parsePathData(d), 2)).toBe(compact);
});

test('points are written in pairs, and a polygon does not repeat its first', () => {
  expect(compactPoints(parsePathData('M0.5 0L10.004 -3L4 4Z')[0], 2)).toBe('.5,0 10,-3 4,4');
});

test('no control point moves farther than the slack, however long the path', () => {
  const coordinate = fc.double({ min: -1e4, max: 1e4, noNaN: true });
  const curve = fc.array(coordinate, { minLength: 6, maxLength: 6 }).map((values) => `C${values.join(' ')}`);
  fc.assert(
    fc.property(
      fc.array(curve, { minLength: 1, maxLength: 60 }),
      fc.double({ min: 1e-5, max: 9, noNaN: true }),
      (curves, slack) => {
        const before = parsePathData(`M0 0${curves.join('')}`);
        const decimals = decimalsFor(slack);
        const [from, to] = [before, parsePathData(compactPathData(before, decimals))].map(([{ segments }]) =>
          segments.flat(),
        );
        expect(roundingError(decimals)).toBeLessThanOrEqual(slack);
        expect(to).toHaveLength(from.length);
        const moves = from.map((x, i) => (i % 2 ? 0 : Math.hypot(x - to[i], from[i + 1] - to[i + 1])));
        expect(Math.max(...moves)).toBeLessThanOrEqual(roundingError(decimals));
      },
    ),
    { seed: 6, numRuns: 200 },
  );
});
