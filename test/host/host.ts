import { Doc, type EditorType } from './document/doc.js';
import type { Layer } from './document/layer.js';
import { type FullNetwork, transformNetwork } from './document/network.js';
import { absoluteTransform } from './document/placement.js';
import { copy, insert } from './document/tree.js';
import { Faults } from './faults.js';
import type * as Figma from './figma.js';
import { makeNode, type PageEvents } from './nodes/nodes.js';
import type { Run } from './sandbox/run.js';
import { sceneBuilder } from './scene.js';
import { UNKNOWNS, type Unknowns } from './unknowns.js';

export interface HostOptions {
  readonly unknowns?: Partial<Unknowns>;
  readonly editorType?: EditorType;
}

export interface Toast {
  readonly message: string;
  readonly error: boolean;
}

/** A toast that is still up. */
export interface OpenToast {
  /** Its timeout is `Infinity`. */
  readonly stays: boolean;
  readonly button?: { readonly text: string; click(): void };
  /** Takes it down, and tells the plugin why. */
  dequeue(reason: Figma.NotifyDequeueReason): void;
}

export interface Viewport {
  center: Figma.Vector;
  zoom: number;
  /** The canvas's size on screen. */
  size: { width: number; height: number };
  /** What the plugin last scrolled into view. */
  shown: readonly Figma.BaseNode[];
}

/** Figma as its user sees it: a file, and at most one running plugin. */
export class Host {
  readonly doc: Doc;
  readonly add: ReturnType<typeof sceneBuilder>;
  readonly editorType: EditorType;
  readonly faults = new Faults();
  readonly storage = new Map<string, unknown>();
  readonly toasts: Toast[] = [];
  /** Those of `toasts` that have not been taken down. None times out unless it is told to. */
  readonly openToasts = new Map<Toast, OpenToast>();
  readonly viewport: Viewport = {
    center: { x: 0, y: 0 },
    zoom: 1,
    size: { width: 1280, height: 800 },
    shown: [],
  };
  /** The latest run, which may have closed. */
  run: Run | undefined;

  private readonly uses = new Map<string, Map<object, number>>();

  constructor({ unknowns, editorType = 'figma' }: HostOptions = {}) {
    const pageEvents = (page: Layer): PageEvents => {
      const events = (): PageEvents => this.run!.events.of(page, ['nodechange']);
      return {
        on: (type, listener) => events().on(type, listener),
        once: (type, listener) => events().once(type, listener),
        off: (type, listener) => events().off(type, listener),
      };
    };
    this.doc = new Doc({ ...UNKNOWNS, ...unknowns }, editorType, (layer) => makeNode(layer, pageEvents));
    this.add = sceneBuilder(this.doc);
    this.editorType = editorType;
  }

  get page(): Figma.PageNode {
    return this.doc.page.node as Figma.PageNode;
  }

  showPage(page: Figma.PageNode): void {
    this.doc.showPage(this.doc.layerOf(page));
  }

  /** In Slides and Buzz, the user shows one slide, or with none the whole grid. */
  focus(slide?: Figma.SlideNode): void {
    this.doc.focused = slide && this.doc.layerOf(slide);
  }

  select(...nodes: Figma.SceneNode[]): void {
    this.page.selection = nodes;
  }

  node<T extends Figma.BaseNode = Figma.VectorNode>(id: string): T {
    const layer = this.doc.layers.get(id);
    if (!layer) throw new Error(`No node has the id "${id}".`);
    return layer.node as T;
  }

  find<T extends Figma.BaseNode = Figma.VectorNode>(name: string): T {
    const layer = this.doc.root.descendants.find(({ state }) => state.name === name);
    if (!layer) throw new Error(`No node is named "${name}".`);
    return layer.node as T;
  }

  duplicate<T extends Figma.SceneNode>(node: T): T {
    const layer = this.doc.layerOf(node);
    const parent = layer.state.parent!;
    const twin = copy(layer);
    insert(twin, parent, parent.state.children.indexOf(layer) + 1);
    return twin.node as T;
  }

  get undoSteps(): number {
    return this.doc.undoSteps;
  }

  undo(): void {
    this.doc.undo();
  }

  redo(): void {
    this.doc.redo();
  }

  closePlugin(): void {
    this.run?.close();
  }

  /** Puts a toast up, and gives the function that takes it down. */
  showToast(
    toast: Toast,
    { stays = false, button, dequeue: onDequeue }: Partial<OpenToast> = {},
  ): OpenToast['dequeue'] {
    const dequeue: OpenToast['dequeue'] = (reason) => {
      if (!this.openToasts.delete(toast)) return;
      onDequeue?.(reason);
      this.doc.announce();
    };
    this.toasts.push(toast);
    this.openToasts.set(toast, { stays, button, dequeue });
    this.doc.announce();
    return dequeue;
  }

  /** The user clicks a button on a toast that is still up. */
  clickToast(text: string): void {
    const button = [...this.openToasts.values()].find((toast) => toast.button?.text === text)?.button;
    if (!button) throw new Error(`No toast has the button "${text}".`);
    button.click();
  }

  snapshot(node: Figma.BaseNode = this.doc.root.node): Record<string, unknown> {
    const { id, type, state } = this.doc.layerOf(node);
    const children = state.children.map((child) => this.snapshot(child.node));
    return { id, type, ...state, parent: state.parent?.id, children };
  }

  absoluteNetwork(node: Figma.VectorNode | Figma.HighlightNode): FullNetwork {
    return transformNetwork(node.vectorNetwork as FullNetwork, absoluteTransform(this.doc.layerOf(node)));
  }

  /** How often the plugin has read, set or called `member`, over all runs. */
  count(member: string, node?: object): number {
    const counts = this.uses.get(member) ?? new Map<object, number>();
    return node ? (counts.get(node) ?? 0) : [...counts.values()].reduce((sum, each) => sum + each, 0);
  }

  recordUse(member: string, target: object): void {
    const counts = this.uses.get(member) ?? new Map<object, number>();
    this.uses.set(member, counts.set(target, (counts.get(target) ?? 0) + 1));
  }
}
