// What happens where a job cuts chains into sections and puts them together again.
import { expect, test } from 'vitest';
import { signedArea } from '../../shared/geometry/chain.js';
import { finish } from '../../shared/base/steps.js';
import { split } from '../../shared/geometry/cubic.js';
import { networkFromChains } from '../../shared/network/convert.js';
import { simplifyNetworkJobSteps } from '../../shared/simplify/simplify.js';
import { simplifyPaths } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkedPath } from '../support/invariants.js';
import { jointsOf } from '../support/paths.js';
import {
  blobPoints,
  circlePoints,
  cubicsData,
  curvePoints,
  jitter,
  polylineData,
} from '../support/shapes.js';
import { ICONS, staired } from '../support/tracing.js';
import { drawing, DAMAGES } from '../features/drawings.js';

const segmentsOf = (d) => parsePathData(d)[0].segments;

test('a border that ends inside a segment leaves no anchor there if nothing changes', () => {
  const [wall, shed] = ['M0 0C30 -20 70 -20 100 0L100 90L0 90Z', 'M100 20L140 20L140 60L100 60Z'];
  expect(simplifyPaths([wall, shed]).paths.map((d) => segmentsOf(d).length)).toEqual([4, 4]);
});

test('a chain that a border would give more segments stays as drawn', () => {
  const arch = [
    [0, 0, 20, -60, 90, -80, 150, -80],
    [150, -80, 210, -80, 260, -40, 300, 0],
  ];
  const shared = [split(arch[0], 0.7)[1], split(arch[1], 0.3)[0]];
  const cap = `${cubicsData(shared)}L150 -200Z`;
  const { paths } = simplifyPaths([`${cubicsData(arch)}Z`, cap], { tolerance: 2 });
  expect(segmentsOf(paths[0])).toHaveLength(3);
});

test('a border whose sides are as far apart as a small ring may move stays as drawn', () => {
  const ring = jitter(blobPoints(4, 60, 0.2), 0.01, 4);
  const paths = [[...ring.slice(0, 30), [900, 900], [-900, 900]], ring.map(([x, y]) => [x + 0.02, y])];
  expect(simplifyPaths(paths.map((points) => polylineData(points, true))).reports[1].maxError).toBeLessThan(
    0.035,
  );
});

test('a held end whose direction is set by a repeated point stays as drawn', () => {
  expect(checkedPath('M0 0L0 0.0001L40 0L80 30', { endReach: 20 }).report.segments).toBe(3);
});

test('a pin amid jitter gets a smooth anchor', () => {
  const points = jitter(
    curvePoints((t) => [200 * t, 40 * Math.sin(3 * t)], 400),
    0.3,
  );
  const [result] = checkedPath(polylineData(points), { pins: [{ at: points[170] }] }).subpaths;
  expect(jointsOf(result).filter(({ turn }) => turn > 1)).toEqual([]);
});

test('a ring that is cut by pins keeps its area under a large tolerance', () => {
  const ring = circlePoints(6, 60);
  const pins = [0, 30].map((i) => ({ at: ring[i], kind: 'corner' }));
  const [{ segments }] = checkedPath(polylineData(ring, true), {
    tolerance: 40,
    linesOnly: true,
    pins,
  }).subpaths;
  expect(Math.abs(signedArea(segments))).toBeGreaterThan(0.7 * Math.PI * 36);
});

test('two strokes that share a step by chance are fitted as if alone', () => {
  const level = curvePoints((t) => [Math.round(300 * t), Math.round(60 * Math.sin(3 * t))], 101);
  const [a, b] = level.slice(50, 52);
  const crossing = [
    ...curvePoints((t) => [a[0], a[1] - 90 * (1 - t)], 31),
    ...curvePoints((t) => [b[0], b[1] + 90 * t], 31),
  ];
  const paths = [level, crossing].map((points) => polylineData(points));
  expect(simplifyPaths(paths).paths[0]).toBe(simplifyPaths([paths[0]]).paths[0]);
});

test('the corners of a skewed layer stay the very vertices that they were', () => {
  const points = [...curvePoints((t) => [90.1 * t, 30 * Math.sin(4 * t)], 60), [0.3, 77.7], [-50.1, 3.3]];
  const network = networkFromChains(parsePathData(polylineData(points)));
  const transform = [
    [0.8, 0.9, 301.7],
    [-0.6, 1.3, -70.1],
  ];
  const [{ result }] = finish(simplifyNetworkJobSteps([{ network, transform }])).items;
  expect(result.vertexSources).toEqual(expect.arrayContaining([59, 60]));
});

test('a small colour of a trace takes the pixel of the picture that it is in', () => {
  const [small, large] = [DAMAGES.recurved(drawing('tag', 1 / 3)), staired(ICONS.beacon)];
  const { reports } = simplifyPaths([large, small], { tolerance: 'auto', source: 'trace' });
  expect(reports[1].tolerance).toBe(reports[0].tolerance);
});

test('a refit stops at a stretch that is as drawn', () => {
  const rough = polylineData(jitter(blobPoints(10, 200, 40), 1.5, 10), true);
  expect(checkedPath(rough).report.segments).toBeLessThan(74);
});
