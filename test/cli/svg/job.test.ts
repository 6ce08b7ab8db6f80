// What holds between the shapes of one file.
import { describe, expect, test } from 'vitest';
import { readSvg, simplifySvg, SvgError } from '../../../cli/svg/index.js';
import { matrix, transformSubpaths } from '../../../cli/svg/matrix.js';
import {
  endDirection,
  isLine,
  pointAt,
  startDirection,
  turnBetween,
} from '../../../shared/geometry/cubic.js';
import { nearestPosition, pointAtPosition } from '../../../shared/geometry/position.js';
import { invert, transformPoint } from '../../../shared/geometry/transform.js';
import { blobPoints, polylineData, strokePoints } from '../../support/shapes.js';
import { pencilled } from '../../support/strokes.js';
import { BLOB, svg, textOf, WAVE, wavePoints } from '../samples.js';

function simplify(content, options?, root?) {
  const { bytes, report } = simplifySvg(svg(content, root), options);
  const shapes = readSvg(bytes).shapes;
  const onPage = shapes.map(({ showing, subpaths }) => transformSubpaths(showing.transform, subpaths));
  return {
    text: textOf(bytes),
    report,
    shapes,
    onPage,
    outcomes: report.shapes.map(({ outcome }) => outcome),
  };
}

const data = (points, closed = false) =>
  `M${points.map((p) => p.map((v) => +v.toFixed(5))).join('L')}${closed ? 'Z' : ''}`;
const samples = ({ segments }) =>
  segments.flatMap((c) => [0.1, 0.3, 0.5, 0.7, 0.9].map((t) => pointAt(c, t)));

describe('neighbours', () => {
  const border = wavePoints(120).map(([x, y], i) => [x, y + 50 + 0.3 * Math.sin(i * i)]);
  const north = [...border, [200, 0], [0, 0]];
  const south = [[0, 150], [200, 150], ...border.toReversed()];
  const gapBetween = ([[a], [b]]) =>
    Math.max(
      ...samples(a)
        .filter(([x, y]) => x > 1 && x < 199 && y > 40)
        .map((p) => nearestPosition(b.segments, p).distance),
    );

  test('in the same units meet exactly', () => {
    const { onPage, report } = simplify(
      `<path d="${data(north, true)}"/><polygon points="${south.map((p) => p.map((v) => +v.toFixed(5))).join(' ')}"/>`,
      { tolerance: 2 },
    );
    expect(report.points).toBeLessThan(20);
    expect(gapBetween(onPage)).toBeLessThan(1e-6);
  });

  test.each([2, 'auto'])('stay together under a rotation and a skew, at %s', (tolerance) => {
    const values = [0.5, 1.2, -2, 0.3, 40, -7] as const;
    const own = south.map(([x, y]) => transformPoint(invert(matrix(...values)), x, y));
    const { onPage, report } = simplify(
      `<path d="${data(north, true)}"/><path transform="matrix(${values})" d="${data(own, true)}"/>`,
      { tolerance },
    );
    expect(report.points).toBeLessThan(report.pointsBefore / 2);
    expect(gapBetween(onPage)).toBeLessThan(report.tolerance / 100);
  });

  test.each([
    ['is left', `<path marker-mid="url(#m)" d="${data(south, true)}"/>`],
    ['is broken after the border', `<path d="${data(south)}L?"/>`],
  ])('keep their border with one that %s', (_, left) => {
    const { onPage, outcomes } = simplify(
      `<path d="${data([...border, [200, 0], [100, 0], [0, 0]], true)}"/>${left}`,
      { tolerance: 2 },
    );
    expect(outcomes[1]).toBe('left');
    expect(gapBetween(onPage)).toBeLessThan(0.02);
  });

  test('the symbols of a sprite sheet do not affect each other', () => {
    const symbol = (d) => `<symbol viewBox="0 0 200 200"><path d="${d}"/></symbol>`;
    const [alone, together] = ['', symbol(BLOB)].map((other) => simplify(symbol(WAVE) + other).shapes[0].d);
    expect(together).toBe(alone);
  });
});

