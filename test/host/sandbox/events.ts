import { NotSimulated } from '../values.js';

type Listener = (...args: never[]) => unknown;
type Subscribe = (type: string, listener: Listener) => void;

/** One run's listeners, by the object that they listen to. */
export class Events {
  private readonly listeners: { source: unknown; type: string; listener: Listener; once: boolean }[] = [];

  of(source: unknown, types: readonly string[]): { on: Subscribe; once: Subscribe; off: Subscribe } {
    const subscribe = (once: boolean): Subscribe => {
      return (type, listener) => {
        if (type === 'documentchange')
          throw new Error(
            'in on: Cannot register documentchange without calling figma.loadAllPagesAsync first',
          );
        if (!types.includes(type)) throw new NotSimulated(`The event "${type}"`);
        this.listeners.push({ source, type, listener, once });
      };
    };
    const off: Subscribe = (type, listener) => {
      const at = this.listeners.findIndex(
        (each) => each.source === source && each.type === type && each.listener === listener,
      );
      if (at >= 0) this.listeners.splice(at, 1);
    };
    return { on: subscribe(false), once: subscribe(true), off };
  }

  emit(source: unknown, type: string, ...args: unknown[]): void {
    for (const entry of this.listeners.filter((each) => each.source === source && each.type === type)) {
      if (!this.listeners.includes(entry)) continue;
      if (entry.once) this.listeners.splice(this.listeners.indexOf(entry), 1);
      entry.listener(...(args as never[]));
    }
  }
}
