import { expect, test } from 'vitest';
import { isLine } from '../../shared/geometry/cubic.js';
import { simplifyPath } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { staysWithin } from '../support/invariants.js';
import {
  blobPoints,
  circlePoints,
  curvePoints,
  jitter,
  polylineData,
  strokePoints,
} from '../support/shapes.js';
import { ICONS, traced } from '../support/tracing.js';

function linesFor(d, tolerance) {
  const { d: result, report } = simplifyPath(d, { tolerance, linesOnly: true });
  const [before, after] = [d, result].map(parsePathData);
  before.forEach((chain, i) => expect(staysWithin(chain, after[i], report.tolerance)).toBe(true));
  const segments = after.flatMap((chain) => chain.segments);
  expect(segments.every(isLine)).toBe(true);
  expect(report.fallbacks).toBe(0);
  return segments;
}

test.each([0.25, 1, 4])('a circle takes as few chords as have a depth of %d', (tolerance) => {
  const fewest = Math.ceil(Math.PI / Math.acos(1 - tolerance / 100));
  expect(linesFor(polylineData(circlePoints(100, 2000), true), tolerance).length).toBeLessThanOrEqual(
    fewest + 1,
  );
});

test('curves become lines, even where that takes more segments', () => {
  expect(linesFor('M0 0C0 40 100 40 100 0', 0.5).length).toBeGreaterThan(5);
  expect(linesFor(ICONS.beacon, 0.5).length).toBeGreaterThan(40);
});

test('a traced polygon gets its own sides', () => {
  expect(linesFor(traced(ICONS.flash), 'auto')).toHaveLength(7);
});

test('a rough outline and a stroke lose most of their points', () => {
  expect(linesFor(polylineData(jitter(blobPoints(1, 1500), 0.6), true), 2).length).toBeLessThan(50);
  expect(linesFor(polylineData(strokePoints(2, 400)), 1).length).toBeLessThan(90);
});

test('a stroke that goes back over itself still does', () => {
  expect(
    linesFor(polylineData(curvePoints((t) => [100 * t + 30 * Math.sin(4 * Math.PI * t), 0], 200)), 1),
  ).toHaveLength(5);
});
