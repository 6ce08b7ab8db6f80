// The commands that draw shapes anew.
import { describe, expect, test } from 'vitest';
import { readRequest } from '../../cli/arguments.js';
import { redrawSvgSteps } from '../../cli/redraw/index.js';
import { readSvg, SvgError } from '../../cli/svg/index.js';
import { transformSubpaths } from '../../cli/svg/matrix.js';
import { finish } from '../../shared/base/steps.js';
import { bytesOf, svg, textOf, wavePoints, withoutGeometry } from './samples.js';

function redraw(command, content, options?) {
  const { bytes, report, headline } = finish(redrawSvgSteps(bytesOf(svg(content)), command, options));
  const { shapes } = readSvg(bytes);
  const notes = report.notes.map(({ message }) => message);
  return { text: textOf(bytes), report, headline, shapes, notes };
}

const attributesOf = ({ element }) => Object.fromEntries(element.attributes);

/** The two ends of a shape's only subpath on the page, from the left. */
function endsOf({ showing, subpaths }) {
  const [{ segments }] = transformSubpaths(showing.transform, subpaths);
  return [segments[0].slice(0, 2), segments.at(-1).slice(6)].sort((a, b) => a[0] - b[0]).flat();
}

const near = (values, digits = 1) => values.map((value) => expect.closeTo(value, digits));

describe('snap', () => {
  /** A hand's line through the points, with a point every few pixels. */
  const shaky = (...corners) =>
    corners.slice(1).flatMap(([x, y], i) =>
      Array.from({ length: 31 }, (_, k) => {
        const [[fromX, fromY], t] = [corners[i], k / 30];
        const waver = 0.8 * Math.sin(k / 4 + i) + 0.2 * Math.sin(k * k);
        return [fromX + t * (x - fromX) + waver, fromY + t * (y - fromY) - waver].map((v) => v.toFixed(2));
      }),
    );
  const ring = Array.from({ length: 80 }, (_, k) => {
    const radius = 40 + 1.2 * Math.sin(k / 5) + 0.2 * Math.sin(k * k);
    return [300 + radius * Math.cos(k / 12.8), 200 + radius * Math.sin(k / 12.8)].map((v) => v.toFixed(2));
  });
  const onPage = ({ showing, subpaths }) => transformSubpaths(showing.transform, subpaths)[0];

  test('gives a box that is level on the page, and a circle, and changes only geometry', () => {
    const box = shaky([10, 10], [160, 12], [161, 100], [9, 98], [10, 13]);
    const content = `<g fill="none" stroke="red"><polyline id="a" transform="rotate(2)" points="${box.join(' ')}"/>
<path stroke-width="3" d="M${ring.join('L')}"/><path d="M0 250h 90"/></g>`;
    const { text, shapes, headline, report } = redraw('snap', content);
    expect(withoutGeometry(text)).toBe(withoutGeometry(svg(content)));
    expect(text).toContain('"M0 250h 90"');
    expect(headline).toMatch(/^1 (rectangle|circle), 1 (rectangle|circle).*, moved by up to [\d.]+ px$/);
    expect(report.snapped.slice(0, 2)).toMatchObject([
      { line: 1, kind: 'rectangle' },
      { line: 2, kind: 'circle' },
    ]);
    const [rectangle, circle] = shapes.map(onPage);
    expect([rectangle, circle].map(({ closed, segments }) => [closed, segments.length])).toEqual([
      [true, 4],
      [true, 4],
    ]);
    for (const c of rectangle.segments)
      expect(Math.min(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1]))).toBeLessThan(0.02);
  });

  test('makes the ends of a box meet across elements', () => {
    const halves = [shaky([10, 10], [160, 12], [161, 97]), shaky([163, 101], [9, 98], [10, 14])];
    const content = halves.map((points) => `<path fill="none" stroke="red" d="M${points.join('L')}"/>`);
    const [first, second] = redraw('snap', content.join('')).shapes.map(endsOf);
    expect(first).toEqual(near(second, 6));
  });

  test('lines shapes up if asked', () => {
    const boxAt = (x, y) =>
      `<path fill="none" stroke="red" d="M${shaky([x, y], [x + 150, y], [x + 150, y + 80], [x, y + 80], [x, y + 3]).join('L')}"/>`;
    const lefts = (lineUp) =>
      redraw('snap', boxAt(10, 10) + boxAt(25, 150), { lineUp }).shapes.map(
        ({ subpaths }) => subpaths[0].start[0],
      );
    expect(new Set(lefts(false)).size).toBe(2);
    expect(new Set(lefts(true)).size).toBe(1);
    expect(readRequest(['snap', '--line-up']).redraw.lineUp).toBe(true);
  });

  test('is as eager as asked', () => {
    const lumpy = ring.map(([x, y], k) => [Number(x) + 3.5 * Math.sin(k / 3.2), y]);
    const kinds = [0, 1].map(
      (eagerness) => redraw('snap', `<path d="M${lumpy.join('L')}"/>`, { eagerness }).report.snapped[0].kind,
    );
    expect(kinds.map((kind) => kind === 'free')).toEqual([true, false]);
  });
});

