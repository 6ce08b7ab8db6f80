import { expect, test } from 'vitest';
import type { Layer } from '../../shared/protocol/messages.js';
import { networkFromChains } from '../../shared/network/convert.js';
import type { Network } from '../../shared/network/network.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { DEFAULT_OPTIONS } from '../../shared/simplify/options.js';
import { packNetwork, pointsIn, unpackNetwork } from '../../shared/protocol/packed-network.js';
import { finish } from '../../shared/base/steps.js';
import { translation } from '../../shared/geometry/transform.js';
import { jobSteps } from '../../ui/engine/jobs.js';
import type { FitJob, FitResult, Shape } from '../../ui/engine/protocol.js';
import { mapRegions } from '../support/maps.js';
import { polylineData } from '../support/shapes.js';
import { flourish } from './drawings.js';

const layer = (id: string, network: Network, x = 0): Layer => ({
  id,
  revision: 1,
  name: id,
  network,
  transform: translation({ x, y: 0 }),
  hasOriginal: false,
  currentPoints: network.vertices.length,
  filled: false,
  appearance: { backdrop: '#ffffffff' },
  keepStart: false,
});
const stroke = () => networkFromChains(parsePathData(flourish(60)));
const fit = (layers: Layer[], job: Partial<FitJob> = {}, cache = new WeakMap()) =>
  finish(
    jobSteps({ subject: { layers }, cache }, { kind: 'fit', options: DEFAULT_OPTIONS, overlays: [], ...job }),
  ) as FitResult;

test('packing keeps every coordinate, vertex style and region', () => {
  const [zero, handle] = [
    { x: 0, y: 0 },
    { x: 1 / 3, y: -2e-9 },
  ];
  const network: Network = {
    vertices: [
      { x: 0.1, y: 1e7, strokeCap: 'ROUND' },
      { x: 2, y: 3, strokeCap: 'ROUND' },
      { x: 4, y: 5, strokeCap: 'ROUND', cornerRadius: 2 },
      { x: 6, y: 7, strokeJoin: 'BEVEL' },
      { x: 8, y: 9, strokeJoin: 'BEVEL', handleMirroring: 'ANGLE' },
      { x: 1, y: 1 },
    ],
    segments: [
      { start: 0, end: 1, tangentStart: handle, tangentEnd: zero },
      { start: 1, end: 0, tangentStart: zero, tangentEnd: handle },
    ],
    regions: [{ windingRule: 'EVENODD', loops: [[0, 1]] }],
  };
  const packed = structuredClone(packNetwork(network));
  expect(unpackNetwork(packed)).toStrictEqual(network);
  expect(pointsIn(packed)).toBe(6);
  const unaligned = Uint8Array.of(9, ...packed.vertices).subarray(1);
  expect(unpackNetwork({ ...packed, vertices: unaligned })).toStrictEqual(network);
});

test('a layer that cannot be fitted is named, and the others are fitted', () => {
  const broken = layer('broken', { vertices: [{ x: 0, y: 0 }], segments: [{ start: 0, end: 9 }] });
  const { layers, failures } = fit([broken, layer('good', stroke())]);
  expect(layers.map(({ id }) => id)).toEqual(['good']);
  expect(failures).toEqual([{ id: 'broken', message: expect.stringContaining('9') }]);
  expect(() => fit([broken])).toThrow(failures[0].message);
});

test('empty layers and lone points get a picture with every overlay', () => {
  const dot = { vertices: [{ x: 5, y: 5 }], segments: [{ start: 0, end: 0 }] };
  const layers = [layer('empty', { vertices: [], segments: [] }), layer('dot', dot)];
  const overlays = ['anchors', 'handles', 'error', 'comb', 'polygon'] as const;
  for (const pointBudget of [undefined, 5]) {
    const { picture, failures } = fit(layers, { overlays, pointBudget, withShapes: true });
    expect(failures).toEqual([]);
    expect(JSON.stringify(picture)).not.toMatch(/NaN|Infinity/);
  }
});

test('a moved layer is not fitted again, and its worst spot moves with it', () => {
  const [network, cache] = [stroke(), new WeakMap()];
  const [before, after] = [0, 500].map((x) => fit([layer('a', network, x)], { overlays: ['error'] }, cache));
  expect(after.milliseconds).toBe(before.milliseconds);
  expect(after.picture.worstPoint![0] - before.picture.worstPoint![0]).toBeCloseTo(500);
});

test('in a comparison, a method with its own idea of Auto takes the common tolerance', () => {
  const layers = [layer('a', stroke())];
  const [usual, own] = (['fewest', 'mdl'] as const).map((method) =>
    fit(layers, { options: { ...DEFAULT_OPTIONS, method, tolerance: 'auto' }, commonTolerance: true }),
  );
  expect(own.report).toMatchObject({ method: 'mdl', tolerance: usual.report.tolerance });
});