test.each([
  [
    'another path',
    `<path fill="none" d="${data(
      Array.from({ length: 200 }, (_, i) => [50 * Math.cos(i / 31.83), 50 * Math.sin(i / 31.83)]),
      true,
    )}"/>`,
  ],
  ['a circle', '<circle r="50"/>'],
])('a path that runs close to %s does not come to cross it', (_, inner) => {
  const outer = Array.from({ length: 200 }, (_, i) => {
    const radius = 50.3 + 2 * Math.sin((3 * i * Math.PI) / 200) ** 4;
    return [radius * Math.cos((i * Math.PI) / 100), radius * Math.sin((i * Math.PI) / 100)];
  });
  const { onPage, outcomes } = simplify(`<path fill="none" d="${data(outer, true)}"/>${inner}`, {
    tolerance: 4,
  });
  expect(outcomes[0]).toBe('simplified');
  for (const point of samples(onPage[0][0])) {
    const nearest = onPage[1] && nearestPosition(onPage[1][0].segments, point);
    const foot = nearest && pointAtPosition(onPage[1][0].segments, nearest.position);
    expect(Math.hypot(...point)).toBeGreaterThan(foot ? Math.hypot(...foot) : 50);
  }
});

test('lines only and extremes are written although they add segments', () => {
  const circle = '<path d="M10 50a40 40 0 1 0 80 0a40 40 0 1 0-80 0z"/>';
  const [{ segments }] = simplify(circle, { linesOnly: true, tolerance: 0.1 }).shapes[0].subpaths;
  expect(segments.every(isLine)).toBe(true);
  for (const [x, y] of samples({ segments }))
    expect(Math.abs(Math.hypot(x - 50, y - 50) - 40)).toBeLessThan(0.1);

  const [arch] = simplify('<path d="M0 90C20 10 70 30 90 70"/>', { extremes: true }).shapes[0].subpaths;
  expect(arch.segments.map((c) => c[5] === c[7])).toEqual([true, false]);
});

describe('auto', () => {
  test('fits the parts of a drawing by the size of the whole, as far as their own allows', () => {
    const [whole, part] = [100, 30].map(
      (radius, i) => `<path d="${polylineData(blobPoints(i + 1, 300, radius), true)}"/>`,
    );
    const [first, second] = simplify(whole + part).report.shapes;
    expect(second.tolerance).toBe(first.tolerance);
    expect(second.tolerance).toBeGreaterThan(2 * simplify(part).report.tolerance);
  });

  test('is not swayed by a line that runs far off the page', () => {
    const wave = `<path d="${WAVE}"/>`;
    expect(simplify(`${wave}<path d="M-1e6 9H1e6"/>`).shapes[0].d).toBe(simplify(wave).shapes[0].d);
  });

  test('gives what is mostly off the page the tolerance of the rest', () => {
    const wave = `<path d="${WAVE}"/>`;
    const { report } = simplify(`${wave}<path d="M0 70h2e3h2e3h2e3h2e3h2e3h2e3"/>`);
    expect(report.shapes[1]).toMatchObject({ segments: 1, tolerance: simplify(wave).report.tolerance });
  });
});

test('a shape too large for the tolerance is left with a note, or is an error when strict', () => {
  const content = `<path d="${WAVE}"/>\n<path d="M-1e7 9H1e7"/>`;
  const { outcomes, report } = simplify(content, { tolerance: 0.1 });
  expect(outcomes).toEqual(['simplified', 'left']);
  expect(report.notes).toEqual([
    { line: 2, column: 1, message: expect.stringMatching(/too small for this path/) },
  ]);
  expect(() => simplify(content, { tolerance: 0.1, strict: true })).toThrow(SvgError);
});

test.each([
  [
    'an arrowhead',
    'stroke-linecap="round" marker-start="url(#m)" marker-end="url(#m)"',
    4 * Math.hypot(12, 3),
  ],
  ['a wide flat cap', 'style="stroke-width:60"', 30],
])('the tip of %s moves by no more than the tolerance', (_, attributes, reach) => {
  const marker = '<marker id="m" orient="auto" markerWidth="12" markerHeight="6" refY="3"/>';
  for (const seed of [1, 2, 3]) {
    const content = `${marker}<path fill="none" stroke="red" stroke-width="4" stroke-linejoin="round" ${attributes} d="${polylineData(strokePoints(seed, 60))}"/>`;
    const { shapes, outcomes } = simplify(content, { tolerance: 1 });
    const [before, after] = [readSvg(svg(content)).shapes, shapes].map(
      ([{ subpaths }]) => subpaths[0].segments,
    );
    expect(outcomes).toEqual(['simplified']);
    expect(
      reach * Math.abs(turnBetween(startDirection(before[0]), startDirection(after[0]))),
    ).toBeLessThanOrEqual(1);
    expect(
      reach * Math.abs(turnBetween(endDirection(before.at(-1)), endDirection(after.at(-1)))),
    ).toBeLessThanOrEqual(1);
  }
});

