import { describe, expect, it } from 'vitest';
import { finish } from '../../shared/base/steps.js';
import { chord, type Point, radians } from '../../shared/geometry/cubic.js';
import { nearestPosition } from '../../shared/geometry/position.js';
import { invert, type Transform, transformPoint } from '../../shared/geometry/transform.js';
import { networkFromChains } from '../../shared/network/convert.js';
import type { Network } from '../../shared/network/network.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { hasFailed } from '../../shared/simplify/simplify.js';
import { type SnapNetworkItem, snapNetworksSteps, snapShapes } from '../../shared/snap/snap.js';
import { signedArea } from '../../shared/geometry/chain.js';
import { loopChain } from '../support/invariants.js';
import { Sketch, tangledNetwork } from '../support/networks.js';
import { box, FREE, moved, oval, shaky, shakyPoints, through } from './hand.js';

const draw = (...strokes: Point[][]) =>
  strokes.map((ideal, i) => shaky(ideal, { seed: i + 1, pencil: i === 1 })).join('');
const loop = (ideal: Point[], seed = 1) => shaky(ideal, { seed, laps: 1.03 });
const networkOf = (d: string): Network => networkFromChains(parsePathData(d));

function snapLayers(items: SnapNetworkItem[]) {
  const job = finish(snapNetworksSteps(items));
  const layers = job.items.map((item) => {
    if (hasFailed(item)) throw item.error;
    checkNetwork(item.result.network);
    return { ...item.result, neighbours: item.neighbours };
  });
  return { ...job, layers };
}

const SIDES = [
  through(6, 0, 208, 3),
  through(204, 112, 200, -8),
  through(-8, 121, 195, 118),
  through(0, 8, -3, 128),
];

describe('shapes in several strokes', () => {
  it.each([
    ['1 rectangle', SIDES],
    ['1 rectangle', [through(0, 6, 0, 120, 192, 122), through(-6, 0, 200, 0, 203, 130)]],
    ['1 rectangle', [through(95, 0, 0, 0, 0, 120, 92, 120), through(104, 3, 200, 0, 200, 120, 88, 124)]],
    ['1 triangle', [through(0, 150, 96, 4), through(104, -3, 205, 150), through(-6, 146, 192, 153)]],
    ['1 circle', [oval(100, 100, 172), moved(oval(100, 104, 185), 0, 0, 178)]],
  ])('makes one closed path of figure %#: %s', (summary, strokes) => {
    const result = snapShapes(draw(...strokes));
    const [whole, ...rest] = parsePathData(result.d);
    expect([result.summary, whole.closed, rest]).toEqual([summary, true, []]);
    expect(whole.segments).toHaveLength(summary === '1 triangle' ? 3 : 4);
    expect(result.report.points).toBe(whole.segments.length);
    expect(result.report.maxError).toBeLessThan(25);
  });

  it('takes a figure apart when a stroke gets a reading of its own', () => {
    const d = draw(...SIDES);
    expect(snapShapes(d, { picks: { 2: 'free' } }).summary).toBe('3 lines, 1 left free');
    expect(snapShapes(d, { picks: { 2: 'whole-quadrilateral' } }).summary).toBe('1 polygon');
  });

  it.each([
    [[through(0, 0, 250, 8), through(215, -28, 256, 4, 205, 38)]],
    [[through(0, 0, 250, 8), through(255, 10, 205, 38), through(215, -28, 246, 4)]],
  ])('gives arrow %# a level shaft and equal barbs from its tip', (strokes) => {
    const { d, summary } = snapShapes(draw(...strokes));
    const [shaft, ...barbs] = parsePathData(d).flatMap(({ segments }) => segments);
    expect(summary).toBe('1 arrow');
    expect(shaft[1]).toBe(shaft[7]);
    expect(chord(barbs[0])).toBeCloseTo(chord(barbs[1]), 3);
    for (const barb of barbs) expect([barb.slice(0, 2), barb.slice(6)]).toContainEqual(shaft.slice(6));
  });

  it('brings a connector to the shapes at its two ends', () => {
    const d = loop(box(140, 90)) + loop(moved(oval(50, 50), 330, 45), 2) + draw(through(143, 45, 277, 47));
    const [from, to, { segments }] = parsePathData(snapShapes(d).d);
    const [x0, y0, , , , , x1, y1] = segments[0];
    expect(y0).toBe(y1);
    expect(nearestPosition(from.segments, [x0, y0]).distance).toBeLessThan(1e-3);
    expect(nearestPosition(to.segments, [x1, y1]).distance).toBeLessThan(1e-3);
  });

  it('brings a connector to a clean box, which stays', () => {
    const { d } = snapShapes(`M0 0H140V90H0Z${draw(through(143, 45, 277, 47))}`);
    expect(d).toMatch(/^M0 0L140 0L140 90L0 90ZM140 /);
  });

  it('leaves dashes and double lines apart', () => {
    const { d } = snapShapes(
      draw(through(0, 0, 80, 0), through(88, 0, 170, 0), through(0, 40, 170, 40), through(0, 50, 170, 50)),
    );
    const ends = parsePathData(d).flatMap(({ segments: [c] }) => [`${c.slice(0, 2)}`, `${c.slice(6)}`]);
    expect(new Set(ends).size).toBe(8);
  });
});

