// Spreads long work over slices of time. There is one thread and so one slice, which all the stages of a command
// share: with a slice each, several short stages would add up to one long block.
import type { Steps } from '../../shared/base/steps.js';

/** The sandbox shares the editor's thread. Two frames' work between pauses keeps the editor responsive. */
const SLICE_MS = 30;

let sliceEnd = 0;

/** If the slice is used up, lets the editor draw and deliver its events. Tells whether it did. */
export async function breathe(): Promise<boolean> {
  if (Date.now() < sliceEnd) return false;
  await new Promise<void>((resolve) => setTimeout(resolve, 0));
  sliceEnd = Date.now() + SLICE_MS;
  return true;
}

export async function runPaced<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    await breathe();
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Leaves out the items for which `each` gives nothing. */
export async function mapPaced<Item, Result>(
  items: readonly Item[],
  each: (item: Item) => Result | undefined,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    await breathe();
    const result = each(item);
    if (result !== undefined) results.push(result);
  }
  return results;
}

/** As `mapPaced`. The user can delete a layer during any pause, and it is then left out. */
export function mapNodes<Node extends BaseNode, Result>(
  nodes: readonly Node[],
  each: (node: Node) => Result | undefined,
): Promise<Result[]> {
  return mapPaced(nodes, (node) => (node.removed ? undefined : each(node)));
}