test('a shape has whole subpaths and a fill for each region, however its segments point', () => {
  const vertices = [
    [0, 0],
    [30, 0],
    [30, 40],
    [0, 40],
  ].map(([x, y]) => ({ x, y }));
  const segments = [
    [0, 1],
    [2, 1],
    [2, 0],
    [2, 3],
    [0, 3],
  ].map(([start, end]) => ({ start, end }));
  const regions = [
    { windingRule: 'NONZERO', loops: [[0, 1, 2]] },
    { windingRule: 'EVENODD', loops: [[2, 4, 3]] },
  ] as const;
  const layers = [
    layer('regions', { vertices, segments, regions }),
    layer('enclosed', { vertices, segments: segments.slice(0, 3) }),
    layer('open', { vertices, segments: segments.slice(0, 2) }),
    layer('broken', { vertices, segments: [{ start: 0, end: 9 }] }),
  ];
  const shapes = finish(
    jobSteps({ subject: { layers }, cache: new WeakMap() }, { kind: 'shapes' }),
  ) as Shape[];
  const commands = (d: string) => d.replace(/[^A-Z]/g, '');
  expect(
    shapes.map(({ id, fills }) => [id, ...fills.map(({ d, evenOdd }) => `${commands(d)} ${evenOdd}`)]),
  ).toEqual([['regions', 'MLLLZ false', 'MLLLZ true'], ['enclosed', 'MLLLZ false'], ['open']]);
  expect(shapes.slice(1).map(({ stroke }) => commands(stroke))).toEqual(['MLLLZ', 'MLL']);
});

test('neighbours name each other, and a layer far from them gets the automatic tolerance that it would alone', () => {
  const regions = mapRegions(2, 1).map((points) =>
    networkFromChains(parsePathData(`${polylineData(points)}Z`)),
  );
  const { layers } = fit(
    [layer('west', regions[0]), layer('east', regions[1]), layer('far', stroke(), 900)],
    {
      options: { ...DEFAULT_OPTIONS, tolerance: 'auto' },
    },
  );
  expect(layers.map(({ neighbours }) => neighbours)).toEqual([['east'], ['west'], []]);
  const alone = fit([layer('far', stroke(), 900)], { options: { ...DEFAULT_OPTIONS, tolerance: 'auto' } });
  expect(layers[2].report.tolerance).toBe(alone.report.tolerance);
});

test('an arrow keeps its direction, so that its head moves no more than the tolerance', () => {
  const network = stroke();
  const headingAtStart = ({ vertices, segments: [{ start, end, tangentStart }] }: Network) => {
    const [x, y] = [vertices[end].x - vertices[start].x, vertices[end].y - vertices[start].y];
    return tangentStart?.x ? Math.atan2(tangentStart.y, tangentStart.x) : Math.atan2(y, x);
  };
  const turnWith = (strokeCap: string) => {
    const options = { ...DEFAULT_OPTIONS, tolerance: 4 };
    const { layers } = fit([{ ...layer('a', network), strokeCap, strokeWeight: 40 }], { options });
    return Math.abs(headingAtStart(JSON.parse(layers[0].networkJson)) - headingAtStart(network));
  };
  expect(turnWith('ARROW_LINES')).toBeLessThanOrEqual(4 / (6 * 40));
  expect(turnWith('ROUND')).toBeGreaterThan(4 / (6 * 40));
});

test('a result from a smaller tolerance is shown as the answer to the one asked for', () => {
  const [layers, cache] = [[layer('a', stroke())], new WeakMap()];
  const reports = [3, 3.1, 3.2, 3.3, 3.4].map((tolerance) => {
    const { report } = fit(layers, { options: { ...DEFAULT_OPTIONS, tolerance } }, cache);
    expect(report.tolerance).toBe(tolerance);
    return report;
  });
  expect([...reports].sort((a, b) => b.points - a.points || b.maxError - a.maxError)).toEqual(reports);
});

test('marks hold under a budget of points, on a layer that has moved', () => {
  const [network, cache] = [stroke(), new WeakMap()];
  const marks = [
    { kind: 'corner', runs: [[10, 10]], share: 0 },
    { kind: 'kept', runs: [[30, 31]], share: 0.5 },
  ] as const;
  fit([layer('a', network)], {}, cache);
  const { layers, overBudget } = fit(
    [layer('a', network, 500)],
    { choices: { a: { marks } }, pointBudget: 12 },
    cache,
  );
  const { vertices } = JSON.parse(layers[0].networkJson);
  expect([overBudget, vertices.length <= 12]).toEqual([false, true]);
  for (const i of [10, 30, 31, 32])
    expect(vertices).toContainEqual(expect.objectContaining(network.vertices[i]));
});

test('an applied result is shown in place of the fit, unless its layer has changed since', () => {
  const layers = [layer('a', stroke())];
  const [coarse] = fit(layers, { options: { ...DEFAULT_OPTIONS, tolerance: 20 } }).layers;
  const applied = { id: 'a', revision: 1, networkJson: coarse.networkJson, maxError: coarse.report.maxError };
  const shown = fit(layers, { applied: [applied] });
  expect(shown.layers[0].networkJson).toBe(coarse.networkJson);
  expect(shown.report).toMatchObject({ points: coarse.report.points, maxError: coarse.report.maxError });
  expect(fit(layers, { applied: [{ ...applied, revision: 2 }] }).report).toEqual(fit(layers).report);
});
