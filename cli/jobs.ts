// Which file goes where, settled before any is read.
import { readdirSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { type Request, UsageError } from './arguments.js';
import { explained, STANDARD, statOf } from './files.js';

export interface Job {
  readonly input: string;
  readonly output: string;
}

function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

function svgFilesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    throw explained(error, `Could not read ${folder}`);
  }
  const files = names
    .filter((name) => /^[^.].*\.svg$/is.test(name))
    .map((name) => join(folder, name))
    .filter((path) => !isFolder(path));
  if (files.length === 0) throw new UsageError(`There are no .svg files in ${folder}.`);
  return files;
}

function jobsInto(folder: string, inputs: readonly string[]): Job[] {
  if (inputs.includes(STANDARD))
    throw new UsageError('Standard input has no name to give a file in a folder.');
  if (statOf(resolve(folder))?.isDirectory() === false) throw new UsageError(`${folder} is not a folder.`);
  const byName = new Map<string, string>();
  for (const input of inputs.flatMap((path) => (isFolder(path) ? svgFilesIn(path) : path))) {
    // Windows and macOS take names that differ only in case for the same file.
    const name = process.platform === 'linux' ? basename(input) : basename(input).toLowerCase();
    const rival = byName.get(name) ?? input;
    if (resolve(rival) !== resolve(input)) {
      throw new UsageError(
        `${rival} and ${input} would both be written to ${join(folder, basename(input))}.`,
      );
    }
    byName.set(name, input);
  }
  return Array.from(byName.values(), (input) => ({ input, output: join(folder, basename(input)) }));
}

export function planJobs({ inputs, output = STANDARD }: Request): Job[] {
  const sources = inputs.length > 0 ? inputs : [STANDARD];
  const many = sources.length > 1 || isFolder(sources[0]);
  if (many && output === STANDARD)
    throw new UsageError('Several files need a folder to go to: add -o FOLDER.');
  const toFolder = many || isFolder(output) || output.endsWith('/') || output.endsWith(sep);
  return toFolder ? jobsInto(output, sources) : [{ input: sources[0], output }];
}
