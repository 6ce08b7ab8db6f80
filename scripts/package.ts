// Usage: package.ts [--out FOLDER]. Zips the built plugin as Figma desktop imports it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { zipSync } from 'fflate';
import { DIST, ROOT } from './bundles/bundle.js';
import { NOTICES_FILE } from './bundles/notices.js';

/** A fixed date makes the same build give the same zip. A zip holds local time, so this is local too. */
const MODIFIED = new Date(2000, 0, 1);

const { out = join(ROOT, 'release') } = parseArgs({ options: { out: { type: 'string' } } }).values;
const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as Record<
  string,
  string
>;
const manifest = readFileSync(join(ROOT, 'manifest.json'));
const { main, ui } = JSON.parse(manifest.toString()) as Record<string, string>;

const files = {
  'manifest.json': manifest,
  [main]: readFileSync(join(DIST, basename(main))),
  [ui]: readFileSync(join(DIST, basename(ui))),
  LICENSE: readFileSync(join(ROOT, 'LICENSE')),
  [NOTICES_FILE]: readFileSync(join(DIST, NOTICES_FILE)),
};

const zip = join(out, `${name}-figma-plugin-${version}.zip`);
mkdirSync(out, { recursive: true });
writeFileSync(zip, zipSync(files, { level: 9, mtime: MODIFIED }));
console.log(zip);
