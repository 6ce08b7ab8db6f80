import { describe, expect, it } from 'vitest';
import { finish } from '../../shared/base/steps.js';
import { chord, isLine, type Point, radians, startDirection } from '../../shared/geometry/cubic.js';
import { nearestPosition } from '../../shared/geometry/position.js';
import { boundsOf } from '../../shared/geometry/segment-index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { hasFailed } from '../../shared/simplify/simplify.js';
import { snapChainsSteps, snapShapes } from '../../shared/snap/snap.js';
import { polylineData } from '../support/shapes.js';
import { flowchart, word } from './flowchart.js';
import { along, box, type Hand, moved, oval, roundedBox, shaky, through } from './hand.js';

const draw = (...strokes: Point[][]) => strokes.map((ideal, i) => shaky(ideal, { seed: i + 1 })).join('');
const loop = (ideal: Point[], seed = 1) => shaky(ideal, { seed, laps: 1.03 });
const snapped = (d: string, options = {}) =>
  parsePathData(snapShapes(d, options).d).map(({ segments }) => segments);
/** An upright line that trembles by a pixel. */
const wavy = ([x, top]: Point, [, bottom]: Point): Point[] =>
  Array.from({ length: 101 }, (_, i) => [x + Math.sin(i), top + ((bottom - top) * i) / 100]);
const nameOf = (ideal: Point[], hand: Hand = {}) => snapShapes(shaky(ideal, hand)).strokes[0].reading.name;

describe('flowcharts', () => {
  const NAMES = {
    rectangle: /^Rectangle$/,
    diamond: /^Diamond$/,
    parallelogram: /^Parallelogram$/,
    round: /^(Ellipse|Rounded rectangle)$/,
    arrow: /^Arrow/,
    text: /^(Free curve|As drawn)$/,
  };

  it.each([8, 16])('are read whole where ends miss by up to %d px', (miss) => {
    const wrong: string[] = [];
    let arrows = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const { d, symbols } = flowchart(seed, miss);
      const { strokes } = snapShapes(d);
      for (const { meant, strokes: own } of symbols) {
        if (!own.every((i) => NAMES[meant].test(strokes[i].reading.name))) wrong.push(meant);
        if (meant === 'arrow') arrows++;
      }
    }
    expect(wrong.filter((meant) => meant !== 'arrow')).toEqual([]);
    expect(wrong.length).toBeLessThanOrEqual(0.1 * arrows);
  });

  it('are read alike at any scale', () => {
    const { d } = flowchart(3);
    const names = (by: number) =>
      snapShapes(d.replace(/-?[\d.]+/g, (value) => `${by * +value}`)).strokes.map(
        ({ reading }) => reading.name,
      );
    expect(names(1 / 64)).toEqual(names(1));
  });

  it('keep a label of lines and rings as writing, beside other labels', () => {
    const second =
      loop(moved(box(300, 120), 0, 300), 2) +
      draw(through(130, 340, 131, 380), moved(oval(12, 18, 350), 165, 360));
    expect(snapShapes(second).summary).toContain('line');
    expect(snapShapes(loop(box(300, 120)) + draw(...word([150, 60])) + second).summary).toBe(
      '2 rectangles, 5 left free',
    );
  });

  it('keep a long line that lines of growing length lead to from some writing', () => {
    const lines = [through(70, -30, 170, -30), through(70, 10, 350, 10)];
    const { strokes } = snapShapes(draw(...word([0, 0]), ...word([0, 45]), ...lines));
    expect(strokes.map(({ reading }) => reading.kind)).toEqual([...Array(7).fill('free'), 'line']);
  });

  it('keep a check box that is as small as their letters', () => {
    const d = loop(box(300, 120)) + draw(...word([150, 60])) + loop(moved(box(30, 30), 0, 300), 2);
    expect(snapShapes(d).summary).toBe('1 rectangle, 1 square, 3 left free');
  });

  it('keep a short arrow that lies among writing', () => {
    const frames = [0, 200].map(
      (y) => loop(moved(box(300, 120), 0, y), y + 1) + draw(...word([150, y + 60])),
    );
    const arrow = draw(
      through(150, 122, 150, 198),
      through(138, 180, 150, 198, 162, 180),
      ...word([215, 160]),
    );
    expect(snapShapes(frames.join('') + arrow).summary).toBe('2 rectangles, 1 arrow, 9 left free');
  });

  it('have their writing tidied as a hand’s', () => {
    expect(snapShapes(draw(...word([0, 0]))).report.source).toBe('hand');
  });

  it('have a diamond where a box stands on its corner round a label', () => {
    const tilted = loop(moved(box(250, 205), 0, 0, 45), 2);
    expect(snapShapes(tilted).summary).toBe('1 rectangle');
    expect(snapShapes(tilted + draw(...word([25, 157]))).strokes[0].reading.name).toBe('Diamond');
  });
});