test('onlySmaller keeps the text of a shape that would grow, and takes the others', () => {
  const grows = '<path d="M0 99q9 9 20 9t20-5 20-9 20 0 20 9"/>';
  const content = `${grows}<path d="${WAVE}"/>`;
  expect(simplify(grows, { tolerance: 0.4 }).report.bytes).toBeGreaterThan(svg(grows).length);
  const { text, outcomes } = simplify(content, { tolerance: 0.4, onlySmaller: true });
  expect(outcomes).toEqual(['unchanged', 'simplified']);
  expect(text).toContain(grows);
});

describe('joinEnds', () => {
  const join = (content) => simplify(content, { joinEnds: true, tolerance: 0.5 }).text;
  const line = (from, to, attributes = '') => `<line x1="${from}" y1="5" x2="${to}" y2="5"${attributes}/>`;

  test('makes one path of separate lines, and takes their lines out of the file', () => {
    const points = wavePoints(80);
    const lines = points
      .slice(1)
      .map(([x, y], i) => `\n  <line x1="${x}" y1="${y}" x2="${points[i][0]}" y2="${points[i][1]}"/>`);
    const content = `<g stroke="red">${lines.join('')}\n</g>`;
    expect(simplify(content).report.joinable).toBe(78);
    expect(join(content)).toMatch(/<g stroke="red">\n {2}<path d="M[^"M]{20,150}" fill="none"\/>\n<\/g>/);
  });

  test('closes a loop of elements of different kinds', () => {
    const content =
      '<g fill="none"><line x2="9"/><path id="b" d="M9 9V0"/><polyline points="9 9 0 9 0 0"/></g>';
    expect(join(content)).toBe(svg('<g fill="none"><path d="M0 0H9V9H0z"/></g>'));
  });

  test('turns off a fill that CSS sets', () => {
    const content = `<style>.a{fill:red}</style><line class="a" x2="9"/><line class="a" x1="9" x2="9" y2="9"/>`;
    expect(join(content)).toContain('<path class="a" d="M0 0H9V9" style="fill:none"/></svg>');
  });

  test('passes over other line work', () => {
    const other = '<line y2="1" stroke="red"/>';
    expect(join(line(0, 9) + other + line(9, 20))).toBe(svg(`<path d="M0 5H20"/>${other}`));
  });

  test.each([
    ['unlike styles', line(0, 9, ' stroke="red"') + line(9, 20, ' stroke="blue"')],
    ['different groups', `<g>${line(0, 9)}</g><g>${line(9, 20)}</g>`],
    ['a filled shape between them', `${line(0, 9)}<rect width="9" height="9"/>${line(9, 20)}`],
    ['a line that is used elsewhere', `${line(0, 9)}${line(9, 20, ' id="é"')}<use href="#é"/>`],
    ['a title', `${line(0, 9)}<line x1="9" y1="5" x2="20" y2="5"><title>Wall</title></line>`],
    ['markers', `<g marker-end="url(#m)">${line(0, 9)}${line(9, 20)}</g>`],
    ['a rule by name', `<style>line{stroke:red}</style>${line(0, 9)}${line(9, 20)}`],
    ['a rule by position', `<style>:nth-child(3){opacity:.5}</style>${line(0, 9)}${line(9, 20)}`],
    ['filled subpaths', '<path d="M0 0H9V9M9 9H20V30"/>'],
    ['a junction', `${line(0, 9)}${line(9, 20)}<line x1="9" y1="5" x2="9" y2="20"/>`],
  ])('leaves %s apart, and is not suggested', (_, content) => {
    expect(join(content)).toBe(svg(content));
    expect(simplify(content).report.joinable).toBe(0);
  });
});

test('joining never costs points, though the shapes that may join are read as one source', () => {
  const chart = polylineData(Array.from({ length: 400 }, (_, i) => [i, 300 + 9 * (i % 2)]));
  const lines = [pencilled(1), `${chart}M399 309L450 309`].map(
    (d) => `<path d="${d}" fill="none" stroke="red"/>`,
  );
  const [apart, joined] = [false, true].map(
    (joinEnds) => simplifySvg(svg(lines.join('')), { joinEnds }).report,
  );
  expect(joined.points).toBeLessThanOrEqual(apart.points);
});
