import { expect, test } from 'vitest';
import { panelHtml } from '../../scripts/bundles/panel.js';

test.each([
  ['.a{top:0}.A{top:1px}', '.a and .A'],
  ['.tab{top:0}@media (min-width:9px){p:is(.row,.Tab):hover{top:0}}', '.tab and .Tab'],
  ['#root{top:0}#Root p{top:0}', '#root and #Root'],
])('the build refuses %s', (css, names) => {
  expect(() => panelHtml(css, '')).toThrow(names);
});

test('a repeated name, a class beside an id, and values are no clash', () => {
  const css = '.a{color:#FFF}.a:hover{color:#fff;content:".A"}#A{top:0}';
  expect(panelHtml(css, 'run()')).toContain(`<style>${css}</style>`);
});

test('the build refuses a script that could not be inlined', () => {
  expect(() => panelHtml('', '"<!--"')).toThrow('cannot be inlined');
});