describe('a loop of strokes', () => {
  it('closes although connectors end on its corners', () => {
    const sides = [through(0, -90, 145, -4), through(150, 4, 4, 90), through(-5, 88, -150, 0, -4, -86)];
    const { summary } = snapShapes(
      draw(...sides, through(0, -250, 0, -96), through(155, 0, 330, 0), through(0, 95, 0, 260)),
    );
    expect(summary).toBe('3 lines, 1 polygon');
  });

  it('does not take an arrowhead into the gap of a ring', () => {
    const ring = moved(oval(100, 100, 340), 0, 0, -80);
    const { summary } = snapShapes(
      draw(ring, through(0, -220, 0, -72), through(-16, -100, 0, -70, 16, -100)),
    );
    expect(summary).toBe('1 circle, 1 arrow');
  });

  it('is not two boxes, one inside the other, that were started at the same corner', () => {
    const d =
      shaky(roundedBox(240, 460, 30), { laps: 1.02 }) +
      shaky(moved(box(190, 140), 100, 200, 180), { laps: 1 });
    expect(snapShapes(d).summary).toBe('1 rectangle, 1 rounded rectangle');
  });

  it('is not the two lines of an equals sign', () => {
    expect(snapShapes(draw(through(0, 0, 170, 0), through(0, 28, 170, 28))).summary).toBe('2 lines');
  });

  it('has sharp corners where its strokes stop short of them', () => {
    const sides = [
      through(16, 0, 284, 0),
      through(300, 16, 300, 164),
      through(284, 180, 16, 180),
      through(0, 164, 0, 16),
    ];
    expect(snapShapes(draw(...sides)).summary).toBe('1 rectangle');
  });

  it('is not two rings, one just inside the other', () => {
    const rings = [100, 94].map((radius, i) => shaky(oval(radius, radius), { seed: i + 1, laps: 1 }));
    expect(snapShapes(rings.join('')).summary).toBe('2 circles');
  });

  it('is no circle if it is lumpy, although it holds something', () => {
    const lumpy = oval(100, 100).map(([x, y], i): Point => {
      const swell = 1 + 0.1 * Math.cos((i * Math.PI) / 12);
      return [swell * x, swell * y];
    });
    const d = draw(lumpy.slice(0, 37), [...lumpy.slice(36), lumpy[0]], through(-30, 0, 30, 5));
    expect(snapShapes(d).summary).toBe('1 line, 2 left free');
  });

  it('is not the middle of a grid', () => {
    const bars = [100, 200].flatMap((at) => [through(0, at, 300, at), through(at, 0, at, 300)]);
    expect(snapShapes(draw(...bars)).summary).toBe('4 lines');
  });

  it('goes into the first item of a group, if the items hold nothing else', () => {
    const halves = [through(0, 6, 0, 120, 192, 122), through(-6, 0, 200, 0, 203, 130)];
    const join = (groups: (string | undefined)[], more = '') => {
      const items = halves.map((half, i) => ({
        chains: parsePathData(shaky(half) + (i ? more : '')),
        group: groups[i],
      }));
      return finish(snapChainsSteps(items)).items.map((item) =>
        hasFailed(item) ? item : [item.result.chains.map(({ closed }) => closed), item.result.joinedTo],
      );
    };
    const apart = [[false], undefined];
    expect(join(['a', 'a'])).toEqual([
      [[true], undefined],
      [[], 0],
    ]);
    expect(join([])).toEqual([apart, apart]);
    expect(join(['a', 'b'])).toEqual([apart, apart]);
    expect(join(['a', 'a'], 'M500 0H600')).toEqual([apart, [[false, false], undefined]]);
  });
});

