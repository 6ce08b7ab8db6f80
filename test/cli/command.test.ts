import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { flagOf, readRequest, UsageError } from '../../cli/arguments.js';
import { planJobs } from '../../cli/jobs.js';
import { readSvg, simplifySvg } from '../../cli/svg/index.js';
import { withProgress } from '../../cli/terminal.js';
import manifest from '../../package.json' with { type: 'json' };
import { COLUMNS } from '../../shared/simplify/comparison.js';
import { methodTable } from '../../shared/methods/index.js';
import { batten, COMMAND, scratch } from './run.js';
import { bytesOf, svg, textOf, WAVE } from './samples.js';

const input = svg(`<path id="wave" d="${WAVE}"/>`);
const simplified = (options?) => textOf(simplifySvg(bytesOf(input), options).bytes);
const read = (...path) => fs.readFileSync(join(...path), 'utf8');

describe('batten', () => {
  test('reads standard input and writes standard output', () => {
    const { status, stdout, stderr } = batten([], { input });
    expect([status, stdout]).toEqual([0, simplified({ tolerance: 'auto' })]);
    expect(stderr).toMatch(
      /^<stdin>: 60 → \d points, within [\d.]+ px, [\d,]+ → \d+ bytes\. Treated as [a-z ,-]+\.\n$/,
    );
  });

  test('says which files grew, and the flag that prevents it', () => {
    const grows = svg('<path d="M0 90C20 0 170 9 200 90"/>');
    const cwd = scratch({ 'a.svg': grows, 'b.svg': input });
    const flags = ['--extremes'];
    const { stderr } = batten(['.', '-o', 'out', ...flags], { cwd });
    expect(stderr).toMatch(/a\.svg: .* The file grew: --only-smaller would prevent that\./);
    expect(stderr).toContain('1 of 2 files grew: --only-smaller');
    expect(batten(['.', '-o', 'less', '--only-smaller', ...flags], { cwd }).stderr).not.toContain('grew');
  });

  test('keeps the JSON apart from an SVG on standard output', () => {
    const { stdout, stderr } = batten(['--json', '-t', '2px'], { input });
    expect(stdout).toBe(simplified({ tolerance: 2 }));
    expect(JSON.parse(stderr)).toMatchObject({
      format: 1,
      files: [{ tolerance: 2, pointsBefore: 60, shapes: [{ id: 'wave', line: 1, outcome: 'simplified' }] }],
    });
  });

  test('goes on after a broken file, and leaves its old output alone', () => {
    const cwd = scratch({ 'a.svg': svg('\n<path d="M0 0L?"/>'), 'b.svg': input });
    fs.mkdirSync(join(cwd, 'out'));
    fs.writeFileSync(join(cwd, 'out/a.svg'), 'old');
    const { status, stdout, stderr } = batten(
      ['a.svg', 'gone.svg', 'b.svg', '-o', 'out', '--json', '--strict'],
      { cwd },
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.svg:2:15: error: The path data is broken/);
    expect(stderr).toContain('gone.svg: error: Could not read it: no such file or directory.');
    expect(JSON.parse(stdout).files).toMatchObject([
      { input: 'a.svg', error: { line: 2, column: 15 } },
      { input: 'gone.svg', error: {} },
      { input: 'b.svg', output: join('out', 'b.svg') },
    ]);
    expect(fs.readdirSync(join(cwd, 'out'))).toEqual(['a.svg', 'b.svg']);
    expect([read(cwd, 'out/a.svg'), read(cwd, 'out/b.svg')]).toEqual(['old', simplified()]);
  });

  test('leaves a broken shape with a note, and does the rest', () => {
    const broken = '\n<defs><path d="M0 0L?"/></defs>';
    const { status, stdout, stderr } = batten([], { input: input.replace('</svg>', `${broken}</svg>`) });
    expect([status, stdout]).toEqual([0, simplified().replace('</svg>', `${broken}</svg>`)]);
    expect(stderr).toMatch(/^<stdin>:2:21: note: Left this path as it is. The path data is broken/);
  });

  test('reads and writes .svgz, and converts by the name of the output', () => {
    const plain = gzipSync(svg('<path d="M0 0h9"/>'), { level: 1 });
    const cwd = scratch({
      'a.svgz': gzipSync(input),
      'b.svgz': plain,
      'c.svgz': gzipSync(input).subarray(0, 99),
    });
    const { stderr } = batten(['.', '-o', 'out'], { cwd });
    const stored = fs.readFileSync(join(cwd, 'out/a.svgz'));
    expect(textOf(gunzipSync(stored))).toBe(simplified());
    expect(stderr).toContain(`${gzipSync(input).length} → ${stored.length} bytes`);
    expect(fs.readFileSync(join(cwd, 'out/b.svgz'))).toEqual(plain);
    expect(stderr).toMatch(/c\.svgz: error: The file is compressed with gzip, and is damaged/);

    batten(['a.svgz', '-o', 'a.svg'], { cwd });
    expect(read(cwd, 'a.svg')).toBe(simplified());
    batten(['-o', 'd.svgz'], { cwd, input });
    expect(fs.readFileSync(join(cwd, 'd.svgz'))).toEqual(stored);
  });

  test('says what it skips in a folder, and reads subfolders when asked', () => {
    const cwd = scratch({ 'a.svg': input, 'notes.txt': '' });
    fs.mkdirSync(join(cwd, 'sub'));
    fs.writeFileSync(join(cwd, 'sub/a.svg'), input);
    fs.symlinkSync('..', join(cwd, 'sub/up'));
    const { stderr } = batten(['.', '-o', 'out'], { cwd });
    expect(stderr).toContain(
      'Skipped sub. Subfolders need --recursive.\nSkipped notes.txt. Only .svg and .svgz',
    );

    const { files, skipped } = JSON.parse(batten(['.', '-ro', 'out', '--json'], { cwd }).stdout);
    expect(files.map(({ output }) => output)).toEqual([join('out', 'a.svg'), join('out', 'sub', 'a.svg')]);
    expect(skipped.map(({ reason }) => reason)).toEqual(['other', 'output', 'loop']);
    expect(read(cwd, 'out/sub/a.svg')).toBe(simplified());
  });

  test('says when joining ends would help', () => {
    const lines = svg('<line x2="9" stroke="red"/><line x1="9" x2="20" stroke="red"/>');
    expect(batten([], { input: lines }).stderr).toContain(
      'Ends touch in 1 place: --join-ends would join them.',
    );
    expect(batten(['--join-ends'], { input: lines }).stderr).toMatch(
      /4 → 2 points.* 1 element joined to others\. Treated as [^.]+\.\n$/,
    );
  });

  test('says when removing specks would help, and takes a width only after =', () => {
    const input = svg('<path d="M0 0H200V200H0Z"/><path d="M220 9h1v1h-1z"/><path d="M220 50h3v3h-3z"/>');
    expect(batten([], { input }).stderr).toContain('It has 1 speck: --remove-specks would remove it.');
    expect(batten(['--remove-specks', '-'], { input }).stderr).toMatch(
      /12 → 8 points.* 1 speck removed\. Treated as [^.]+\.\n$/,
    );
    expect(batten(['--remove-specks=4px'], { input }).stderr).toMatch(
      /12 → 4 points.* 2 specks removed\. Treated as [^.]+\.\n$/,
    );
    expect(batten(['--remove-specks=0'], { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--remove-specks must be a width above 0'),
    });
  });

  test('rewrites in place through a link, and keeps the permissions', () => {
    const cwd = scratch({ 'a.svg': input });
    fs.chmodSync(join(cwd, 'a.svg'), 0o640);
    fs.symlinkSync('a.svg', join(cwd, 'link.svg'));
    expect(batten(['link.svg', '-o', 'link.svg', '-q'], { cwd })).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(read(cwd, 'a.svg')).toBe(simplified());
    expect(fs.statSync(join(cwd, 'a.svg')).mode & 0o777).toBe(0o640);
  });

  test('fails when it cannot write', () => {
    const { status, stderr } = batten(['a.svg', '-o', 'a.svg/b.svg'], { cwd: scratch({ 'a.svg': input }) });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^a.svg: error: Could not write a.svg\/b.svg: /),
    ]);
  });

  test('fails without a stack trace when its reader has gone', async () => {
    const child = spawn(process.execPath, [COMMAND]);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    await once(child.stdout.destroy(), 'close');
    child.stdin.end(input);
    expect(await once(child, 'close')).toEqual([1, null]);
    expect(stderr).toBe('<stdin>: error: Could not write to standard output: broken pipe.\n');
  });

  test('notes what it leaves, and never loads an external entity', () => {
    const cwd = scratch({ 'outside.txt': 'OUTSIDE' });
    const file = `<!DOCTYPE svg [<!ENTITY x SYSTEM "outside.txt"><!ENTITY % y SYSTEM "outside.txt">%y;]>
${svg(`<text>&x;</text>\n<path marker-mid="url(#m)" d="${WAVE}"/>`)}`;
    const { status, stdout, stderr } = batten([], { cwd, input: file });
    expect([status, stdout]).toEqual([0, file]);
    expect(stderr).toMatch(/:2:\d+: note: The entity "x" is external, and was not loaded/);
    expect(stderr).toContain(':3:1: note: Left this path as it is: it has a marker on every vertex.');
  });

  test('prints its version, and help that covers the method table', () => {
    expect(batten(['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
    const { status, stdout } = batten(['--help']);
    expect(status).toBe(0);
    for (const { id, options } of methodTable) {
      for (const word of [id, ...options.map((option) => `--${flagOf(option)}`)])
        expect(stdout).toContain(word);
    }
  });

  test('exits with 2 for a wrong command line', () => {
    expect(batten(['--tolerance', '0'], { input })).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('batten compare', () => {
  test('prints a row a method, and draws a picture in which a file name is only text', () => {
    const name = 'a&b.svg';
    const cwd = scratch({ [name]: input });
    const { status, stdout } = batten(['compare', name, '-o', 'picture.svg', '-t', '0.5'], { cwd });
    const [heading, , head, ...rows] = stdout.split('\n');
    expect([status, heading]).toEqual([0, 'a&b.svg: 60 points, tolerance 0.5 px']);
    for (const { label } of COLUMNS) expect(head).toContain(label);
    methodTable.forEach(({ id }, i) => expect(rows[i]).toMatch(new RegExp(`^${id} +\\d+`)));
    const { text } = readSvg(fs.readFileSync(join(cwd, 'picture.svg'))).source;
    for (const word of ['a&#38;b.svg', ...methodTable.map(({ label }) => label)])
      expect(text).toContain(word);
  });

  test('gives every method the same automatic tolerance', () => {
    const { methods } = JSON.parse(batten(['compare', '--json'], { input }).stdout);
    expect(methods.map(({ method }) => method)).toEqual(methodTable.map(({ id }) => id));
    expect(new Set(methods.map(({ tolerance }) => tolerance)).size).toBe(1);
    for (const { maxError, tolerance } of methods) expect(maxError).toBeLessThanOrEqual(tolerance);
  });

  test('does not put the picture over its input', () => {
    const cwd = scratch({ 'a.svg': input });
    expect(batten(['compare', 'a.svg', '-o', './a.svg'], { cwd }).status).toBe(2);
    expect(read(cwd, 'a.svg')).toBe(input);
  });
});

describe('the commands that draw shapes anew', () => {
  test('write the file and say what they did', () => {
    const { status, stdout, stderr } = batten(['merge', '--distance', '4px'], {
      input: svg('<g stroke="red"><path d="M0 9H90"/><path d="M0 11H90"/></g>'),
    });
    expect([status, stdout]).toEqual([0, svg('<g stroke="red"><path d="M0 10H90"/></g>')]);
    expect(stderr).toMatch(/^<stdin>: 2 strokes → 1 line; 4 → 2 points, \d+ → \d+ bytes\n$/);
  });

  test('do not take the place of a file with their name', () => {
    expect(readRequest(['merge.svg'])).toMatchObject({ action: 'simplify', inputs: ['merge.svg'] });
    expect(readRequest(['centerline', 'a.svg'])).toMatchObject({ action: 'centreline', inputs: ['a.svg'] });
    expect(batten(['merge'], { cwd: scratch({ merge: input }) }).stdout).toBe(simplified());
  });
});

describe('the command line', () => {
  test('sets the common options', () => {
    expect(readRequest(['--corner-angle=45', '--no-keep-straight', '-t.5']).runs).toMatchObject([
      { method: 'fewest', tolerance: 0.5, cornerAngle: 45, keepStraight: false, methodOptions: {} },
    ]);
  });

  test.each(['extremes', 'linesOnly', 'joinEnds', 'onlySmaller', 'strict'])('sets %s', (id) => {
    expect(readRequest([]).runs[0][id]).toBe(false);
    expect(readRequest([`--${flagOf({ id })}`]).runs[0][id]).toBe(true);
  });

  test('sets every value of every method’s own options', () => {
    for (const { id, options } of methodTable) {
      for (const option of options) {
        for (const { value } of option.choices ?? [{ value: !option.default }]) {
          const flag = `--${flagOf(option)}${option.choices ? `=${value}` : ''}`;
          expect(readRequest(['-m', id, flag]).runs[0].methodOptions).toEqual({ [option.id]: value });
          expect(() => readRequest([flag])).toThrow(new RegExp(`needs --method .*${id}`));
        }
      }
    }
  });

  test.each([
    ['--fast', /no option --fast/],
    ['-o', /-o needs a value/],
    ['-o --json', /-o needs a value/],
    ['--json=yes', /takes no value/],
    ['-t -1', /above 0.*-1/],
    ['-t 0,5', /such as 0.5, or auto, but got "0,5"/],
    ['-m best', /no method "best".*fewest/],
    ['--corner-angle 200', /at most 180/],
    ['compare -m sdm', /takes no --method/],
    ['--dots', /--dots is for batten merge/],
    ['centreline --distance 2', /batten centreline takes no --distance/],
    ['snap --eagerness 2', /eagerness must be a number from 0 to 1/],
    ['snap -t 1', /batten snap takes no --tolerance/],
    ['merge --degree 2', /batten merge takes no --degree/],
    ['merge --distance 0', /merge distance must be/],
    ['merge --distance 2 --distance-scale 2', /cannot go with --distance/],
    ['a.svg b.svg', /add -o FOLDER/],
    ['x/a.svg y/a.svg -o out', /would both be written/],
    ['-o out/', /Standard input has no name/],
  ])('%s is refused', (line, message) => {
    const plan = () => planJobs(readRequest(line.split(' ')));
    expect(plan).toThrow(UsageError);
    expect(plan).toThrow(message);
  });

  test('a folder stands for its SVG files', () => {
    const folder = scratch({ 'b.SVG': '', 'a.svg': '', '._a.svg': '', 'notes.txt': '' });
    expect(planJobs(readRequest([folder, '-o', 'out'])).jobs).toEqual(
      ['a.svg', 'b.SVG'].map((name) => ({ input: join(folder, name), output: join('out', name) })),
    );
  });
});

test('a terminal shows a line of progress, cleared at the end', () => {
  let written = '';
  const terminal = { isTTY: true, columns: 12, write: (text) => (written += text) };
  vi.stubGlobal('process', { ...process, env: {}, stderr: terminal });
  onTestFinished(() => void vi.unstubAllGlobals());
  function* work() {
    yield 0.5;
    return 'done';
  }
  expect(withProgress(work(), 'a\x1bb long name')).toBe('done');
  const lines = written.split('\r\x1b[K');
  expect([lines[1], lines.at(-1)]).toEqual(['  0% a\ufffdb lo', '']);
});
