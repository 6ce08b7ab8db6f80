import { describe, expect, test } from 'vitest';
import { readSvg } from '../../../cli/svg/index.js';
import { REASONS } from '../../../cli/svg/traits.js';
import { stretchOf, transformPoint } from '../../../shared/geometry/transform.js';
import { bytesOf, svg } from '../samples.js';

const read = (content, root?) => readSvg(bytesOf(svg(content, root)));
const path = (attributes = '', content = '') =>
  `<path id="p" ${attributes} d="M0 0L1 1L2 0">${content}</path>`;
const polygon = '<polygon points="0 0 1 1 2 0"/>';

describe('scale in the document’s pixels', () => {
  test.each([
    ['a viewBox', path(), 'width="240" height="240" viewBox="0 0 24 24"', 10],
    ['a viewBox alone', path(), 'viewBox="0 0 24 24"', 1],
    ['percentages', path(), 'width="100%" height="100%" viewBox="0 0 24 24"', 1],
    ['one side', path(), 'height="48" viewBox="0 0 12 24"', 2],
    ['physical units', path(), 'width="1in" height="25.4mm" viewBox="0 0 48 48"', 2],
    ['a size in CSS', path(), 'width="1" style="width:72pt;height:72pt" viewBox="0 0 48 48"', 2],
    ['meet', path(), 'width="40" height="20" viewBox="0 0 10 10"', 2],
    ['slice', path(), 'width="40" height="20" viewBox="0 0 10 10" preserveAspectRatio="xMinYMin slice"', 4],
    ['none', path(), 'width="20" height="50" viewBox="0 0 10 10" preserveAspectRatio="none"', 5],
  ])('%s', (_, content, root, scale) => {
    expect(stretchOf(read(content, root).shapes[0].transforms[0])).toBeCloseTo(scale);
  });

  test.each([
    [
      'nested transforms',
      `<g transform="scale(2)rotate(30, 1 1)">${path('transform="scale(1.5e0,-3)"')}</g>`,
      [6],
    ],
    ['a nested svg', `<svg width="50%" height="200" viewBox="0 0 20 20">${path()}</svg>`, [10]],
    ['each use', `${path()}<use href="#p" transform="scale(7)"/>`, [1, 7]],
    ['a definition', `<defs>${path()}</defs><use xlink:href="#p" transform="scale(.5)"/>`, [0.5]],
    ['an unused definition', `<defs>${path('transform="scale(3)"')}</defs>`, [3]],
    ['a symbol', `<symbol id="s" viewBox="0 0 10 10">${path()}</symbol><use href="#s" width="80"/>`, [8]],
    ['an unused symbol', `<symbol viewBox="0 0 10 10">${path()}</symbol>`, [1]],
    ['a clip', `<clipPath id="c">${path()}</clipPath><g transform="scale(4)" clip-path="url('#c')"/>`, [4]],
    ['a use of itself', `<g id="g" transform="scale(2)">${path()}<use href="#g"/></g>`, [2]],
    [
      'CSS over the attribute',
      path('transform="scale(2)" style="transform: scaleX(500%) rotate(.25turn)"'),
      [5],
    ],
    ['the scale property', path('transform="scale(2)" style="scale: 3"'), [6]],
    ['specificity', `<style>#p{transform:scale(3)} path{transform:scale(9)}</style>${path()}`, [3]],
    [
      '!important',
      `<style>*>path{transform:scale(3)!important}</style>${path('style="transform:none"')}`,
      [3],
    ],
    ['nested CSS', `<style>g{fill:red;&amp; path{scale:2}}</style><g>${path()}</g>`, [2]],
    ['nested CSS with no &', `<style>g{fill:red; path{scale:2}}</style><g>${path()}</g>`, [2]],
  ])('%s', (_, content, scales) => {
    const [shape] = read(content).shapes;
    expect(shape.reason).toBeUndefined();
    expect(shape.transforms.map(stretchOf)).toEqual(scales.map((scale) => expect.closeTo(scale)));
  });

  test('position follows viewBox, use and transform-origin', () => {
    const content = `<defs>${path('style="transform:scale(2);transform-origin:center"')}</defs><use href="#p" x="3"/>`;
    const [shape] = read(content, 'width="40" height="20" viewBox="-1 0 10 10"').shapes;
    expect(transformPoint(shape.painted[0], 5, 5)).toEqual([28, 10]);
  });
});

