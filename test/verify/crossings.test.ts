import { expect, test } from 'vitest';
import { finish } from '../../shared/base/steps.js';
import { contactBetween, crossesItself } from '../../shared/geometry/contact.js';
import { line } from '../../shared/geometry/cubic.js';
import { SegmentIndex } from '../../shared/geometry/segment-index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { CrossingCheck } from '../../shared/verify/crossings.js';

const ARCH = [0, 0, 0, 40, 100, 40, 100, 0];

test('a contact tells crossing from coming close, and where it is', () => {
  const contactAt = (y) => contactBetween(ARCH, line(-100, y, 100, y), 0.1, 1e-4);
  expect(contactAt(30.2)).toBeUndefined();
  expect(contactAt(30.05).crosses).toBe(false);
  const { crosses, first, second } = contactAt(29.99);
  expect(crosses).toBe(true);
  for (const share of first) expect(share).toBeCloseTo(0.5, 1);
  for (const share of second) expect(share).toBeCloseTo(0.75, 1);
});

test('joined segments cross only if they do so away from their anchor', () => {
  expect(contactBetween(ARCH, line(100, 0, 50, 10), 0, 1e-4)).toBeUndefined();
  expect(contactBetween(ARCH, line(100, 0, 50, 50), 0, 1e-4).crosses).toBe(true);
});

test('a segment may cross itself', () => {
  expect(crossesItself(ARCH, 1e-4)).toBe(false);
  expect(crossesItself([0, 0, 150, 80, -50, 80, 100, 0], 1e-4)).toBe(true);
});

/** The paths that have a flaw when each subpath of `before` becomes that of `after`. */
function flawed(before, after, filled) {
  const outputs = parsePathData(after).map(({ segments }) => segments);
  const paths = parsePathData(before).map(({ segments, closed }, i) => ({
    ...{ input: segments, output: outputs[i], closed, filled, outline: filled, shapes: [0] },
    ...{ tolerance: 1, rounding: 0, isUnchecked: () => true },
    sourceOf: (position) => position,
    moveAlong: (position) => position,
  }));
  const flaws = finish(new CrossingCheck(paths).find(new SegmentIndex(outputs, 1)));
  return [...new Set(flaws.map(({ path }) => path))].sort();
}

test.each([
  ['a new crossing', 'M0 0H90M0 1L45 .5L90 1', 'M0 0H90M0 1L45 -.2L90 1', [0, 1]],
  ['a new touch', 'M0 0H90M0 1L45 .5L90 1', 'M0 0H90M0 1L45 0L90 1', [0, 1]],
  ['ends that met before', 'M0 0H90M90 0L0 9', 'M0 0H90M90 0L0 8', []],
  ['strokes that crossed elsewhere', 'M0 0H90M0 1L45 .5L60 1V-9', 'M0 0H90M0 1L45 -.2L60 1V-9', []],
  ['a stroke that ended on another', 'M0 0H90M45 9V0', 'M0 0L90 .4M45 9V0', []],
])('between strokes, %s', (_, before, after, expected) => {
  expect(flawed(before, after, false)).toEqual(expected);
});

test('outlines that touched may touch, but not cross', () => {
  const withTip = (y) => `M0 0H90V-9H0ZM0 9L45 ${y}L90 9Z`;
  expect(flawed(withTip(0), withTip(0.001), true)).toEqual([]);
  expect(flawed(withTip(0), withTip(-0.3), true)).toEqual([0, 1]);
});
