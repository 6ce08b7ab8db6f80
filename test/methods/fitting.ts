import { expect } from 'vitest';
import type { Point } from '../../shared/geometry/cubic.js';
import { measureDeviation } from '../../shared/verify/deviation.js';
import type { FitSettings, Method } from '../../shared/methods/method.js';
import { makeRun } from '../../shared/methods/run.js';
import { toCubics } from '../../shared/spline/beziers.js';
import { fromBSpline } from '../../shared/spline/spline.js';
import { finish } from '../../shared/base/steps.js';
import { linesThrough } from '../support/shapes.js';

interface Setting extends Partial<FitSettings> {
  closed?: boolean;
  tangents?: readonly Point[];
}

/** The method's defaults, under whatever is given. */
export function settingsOf(
  method: Method,
  { tolerance = 1, automatic = false, options }: Setting = {},
): FitSettings {
  const defaults = Object.fromEntries(method.options.map((option) => [option.id, option.default]));
  return { tolerance, automatic, options: { ...defaults, ...options } };
}

/** Fits the points as one run, and asserts that the bound holds and that the B-spline is the same curve. */
export function fitPolyline(method: Method, points: readonly Point[], setting: Setting = {}) {
  const { closed = false, tangents = [] } = setting;
  const settings = settingsOf(method, setting);
  const run = makeRun(linesThrough(points, closed), closed, settings.tolerance, tangents[0], tangents[1]);
  const fit = finish(method.fit(run, settings))!;
  expect(measureDeviation(run.trace, fit.cubics, fit.ownTolerance ?? settings.tolerance).holds).toBe(true);
  if (!fit.spline) return fit;
  const [given, converted] = [fit.cubics.flat(), toCubics(fromBSpline(fit.spline)).flat()];
  expect([fit.spline.closed, converted.length]).toEqual([closed, given.length]);
  const gap = given.reduce((most, value, i) => Math.max(most, Math.abs(value - converted[i])), 0);
  expect(gap).toBeLessThan(1e-4 * settings.tolerance);
  return fit;
}
