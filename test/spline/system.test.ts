import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { BandedMatrix } from '../../shared/geometry/banded.js';
import { Cursor, evaluate } from '../../shared/spline/basis.js';
import { controlCount, copySpline, setControl, type Spline, splineOver } from '../../shared/spline/spline.js';
import { SplineSystem } from '../../shared/spline/system.js';
import { distance, unevenSpline } from './splines.js';

describe('BandedMatrix', () => {
  const shapes = [1, 3, 6, 9, 40].flatMap((size) => [false, true].map((cyclic) => ({ size, cyclic })));

  it.each(shapes)('agrees with a dense solver at size $size, cyclic $cyclic', ({ size, cyclic }) => {
    const banded = new BandedMatrix(size, 3, cyclic);
    const dense = Matrix.zeros(size, size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        if (row - column > 3 && !(cyclic && column + size - row <= 3)) continue;
        const value = row === column ? 7 : Math.sin(row * 13 + column);
        banded.values[banded.indexOf(row, column)] = value;
        dense.set(row, column, value).set(column, row, value);
      }
    }
    const vector = Float64Array.from({ length: size }, (_, i) => Math.cos(i));
    const expected = solve(dense, Matrix.columnVector([...vector])).to1DArray();
    expect(banded.solve(vector)).toBe(true);
    vector.forEach((value, i) => expect(value).toBeCloseTo(expected[i], 12));
  });

  it('refuses a matrix that is not positive definite', () => {
    expect(new BandedMatrix(2, 1, false).solve(new Float64Array(2))).toBe(false);
  });
});

const terms = (parameters: number[]) =>
  parameters.map((t, i) => ({ t, x: 9 * t + Math.sin(i), y: 30 * Math.cos(t), angle: i * 0.7 }));

function addTerms(system: SplineSystem, parameters: number[]) {
  for (const { t, x, y, angle } of terms(parameters)) {
    system.addDirectional(t, x, y, Math.cos(angle), Math.sin(angle), 4, 0.25);
  }
}

/** The same terms solved densely, over the given moves: each a control point and a direction. */
function solveDensely(start: Spline, parameters: number[], moves: number[][]) {
  const residuals = (spline: Spline) =>
    terms(parameters).flatMap(({ t, x, y, angle }) => {
      const [ex, ey] = [evaluate(spline, t)[0] - x, evaluate(spline, t)[1] - y];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return [2 * (ey * cos - ex * sin), 0.5 * (ex * cos + ey * sin)];
    });
  const move = (spline: Spline, [i, x, y]: number[], by: number) => {
    setControl(spline, i, spline.x[i] + by * x, spline.y[i] + by * y);
    return spline;
  };
  const base = residuals(start);
  const slopes = moves.map((m) => residuals(move(copySpline(start), m, 1)).map((r, i) => base[i] - r));
  const amounts = solve(new Matrix(slopes).transpose(), Matrix.columnVector(base)).to1DArray();
  return moves.reduce((spline, m, i) => move(spline, m, amounts[i]), copySpline(start));
}

const freely = (indices: number[]) =>
  indices.flatMap((i) => [
    [i, 1, 0],
    [i, 0, 1],
  ]);

function expectAlike(actual: Spline, expected: Spline) {
  actual.x.forEach((x, i) =>
    expect(distance([x, actual.y[i]], [expected.x[i], expected.y[i]])).toBeLessThan(1e-4),
  );
}

describe('SplineSystem', () => {
  it.each([
    { degree: 3, closed: false, spans: 9 },
    { degree: 3, closed: true, spans: 12 },
    { degree: 3, closed: true, spans: 3 },
    { degree: 2, closed: true, spans: 5 },
  ])('agrees with a dense solver: %o', ({ degree, closed, spans }) => {
    const { spline, parameters } = unevenSpline(degree, closed, spans);
    const expected = solveDensely(spline, parameters(80), freely([...Array(controlCount(spline)).keys()]));
    const system = new SplineSystem(spline);
    addTerms(system, parameters(80));
    expect(system.solve()).toBe(true);
    expectAlike(spline, expected);
  });

  it('moves only a window of points, across the seam', () => {
    const { spline, parameters } = unevenSpline(3, true, 12);
    const expected = solveDensely(spline, parameters(80), freely([10, 11, 0, 1]));
    const system = new SplineSystem(spline, 10, 4);
    addTerms(system, parameters(80));
    system.solve();
    expectAlike(spline, expected);
  });

  it('finds the best curve with a pinned end and a prescribed tangent', () => {
    const { spline, parameters } = unevenSpline(3, false, 4);
    const start = copySpline(spline);
    setControl(start, 0, 10, -20);
    setControl(start, 1, 10, -20);
    const expected = solveDensely(start, parameters(50), [[1, 0.8, -0.6], ...freely([2, 3, 4, 5, 6])]);
    const system = new SplineSystem(spline);
    addTerms(system, parameters(50));
    system.pin(0, [10, -20]);
    system.pinToRay(1, [10, -20], [0.8, -0.6], 0.1);
    system.solve();
    expectAlike(spline, expected);
    expect([spline.x[0], spline.y[0]]).toEqual([10, -20]);
  });

  it('keeps a handle from flipping when the data pull it backwards', () => {
    const { spline, parameters } = unevenSpline(3, false, 4);
    const system = new SplineSystem(spline);
    addTerms(system, parameters(50));
    system.pin(0, [10, -20]);
    system.pinToRay(1, [10, -20], [-0.8, 0.6], 2);
    system.solve();
    expect(distance([spline.x[1], spline.y[1]], [8.4, -18.8])).toBeLessThan(1e-6);
  });

  it('bridges a gap in the data with a straight line when asked for fairness', () => {
    const spline = splineOver([0, 1, 2, 3, 4, 5, 6], 3, false);
    const system = new SplineSystem(spline);
    system.addPoint(0, 0, 0);
    system.addPoint(6, 12, 6);
    system.addFairness(2, 1);
    system.solve();
    const { x, y, ddx, ddy } = new Cursor(spline).moveTo(2, 2);
    expect(distance([x, y], [4, 2])).toBeLessThan(1e-5);
    expect(Math.hypot(ddx, ddy)).toBeLessThan(1e-5);
  });

  it('leaves alone the points that no term reaches, and shortens moves by damping', () => {
    const spline = splineOver([0, 1, 2], 1, false);
    setControl(spline, 2, 5, 5);
    const system = new SplineSystem(spline);
    system.addPoint(0, 8, 0);
    system.addDamping(3);
    system.solve();
    expect(spline.x[0]).toBeCloseTo(2, 6);
    expect([spline.x[2], spline.y[2]]).toEqual([5, 5]);
  });
});
