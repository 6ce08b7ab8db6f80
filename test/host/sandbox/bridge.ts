// Lets code in QuickJS use objects outside it, as Figma's sandbox does. Values cross as JSON, where
// `{ $wire, value }` stands for what JSON lacks. Live objects and functions cross by reference.
import type { QuickJSContext, QuickJSHandle, QuickJSWASMModule } from 'quickjs-emscripten';
import type { Use } from '../faults.js';
import { Foreign, live, liveLabel, MIXED, NotSimulated } from '../values.js';
import { PRELUDE } from './prelude.js';

type Callback = (...args: unknown[]) => unknown;
type Request = [action: 'get' | 'has' | 'set' | 'call', id: number, member: string, args: unknown[]];

export interface BridgeOwner {
  /** Wraps each read, write and call that the sandbox makes. */
  use(use: Use, act: () => unknown): unknown;
  /** Whether a member that `target` lacks is lacking in Figma too. */
  isAbsent(target: object, member: string): boolean;
  /** Calls `resume` in a later turn, once the promise has settled. */
  await(promise: Promise<unknown>, resume: (error: unknown, value?: unknown) => void): void;
  fail(error: Error): void;
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export class Bridge {
  private readonly vm: QuickJSContext;
  private readonly entry: QuickJSHandle;
  private readonly objects: object[] = [];
  private readonly ids = new Map<object, number>();
  private readonly callbacks = new Map<number, Callback>();
  private promiseCount = 0;

  constructor(
    quickJs: QuickJSWASMModule,
    private readonly owner: BridgeOwner,
  ) {
    const vm = (this.vm = quickJs.newContext());
    this.entry = vm
      .newFunction('askHost', (json) => vm.newString(this.answer(vm.getString(json))))
      .consume((askHost) =>
        vm
          .unwrapResult(vm.evalCode(PRELUDE, 'prelude.js'))
          .consume((prelude) => vm.unwrapResult(vm.callFunction(prelude, vm.undefined, askHost))),
      );
  }

  /** Makes each member of `globals` a global of the sandbox. */
  define(globals: object, allowsPropertyEscapes: boolean): void {
    const errors = live('errors', {
      uncaught: (text: string) => this.owner.fail(new Error(`Uncaught in the plugin: ${text}`)),
    });
    const members = Object.keys(globals).map((key) => [key, this.read(globals, key)]);
    this.tell('define', Object.fromEntries(members), this.read(errors, 'uncaught'), allowsPropertyEscapes);
  }

  evaluate(code: string): void {
    this.unwrap(this.vm.evalCode(code, 'plugin.js', { type: 'global' })).dispose();
  }

  runMicrotasks(): void {
    const result = this.vm.runtime.executePendingJobs();
    if (result.error) this.unwrap(result);
  }

  dispose(): void {
    this.entry.dispose();
    // When memory grows during a microtask, quickjs-emscripten makes a stray context, and aborts if it is left.
    for (const context of [...this.vm.runtime['contextMap'].values()])
      if (context !== this.vm) context.dispose();
    this.vm.dispose();
  }

  private unwrap(result: { error?: QuickJSHandle; value?: QuickJSHandle }): QuickJSHandle {
    if (!result.error) return result.value!;
    const thrown = result.error.consume(this.vm.dump) as Partial<Error> | null;
    const text = thrown?.message ? `${thrown.name}: ${thrown.message}\n${thrown.stack}` : String(thrown);
    throw new Error(`Uncaught in the plugin: ${text}`);
  }

  private tell(...message: unknown[]): unknown {
    const { vm } = this;
    const result = vm
      .newString(this.encode(message))
      .consume((json) => vm.callFunction(this.entry, vm.undefined, json));
    return (this.decode(this.unwrap(result).consume((json) => vm.getString(json))) as unknown[])[0];
  }

  private answer(json: string): string {
    try {
      return this.encode({ value: this.perform(this.decode(json) as Request) });
    } catch (error) {
      if (error instanceof NotSimulated) this.owner.fail(error);
      return JSON.stringify({ error: messageOf(error) });
    }
  }

  private perform([action, id, member, args]: Request): unknown {
    const target = this.objects[id] as Record<string, unknown>;
    const name = `${liveLabel(target)}.${member}`;
    const found = Object.getOwnPropertyDescriptor(target, member);
    if (!found && !this.owner.isAbsent(target, member)) throw new NotSimulated(name);
    if (action === 'has') return found !== undefined;
    if (action === 'get' && typeof found?.value === 'function') return this.read(target, member);
    if (action === 'set' && !found?.set) throw new Error(`Cannot set ${name}: no setter for property`);
    try {
      return this.owner.use({ target, member, args }, () => {
        if (action === 'get') return target[member];
        if (action === 'set') return void (target[member] = args[0]);
        return (target[member] as Callback)(...args);
      });
    } catch (error) {
      if (member.endsWith('Async')) return Promise.reject(error);
      throw error;
    }
  }

  private read(target: object, member: string): unknown {
    const value = (target as Record<string, unknown>)[member];
    return typeof value === 'function' ? { $wire: 'method', value: [this.idOf(target), member] } : value;
  }

  private idOf(object: object): number {
    if (!this.ids.has(object)) this.ids.set(object, this.objects.push(object) - 1);
    return this.ids.get(object)!;
  }

  private encode(message: unknown): string {
    return JSON.stringify(message, (_, value: unknown) => {
      if (value === undefined) return { $wire: 'undefined' };
      if (value === MIXED) return { $wire: 'mixed' };
      if (typeof value === 'number' && !Number.isFinite(value))
        return { $wire: 'number', value: String(value) };
      if (typeof value === 'function')
        return { $wire: 'function', value: [...this.callbacks].find(([, each]) => each === value)?.[0] };
      if (typeof value !== 'object' || value === null) return value;
      if (liveLabel(value)) return { $wire: 'live', value: this.idOf(value) };
      if (value instanceof Uint8Array) return { $wire: 'bytes', value: value.join() };
      return value instanceof Promise ? { $wire: 'promise', value: this.follow(value) } : value;
    });
  }

  private follow(promise: Promise<unknown>): number {
    const id = this.promiseCount++;
    this.owner.await(promise, (error, value) => {
      if (error instanceof NotSimulated) this.owner.fail(error);
      this.tell('settle', id, error === undefined ? null : messageOf(error), value);
    });
    return id;
  }

  private decode(json: string): unknown {
    const revive = (item: unknown): unknown => {
      if (typeof item !== 'object' || item === null) return item;
      const fields = item as Record<string, unknown>;
      if (typeof fields.$wire === 'string') return this.fromWire(fields.$wire, fields.value);
      for (const key of Object.keys(fields)) fields[key] = revive(fields[key]);
      return item;
    };
    return revive(JSON.parse(json));
  }

  private fromWire(kind: string, value: unknown): unknown {
    if (kind === 'number') return Number(value);
    if (kind === 'mixed') return MIXED;
    if (kind === 'live') return this.objects[value as number];
    if (kind === 'bytes') return new Uint8Array(JSON.parse(`[${value}]`));
    if (kind === 'foreign') return new Foreign(value as string);
    if (kind !== 'function') return undefined;
    const id = value as number;
    if (!this.callbacks.has(id))
      this.callbacks.set(id, (...args) => this.tell('invoke', { $wire: 'function', value: id }, args));
    return this.callbacks.get(id);
  }
}