describe('a connector', () => {
  it('ends on a side along its own direction, and neither goes to the corner nor moves the box', () => {
    const frame = loop(box(300, 150));
    const [sides, [line]] = snapped(frame + draw(through(22, -200, 22, -9)));
    expect(sides).toEqual(snapped(frame)[0]);
    expect(line[6]).toBe(line[0]);
    expect(Math.abs(line[6] - 22)).toBeLessThan(3);
    expect(nearestPosition(sides, [line[6], line[7]]).distance).toBeLessThan(1e-3);
  });

  it('ends on the corner of a diamond that it heads into, and stays upright', () => {
    const [sides, [line]] = snapped(
      loop(through(0, -90, 150, 0, 0, 90, -150, 0)) + draw(through(5, -290, 5, -100)),
    );
    expect(sides.map((c) => c.slice(0, 2))).toContainEqual(line.slice(6));
    expect(line[6]).toBe(line[0]);
  });

  it('passes a corner that it does not head into, however long it is', () => {
    const [, [line]] = snapped(`M0 0H300V150H0Z${polylineData(wavy([22, -610], [22, -14]))}`);
    expect(line.slice(6)).toEqual([expect.closeTo(22, 0), 0]);
  });

  it('is not slid far aside to meet another line', () => {
    const [[line]] = snapped(draw(through(0, 0, 0, 200), through(24, 204, 24, 330, 200, 330)));
    expect(Math.abs(line[0])).toBeLessThan(4);
  });

  it('keeps the ends of its barbs near their ink when its tip is pulled back', () => {
    const arrow = draw(through(150, -120, 150, 14), through(130, -22, 150, 14, 170, -22));
    const [, , [barb]] = snapped(`M0 0H300V150H0Z${arrow}`);
    expect(barb[7]).toBe(0);
    expect(barb[1]).toBeGreaterThan(-32);
  });

  it('is not stretched far for its length', () => {
    const [, [line]] = snapped(loop(box(600, 300)) + draw(through(300, -126, 300, -26)));
    expect(chord(line)).toBeLessThan(105);
  });

  it('takes its head along, and only its shaft touches the box', () => {
    const [sides, [shaft, barb]] = snapped(
      loop(box(300, 150)) + draw(through(150, -200, 150, -10, 135, -35, 150, -10, 165, -35)),
    );
    expect(nearestPosition(sides, [shaft[6], shaft[7]]).distance).toBeLessThan(1e-3);
    expect(barb.slice(0, 2)).toEqual(shaft.slice(6));
  });
});

describe('a stroke', () => {
  it.each<[string, Point[]]>([
    ['a small head', through(0, 0, 300, 0, 282, -11, 300, 0, 282, 11)],
    ['an elbow', through(0, 200, 0, 0, 300, 0, 275, -15, 300, 0, 275, 15)],
    ['two heads', through(25, 15, 0, 0, 25, -15, 0, 0, 300, 0, 275, -15, 300, 0, 275, 15)],
  ])('is an arrow with %s', (_, ideal) => {
    for (let seed = 1; seed <= 5; seed++) expect(nameOf(ideal, { seed })).toBe('Arrow');
  });

  it('that curves is not cut into sides because it has a head', () => {
    const shaft = shaky(along('M0 0Q85 40 95 60T105 130T85 180L10 220'));
    const { strokes } = snapShapes(shaft + shaky(through(20, 196, 10, 220, 36, 222)));
    expect(strokes[0].reading.kind).toBe('free');
  });

  it('gets no head from a tangle, or from two lines that are not mirror images', () => {
    const arrow = [through(0, 0, 300, 0), through(240, -35, 300, 0), through(240, 35, 300, 0)];
    const tangle = [0, 1, 2].map((i) => through(280 + 12 * i, -150, 295 + 8 * i, 170));
    expect(snapShapes(draw(...arrow)).summary).toBe('1 arrow');
    expect(snapShapes(draw(...arrow, ...tangle)).summary).toBe('6 lines');
    expect(snapShapes(draw(arrow[0], through(120, -35, 300, 0), through(240, 150, 300, 0))).summary).toBe(
      '3 lines',
    );
  });

  it('and a barb are an arrow if the stroke ends in the other barb', () => {
    expect(snapShapes(draw(through(0, 0, 200, 0, 170, -18), through(200, 1, 170, 19))).summary).toBe(
      '1 arrow',
    );
  });

  it('is a parallelogram if both ends lean by 16°, however flat it is', () => {
    for (const height of [60, 140]) {
      const lean = height * Math.tan(radians(16));
      expect(nameOf(through(lean, 0, 320 + lean, 0, 320, height, 0, height), { laps: 1, seed: 3 })).toBe(
        'Parallelogram',
      );
    }
  });

  it('is a line at exactly 45° if it nearly is', () => {
    const [[line]] = snapped(shaky(through(0, 0, 200, -186)));
    expect(startDirection(line)[0]).toBeCloseTo(Math.SQRT1_2, 5);
  });

  it('is never flattened to a line if it is a fine zigzag', () => {
    const zigzag = Array.from({ length: 33 }, (_, i): Point => [80 * i, 120 * (i % 2)]);
    for (let seed = 1; seed <= 4; seed++) {
      const sides = zigzag.slice(1).map((to, i) => shaky([zigzag[i], to], { seed: 50 * seed + i }));
      expect(snapShapes(sides.join('').replace(/(?<=.)M/g, 'L')).summary).not.toBe('1 line');
    }
  });

  it.each([
    [14, 1],
    [16, 2],
  ])('is a rectangle if it is a box %d px high whose sides wander by %d', (height, wander) => {
    const xs = Array.from({ length: 41 }, (_, i) => 10 * i);
    const [top, bottom] = [4, 10].map((phase, side) =>
      xs.map((x) => [x, height * side + wander * Math.sin(x / 45 + phase)]),
    );
    expect(
      snapShapes(`M${[...top, [401, height / 2], ...bottom.reverse(), [-1, height / 2], [0, 2]].join('L')}`)
        .summary,
    ).toBe('1 rectangle');
  });

  it('is never a V if it is a thin box', () => {
    for (let seed = 1; seed <= 12; seed++)
      expect(nameOf(box(400, 14), { seed, laps: 1, from: (seed % 4) / 4 })).not.toBe('2 straight sides');
  });
});

