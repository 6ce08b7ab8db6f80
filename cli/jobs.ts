// Which file goes where, settled before any is read.
import { readdirSync, realpathSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { type Request, UsageError } from './arguments.js';
import { explained, isSvgName, STANDARD, statOf } from './files.js';

export interface Job {
  readonly input: string;
  readonly output: string;
}

/** Something in an input folder that is not read. */
export interface Skipped {
  readonly path: string;
  readonly reason: 'subfolder' | 'hidden' | 'other' | 'output' | 'loop';
}

export interface Plan {
  readonly jobs: readonly Job[];
  readonly skipped: readonly Skipped[];
}

/** A file to read, and its path from the output folder. */
interface Found {
  readonly input: string;
  readonly name: string;
}

function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** The SVG files of a folder. Whatever else is in it goes to `skipped`. */
function filesIn(top: string, output: string, recursive: boolean, skipped: Skipped[]): Found[] {
  const outputFolder = isFolder(output) ? realpathSync(output) : undefined;
  const walk = (within: string, above: readonly string[]): Found[] => {
    const folder = join(top, within);
    let names: string[];
    try {
      names = readdirSync(folder).sort();
    } catch (error) {
      throw explained(error, `Could not read ${folder}`);
    }
    return names.flatMap((name) => {
      const path = join(folder, name);
      const skip = (reason: Skipped['reason']): Found[] => (skipped.push({ path, reason }), []);
      if (name.startsWith('.')) return skip('hidden');
      if (!isFolder(path)) return isSvgName(name) ? { input: path, name: join(within, name) } : skip('other');
      const real = realpathSync(path);
      if (above.includes(real)) return skip('loop');
      if (real === outputFolder) return skip('output');
      return recursive ? walk(join(within, name), [...above, real]) : skip('subfolder');
    });
  };
  const before = skipped.length;
  const files = walk('', [realpathSync(top)]);
  if (files.length > 0) return files;
  const hasSubfolders = skipped.slice(before).some(({ reason }) => reason === 'subfolder');
  throw new UsageError(
    `There are no .svg or .svgz files in ${top}.${hasSubfolders ? ' Add --recursive to read its subfolders.' : ''}`,
  );
}

function planInto(folder: string, inputs: readonly string[], recursive: boolean): Plan {
  if (inputs.includes(STANDARD))
    throw new UsageError('Standard input has no name to give a file in a folder.');
  if (statOf(resolve(folder))?.isDirectory() === false) throw new UsageError(`${folder} is not a folder.`);
  const skipped: Skipped[] = [];
  const files = inputs.flatMap((input) =>
    isFolder(input) ? filesIn(input, folder, recursive, skipped) : { input, name: basename(input) },
  );
  const byName = new Map<string, Job>();
  for (const { input, name } of files) {
    // Windows and macOS take names that differ only in case for the same file.
    const key = process.platform === 'linux' ? name : name.toLowerCase();
    const [rival, output] = [byName.get(key)?.input ?? input, join(folder, name)];
    if (resolve(rival) !== resolve(input))
      throw new UsageError(`${rival} and ${input} would both be written to ${output}.`);
    byName.set(key, { input, output });
  }
  return { jobs: [...byName.values()], skipped };
}

export function planJobs({ inputs, output = STANDARD, recursive }: Request): Plan {
  const sources = inputs.length > 0 ? inputs : [STANDARD];
  const many = sources.length > 1 || isFolder(sources[0]);
  if (many && output === STANDARD)
    throw new UsageError('Several files need a folder to go to: add -o FOLDER.');
  const toFolder = many || isFolder(output) || output.endsWith('/') || output.endsWith(sep);
  return toFolder
    ? planInto(output, sources, recursive)
    : { jobs: [{ input: sources[0], output }], skipped: [] };
}
