import type * as Figma from '../figma.js';
import type { Properties } from '../nodes/properties.js';
import type { Doc } from './doc.js';

export type LayerType = Extract<
  Figma.NodeType,
  | 'DOCUMENT'
  | 'PAGE'
  | 'VECTOR'
  | 'HIGHLIGHT'
  | 'TEXT_PATH'
  | 'TEXT'
  | 'ELLIPSE'
  | 'RECTANGLE'
  | 'LINE'
  | 'POLYGON'
  | 'STAR'
  | 'FRAME'
  | 'SECTION'
  | 'COMPONENT'
  | 'INSTANCE'
  | 'SLOT'
  | 'GROUP'
  | 'BOOLEAN_OPERATION'
  | 'TRANSFORM_GROUP'
  | 'SLIDE'
  | 'SLIDE_ROW'
  | 'SLIDE_GRID'
>;

/** All there is to a layer. It is replaced, never changed, so undo only has to keep the old one. */
export interface State extends Readonly<Properties> {
  readonly parent: Layer | null;
  readonly children: readonly Layer[];
  readonly removed: boolean;
  readonly relativeTransform: Figma.Transform;
  readonly width: number;
  readonly height: number;
  readonly vectorNetwork: Required<Figma.VectorNetwork> | null;
  readonly pluginData: Readonly<Record<string, string>>;
  readonly relaunchData: Readonly<Record<string, string>>;
  readonly targetAspectRatio: Figma.Vector | null;
  readonly gridCell: { readonly row: number; readonly column: number };
  readonly remote: boolean;
  /** Path data that stands for what the host cannot work out: glyphs, or a boolean operation's result. */
  readonly outline: string | null;
}

/** The inside of a node. `node` is its face, with Figma's API. */
export class Layer {
  readonly node: Figma.BaseNode;
  /** The layers in instances that follow this one. */
  readonly mirrors: Layer[] = [];

  constructor(
    readonly doc: Doc,
    readonly id: string,
    readonly type: LayerType,
    public state: State,
  ) {
    this.node = doc.makeNode(this);
  }

  /** Whether it takes its box from its children and gives them no coordinate system. */
  get isGroup(): boolean {
    return this.type === 'GROUP' || this.type === 'BOOLEAN_OPERATION' || this.type === 'TRANSFORM_GROUP';
  }

  /** Nearest first. */
  get ancestors(): Layer[] {
    const { parent } = this.state;
    return parent ? [parent, ...parent.ancestors] : [];
  }

  /** In drawing order. */
  get descendants(): Layer[] {
    return this.state.children.flatMap((child) => [child, ...child.descendants]);
  }

  get page(): Layer | undefined {
    return this.type === 'PAGE' ? this : this.state.parent?.page;
  }

  /** Whether its children are fixed by a main component. Those of a slot are the instance's own. */
  get mirrorsComponent(): boolean {
    const nearest = [this, ...this.ancestors].find(({ type }) => type === 'INSTANCE' || type === 'SLOT');
    return nearest?.type === 'INSTANCE';
  }

  set(patch: Partial<State>): void {
    const keys = Object.keys(patch) as (keyof State)[];
    if (keys.some((key) => patch[key] !== this.state[key]))
      this.doc.replace(this, { ...this.state, ...patch });
  }

  checkWritable(member: string): void {
    if (this.doc.actor === 'plugin' && [this, ...this.ancestors].some(({ state }) => state.remote))
      throw new Error(`in ${member}: Cannot write to internal and read-only node`);
  }

  /** For what an instance cannot override: geometry, place and order. */
  checkOutsideInstance(member: string): void {
    this.checkWritable(member);
    if (this.state.parent?.mirrorsComponent)
      throw new Error(`in ${member}: This property cannot be overridden in an instance`);
  }
}
