import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Metafile, Plugin } from 'esbuild';
import { type Bundle, DIST, ROOT } from './bundle.js';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';

const INTRODUCTION = "Batten's library, command and Figma plugin each hold code from some of these packages.";
const RULE = '='.repeat(78);

/** For a package that names this licence and ships no copy of it. */
const ISC_TERMS = `Permission to use, copy, modify, and/or distribute this software for any
purpose with or without fee is hereby granted, provided that the above
copyright notice and this permission notice appear in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES
WITH REGARD TO THIS SOFTWARE INCLUDING ALL IMPLIED WARRANTIES OF
MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR
ANY SPECIAL, DIRECT, INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES
WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN AN
ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR
IN CONNECTION WITH THE USE OR PERFORMANCE OF THIS SOFTWARE.`;

interface PackageManifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly author?: string | { readonly name: string };
}

/** The folders of the packages whose code is left in any output. */
function bundledPackages({ outputs }: Metafile): string[] {
  const files = Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  );
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)].sort().map((folder) => join(ROOT, folder));
}

async function noticeOf(folder: string): Promise<string> {
  const manifest = await readFile(join(folder, 'package.json'), 'utf8');
  const { name, version, license, author } = JSON.parse(manifest) as PackageManifest;
  const file = (await readdir(folder)).find((entry) => /^(?:licen[cs]e|copying)/i.test(entry));
  const holder = typeof author === 'object' ? author.name : author;
  if (!file && !(license === 'ISC' && holder))
    throw new Error(`${name} is bundled, and has no licence file.`);
  const text = file
    ? await readFile(join(folder, file), 'utf8')
    : `Copyright (c) ${holder} and contributors\n\n${ISC_TERMS}`;
  return `${RULE}\n${name} ${version} (${license})\n\n${text.trim()}`;
}

const collectNotices: Plugin = {
  name: 'collect-notices',
  setup(build) {
    // A package's style sheets add no package that its scripts do not.
    build.onResolve({ filter: /\.css$/ }, () => ({ external: true }));
    build.onEnd(async ({ errors, metafile }) => {
      if (errors.length > 0 || !metafile) return;
      const texts = await Promise.all(bundledPackages(metafile).map(noticeOf));
      await mkdir(DIST, { recursive: true });
      await writeFile(join(DIST, NOTICES_FILE), `${[INTRODUCTION, ...texts].join('\n\n')}\n`);
    });
  },
};

/** The licences of the third-party code in `products`, learned by bundling them once more without writing. */
export function noticesFor(products: readonly Bundle[]): Bundle {
  return async () => {
    const options = await Promise.all(products.map((product) => product()));
    return {
      entryPoints: options
        .flatMap(({ entryPoints }) => entryPoints as (string | { in: string })[])
        .map((entry) => (typeof entry === 'string' ? entry : entry.in)),
      outdir: DIST,
      write: false,
      metafile: true,
      format: 'esm',
      platform: 'node',
      mainFields: ['module', 'main'],
      plugins: [collectNotices],
    };
  };
}
