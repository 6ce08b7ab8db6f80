/** One read, write or call by the plugin. */
export interface Use {
  readonly target: object;
  readonly member: string;
  readonly args: readonly unknown[];
}

export interface When {
  /** Only uses of this node. */
  readonly node?: object;
  /** How many matching uses to let pass first. */
  readonly skip?: number;
  readonly times?: number;
}

type Action = (use: Use) => void;
type Lift = () => void;

interface Hook {
  readonly moment: 'before' | 'after';
  readonly member: string;
  readonly action: Action;
  readonly when: When;
  seen: number;
}

function refuse(reason: string): Action {
  return ({ member }) => {
    throw new Error(`in ${member}: ${reason}`);
  };
}

/** Things that go wrong while the plugin works. */
export class Faults {
  private readonly hooks = new Set<Hook>();

  /** Acts in the middle of the plugin's use of `member`, so a throw reaches it as Figma's refusal. */
  before(member: string, action: Action, when: When = {}): Lift {
    return this.add({ moment: 'before', member, action, when, seen: 0 });
  }

  /** Acts as soon as a user could: when the plugin next yields, before any promise of Figma's resolves. */
  after(member: string, action: Action, when: When = {}): Lift {
    return this.add({ moment: 'after', member, action, when, seen: 0 });
  }

  refuseWrite(node?: object, when?: When): Lift {
    return this.before('setVectorNetworkAsync', refuse('Failed to apply'), {
      node,
      times: Infinity,
      ...when,
    });
  }

  unreadable(node?: object, when?: When): Lift {
    return this.before('vectorNetwork', refuse('Failed to read'), { node, times: Infinity, ...when });
  }

  storageFull(): Lift {
    return this.before('setAsync', refuse('Storage quota exceeded'), { times: Infinity });
  }

  pluginDataFull(node?: object, when?: When): Lift {
    const unlessDeleting: Action = (use) => use.args[1] === '' || refuse('No room for plugin data')(use);
    return this.before('setPluginData', unlessDeleting, { node, times: Infinity, ...when });
  }

  /** The actions that this use sets off. */
  due(moment: Hook['moment'], use: Use): (() => void)[] {
    const actions: (() => void)[] = [];
    for (const hook of this.hooks) {
      const { node = use.target, skip = 0, times = 1 } = hook.when;
      if (hook.moment !== moment || hook.member !== use.member || node !== use.target) continue;
      hook.seen++;
      if (hook.seen > skip && hook.seen <= skip + times) actions.push(() => hook.action(use));
    }
    return actions;
  }

  private add(hook: Hook): Lift {
    this.hooks.add(hook);
    return () => void this.hooks.delete(hook);
  }
}
