import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { type Bundle, DIST } from './bundle.js';
import { findNewerRegExp } from './regexp-syntax.js';

/** Figma refuses code that holds any of these, even inside a string or a comment. */
const REFUSED_TEXT = /\bimport\s*(?:\(|\/[/*])|<!--|-->/;

const QUOTED_CONTEXT = 40;

/** The first text that Figma's scan would refuse, with what stands around it. */
export function findRefusedText(code: string): string | undefined {
  const at = code.search(REFUSED_TEXT);
  return at < 0 ? undefined : code.slice(Math.max(0, at - QUOTED_CONTEXT), at + QUOTED_CONTEXT);
}

async function whyUnfit(code: string): Promise<string | undefined> {
  const refused = findRefusedText(code);
  if (refused !== undefined) return `Figma's text scan would refuse the sandbox bundle at: ${refused}`;
  const newer = await findNewerRegExp(code);
  return newer && `Figma's sandbox may not run this regular expression, which is newer than ES2017: ${newer}`;
}

function sandboxCheck(file: string): Plugin {
  return {
    name: 'figma-sandbox-check',
    setup(build): void {
      build.onEnd(async ({ errors }) => {
        if (errors.length > 0) return undefined;
        const text = await whyUnfit(await readFile(file, 'utf8'));
        if (text === undefined) return undefined;
        await rm(file);
        return { errors: [{ text }] };
      });
    },
  };
}

/** For any code that is to run in Figma's sandbox. */
export function sandboxOptions(entry: string, outfile: string): BuildOptions {
  return {
    entryPoints: [entry],
    outfile,
    format: 'iife',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2017',
    minify: true,
    // Left as literals, a dependency's unused patterns are dropped. Rewritten as `new RegExp`, they would stay.
    supported: { 'regexp-unicode-property-escapes': true },
    plugins: [sandboxCheck(outfile)],
  };
}

export const sandbox: Bundle = () => sandboxOptions('plugin/main.ts', join(DIST, 'plugin.js'));
