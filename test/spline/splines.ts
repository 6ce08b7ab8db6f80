import { controlCount, setControl, splineOver } from '../../shared/spline/spline.js';

/** A spline on uneven knots whose control points wander round a circle. */
export function unevenSpline(degree: number, closed: boolean, spans = 7) {
  const breaks = Array.from({ length: spans + 1 }, (_, i) => 2 + i + 0.4 * Math.sin(i * i));
  const spline = splineOver(breaks, degree, closed);
  const count = controlCount(spline);
  for (let i = 0; i < count; i++) {
    const radius = 50 + 15 * Math.sin(7 * i);
    setControl(spline, i, radius * Math.cos((6 * i) / count), radius * Math.sin((6 * i) / count));
  }
  const parameters = (n: number) =>
    Array.from({ length: n }, (_, i) => breaks[0] + ((breaks[spans] - breaks[0]) * (i + 0.5)) / n);
  return { spline, breaks, parameters };
}

export const distance = (a: readonly number[], b: readonly number[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
