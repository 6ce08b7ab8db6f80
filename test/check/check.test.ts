// The built check plugin, in the simulated Figma.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST } from '../../scripts/bundles/bundle.js';
import { sharedPlayground } from '../host/browser.js';
import { everyUnknown, Host, startPlugin, UNKNOWNS } from '../host/index.js';
import { serveHandOver } from '../plugin/hidden-panel.js';
import { addStroke } from '../plugin/support.js';
import { pageFor } from './report.js';

const built = (name: string) => readFileSync(join(DIST, 'check', name), 'utf8');

/** Runs the check beside some work of the user's, which it must leave as it was, and gives its rows by name. */
async function check(host: Host, code = built('plugin.js')) {
  const mine = [addStroke(host), host.add.highlight({ d: 'M0 0L9 9' })];
  host.select(...mine);
  const state = () => [
    host.snapshot(),
    host.page.id,
    host.page.selection,
    host.viewport.center,
    host.storage.size,
  ];
  const before = state();
  const run = await startPlugin(host, 'check', {
    code,
    html: '',
    manifest: JSON.parse(built('manifest.json')),
  });
  while (await serveHandOver(run));
  expect(state()).toEqual(before);
  const table = run.logs.at(-1);
  expect(run.panel.html).toContain(table.split('\n')[0]);
  run.close();
  const rows = [...table.matchAll(/^([A-Z]{4,}) +(.+?)(?: {2,}(.*))?$/gm)];
  return Object.fromEntries(rows.map(([, status, name, detail]) => [name, { status, detail }]));
}

const named = (rows, status: string) =>
  Object.keys(rows).flatMap((name) => (rows[name].status === status ? [name] : []));
const failures = (rows) => named(rows, 'FAIL').map((name) => `${name}: ${rows[name].detail}`);

// Between them, these give each switch both of its answers.
test.each([
  ['the defaults', {}],
  everyUnknown().at(-1),
  ['no undo past a commit', { undoPassesCommit: false, acceptsUnknownCaps: false }],
])('with %s, Batten passes and each switch is reported as it is', async (_, unknowns) => {
  const rows = await check(new Host({ unknowns }));
  expect(failures(rows)).toEqual([]);
  expect(named(rows, 'PASS')).toHaveLength(20);
  const unanswerable = unknowns.undoPassesCommit === false ? ['recordsCancelledEdits'] : [];
  expect(named(rows, 'SKIP')).toEqual(unanswerable);
  for (const [name, usual] of Object.entries(UNKNOWNS).filter(([name]) => !unanswerable.includes(name))) {
    const answer = unknowns[name] ?? usual;
    expect(rows[name], name).toEqual({
      status: answer === usual ? 'SAME' : 'DIFFERS',
      detail: expect.stringMatching(`^${answer}`),
    });
  }
});

test('where there is no page to be had and no component, it works in a frame and skips those steps', async () => {
  const host = new Host({ editorType: 'slides' });
  host.focus(host.add.slide());
  const rows = await check(host);
  expect(failures(rows)).toEqual([]);
  expect(named(rows, 'SKIP')).toEqual(['Simplify: in a component', 'Outline to stroke: in a component']);
});

test('it fails where Batten is broken on purpose, and goes on', async () => {
  const code = built('plugin.js');
  const end = code.indexOf('\n}\n');
  // Batten then no longer puts a layer back after a write, carries no constraints over, and cannot undo.
  const breakages = [
    /\.relativeTransform=(?=[\w$]+\([\w$]+\([\w$]+,[\w$]+\([\w$]+\)\)\))/g,
    /\.constraints=(?!=)/g,
    /\.triggerUndo\(/g,
  ];
  const broken = breakages.reduce(
    (batten, pattern, i) => {
      expect(batten).toMatch(pattern);
      return batten.replace(pattern, ['.relativeTransform;0&&', '.constraints&&', '.commitUndo('][i]);
    },
    code.slice(0, end),
  );
  const rows = await check(new Host(), broken + code.slice(end));
  expect(named(rows, 'FAIL')).toEqual(
    expect.arrayContaining([
      'Simplify: a plain stroke',
      'Outline to stroke: in a component',
      'Undo from the panel',
    ]),
  );
  expect(rows['Simplify: a plain stroke'].detail).toMatch(/After Restore, it has moved/);
  expect(named(rows, 'INFO')).toHaveLength(3);
});

test('the table is text in its page, whatever an error says', async () => {
  const page = await (await sharedPlayground()).browser.newPage();
  const table = 'FAIL    </textarea><b>A</b> &lt;\nPASS    B';
  await page.setContent(pageFor(table));
  expect(await page.getByRole('textbox').inputValue()).toBe(table);
  await page.close();
});
