import type { LayerUpdate, PackedLayer } from '../../shared/protocol/messages.js';
import { type Connect, connectInPage, type Connection } from './connection.js';
import type { Job, Reply, ResultOf, Subject } from './protocol.js';

/** After this many deaths a kind of worker is given up. */
const LIVES = 2;
/** A busy worker reports ten times a second, so one that is silent this long is dead or stuck. */
const FIRST_PATIENCE_MS = 10_000;

export interface Watcher<Result> {
  progress?(share: number): void;
  done(result: Result): void;
  failed(message: string): void;
}

interface Pending {
  readonly subject: Subject;
  readonly job: Job;
  readonly watcher: Watcher<ResultOf<Job>>;
}

/** The panel's handle on the engine. It outlives its workers: their jobs start again elsewhere. */
export class Engine {
  private readonly pending = new Map<number, Pending>();
  private readonly routes: Connect[];
  private connection: Connection;
  private loaded?: Subject;
  private sentLayers: readonly PackedLayer[] = [];
  private ready = false;
  private deaths = 0;
  private nextId = 0;
  private patience = FIRST_PATIENCE_MS;
  private watchdog?: ReturnType<typeof setTimeout>;

  /** Tries `routes` in order, and then works in slices on this thread. */
  constructor(routes: readonly Connect[]) {
    this.routes = [...routes];
    this.connection = this.connect();
  }

  /** Starts a job, and returns the function that cancels it. A cancelled job is never heard from. */
  run<J extends Job>(subject: Subject, job: J, watcher: Watcher<ResultOf<J>>): () => void {
    const id = this.nextId++;
    const pending = { subject, job, watcher };
    this.pending.set(id, pending);
    this.start(id, pending);
    return () => {
      if (this.pending.delete(id)) this.connection.send({ type: 'cancel', id });
      if (this.pending.size === 0) this.stopWatching();
    };
  }

  private connect(): Connection {
    const listener = { reply: (reply: Reply) => this.receive(reply), died: () => this.replace(true) };
    for (; this.routes.length > 0; this.routes.shift()) {
      try {
        return this.routes[0](listener);
      } catch {
        // This kind of worker is not allowed here.
      }
    }
    return connectInPage(listener);
  }

  private replace(died: boolean): void {
    this.stopWatching();
    this.connection.close();
    if (!this.ready || (died && ++this.deaths >= LIVES)) {
      this.routes.shift();
      this.deaths = 0;
    }
    this.ready = false;
    this.loaded = undefined;
    this.sentLayers = [];
    this.connection = this.connect();
    for (const [id, pending] of this.pending) this.start(id, pending);
  }

  private start(id: number, { subject, job }: Pending): void {
    if (subject !== this.loaded) this.connection.send({ type: 'load', subject: this.changesIn(subject) });
    this.loaded = subject;
    this.connection.send({ type: 'start', id, job });
    this.watch();
  }

  /** Leaves out the networks that the engine has, so that it keeps their fits too. */
  private changesIn(subject: Subject): Subject<LayerUpdate> {
    if ('merge' in subject) return subject;
    const sent = new Map(this.sentLayers.map((layer) => [layer.id, layer.network]));
    this.sentLayers = subject.layers;
    return {
      layers: subject.layers.map((layer) => ({
        ...layer,
        network: sent.get(layer.id) === layer.network ? undefined : layer.network,
      })),
    };
  }

  private receive(reply: Reply): void {
    this.stopWatching();
    if (reply.type === 'ready') {
      this.ready = true;
    } else {
      const watcher = this.pending.get(reply.id)?.watcher;
      if (reply.type !== 'progress') this.pending.delete(reply.id);
      if (reply.type === 'progress') watcher?.progress?.(reply.share);
      else if (reply.type === 'done') watcher?.done(reply.result);
      else watcher?.failed(reply.message);
    }
    this.watch();
  }

  private watch(): void {
    if (this.watchdog !== undefined || this.pending.size === 0 || this.routes.length === 0) return;
    this.watchdog = setTimeout(() => {
      // It may only have been deep in one huge step, which the next worker must be allowed to finish.
      this.patience *= 2;
      this.replace(false);
    }, this.patience);
  }

  private stopWatching(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }
}
