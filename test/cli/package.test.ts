// Both ways of installing start from a copy of the sources, so the checkout's own dist/ is not touched.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../scripts/bundles/bundle.js';
import { NOTICES_FILE } from '../../scripts/bundles/notices.js';
import { svg, WAVE } from './samples.js';

/** Installing from git installs the build tools too, from npm's cache when they are in it. */
const INSTALL_TIMEOUT = 400_000;

const NOT_SOURCES = /^(?:\.git|node_modules|dist|release)$/;

const CONSUMER = `import { methods, simplifyPath, type Report } from 'batten';
declare const console: { log(text: string): void };
const report: Report = simplifyPath('M0 0L1 0L2 0L3 0', { method: methods[0].id, tolerance: 0.1 }).report;
console.log(\`\${report.segments} segment\`);
// @ts-expect-error The types are real, and not "any".
export const wrong = () => simplifyPath(1);
`;

const BUILD = `import { BattenError } from 'batten';
import { simplifySvg, SvgError } from 'batten/svg';
import batten from 'batten/svgo';
import { type Config, optimize } from 'svgo';
declare const console: { log(...values: unknown[]): void };
const file = '${svg(`<path d="${WAVE}"/>`)}';
const text: string = simplifySvg(file, { tolerance: 1 }).svg;
const config: Config = { plugins: [batten({ tolerance: 1 }), 'preset-default'] };
console.log(text.length < file.length / 4, optimize(file, config).data.length < optimize(file).data.length / 3);
try {
  simplifySvg('<svg>');
} catch (error) {
  console.log(error instanceof BattenError, error instanceof SvgError && error.place.line);
}
// @ts-expect-error The types are real, and not "any".
export const wrong = () => batten({ tolerance: 'fine' });
`;

let folder;
let sources;

function run(cwd, command, args, input?) {
  // What `npm test`, a git hook or a side-by-side build has set must not reach the inner tools.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:BATTEN_DIST|GIT_(?:DIR|INDEX_FILE|WORK_TREE)|npm_config_local_prefix)$/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
  return execFileSync(command, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });
}

beforeAll(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'batten-package-'));
  sources = join(folder, 'sources');
  for (const name of fs.readdirSync(ROOT).filter((entry) => !NOT_SOURCES.test(entry))) {
    fs.cpSync(join(ROOT, name), join(sources, name), { recursive: true });
  }
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  run(sources, 'git', ['init']);
  run(sources, 'git', ['add', '.']);
  run(sources, 'git', [...identity, 'commit', '--no-verify', '-m', 'Sources']);
  fs.symlinkSync(join(ROOT, 'node_modules'), join(sources, 'node_modules'), 'junction');
});

afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

function expectWorkingInstall(specifier) {
  const project = fs.mkdtempSync(join(folder, 'project-'));
  fs.writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  run(project, 'npm', ['install', specifier]);

  const modules = join(project, 'node_modules');
  expect(fs.readdirSync(modules).filter((name) => name[0] !== '.')).toEqual(['batten']);
  const shipped = ['LICENSE', 'README.md', 'dist', 'docs', 'package.json', 'test'];
  expect(fs.readdirSync(join(modules, 'batten')).sort()).toEqual(shipped);
  expect(fs.readdirSync(join(modules, 'batten/dist')).sort()).toEqual([
    NOTICES_FILE,
    'cli.js',
    'index.js',
    'parts',
    'svg.js',
    'svgo.js',
    'types',
  ]);
  const notices = fs.readFileSync(join(modules, 'batten/dist', NOTICES_FILE), 'utf8');
  for (const name of ['css-select', 'saxes', 'css-tree'])
    expect(notices).toMatch(new RegExp(`^${name} .*\\n\\n[^=]*Copyright`, 'm'));

  const output = run(project, join(modules, '.bin/batten'), [], svg(`<path d="${WAVE}"/>`));
  expect(output).toMatch(/^<svg .*<path d="M0 20[cC][^"]{20,200}"\/><\/svg>$/);

  fs.writeFileSync(join(project, 'use.ts'), CONSUMER);
  fs.writeFileSync(join(project, 'build.ts'), BUILD);
  fs.symlinkSync(join(ROOT, 'node_modules/svgo'), join(modules, 'svgo'), 'junction');
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(project, process.execPath, [
    tsc,
    '--strict',
    '--module',
    'nodenext',
    '--skipDefaultLibCheck',
    '--lib',
    'es2020',
    'use.ts',
    'build.ts',
  ]);
  expect(run(project, process.execPath, ['use.js'])).toBe('1 segment\n');
  expect(run(project, process.execPath, ['build.js'])).toBe('true true\ntrue 1\n');
}

test('the package works when installed from npm pack', { timeout: INSTALL_TIMEOUT }, () => {
  run(sources, 'npm', ['pack', '--pack-destination', folder]);
  expectWorkingInstall(
    join(
      folder,
      fs.readdirSync(folder).find((name) => name.endsWith('.tgz')),
    ),
  );
});

test('the package works when installed from a git URL', { timeout: INSTALL_TIMEOUT }, () => {
  expectWorkingInstall(`git+${pathToFileURL(sources)}`);
});
