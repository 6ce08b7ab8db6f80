import { describe, expect, test } from 'vitest';
import { finish } from '../../shared/base/steps.js';
import { reverse, split } from '../../shared/geometry/cubic.js';
import { invert, transformPoint } from '../../shared/geometry/transform.js';
import { BattenError, simplifyPath, simplifyPaths } from '../../shared/index.js';
import { networkToChains } from '../../shared/network/chains.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { simplifyChainsJobSteps, simplifyNetworkJobSteps } from '../../shared/simplify/simplify.js';
import { countCrossings, distanceFrom } from '../support/crossings.js';
import { checkedPath, hausdorff } from '../support/invariants.js';
import { closeLines, mapRegions, outlinedStroke } from '../support/maps.js';
import { Sketch } from '../support/networks.js';
import { cornersOf } from '../support/paths.js';
import {
  blobPoints,
  circlePoints,
  cubicsData,
  cubicsThrough,
  curvePoints,
  densePoints,
  linesThrough,
  polylineData,
  strokePoints,
} from '../support/shapes.js';

const closed = (points) => polylineData(points, true);
const [WEST, EAST] = mapRegions(2, 1);
const BORDER = WEST.filter((point) => EAST.map(String).includes(String(point)));

/** The most by which the points are farther from one list of chains than from the other. */
function parting(a, b, points = BORDER) {
  const [first, second] = [a, b].map(distanceFrom);
  return Math.max(...points.map((point) => Math.abs(first(point) - second(point))));
}

describe('a shared border', () => {
  test('has the same curves on both sides, where each on its own would part', () => {
    const inputs = [closed(WEST), closed(EAST)];
    const [west, east] = simplifyPaths(inputs).paths.map(parsePathData);
    const reversed = east[0].segments.map((c) => String(reverse(c)));
    expect(west[0].segments.filter((c) => reversed.includes(String(c))).length).toBeGreaterThan(0);
    expect(parting(west, east)).toBeLessThan(1e-4);
    expect(west[0].segments.length).toBeLessThan(20);
    const alone = inputs.map((d, i) => parsePathData(simplifyPath(d, { tolerance: 1 - i / 2 }).d));
    expect(parting(...alone)).toBeGreaterThan(0.01);
  });

  test('is found between the subpaths of one path', () => {
    const [west, east] = checkedPath(closed(WEST) + closed(EAST)).subpaths;
    expect(parting([west], [east])).toBeLessThan(1e-4);
  });

  test('is found where one side has more vertices, rounded to two decimals', () => {
    const denser = linesThrough(EAST, true).flatMap((c) => [
      [c[0], c[1]],
      [0, 1].map((k) => Number((0.7 * c[k] + 0.3 * c[k + 6]).toFixed(2))),
    ]);
    const { paths, reports } = simplifyPaths([closed(denser), closed(WEST)]);
    expect(parting(...paths.map(parsePathData))).toBeLessThan(1e-4);
    expect(reports[0].segments).toBeLessThan(20);
  });

  test('is found along curves that one side has split', () => {
    const curves = cubicsThrough(strokePoints(3, 30, { step: 6, noise: 0.2 }));
    const halves = curves.flatMap((c) => split(c, 0.4));
    const { paths } = simplifyPaths([`${cubicsData(halves)}L0 400Z`, `${cubicsData(curves)}L0 -400Z`]);
    const [a, b] = paths.map(parsePathData);
    expect(a[0].segments.length).toBeLessThan(15);
    expect(parting(a, b, curves.slice(2, -2))).toBeLessThan(1e-4);
  });

  test('may be a whole ring, as of an island and the hole that it fills', () => {
    const island = blobPoints(2, 150, 50);
    const hole = [...island.slice(40), ...island.slice(0, 40)].reverse();
    const { paths } = simplifyPaths([`M-200 -200H200V200H-200Z${closed(hole)}`, closed(island)]);
    const [[, inner], outer] = paths.map(parsePathData);
    expect(parting([inner], outer, island)).toBeLessThan(1e-4);
    expect(inner.segments).toHaveLength(simplifyPath(closed(hole)).report.segments);
  });

  test('leaves no anchor on a straight edge where two neighbours meet, nor a kink in a curve', () => {
    const dense = (...corners) =>
      corners.flatMap(([x, y], i) => {
        const [nextX, nextY] = corners[(i + 1) % corners.length];
        return curvePoints((t) => [x + t * (nextX - x), y + t * (nextY - y)], 10, true);
      });
    const box = (left, top, right, bottom) => [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ];
    const bricks = [box(0, 0, 100, 40), box(0, 40, 37, 80), box(37, 40, 100, 80)];
    for (const draw of [(corners) => corners, (corners) => dense(...corners)]) {
      const { reports } = simplifyPaths(bricks.map((corners) => closed(draw(corners))));
      expect(reports.map((report) => report.segments)).toEqual([4, 4, 4]);
    }
    const rim = blobPoints(4, 300, 100);
    const { paths } = simplifyPaths([closed(rim), closed([...rim.slice(10, 60), [300, 300]])]);
    expect(cornersOf(parsePathData(paths[0])[0])).toEqual([]);
  });

  const turned = (angle, flip = 1) => [
    [Math.cos(angle), -flip * Math.sin(angle), 5210.3],
    [Math.sin(angle), flip * Math.cos(angle), -1890.7],
  ];
  test.each([
    ['rotated', turned(0.7)],
    ['flipped', turned(2, -1)],
    [
      'scaled',
      [
        [8, 0, 3],
        [0, 8, 1],
      ],
    ],
    [
      'skewed',
      [
        [1, 0.6, 300],
        [0.1, 2.5, 40],
      ],
    ],
  ])('is found with a %s layer stored in float32, whichever of the two comes first', (_, exact) => {
    const layer = (points, transform) => {
      const sketch = new Sketch();
      sketch.fill(sketch.ring(points.map((p) => transformPoint(invert(transform), ...p).map(Math.fround))));
      return { network: sketch.network, transform: transform.map((row) => row.map(Math.fround)) };
    };
    const layers = [
      layer(WEST, [
        [1, 0, 20],
        [0, 1, 30],
      ]),
      layer(EAST, exact),
    ];
    for (const items of [layers, [...layers].reverse()]) {
      const done = finish(simplifyNetworkJobSteps(items, { tolerance: 0.8 })).items;
      const onPage = (network, i) => networkToChains(transformNetwork(items[i].transform, network));
      const results = done.map(({ result }, i) => onPage(result.network, i));
      expect(done.map((item) => item.neighbours)).toEqual([[1], [0]]);
      expect(parting(...results)).toBeLessThan(0.005);
      done.forEach(({ result: { report } }, i) => {
        const error = hausdorff(onPage(items[i].network, i)[0], results[i][0], 0.8);
        expect(error).toBeLessThanOrEqual(0.8);
        expect(Math.abs(report.maxError - error)).toBeLessThan(0.06);
        expect(report.segments).toBeLessThan(22);
      });
    }
  });

  test('stays as drawn beside a fixed path', () => {
    const { paths, reports } = simplifyPaths([closed(WEST), { d: closed(EAST), fixed: true }]);
    const distance = distanceFrom(parsePathData(paths[0]));
    expect(Math.max(...BORDER.map(distance))).toBeLessThan(1e-3);
    expect(reports.map((report) => report.segments < report.segmentsBefore / 2)).toEqual([true, false]);
  });
});