describe('shapes that must be left', () => {
  const grow = '@keyframes grow{to{transform:scale(9)}}';
  test.each([
    ['midMarkers', path('marker-mid="url(#m)"')],
    ['midMarkers', `<g style="marker:url(#m)">${path()}</g>`],
    ['midMarkers', `<style>.a>[id=p]{marker-mid:url(#m)}</style><g class="b a">${path()}</g>`],
    ['midMarkers', `<style>@media print{path:hover{marker:url(#m)}}</style>${path()}`],
    ['midMarkers', `${path()}<use href="#p" marker-mid="url(#m)"/>`],
    ['animated', path('', '<animate attributeName="d" to="M0 0L1 2L2 0"/>')],
    ['animated', `${path()}<set href="#p" attributeName="d" to="M0 0"/>`],
    ['styledData', `<style>@keyframes m{to{d:path("M0 0")}} #p{animation:1s m}</style>${path()}`],
    ['changingScale', `<style>${grow} g{animation:grow 1s}</style><g>${path()}</g>`],
    ['changingScale', `<g><animateTransform attributeName="transform" type="scale" to="9"/>${path()}</g>`],
    ['unreadableTransform', path('style="transform:scale(var(--zoom))"')],
    ['dashes', `<g stroke="red">${path('stroke-dasharray="4 2"')}</g>`],
    ['guide', `${path()}<text><textPath href="#p">Hi</textPath></text>`],
    ['relativeScale', `<pattern>${path()}</pattern>`],
    ['relativeScale', `${path()}<marker><use href="#p"/></marker>`],
    ['relativeScale', `<clipPath clipPathUnits="objectBoundingBox">${path()}</clipPath>`],
    ['flattened', path('transform="scale(1 0)"')],
    ['selectedByName', `<style>polygon{fill:red}</style>${polygon}`],
    ['selectedByName', `<style>svg path{fill:red}</style>${polygon}`],
    ['strayData', '<polygon d="" points="0 0 1 1 2 0"/>'],
  ])('%s: %s', (reason, content) => {
    expect(read(content).shapes[0].reason).toBe(REASONS[reason]);
  });

  test.each([
    `<g marker-mid="url(#m)">${path('style="marker:none"')}</g>`,
    `<style>.other{marker:url(#m)} /* path{marker:url(#m)} */</style>${path()}`,
    path('marker-end="url(#m)" stroke="red" stroke-dasharray="none"'),
    path('', '<animate attributeName="opacity" to="0"/>'),
    `<style>@keyframes spin{to{transform:rotate(1turn)}} g{animation:spin 1s}</style><g>${path()}</g>`,
    `<style>path,polygon{fill:red} #logo path{fill:blue} .path{fill:green}</style>${polygon}`,
  ])('and one that need not: %s', (content) => {
    expect(read(content).shapes[0].reason).toBeUndefined();
  });

  test('entity', () => {
    const file = `<!DOCTYPE svg [<!ENTITY v "L1 1">]>${svg('<path d="M0 0&v;"/>')}`;
    expect(readSvg(bytesOf(file)).shapes[0]).toMatchObject({ d: 'M0 0L1 1', reason: REASONS.entity });
  });
});

test('style sheets from elsewhere are noted', () => {
  const file = `<?xml-stylesheet href="a.css"?>\n${svg('<style>@import "b.css";</style>')}`;
  expect(readSvg(bytesOf(file)).notes.map(({ line, message }) => [line, message])).toEqual([
    [1, 'The linked style sheet was not loaded.'],
    [2, 'The imported style sheet was not loaded.'],
  ]);
});

test('empty geometry and other vocabularies are no shapes', () => {
  const content = '<path/><path d=""/><path d="none"/><polygon points=" "/><path xmlns="urn:x" d="?"/>';
  expect(read(content).shapes).toEqual([]);
});

test.each([
  ['\n<g>\n  </path>', 3, 9, /Broken XML/],
  ['\n<g a="1" a="2"/>', 2, 16, /Broken XML: duplicate attribute/],
  ['\n<g>&nbsp;</g>', 2, 9, /Broken XML: undefined entity/],
])('%j is refused with its place', (content, line, column, message) => {
  expect(() => read(content)).toThrow(
    expect.objectContaining({ place: { line, column }, message: expect.stringMatching(message) }),
  );
});

test.each([
  ['\n<path d="M0 0\r\n&#10;L1 1 L2 ?"/>', 3, 14, /path data is broken/, 'M0 0 \nL1 1 '],
  ['\n<path d="?"/>', 2, 10, /path data is broken/, ''],
  ['\n<polygon points="0,0 2,2 1,x"/>', 2, 28, /expected a number, but got "x"/, 'M0 0L2 2Z'],
  ['\n<polyline points="0,0 1"/>', 2, 24, /an x and no y/, 'M0 0'],
])('%j has a fault with its place, and the part before it is read', (content, line, column, message, d) => {
  expect(read(content).shapes).toMatchObject([
    { d, reason: REASONS.faulty, fault: { line, column, message: expect.stringMatching(message) } },
  ]);
});

describe('how far a stroke reaches from its ends', () => {
  const marker = (attributes, content = '') => `<marker id="m" ${attributes}>${content}</marker>`;
  const marked = path('stroke="red" stroke-width="2" marker-end="url(#m)"');
  test.each([
    ['a viewport in stroke widths', marker('orient="auto" markerWidth="4" markerHeight="6" refY="3"'), 10],
    ['user units', marker('orient="auto" markerUnits="userSpaceOnUse" markerWidth="4"'), 5],
    ['a viewBox', marker('orient="auto" viewBox="0 0 40 30" markerWidth="4" refX="40" refY="30"'), 10],
    [
      'overflow',
      marker('orient="auto" style="overflow:visible"', '<path transform="scale(2)" d="M0 0l-6 8"/>'),
      40,
    ],
    ['a fixed angle', marker('orient="45"'), 0],
  ])('a marker with %s', (_, definition, reach) => {
    expect(read(marked + definition).shapes[0].markerReach).toEqual([0, expect.closeTo(reach)]);
  });

  test.each([
    ['', 4],
    ['stroke-linecap="square"', 4 * Math.SQRT2],
    ['stroke-linecap="round"', 0],
    ['vector-effect="non-scaling-stroke" transform="scale(4)"', 1],
  ])('a cap with %j', (attributes, reach) => {
    expect(read(path(`stroke="red" stroke-width="8" ${attributes}`)).shapes[0].capReach).toBeCloseTo(reach);
  });
});