describe('a selection', () => {
  const [wave, letterS, , pigtail] = FREE.map(([, ideal]) => ideal);

  it('is summed up with the commonest shape first', () => {
    const boxes = [0, 1, 2].map((i) => loop(moved(box(200, 120), 300 * i, 0), i + 1));
    const d =
      loop(moved(oval(70, 70), 0, 400)) +
      boxes.join('') +
      draw(moved(wave, 300, 400), moved(pigtail, 800, 400));
    expect(snapShapes(d).summary).toBe('3 rectangles, 1 circle, 2 left free');
  });

  it('leaves an "o" and an "l" free amid writing, but not the box round it', () => {
    const word = draw(
      letterS,
      moved(oval(50, 60, 355), 130, 130),
      through(230, 0, 232, 190),
      moved(letterS, 320, 0),
    );
    const d = word + loop(moved(box(520, 290), -100, -50));
    expect(snapShapes(d).summary).toBe('1 rectangle, 4 left free');
    expect(snapShapes(d, { eagerness: 0.5 }).summary).toContain('2 left free');
  });
});

describe('networks', () => {
  const turned = (degrees: number, stretch = 1): Transform => {
    const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
    return [
      [stretch * cos, -sin, 40 + degrees],
      [stretch * sin, cos, -70],
    ];
  };
  const placed = (d: string, transform: Transform) => ({
    network: transformNetwork(invert(transform), networkOf(d)),
    transform,
  });

  it('meet across layers, level on the page whatever their transforms', () => {
    const items = SIDES.map((side, i) => placed(shaky(side, { seed: i + 1 }), turned(25 * i, 1 + i)));
    const { layers, summary } = snapLayers(items);
    const ends = layers.map(({ network }, i) =>
      network.vertices.map(({ x, y }) => transformPoint(items[i].transform, x, y)),
    );
    const distinct = (k: number) => new Set(ends.flat().map((point) => point[k].toFixed(5))).size;
    expect([summary, ends.flat().length, distinct(0), distinct(1)]).toEqual(['1 rectangle', 8, 2, 2]);
    expect(ends[1][0][1]).toBeGreaterThan(ends[1][1][1]);
    expect([...layers[0].neighbours].sort()).toEqual([1, 3]);
    expect(layers[0].vertexSources).toEqual([-1, -1]);
  });

  it('join a box that is in one layer, and keep what else is there', () => {
    const [{ network, report }] = snapLayers([{ network: networkOf(`${draw(...SIDES)}M500 0H600`) }]).layers;
    expect([network.vertices.length, network.segments.length, report.points]).toEqual([6, 5, 6]);
    expect(network.vertices).toContainEqual({ x: 600, y: 0 });
  });

  it('keep a fill, its hole and the style of its vertices', () => {
    const sketch = new Sketch();
    const ring = (ideal: Point[]) => sketch.ring(shakyPoints(ideal, { laps: 0.99 }));
    sketch.fill(ring(box(300, 200)), ring(moved(oval(50, 50), 150, 100).reverse()));
    const [{ network, summary }] = snapLayers([{ network: sketch.network }]).layers;
    const [{ loops, fills }] = network.regions!;
    expect(summary).toBe('1 rectangle, 1 circle');
    expect(fills).toEqual(sketch.regions[0].fills);
    expect(loops.map((each) => Math.sign(signedArea(loopChain(network, each).segments)))).toEqual([1, -1]);
    expect(network.vertices.map(({ strokeJoin }) => strokeJoin)).toEqual(Array(8).fill('MITER'));
  });

  it('do not close a loop that has an arrowhead', () => {
    const network = networkOf(shaky(oval(100, 100, 335)));
    expect(snapLayers([{ network }]).summary).toBe('1 circle');
    expect(snapLayers([{ network, strokeCap: 'ARROW_LINES' }]).summary).toBe('1 arc');
  });

  it('keep their junctions and regions', () => {
    for (let seed = 1; seed <= 4; seed++) {
      const input = tangledNetwork(seed);
      const [{ network }] = snapLayers([{ network: input }]).layers;
      const junctions = ({ vertices, segments }: Network) =>
        vertices
          .filter(
            (_, v) => segments.flatMap(({ start, end }) => [start, end]).filter((at) => at === v).length > 2,
          )
          .map(({ x, y }) => `${x} ${y}`)
          .sort();
      expect(junctions(network)).toEqual(junctions(input));
      expect(network.regions!.map(({ loops }) => loops.length)).toEqual(
        input.regions!.map(({ loops }) => loops.length),
      );
    }
  });

  it('do not tear a border that two shapes share', () => {
    const border = shakyPoints(through(200, 0, 200, 150));
    const ring = (x: number) => {
      const rest = shakyPoints([border[border.length - 1], [x, 150], [x, 0], border[0]], { seed: 3 });
      const sketch = new Sketch();
      sketch.fill(sketch.ring([...border, ...rest.slice(2, -2)]));
      return { network: sketch.network };
    };
    expect(snapLayers([ring(0)]).summary).toBe('1 rectangle');
    const { summary, layers } = snapLayers([ring(0), ring(420)]);
    expect([summary, layers[0].neighbours]).toEqual(['2 left free', [1]]);
  });

  it('come back as the same object when clean, and a bad one fails alone', () => {
    const clean = networkOf('M0 0H100V104H0Z');
    const bad = { vertices: [{ x: NaN, y: 0 }], segments: [] };
    const { items, summary } = finish(
      snapNetworksSteps([{ network: bad }, { network: clean }, { network: networkOf(loop(oval(60, 60))) }]),
    );
    expect(items.map(hasFailed)).toEqual([true, false, false]);
    expect(!hasFailed(items[1]) && items[1].result.network).toBe(clean);
    expect(summary).toBe('1 circle, 1 left as drawn');
  });

  it('report progress that only rises', () => {
    const shares = [
      ...snapNetworksSteps([
        { network: networkOf(draw(...SIDES)) },
        { network: networkOf(draw(FREE[0][1])) },
      ]),
    ];
    expect(shares.length).toBeGreaterThan(20);
    expect(shares.filter((share, i) => !(share >= (shares[i - 1] ?? 0) - 1e-9 && share <= 1))).toEqual([]);
  });
});