test('a border with a fixed path takes its segments where they are fewer', () => {
  const floor = curvePoints((t) => [100 * t, 50], 50);
  const hill = curvePoints((t) => [100 - 100 * t, 50 - 30 * Math.sin(Math.PI * t)], 50).slice(1, -1);
  const frame = 'M-10 0L110 0L110 50L-10 50Z';
  const { paths, reports } = simplifyPaths([closed([...floor, ...hill]), { d: frame, fixed: true }]);
  expect(paths[1]).toBe(frame);
  expect(reports[0].segments).toBeLessThan(5);
});

describe('a bad item', () => {
  test('is left as it is and listed, and the rest are done', () => {
    const flat = [
      [1, 2, 0],
      [2, 4, 0],
    ];
    const d = closed(EAST);
    const given = ['M0 0L', closed(WEST), { d, transform: flat }, { d, options: { tolerance: 2 } }, 7];
    const { paths, errors, reports, report } = simplifyPaths(given);
    expect(paths).toEqual(['M0 0L', simplifyPath(closed(WEST)).d, d, d, 7]);
    expect(errors.map(({ index }) => index)).toEqual([0, 2, 3, 4]);
    expect(errors[1].message).toMatch(/transform flattens/);
    expect(errors[2].message).toMatch(/no option "tolerance"/);
    expect([report.pointsBefore, report.points]).toEqual([WEST.length, reports[1].points]);
  });

  test('may be one for which the tolerance is too small', () => {
    const items = [closed(WEST), 'M0 0L1e9 1L2e9 0'].map((d) => ({ chains: parsePathData(d) }));
    const [fine, huge] = finish(simplifyChainsJobSteps(items)).items;
    expect(fine.result.report.segments).toBeLessThan(20);
    expect(huge.error.message).toMatch(/too small for this path/);
  });

  test('throws when there is no other, as do bad options', () => {
    expect(() => simplifyPaths(['nonsense'])).toThrow(BattenError);
    expect(() => simplifyPaths('M0 0')).toThrow(/paths must be a list/);
    expect(() => simplifyPaths(['M0 0'], { tolerance: 0 })).toThrow(/tolerance must be/);
    expect(simplifyPaths([]).paths).toEqual([]);
  });
});

