// The claims of Cham and Cipolla.
import { describe, expect, it } from 'vitest';
import { simplifyPath } from '../../../shared/index.js';
import { ErrorMeter } from '../../../shared/methods/common/spline-error.js';
import { Evolution } from '../../../shared/methods/mdl/evolution.js';
import { hingesOf, insertHinge, splineFrom } from '../../../shared/methods/mdl/hinges.js';
import { mdl } from '../../../shared/methods/mdl/index.js';
import { strategies } from '../../../shared/methods/mdl/insertion.js';
import { makeRun } from '../../../shared/methods/run.js';
import { evaluate } from '../../../shared/spline/basis.js';
import { setControl, splineOver } from '../../../shared/spline/spline.js';
import { distance, unevenSpline } from '../../spline/splines.js';
import { checkedPath } from '../../support/invariants.js';
import {
  blobPoints,
  curvePoints,
  jitter,
  linesThrough,
  polylineData,
  seededRandom,
  strokePoints,
} from '../../support/shapes.js';
import { fitPolyline } from '../fitting.js';

describe('hinge insertion', () => {
  const free = { fixedStart: false, fixedEnd: false };
  const tent = Float64Array.from({ length: 13 }, (_, i) => Math.min(i / 4, (12 - i) / 8) - 0.6);

  it('by PERM breaks a span at the kink of its displacements, where two bars take all their energy', () => {
    const energy = tent.reduce((sum, d) => sum + d * d, tent[4] ** 2);
    const { score, share } = strategies.perm(tent, free);
    expect(share).toBe(4 / 12);
    expect(score).toBeCloseTo(energy, 12);
    expect(strategies.perm(tent, { ...free, fixedStart: true }).score).toBeLessThan(energy);
  });

  it('by the other strategies goes to the middle, or up against a hinge', () => {
    expect(strategies.midpoint(tent, free).share).toBe(0.5);
    expect(strategies.largest(tent, free).share).toBe(11 / 12);
  });

  it.each([false, true])('leaves the curve as it is (closed: %s)', (closed) => {
    const { spline, parameters } = unevenSpline(3, closed);
    const first = hingesOf(spline);
    insertHinge(first.next!.next!, 0.7, 0);
    insertHinge(first, 0.25, 0);
    const refined = splineFrom(first);
    expect(refined.x.length).toBe(spline.x.length + 2);
    for (const t of parameters(50)) {
      expect(distance(evaluate(refined, t - spline.knots[3]), evaluate(spline, t))).toBeLessThan(1e-9);
    }
  });

  it('by PERM errs less than by largest displacement, and about as much as by midpoint, at equal counts', () => {
    const runs = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].flatMap((seed) => [
      makeRun(linesThrough(strokePoints(seed, 150, { noise: 0 })), false, 1),
      makeRun(linesThrough(blobPoints(seed, 400), true), true, 1),
    ]);
    /** The geometric mean of the root mean square errors, over the curves and 8 to 20 control points. */
    const errorOf = (strategy: string) => {
      const logs: number[] = [];
      for (const run of runs) {
        const evolution = new Evolution(run, new ErrorMeter(run.trace, 1), strategies[strategy]);
        evolution.dropThreshold();
        while (evolution.controlPoints < 20 && evolution.insert()) {
          if (evolution.controlPoints >= 8) logs.push(Math.log(evolution.energy / run.trace.count) / 2);
        }
      }
      expect(logs).toHaveLength(13 * runs.length);
      return Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
    };
    const [perm, midpoint, largest] = ['perm', 'midpoint', 'largest'].map(errorOf);
    expect(perm).toBeLessThan(0.85 * largest);
    // The paper has PERM ahead of this one too, which does not reproduce: see docs/papers.md.
    expect(perm).toBeLessThan(1.25 * midpoint);
  });

  it.each(['midpoint', 'largest'])('by %s holds the bound too', (insertion) => {
    const points = strokePoints(2, 300);
    expect(fitPolyline(mdl, points, { options: { insertion } }).cubics).not.toEqual(
      fitPolyline(mdl, points).cubics,
    );
  });
});

describe('description length', () => {
  it.each([0.1, 0.5, 2])(
    'picks close to the true number of control points under noise of %s',
    (deviation) => {
      for (const truth of [8, 12, 20]) {
        const picked = [1, 2, 3, 4, 5, 6].map((seed) => {
          const random = seededRandom(seed);
          const spline = splineOver(
            Array.from({ length: truth - 2 }, (_, i) => i / (truth - 3)),
            3,
            false,
          );
          for (let i = 0; i < truth; i++)
            setControl(spline, i, 110 * i + 40 * random(), (-1) ** i * (30 + 90 * random()));
          const points = jitter(
            curvePoints((t) => evaluate(spline, t), 25 * truth),
            Math.sqrt(3) * deviation,
            seed,
          );
          const options = {
            method: 'mdl',
            tolerance: 'auto',
            cornerAngle: 180,
            keepStraight: false,
          } as const;
          return simplifyPath(polylineData(points), options).report.controlPoints;
        });
        const mean = picked.reduce((sum, count) => sum + count) / picked.length;
        expect(mean).toBeGreaterThan(0.9 * truth);
        expect(mean).toBeLessThan(1.35 * truth);
      }
    },
  );

  it('reports the error that resulted as its tolerance', () => {
    const { report } = checkedPath(polylineData(strokePoints(3, 300)), { method: 'mdl', tolerance: 'auto' });
    expect(report.fallbacks).toBe(0);
    expect(report.segments).toBeLessThan(50);
    expect(report.maxError).toBeGreaterThan(0.5 * report.tolerance);
  });

  it('stops on exact data, which have no variance', () => {
    const setting = { automatic: true, tolerance: 0.5 };
    expect(fitPolyline(mdl, blobPoints(1, 2000), { ...setting, closed: true }).cubics.length).toBeLessThan(
      60,
    );
    expect(
      fitPolyline(
        mdl,
        curvePoints((t) => [100 * t, 0], 50),
        setting,
      ).cubics,
    ).toHaveLength(1);
  });
});
