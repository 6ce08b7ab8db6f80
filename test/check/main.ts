// A development plugin that checks Batten in Figma itself. See docs/first-run-in-figma.md.
import { COMMAND_CHECKS } from './commands.js';
import { EXPERIMENTS } from './experiments.js';
import { formatTable, pageFor, type Row, type Step } from './report.js';
import { onScratch, Unavailable } from './scratch.js';
import { TIMINGS } from './timings.js';

/** No step takes a tenth of this. One that has not ended by then never will. */
const LONGEST_STEP_MS = 60_000;

async function rowOf({ name, run }: Step, stage: FrameNode, home: PageNode): Promise<Row> {
  let timer = 0;
  const limit = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('It did not end.')), LONGEST_STEP_MS);
  });
  try {
    return { name, ...(await Promise.race([run(stage, home), limit])) };
  } catch (error) {
    const detail = error instanceof Error ? error.message : String(error);
    return { name, status: error instanceof Unavailable ? 'SKIP' : 'FAIL', detail };
  } finally {
    clearTimeout(timer);
  }
}

async function check(): Promise<void> {
  const progress = figma.notify('Checking Batten. Leave Figma alone until the table shows.', {
    timeout: Infinity,
  });
  const rows: Row[] = [];
  const home = figma.currentPage;
  try {
    await onScratch(async (newStage) => {
      for (const step of [...EXPERIMENTS, ...COMMAND_CHECKS, ...TIMINGS])
        rows.push(await rowOf(step, newStage(), home));
    });
  } catch (error) {
    rows.push({ name: 'The scratch page', status: 'FAIL', detail: String(error) });
  }
  progress.cancel();
  const table = formatTable(rows);
  console.log(table);
  figma.showUI(pageFor(table), { width: 760, height: 560, title: 'Batten check' });
}

figma.on('run', check);
