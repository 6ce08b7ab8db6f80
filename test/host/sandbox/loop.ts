/** A timer this long is a deadline, not work in hand, so it does not keep the plugin from being idle. */
const LONG_TIMER_MS = 1000;

/** The sandbox's event loop. Each task is a turn, between which the editor and its user can act. */
export class Loop {
  private readonly tasks: (() => void)[] = [];
  private readonly timers = new Map<
    number,
    { handle: ReturnType<typeof setTimeout>; release?: () => void }
  >();
  private readonly waiting: (() => void)[] = [];
  // Unlike a timer, a message is neither delayed nor throttled, in Node or in a browser.
  private channel: InstanceType<typeof MessageChannel> | undefined;
  private timerCount = 0;
  private holds = 0;
  private stopped = false;

  constructor(private readonly turn: (task: () => void) => void) {}

  later(task: () => void): void {
    if (this.stopped) return;
    const release = this.hold();
    this.tasks.push(() => {
      this.turn(task);
      release();
    });
    if (!this.channel) {
      this.channel = new MessageChannel();
      this.channel.port1.addEventListener('message', () => this.tasks.shift()?.());
      this.channel.port1.start();
    }
    this.channel.port2.postMessage(null);
  }

  /** Keeps the loop from being idle until the returned function is called. */
  hold(): () => void {
    this.holds++;
    return () => {
      if (--this.holds === 0) this.rest();
    };
  }

  setTimer(task: () => void, ms = 0, repeats = false): number {
    const id = ++this.timerCount;
    const start = (): void => {
      const fire = (): void => {
        if (!this.timers.has(id)) return;
        if (repeats) start();
        else this.clearTimer(id);
        task();
      };
      const release = !repeats && ms < LONG_TIMER_MS ? this.hold() : undefined;
      this.timers.set(id, { handle: setTimeout(() => this.later(fire), ms), release });
    };
    if (!this.stopped) start();
    return id;
  }

  clearTimer(id: number): void {
    const timer = this.timers.get(id);
    this.timers.delete(id);
    clearTimeout(timer?.handle);
    timer?.release?.();
  }

  async idle(): Promise<void> {
    if (this.holds > 0 && !this.stopped) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  stop(): void {
    this.stopped = true;
    this.tasks.length = 0;
    for (const id of this.timers.keys()) this.clearTimer(id);
    this.rest();
  }

  private rest(): void {
    this.channel?.port1.close();
    this.channel = undefined;
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