describe('merge', () => {
  const level = (y, attributes = '') => `<path ${attributes} d="M10 ${y}H210"/>`;

  test('makes one line of strokes under any transforms, and keeps colours and styles apart', () => {
    const content = `<g fill="none" stroke="red" stroke-width="2">${level(49)}
<g transform="scale(2)" stroke-width="1"><line x1="105" y1="25.5" x2="5" y2="25.5"/></g>
${level(50, 'stroke="blue"')}${level(250, 'id="base" stroke-width="6"')}</g><path d="M0 0h9v9z"/>`;
    const { shapes, headline, text } = redraw('merge', content);
    expect(headline).toBe('4 strokes → 3 lines');
    expect(text).not.toContain('<line');
    expect(shapes.slice(0, 3).map(endsOf)).toEqual([
      near([10, 50, 210, 50], 0),
      [10, 50, 210, 50],
      [10, 250, 210, 250],
    ]);
    expect(shapes.slice(1).map(attributesOf)).toMatchObject([
      { stroke: 'blue' },
      { id: 'base', 'stroke-width': '6' },
      { d: 'M0 0h9v9z' },
    ]);
  });

  test.each(['display="none"', 'mask="url(#m)"'])(
    'never moves a line into or out of a group with %s',
    (attributes) => {
      const content = `<g stroke="red"><g ${attributes}>${level(49)}</g>${level(50)}</g>`;
      expect(redraw('merge', content).shapes.map(endsOf)).toEqual([
        [10, 49, 210, 49],
        [10, 50, 210, 50],
      ]);
    },
  );

  test('honours a distance in the document’s pixels', () => {
    const content = `<g stroke="red" stroke-width=".1" transform="scale(2)">${level(10)}${level(12)}</g>`;
    expect([3, 6].map((distance) => redraw('merge', content, { distance }).report.lines)).toEqual([2, 1]);
  });

  test.each([
    ['marker-end="url(#m)"', /marker/],
    ['stroke-dasharray="2"', /dashes/],
    ['id="used"', /a link or a style sheet depends on it/],
    ['style="stroke:url(#gradient)"', /sized by its bounding box/],
  ])('leaves a stroke with %s, and says so', (attributes, reason) => {
    const left = level(50, attributes);
    const { text, notes } = redraw('merge', `<g stroke="red">${level(49)}${left}</g><a href="#used"/>`);
    expect(text).toContain(left);
    expect(notes).toEqual([expect.stringMatching(reason)]);
  });

  test('finds the line through dots, when asked', () => {
    const dots = wavePoints(90).map(([x, y]) => `<circle cx="${x}" cy="${y}" r="1.5" fill="teal"/>`);
    expect(redraw('merge', dots.join('')).headline).toMatch(/add --dots/);
    const { shapes, headline, text } = redraw('merge', dots.join(''), { dots: true });
    expect(headline).toBe('90 dots → 1 line');
    expect(text).not.toContain('circle');
    expect(attributesOf(shapes[0])).toMatchObject({ fill: 'none', stroke: 'teal', 'stroke-width': '3' });
    expect(endsOf(shapes[0])).toEqual(near([0, 20, ...wavePoints(90).at(-1)], -0.5));
  });
});

