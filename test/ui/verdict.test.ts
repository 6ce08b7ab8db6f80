import { expect, test } from 'vitest';
import { simplifyPath } from '../../shared/index.js';
import { methodTable } from '../../shared/methods/index.js';
import { verdictOn } from '../../ui/compare/verdict.js';
import { Hand } from '../playground/hand.js';
import { seededRandom } from '../support/shapes.js';

// Each method is points/error/S-bends/bending, at a tolerance of 1.
test.each([
  ['6/.5/0/1 9/.45/0/1', '“A” does best here, with 6 points.'],
  ['6/.5/0/1 7/.25/0/1', '“B” does best here: closer with 7 points than “A” with 6.'],
  ['6/.5/0/1.5 7/.5/0/1', '“B” does best here: smoother with 7 points than “A” with 6.'],
  ['6/.5/3/1 7/.5/0/1', '“B” does best here: smoother with 7 points than “A” with 6.'],
  ['20/.5/0/1 21/.5/0/1 40/.5/0/1', '“A” and “B” are as good as each other here.'],
  ['9/.5/0/1 6/.5/0/1 6/.5/0/1 6/.52/0/1', '“B” and 2 others are as good as each other here.'],
  ['4/0/0/0 4/0/0/0 4/0/0/0', 'All are as good as each other here.'],
  // Neither an error nor a bend that nobody can see is worth points, and one tight turn is not worth many.
  ['6/.03/0/1 9/.001/0/1', '“A” does best here, with 6 points.'],
  ['2/.5/0/.002 3/.5/0/.0001', '“A” does best here, with 2 points.'],
  ['6/.5/0/300 20/.5/0/1', '“A” does best here, with 6 points.'],
])('the verdict on %s', (figures, verdict) => {
  const results = figures.split(' ').map((each, i) => {
    const [points, rmsError, inflections, bendingEnergy] = each.split('/').map(Number);
    return { name: 'ABCD'[i], report: { tolerance: 1, points, rmsError, inflections, bendingEnergy } };
  });
  expect(verdictOn(results)).toBe(verdict);
});

test('a spiral that a few points pull out of shape is not recommended', () => {
  const arcs =
    'A7 7 0 0 1 214 218A17 17 0 0 1 180 218A28 28 0 0 1 236 218A40 40 0 0 1 156 218A50 50 0 0 1 206 168';
  const d = new Hand(seededRandom(7)).shaky(`M200 218${arcs}`);
  const results = methodTable.map(({ id }) => ({
    name: id,
    ...simplifyPath(d, { method: id, tolerance: 3 }),
  }));
  expect(verdictOn(results)).toMatch(/does best here: smoother with \d+ points than “fewest” with \d+\.$/);
});
