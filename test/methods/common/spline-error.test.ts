import { expect, it } from 'vitest';
import type { Point } from '../../../shared/geometry/cubic.js';
import { flatten, lengthOf } from '../../../shared/geometry/polyline.js';
import { ErrorMeter } from '../../../shared/methods/common/spline-error.js';
import { splineOver } from '../../../shared/spline/spline.js';
import { linesThrough } from '../../support/shapes.js';

const gaugeOn = (xs: number[], ys: number[], closed = false) =>
  new ErrorMeter(
    flatten(
      linesThrough(
        xs.map((x, i): Point => [x, ys[i]]),
        closed,
      ),
      closed,
      1,
    ),
    1,
  );

function spline(xs: number[], ys: number[]) {
  const result = splineOver(
    xs.slice(2).map((_, i) => i),
    3,
    false,
  );
  result.x.set(xs);
  result.y.set(ys);
  return result;
}

const straight = spline([0, 10, 30, 50, 60], [0, 0, 0, 0, 0]);

it('tells which span is off, and where along the trace the spans meet', () => {
  const meter = gaugeOn([0, 40, 44, 48, 60], [0, 0, 3, 0, 0]);
  expect(meter.measure(straight, 0, 62)).toBeCloseTo(3, 1);
  expect(meter.errors[0]).toBeLessThan(0.7);
  expect(meter.squares[1]).toBeCloseTo(9, 2);
  expect(meter.places[1]).toBeCloseTo(30, 6);
});

it('sees a bulge between the points of the trace', () => {
  const bulging = spline([0, 20, 40, 60], [0, 4, 4, 0]);
  expect(gaugeOn([0, 60], [0, 0]).measure(bulging, 0, 60)).toBeCloseTo(3, 1);
});

it('charges half of a step back, as walking in order does', () => {
  expect(gaugeOn([0, 20, 16, 60], [0, 0, 0, 0]).measure(straight, 0, 68)).toBeCloseTo(2, 1);
});

it('measures across the seam of a loop', () => {
  const meter = gaugeOn([20, 60, 30, 0], [2, 2, 50, 2], true);
  const length = lengthOf(meter.trace);
  expect(meter.measure(straight, length - 20, length + 40)).toBeCloseTo(2, 1);
  expect(meter.measure(straight, -20, 40)).toBeCloseTo(2, 1);
});