describe('centreline', () => {
  const PILL = 'M20 16H120a4 4 0 0 1 0 8H20a4 4 0 0 1 0-8z';

  test('gives a stroke of the same paint, with the weight in the shape’s own units', () => {
    const { shapes, report } = redraw(
      'centreline',
      `<g fill="#c00" fill-opacity=".5" transform="scale(2)"><path id="a" d="${PILL}"/></g>`,
    );
    expect(attributesOf(shapes[0])).toMatchObject({
      id: 'a',
      fill: 'none',
      stroke: '#c00',
      'stroke-opacity': '.5',
      'stroke-width': '8',
      'stroke-linecap': 'round',
    });
    expect(endsOf(shapes[0])).toEqual(near([40, 40, 240, 40], 0));
    expect(report.centrelines).toMatchObject([{ weight: 16, check: { verdict: 'exact' } }]);
  });

  test('recovers butt caps and miters, over inherited ones', () => {
    const { shapes } = redraw(
      'centreline',
      '<g stroke-linecap="round" stroke-linejoin="bevel"><polygon points="0 0 100 0 100 100 90 100 90 10 0 10"/></g>',
    );
    expect(attributesOf(shapes[0])).toMatchObject({
      stroke: '#000',
      'stroke-width': '10',
      'stroke-linecap': 'butt',
      'stroke-linejoin': 'miter',
    });
    expect(shapes[0].subpaths[0].segments).toHaveLength(2);
  });

  test('outranks a style sheet, and keeps text as text', () => {
    const gradient = '<linearGradient id="é" gradientUnits="userSpaceOnUse"/>';
    const content = `${gradient}<style>.a{fill:url("#é")!important}</style><path class="a" style='font-family:"&lt;A&amp;B>"' d="${PILL}"/>`;
    const [{ showing, element }] = redraw('centreline', content).shapes;
    expect(showing.inherited).toMatchObject({ fill: [], stroke: [expect.stringContaining('#é')] });
    expect(element.attributes.get('style')).toContain('font-family:"<A&B>";');
  });

  test('keeps a solid part filled, in a path of its own', () => {
    const { shapes, notes } = redraw(
      'centreline',
      `<path id="a" fill="red" d="${PILL}M20 50H220a4 4 0 0 1 0 8H20a4 4 0 0 1 0-8zM20 90h40v40h-40z"/>`,
    );
    expect(shapes.map(attributesOf)).toMatchObject([{ fill: 'red' }, { id: 'a', stroke: 'red' }]);
    expect(shapes[0].element.attributes.has('id')).toBe(false);
    expect(shapes[0].subpaths[0].segments).toHaveLength(4);
    expect(notes).toEqual(['1 solid part stays filled.']);
  });

  test('leaves a poor match filled unless asked, which strict makes an error', () => {
    const wedge = '<path d="M0 18L300 5V35L0 22z"/>';
    const left = redraw('centreline', wedge);
    expect(left.text).toContain(wedge);
    expect(left.notes).toEqual([expect.stringMatching(/^Left this path as it is. Poor match.*--stroke-all/)]);
    expect(readRequest(['centreline', '--stroke-all']).redraw.strokeAll).toBe(true);
    const { notes, headline } = redraw('centreline', wedge, { strokeAll: true });
    expect(notes).toEqual([expect.stringMatching(/^Poor match. The stroke differs from the shape by \d+%/)]);
    expect(headline).toContain('(1 poorly)');
    expect(() => redraw('centreline', wedge, { strict: true })).toThrow(SvgError);
  });

  test.each([
    ['<path d="M10 50a40 40 0 1 0 80 0a40 40 0 1 0-80 0z"/>', /blob/],
    [`<path stroke="red" d="${PILL}"/>`, /has a stroke already/],
    [`<clipPath id="c"><path d="${PILL}"/></clipPath><g clip-path="url(#c)"/>`, /clip or mask/],
    [`<clipPath><path d="${PILL}"/></clipPath>`, /clip or mask/],
    [`<style>path:hover{fill:red}</style><path d="${PILL}"/>`, /not always the same/],
  ])('leaves %s, and says why', (content, reason) => {
    expect(redraw('centreline', content)).toMatchObject({
      text: svg(content),
      notes: [expect.stringMatching(reason)],
    });
  });
});
