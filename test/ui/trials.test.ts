import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../shared/base/steps.js';
import { pointStops, toleranceStops } from '../../ui/controls/stops.js';
import { type Trial, Trials } from '../../ui/engine/trials.js';
import { seededRandom } from '../support/shapes.js';

const SIZE = 400;
const AUTO = 0.93;

/** A fitter far less steady than the real ones: its count and its error both jump about. */
const erratic = (seed: number) =>
  function* (asked: number | 'auto') {
    const tolerance = asked === 'auto' ? AUTO : asked;
    const random = seededRandom(seed + Math.round(1e6 * tolerance));
    yield 0;
    const points = 4 + Math.floor(12 / Math.sqrt(tolerance) + 4 * random());
    return { report: { tolerance, points, maxError: tolerance * (0.4 + 0.6 * random()) }, failed: 0 };
  };

function expectNoWorse({ report: next }: Trial, { report: last }: Trial) {
  expect(next.points).toBeLessThanOrEqual(last.points);
  if (next.points === last.points) expect(next.maxError).toBeLessThanOrEqual(last.maxError);
}

const visits = (stops: number[]) => fc.array(fc.constantFrom(...stops), { minLength: 10, maxLength: 30 });

test('a larger tolerance is no worse than any smaller one seen before it, or than Auto', () => {
  fc.assert(
    fc.property(fc.nat(1000), visits(toleranceStops(SIZE)), (seed, stops) => {
      const trials = new Trials();
      const seen = [{ stop: AUTO, answer: finish(trials.within('auto', erratic(seed))) }];
      for (const stop of stops) {
        const answer = finish(trials.within(stop, erratic(seed)));
        expect(answer.report.tolerance).toBeLessThanOrEqual(stop);
        for (const last of seen) if (last.stop <= stop) expectNoWorse(answer, last.answer);
        seen.push({ stop, answer });
      }
      expect(finish(trials.within('auto', erratic(seed)))).toEqual(seen[0].answer);
    }),
    { numRuns: 40 },
  );
});

test('a smaller budget is no worse than any larger one seen before it, also out of reach', () => {
  fc.assert(
    fc.property(fc.nat(1000), visits(pointStops(60)), (seed, stops) => {
      const trials = new Trials();
      const seen = [];
      for (const stop of stops) {
        const { result, met } = finish(trials.withinBudget(stop, SIZE, erratic(seed)));
        expect(met).toBe(result.report.points <= stop);
        if (stop >= 10) expect(met).toBe(true);
        for (const last of seen) if (last.stop >= stop) expectNoWorse(result, last.result);
        seen.push({ stop, result });
      }
    }),
    { numRuns: 40 },
  );
});

test('changing to Max points at the count in view gives no larger error', () => {
  for (let seed = 0; seed < 20; seed++) {
    const trials = new Trials();
    const { report } = finish(trials.within('auto', erratic(seed)));
    const { result } = finish(trials.withinBudget(report.points, SIZE, erratic(seed)));
    expect(result.report.maxError).toBeLessThanOrEqual(report.maxError);
  }
});

test('a fit that loses a layer does not pass for one with fewer points', () => {
  const measure = function* (tolerance) {
    yield 0;
    const failed = tolerance < 0.5 ? 1 : 0;
    return {
      report: { tolerance, points: failed ? 3 : Math.ceil(40 / tolerance), maxError: tolerance },
      failed,
    };
  };
  const trials = new Trials();
  finish(trials.within(0.1, measure));
  expect(finish(trials.within(2, measure))).toMatchObject({ failed: 0, report: { points: 20 } });
  const { result } = finish(trials.withinBudget(10, SIZE, measure));
  expect(result).toMatchObject({ failed: 0, report: { points: 10 } });
});
