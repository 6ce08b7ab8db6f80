#!/usr/bin/env node
import manifest from '../package.json' with { type: 'json' };
import { readRequest, UsageError } from './arguments.js';
import { compareFile } from './compare/index.js';
import { STANDARD, writeOutput } from './files.js';
import { helpText } from './help.js';
import { rewriteFiles } from './rewrite-files.js';
import { failureOf, say } from './terminal.js';

const EXIT = { done: 0, failed: 1, usage: 2 };

async function run(args: readonly string[]): Promise<boolean> {
  const request = readRequest(args);
  if (request.action === 'help' || request.action === 'version') {
    await writeOutput(STANDARD, request.action === 'help' ? helpText() : `${manifest.version}\n`);
    return true;
  }
  if (request.inputs.length === 0 && process.stdin.isTTY)
    throw new UsageError('Name an SVG file, or pipe one in.');
  return request.action === 'compare' ? compareFile(request) : rewriteFiles(request);
}

// A closed pipe is reported by the write that meets it; without a listener it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

try {
  process.exitCode = (await run(process.argv.slice(2))) ? EXIT.done : EXIT.failed;
} catch (error) {
  say(`batten: ${failureOf(error).message}`);
  if (error instanceof UsageError) say('See batten --help.');
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
}
