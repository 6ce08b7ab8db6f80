import { formatPixels } from '../shared/simplify/comparison.js';
import { formatCount } from '../shared/base/limits.js';
import type { Request } from './arguments.js';
import { inputName, readInput, STANDARD, writeOutput } from './files.js';
import { type Job, planJobs } from './jobs.js';
import { simplifySvgSteps, type SvgReport } from './svg/index.js';
import { type Failure, failureOf, jsonReport, say, sayAbout, sayNotes, withProgress } from './terminal.js';

type Outcome = (Job & SvgReport) | { readonly input: string; readonly error: Failure };

function summaryOf({ pointsBefore, points, maxError, bytesBefore, bytes, shapes }: SvgReport): string {
  if (shapes.length === 0) return 'unchanged: it has no path, polyline or polygon';
  if (!shapes.some(({ outcome }) => outcome === 'simplified'))
    return `unchanged at ${formatCount(points)} points`;
  const change = (before: number, after: number): string => `${formatCount(before)} → ${formatCount(after)}`;
  return `${change(pointsBefore, points)} points, within ${formatPixels(maxError)}, ${change(bytesBefore, bytes)} bytes`;
}

async function runJob(job: Job, request: Request, label: string | undefined): Promise<Outcome> {
  try {
    const steps = simplifySvgSteps(await readInput(job.input), request.runs[0]);
    const { bytes, report } = withProgress(steps, label);
    await writeOutput(job.output, bytes);
    return { ...job, ...report };
  } catch (error) {
    return { input: job.input, error: failureOf(error) };
  }
}

/** Resolves to whether every file was written. One that fails does not stop the others. */
export async function simplifyFiles(request: Request): Promise<boolean> {
  const jobs = planJobs(request);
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
    } else if (!request.quiet && !request.json) {
      sayNotes(name, outcome.notes);
      say(`${name}: ${summaryOf(outcome)}`);
    }
  }
  const failed = files.filter((file) => 'error' in file).length;
  if (failed > 0 && jobs.length > 1) say(`${failed} of ${jobs.length} files failed.`);
  if (jsonOnError) process.stderr.write(jsonReport({ files }));
  else if (request.json) await writeOutput(STANDARD, jsonReport({ files }));
  return failed === 0;
}
