import { basename, extname } from 'node:path';
import { type Request, UsageError } from '../arguments.js';
import { inputName, readInput, STANDARD, statOf, writeOutput } from '../files.js';
import { readSvg } from '../svg/index.js';
import { Revision } from '../svg/revision.js';
import { failureOf, jsonReport, sayAbout, sayNotes, withProgress } from '../terminal.js';
import { pictureOf } from './picture.js';
import { tableText } from './table.js';
import { compareMethods, type Comparison } from './trials.js';

function checkPaths(inputs: readonly string[], output: string | undefined): void {
  if (inputs.length > 1) throw new UsageError('compare takes one file.');
  if (output === undefined) return;
  if (extname(output).toLowerCase() !== '.svg') {
    throw new UsageError(`The picture is an SVG file, so its name must end in .svg, unlike ${output}.`);
  }
  const [source, target] = [statOf(inputs[0] ?? STANDARD), statOf(output)];
  if (source && source.dev === target?.dev && source.ino === target.ino) {
    throw new UsageError(`The picture would replace ${inputs[0]}, the file to compare.`);
  }
}

/** Resolves to whether the file was read and every method finished. */
export async function compareFile({ inputs, output, runs, json, quiet }: Request): Promise<boolean> {
  checkPaths(inputs, output);
  const input = inputs[0] ?? STANDARD;
  const name = inputName(input);
  try {
    const document = readSvg((await readInput(input)).bytes);
    const revision = new Revision(document, document.shapes, runs[0].strict);
    let comparison: Comparison;
    try {
      comparison = withProgress(compareMethods(revision, runs), quiet ? undefined : name);
    } finally {
      if (!quiet && !json) sayNotes(name, revision.sortedNotes());
    }
    const notes = revision.sortedNotes();
    if (output !== undefined) await writeOutput(output, pictureOf(basename(name), comparison));

    const { trials } = comparison;
    const methods = trials.map(({ method, figures, error }) =>
      figures ? { ...figures.report, milliseconds: figures.milliseconds } : { method, error },
    );
    await writeOutput(STANDARD, json ? jsonReport({ input, methods, notes }) : tableText(name, comparison));
    for (const { method, error } of trials) {
      if (error) sayAbout(name, { ...error, message: `${method}: ${error.message}` });
    }
    return trials.every(({ error }) => !error);
  } catch (error) {
    sayAbout(name, failureOf(error));
    if (json) await writeOutput(STANDARD, jsonReport({ input, error: failureOf(error) }));
    return false;
  }
}