describe('a crossing', () => {
  test('is mended where it is, and the rest of the path is left alone', () => {
    const wave = curvePoints(
      (t) => [900 * t, 30 * Math.sin(20 * t) + (Math.abs(t - 0.5) < 0.008 ? -0.9 : 0)],
      451,
    );
    const [x, y] = wave[225];
    const post = polylineData([
      [x, y + 0.1],
      [x, y + 30],
    ]);
    const free = parsePathData(simplifyPath(polylineData(wave), { tolerance: 2 }).d);
    const fine = parsePathData(simplifyPath(polylineData(wave), { tolerance: 0.1 }).d);
    const mended = checkedPath(polylineData(wave) + post, { tolerance: 2 }).subpaths;
    expect(countCrossings([...free, ...parsePathData(post)])).toBe(1);
    expect(countCrossings(mended)).toBe(0);
    expect(mended[0].segments.length).toBeLessThan(fine[0].segments.length);
    for (const at of [0, -1]) {
      mended[0].segments
        .at(at)
        .forEach((value, i) => expect(value).toBeCloseTo(free[0].segments.at(at)[i], 3));
    }
  });

  test('that was drawn costs nothing', () => {
    const rings = [0, 70].map((shift) => closed(blobPoints(shift, 200, 60).map(([x, y]) => [x + shift, y])));
    expect(simplifyPaths(rings).paths).toEqual(rings.map((d) => simplifyPath(d).d));
  });

  test('in one place does not excuse another in an outline', () => {
    const [a, b] = closeLines(5, 2, 0.05);
    const twist = [
      [-20, 40],
      [-40, 40],
      [-20, -40],
      [-40, -40],
    ];
    const d = closed([...a, ...b.reverse(), ...twist]);
    const drawn = countCrossings(parsePathData(d));
    expect(drawn).toBeGreaterThan(0);
    expect(countCrossings(checkedPath(d, { tolerance: 2 }).subpaths)).toBe(drawn);
  });

  test('is not dodged by passing right over a small hole', () => {
    const top = curvePoints(
      (t) => [300 * t, -Math.sin(Math.PI * t) * 40 - (Math.abs(t - 0.5) < 0.004 ? 1.5 : 0)],
      301,
    );
    const [roof, floor] = [41.35, 41.05];
    const hole = `M149.85 ${-roof}h0.3V${-floor}h-0.3Z`;
    const heightOf = (d) => {
      const [outline] = checkedPath(d, { tolerance: 3 }).subpaths;
      return -densePoints(outline.segments, 0.1).find(([x, y]) => Math.abs(x - 150) < 0.1 && y < -20)[1];
    };
    expect(heightOf(closed(top))).toBeLessThan(floor);
    expect(heightOf(closed(top) + hole)).toBeGreaterThan(roof);
  });

  test('with a fixed path is mended on the other side alone', () => {
    const [a, b] = closeLines(2, 2, 0.05).map((points) => polylineData(points));
    const { paths, reports } = simplifyPaths([a, { d: b, fixed: true }], { tolerance: 2 });
    expect(countCrossings(paths.flatMap(parsePathData))).toBe(0);
    expect(reports[1].segments).toBe(79);
  });
});

describe("'auto'", () => {
  const auto = { tolerance: 'auto' };
  const moved = (points, by) => points.map(([x, y]) => [x + by, y]);

  test('fits a small part of a drawing as loosely as the whole, as far as its own size allows', () => {
    const parts = [closed(blobPoints(1, 400, 300)), closed(moved(blobPoints(2, 200, 40), 50))];
    const alone = parts.map((d) => simplifyPath(d, auto).report.tolerance);
    const { reports } = simplifyPaths(parts, auto);
    expect(alone[0]).toBeGreaterThan(2 * alone[1]);
    expect(reports[1].tolerance).toBeGreaterThan(0.9 * reports[0].tolerance);
    expect(reports[1].maxError).toBeGreaterThan(alone[1]);
  });

  test('does not grow with how far small drawings are spread', () => {
    const icons = [0, 900, 4000].map((by) => closed(moved(blobPoints(3, 160, 10), by)));
    expect(simplifyPaths(icons, auto).report.tolerance).toBeLessThan(0.1);
  });

  test.each([0.5, 1, 2])(
    'keeps a stroke outlined at %s px within a fifth of that, and only it is tightened',
    (width) => {
      const outline = outlinedStroke(width, 400);
      const blob = closed(moved(blobPoints(1, 400, 60), -100));
      const { subpaths, report } = checkedPath(closed(outline) + blob, auto);
      const distance = distanceFrom([subpaths[0]]);
      expect(report.tolerance).toBeGreaterThan(width / 10);
      expect(Math.max(...outline.filter((_, i) => i % 4 === 0).map(distance))).toBeLessThan(width / 10);
      expect(subpaths[0].segments.length).toBeLessThan(60);
      expect(hausdorff(parsePathData(blob)[0], subpaths[1], 1)).toBeGreaterThan(0.1);
    },
  );

  test('leaves a ring of ample width as it would be alone', () => {
    const ring = closed(circlePoints(100, 300)) + closed(circlePoints(97, 300).reverse());
    expect(checkedPath(ring, auto).report.segments).toBe(8);
  });
});
