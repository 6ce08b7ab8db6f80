// Reads, changes and writes each file of a request, and says how it went.
import type { Steps } from '../shared/base/steps.js';
import type { Request } from './arguments.js';
import { inputName, packed, readInput, STANDARD, writeOutput } from './files.js';
import { type Job, planJobs } from './jobs.js';
import { isRedrawCommand, redrawSvgSteps } from './redraw/index.js';
import { growthLine, skippedLines, summaryOf } from './summary.js';
import { simplifySvgSteps, type SvgReport, type SvgResult } from './svg/index.js';
import { asUnchanged } from './svg/revision.js';
import { type Failure, failureOf, jsonReport, say, sayAbout, sayNotes, withProgress } from './terminal.js';

type Outcome =
  (Job & SvgReport & { readonly summary: string }) | { readonly input: string; readonly error: Failure };

function rewrite(
  bytes: Uint8Array,
  { action, runs, redraw }: Request,
): Steps<SvgResult & { headline?: string }> {
  return isRedrawCommand(action) ? redrawSvgSteps(bytes, action, redraw) : simplifySvgSteps(bytes, runs[0]);
}

async function runJob(job: Job, request: Request, label: string | undefined): Promise<Outcome> {
  try {
    const input = await readInput(job.input);
    const { bytes, report, headline } = withProgress(rewrite(input.bytes, request), label);
    const stored = packed(input, bytes, job.output, request.runs[0].onlySmaller);
    await writeOutput(job.output, stored);
    const isGivenUp = stored === input.stored && report.bytes !== report.bytesBefore;
    const sizes = { bytesBefore: input.stored.length, bytes: stored.length };
    const final = { ...(isGivenUp ? asUnchanged(report) : report), ...sizes };
    return { ...job, summary: summaryOf(final, headline), ...final };
  } catch (error) {
    return { input: job.input, error: failureOf(error) };
  }
}

/** Resolves to whether every file was written. One that fails does not stop the others. */
export async function rewriteFiles(request: Request): Promise<boolean> {
  const { jobs, skipped } = planJobs(request);
  const talks = !request.quiet && !request.json;
  // With the SVG on standard output, the JSON has standard error to itself.
  const jsonOnError = request.json && jobs[0].output === STANDARD;
  const files: Outcome[] = [];
  for (const job of jobs) {
    const name = inputName(job.input);
    const label = jobs.length > 1 ? `(${files.length + 1} of ${jobs.length}) ${name}` : name;
    const outcome = await runJob(job, request, request.quiet ? undefined : label);
    files.push(outcome);
    if ('error' in outcome) {
      if (!jsonOnError) sayAbout(name, outcome.error);
    } else if (talks) {
      sayNotes(name, outcome.notes);
      say(`${name}: ${outcome.summary}`);
    }
  }
  if (talks) skippedLines(skipped).forEach(say);
  const grown = files.filter((file) => 'bytes' in file && file.bytes > file.bytesBefore).length;
  if (talks && grown > 0 && jobs.length > 1 && !isRedrawCommand(request.action))
    say(growthLine(grown, jobs.length));
  const failed = files.filter((file) => 'error' in file).length;
  if (failed > 0 && jobs.length > 1) say(`${failed} of ${jobs.length} files failed.`);
  if (jsonOnError) process.stderr.write(jsonReport({ files, skipped }));
  else if (request.json) await writeOutput(STANDARD, jsonReport({ files, skipped }));
  return failed === 0;
}
