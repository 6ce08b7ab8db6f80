import { expect, test } from 'vitest';
import { fitBudgetSteps } from '../../shared/simplify/budget.js';
import { BattenError } from '../../shared/base/errors.js';
import { networkFromChains } from '../../shared/network/convert.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { simplifyNetwork, simplifyNetworkSteps } from '../../shared/simplify/simplify.js';
import { finish } from '../../shared/base/steps.js';

/** A stand-in fitter whose count is a known function of the tolerance. */
const model = (pointsAt: (tolerance: number) => number) =>
  function* (tolerance: number) {
    yield 0.5;
    return { report: { points: pointsAt(tolerance), maxError: tolerance } };
  };

const polyline = (count: number, at: (i: number) => [number, number]) =>
  networkFromChains(parsePathData(`M${Array.from({ length: count }, (_, i) => at(i).join(' ')).join('L')}`));

test.each([3, 10, 77, 500])('finds the smallest error for %i points to within 2 %%', (budget) => {
  const fit = model((tolerance) => Math.max(2, Math.ceil(40 / tolerance)));
  const { result, met } = finish(fitBudgetSteps(fit, budget, 1000));
  expect(met).toBe(true);
  expect(result.report.points).toBeLessThanOrEqual(budget);
  expect(result.report.maxError).toBeLessThan((1.02 * 40) / budget);
});

test('looks past a tolerance at which the count jumps up', () => {
  const fit = model((tolerance) => (tolerance > 20 && tolerance < 40 ? 99 : Math.ceil(40 / tolerance)));
  expect(finish(fitBudgetSteps(fit, 10, 1000)).result.report.maxError).toBeLessThan(4.1);
});

test('a budget that cannot be met gives the fewest points, at their smallest error', () => {
  const fit = model((tolerance) => Math.max(8, Math.ceil(40 / tolerance)));
  const { result, met } = finish(fitBudgetSteps(fit, 3, 1000));
  expect([met, result.report.points]).toEqual([false, 8]);
  expect(result.report.maxError).toBeLessThan(5.1);
});

test('a budget that cannot be met takes no large error for a small saving', () => {
  // 100 corners that stay, curves that are gone by 1 px, and four points that only 18 px removes.
  const fit = model((tolerance) =>
    tolerance >= 18 ? 96 : 100 + Math.max(0, Math.ceil(60 / tolerance - 60)),
  );
  const { result, met } = finish(fitBudgetSteps(fit, 20, 500));
  expect([met, result.report.points]).toEqual([false, 100]);
  expect(result.report.maxError).toBeLessThan(1.05);
  expect(finish(fitBudgetSteps(fit, 96, 500))).toMatchObject({
    met: true,
    result: { report: { points: 96 } },
  });
});

test('progress only rises and stays within 1, also when every tolerance suffices', () => {
  const shares = [
    ...fitBudgetSteps(
      model(() => 2),
      10,
      1000,
    ),
  ];
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
  expect(
    finish(
      fitBudgetSteps(
        model(() => 1),
        10,
        0,
      ),
    ).met,
  ).toBe(true);
});

test.each([0, -1, 2.5, NaN])('refuses a budget of %s', (budget) => {
  expect(() =>
    finish(
      fitBudgetSteps(
        model(() => 2),
        budget,
        100,
      ),
    ),
  ).toThrow(BattenError);
});

test('on a real stroke, more points buy less error, and clearly less error needs more points', () => {
  const wave = polyline(200, (i) => [2 * i, 60 * Math.sin(i / 14) + 25 * Math.sin(i / 6)]);
  const within = (budget: number) =>
    finish(fitBudgetSteps((tolerance) => simplifyNetworkSteps(wave, { tolerance }), budget, 430)).result
      .report;
  const [few, many] = [within(8), within(20)];
  expect(few.points).toBeLessThanOrEqual(8);
  expect(many.points).toBeLessThanOrEqual(20);
  expect(many.maxError).toBeLessThan(few.maxError / 2);
  expect(simplifyNetwork(wave, { tolerance: many.maxError / 2 }).report.points).toBeGreaterThan(20);
});

test('the corners of a zigzag are not given up to meet a budget', () => {
  const zigzag = polyline(7, (i) => [60 * i, i % 2 ? 300 : 0]);
  const { result, met } = finish(
    fitBudgetSteps((tolerance) => simplifyNetworkSteps(zigzag, { tolerance }), 3, 470),
  );
  expect([met, result.report.points, result.report.maxError]).toEqual([false, 7, 0]);
});
