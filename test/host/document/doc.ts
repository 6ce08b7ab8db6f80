import type * as Figma from '../figma.js';
import { initialProperties } from '../nodes/properties.js';
import type { Unknowns } from '../unknowns.js';
import { Layer, type LayerType, type State } from './layer.js';
import { toFloat32, translation } from './matrix.js';

export type EditorType = 'figma' | 'figjam' | 'slides' | 'buzz';
export type Actor = 'user' | 'plugin';

/** Told of each change: a layer's with its former state, the selection's or the page's with nothing. */
export type Watcher = (change?: { layer: Layer; before: State }) => void;

interface Step {
  readonly actor: Actor;
  readonly states: Map<Layer, State>;
  readonly page: Layer;
  readonly selection: readonly Layer[];
}

/** The size that Figma gives a new layer. */
const NEW_SIZE = 100;

function isSame(a: State, b: State): boolean {
  const sameChildren = String(a.children.map(({ id }) => id)) === String(b.children.map(({ id }) => id));
  const keys = (Object.keys(a) as (keyof State)[]).filter((key) => key !== 'children');
  return (a.removed && b.removed) || (sameChildren && keys.every((key) => a[key] === b[key]));
}

/** The open file: its layers, selection and undo history. */
export class Doc {
  readonly layers = new Map<string, Layer>();
  readonly watchers = new Set<Watcher>();
  readonly root: Layer;
  /** What the running plugin has loaded. */
  readonly loaded = { fonts: new Set<string>(), pages: new Set<Layer>() };
  page: Layer;
  /** In Slides and Buzz, the one slide or asset in view. A plugin's new layers land on it. */
  focused: Layer | undefined;
  actor: Actor = 'user';

  private readonly selections = new Map<Layer, readonly Layer[]>();
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];
  private openStep: Step | undefined;

  constructor(
    readonly unknowns: Unknowns,
    readonly editorType: EditorType,
    readonly makeNode: (layer: Layer) => Figma.BaseNode,
  ) {
    this.root = this.create('DOCUMENT');
    this.page = this.create('PAGE');
    this.root.state = { ...this.root.state, removed: false, children: [this.page] };
    this.page.state = { ...this.page.state, removed: false, parent: this.root, name: 'Page 1' };
  }

  /** A layer that counts as removed until it is inserted, which is what undo takes it back to. */
  create(type: LayerType): Layer {
    const layer = new Layer(this, `1:${this.layers.size}`, type, {
      ...initialProperties(type, this.editorType),
      parent: null,
      children: [],
      removed: true,
      relativeTransform: toFloat32(translation(0, 0)),
      width: NEW_SIZE,
      height: type === 'LINE' ? 0 : NEW_SIZE,
      vectorNetwork: null,
      pluginData: {},
      relaunchData: {},
      targetAspectRatio: null,
      gridCell: { row: 0, column: 0 },
      remote: false,
      outline: null,
    });
    this.layers.set(layer.id, layer);
    return layer;
  }

  layerOf(node: { readonly id: string }, member = 'the host'): Layer {
    const layer = this.layers.get(node?.id);
    if (!layer || layer.node !== node) throw new Error(`in ${member}: Expected a node`);
    if (layer.state.removed) throw new Error(`in ${member}: The node with id "${layer.id}" does not exist`);
    return layer;
  }

  as<T>(actor: Actor, act: () => T): T {
    const former = this.actor;
    this.actor = actor;
    try {
      return act();
    } finally {
      this.actor = former;
    }
  }

  replace(layer: Layer, state: State): void {
    if (this.openStep?.actor !== this.actor) {
      this.openStep = this.newStep();
      this.done.push(this.openStep);
      this.undone.length = 0;
    }
    this.write(this.openStep, layer, state);
  }

  selectionOf(page: Layer): Layer[] {
    return (this.selections.get(page) ?? []).filter((layer) => !layer.state.removed && layer.page === page);
  }

  /** As in Figma, a layer inside another selected one is dropped. */
  select(page: Layer, layers: readonly Layer[]): void {
    const chosen = new Set(layers);
    const outermost = [...chosen].filter((layer) => !layer.ancestors.some((above) => chosen.has(above)));
    this.selections.set(page, outermost);
    this.announce();
  }

  showPage(page: Layer): void {
    this.page = page;
    this.loaded.pages.add(page);
    this.announce();
  }

  announce(change?: Parameters<Watcher>[0]): void {
    for (const watcher of this.watchers) watcher(change);
  }

  get undoSteps(): number {
    return this.done.length;
  }

  get redoSteps(): number {
    return this.undone.length;
  }

  commit(): void {
    const isEmpty =
      this.openStep && [...this.openStep.states].every(([layer, was]) => isSame(layer.state, was));
    if (isEmpty && !this.unknowns.recordsCancelledEdits) this.done.pop();
    this.openStep = undefined;
  }

  forgetHistory(): void {
    this.commit();
    this.done.length = this.undone.length = 0;
  }

  undo(): void {
    this.revert(this.done, this.undone);
  }

  /** A plugin's undo. */
  triggerUndo(): void {
    const { undoTakesUncommitted, undoPassesCommit, undoKeepsSelection } = this.unknowns;
    if (!(this.openStep?.actor === 'plugin' ? undoTakesUncommitted : this.openStep || undoPassesCommit))
      return;
    this.undo();
    if (!undoKeepsSelection) this.select(this.page, []);
  }

  redo(): void {
    this.revert(this.undone, this.done);
  }

  private revert(from: Step[], to: Step[]): void {
    this.commit();
    const step = from.pop();
    if (!step) return;
    const inverse = this.newStep();
    to.push(inverse);
    for (const [layer, state] of step.states) this.write(inverse, layer, state);
    this.select(step.page, step.selection);
  }

  private newStep(): Step {
    return { actor: this.actor, states: new Map(), page: this.page, selection: this.selectionOf(this.page) };
  }

  private write(step: Step, layer: Layer, state: State): void {
    const before = layer.state;
    if (!step.states.has(layer)) step.states.set(layer, before);
    layer.state = state;
    this.announce({ layer, before });
  }
}
