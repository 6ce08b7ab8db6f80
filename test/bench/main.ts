// `npm run bench`; see docs/performance.md.
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { centrelines } from './centrelines.js';
import { diagrams } from './diagrams.js';
import { documents } from './documents.js';
import { besidePeers, clouds, oneStroke, scaling, type Setup, smoothing } from './engine.js';
import { METHODS } from './fitters.js';
import { corpusSets, generatedSets } from './inputs.js';
import { maps } from './maps.js';
import { quickCommand } from './quick.js';
import { sketches } from './sketches.js';

const SECTIONS: Record<string, (setup: Setup) => unknown> = {
  peers: besidePeers,
  stroke: oneStroke,
  scaling,
  smoothing,
  cloud: clouds,
  maps,
  documents,
  sketches,
  centrelines,
  diagrams,
  quick: quickCommand,
  panel: () =>
    execFileSync(process.execPath, [...process.execArgv, join(import.meta.dirname, 'panel.ts')], {
      stdio: 'inherit',
    }),
};

const USAGE = `Usage: npm run bench -- [corpus folder] [options]
  --section a,b    ${Object.keys(SECTIONS).join(', ')}. Default all, or peers with a corpus
  --method a,b     Only these methods
  --set a,b        Only these sets of paths
  --every N        Every Nth path of a set
  --tolerance PX   Default 1
  --rounds N       Timed rounds, of which the median counts. Default 5`;

/** The items that a list such as "a,b" names, or all of them if there is none. */
function chosen<Item>(
  list: string | undefined,
  items: readonly Item[],
  nameOf: (item: Item) => string,
): Item[] {
  const names = items.map(nameOf);
  return (list?.split(',') ?? names).map((name) => {
    if (names.includes(name)) return items[names.indexOf(name)];
    throw new Error(`There is no "${name}". Choose from ${names.join(', ')}.`);
  });
}

function positive(flag: string, text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new Error(`--${flag} must be a number above 0, but got "${text}".`);
}

function readArguments(): { sections: string[]; setup: Setup } {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { section: text, method: text, set: text, every: text, tolerance: text, rounds: text },
  });
  // npm runs scripts in the project's root, and keeps the folder that the user was in.
  const corpus = positionals[0] && resolve(process.env.INIT_CWD ?? '', positionals[0]);
  const every = positive('every', values.every ?? '1');
  const sets = corpus && values.section !== 'documents' ? corpusSets(corpus) : generatedSets();
  return {
    sections: chosen(values.section ?? (corpus && 'peers'), Object.keys(SECTIONS), String),
    setup: {
      corpus,
      methods: chosen(values.method, METHODS, ({ id }) => id),
      sets: chosen(values.set, sets, ({ name }) => name).map(({ name, paths }) => ({
        name,
        paths: paths.filter((_, i) => i % every === 0),
      })),
      tolerance: positive('tolerance', values.tolerance ?? '1'),
      rounds: positive('rounds', values.rounds ?? '5'),
    },
  };
}

let request;
try {
  request = readArguments();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const section of request.sections) await SECTIONS[section](request.setup);
