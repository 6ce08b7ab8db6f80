import type { Doc, Watcher } from '../document/doc.js';
import type { Layer, State } from '../document/layer.js';
import type * as Figma from '../figma.js';
import type { Events } from './events.js';

const UNREPORTED: readonly string[] = ['children', 'removed', 'relaunchData', 'remote'];

function describe(layer: Layer, before: State): Figma.NodeChange[] {
  const { id, type, state } = layer;
  const common = { id, origin: 'LOCAL' as const, node: layer.node as Figma.SceneNode };
  if (state.removed)
    return before.removed ? [] : [{ ...common, type: 'DELETE', node: { id, type, removed: true } }];
  if (before.removed) return [{ ...common, type: 'CREATE' }];
  const changed = (Object.keys(state) as (keyof State)[]).filter(
    (key) => state[key] !== before[key] && !UNREPORTED.includes(key),
  );
  const moved = ['x', 'y'].filter((_, i) => state.relativeTransform[i][2] !== before.relativeTransform[i][2]);
  const properties = [...changed, ...moved] as Figma.NodeChangeProperty[];
  return properties.length > 0 ? [{ ...common, type: 'PROPERTY_CHANGE', properties }] : [];
}

/** Turns changes, the plugin's own included, into events, batched and sent in a later turn. */
export function watchChanges(doc: Doc, events: Events, later: (task: () => void) => void): Watcher {
  const selected = (): string => String(doc.selectionOf(doc.page).map(({ id }) => id));
  let told = { page: doc.page, selection: selected() };
  let batch: Map<Layer, State> | undefined;

  function flush(): void {
    const [former, states] = [told, [...batch!]];
    told = { page: doc.page, selection: selected() };
    batch = undefined;
    const switched = told.page !== former.page;
    if (switched) events.emit('figma', 'currentpagechange');
    if (switched || told.selection !== former.selection) events.emit('figma', 'selectionchange');
    for (const page of doc.root.state.children) {
      const nodeChanges = states
        .filter(([layer, before]) => layer !== page && (layer.page ?? before.parent?.page) === page)
        .flatMap(([layer, before]) => describe(layer, before));
      if (nodeChanges.length > 0) events.emit(page, 'nodechange', { nodeChanges });
    }
  }

  return (change) => {
    if (!batch) later(flush);
    batch ??= new Map();
    if (change && !batch.has(change.layer)) batch.set(change.layer, change.before);
  };
}