describe('Line up', () => {
  const centreOf = (segments) => {
    const [left, top, right, bottom] = boundsOf(segments);
    return [(left + right) / 2, (top + bottom) / 2, right - left, bottom - top];
  };
  const column =
    loop(box(300, 120)) +
    loop(moved(box(270, 110), 50, 260), 2) +
    draw(through(170, 123, 172, 255), through(158, 233, 172, 257, 186, 233), ...word([185, 315]));

  it('is off by default, and must be true or false', () => {
    const [a, b] = snapped(column).map(centreOf);
    expect(b[0] - a[0]).toBeGreaterThan(25);
    expect(() => snapShapes(column, { lineUp: 'yes' as never })).toThrow('lineUp must be true or false');
  });

  it('gives one size and one centre line, and takes the connector and the label along', () => {
    const [before, after] = [false, true].map((lineUp) => snapped(column, { lineUp }));
    const [a, b] = after.map(centreOf);
    for (const k of [0, 2, 3]) expect(a[k]).toBeCloseTo(b[k], 3);
    const [shaft] = after[2];
    for (const x of [shaft[0], shaft[6]]) expect(x).toBeCloseTo(a[0], 3);
    expect(shaft[1]).toBeCloseTo(a[1] + a[3] / 2, 3);
    expect(shaft[7]).toBeCloseTo(b[1] - b[3] / 2, 3);
    const shift = (i: number) => centreOf(after[i])[0] - centreOf(before[i])[0];
    expect(shift(4)).toBeCloseTo(shift(1), 0);
    expect(snapShapes(column, { lineUp: true }).strokes[4].distance).toBeGreaterThan(10);
  });

  it('leaves shapes that are plainly unlike, and brings others to a clean one', () => {
    const unlike = loop(box(300, 120)) + loop(moved(box(180, 120), 200, 260), 2);
    expect(snapShapes(unlike, { lineUp: true }).d).toBe(snapShapes(unlike).d);
    const [clean, drawn] = snapped(`M0 0H300V120H0Z${loop(moved(box(200, 100), 70, 260))}`, { lineUp: true });
    expect(centreOf(clean)).toEqual([150, 60, 300, 120]);
    expect(centreOf(drawn)[0]).toBeCloseTo(150, 3);
  });

  it('keeps the corners of a rounded box round, and a tilted box square', () => {
    const pills = loop(roundedBox(260, 80, 40)) + loop(moved(roundedBox(300, 76, 38), 0, 200), 2);
    for (const arc of snapped(pills, { lineUp: true })
      .flat()
      .filter((c) => !isLine(c)))
      expect(Math.abs(arc[6] - arc[0])).toBeCloseTo(Math.abs(arc[7] - arc[1]), 3);
    const tilted = loop(moved(box(240, 130), 0, 0, 30)) + loop(moved(box(270, 110), 0, 400, 24), 2);
    for (const [a, b] of snapped(tilted, { lineUp: true })) {
      const [u, v] = [a, b].map(startDirection);
      expect(u[0] * v[0] + u[1] * v[1]).toBeCloseTo(0, 4);
    }
  });
});
