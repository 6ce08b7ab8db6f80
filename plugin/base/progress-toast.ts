// Tells of long work when there is no panel to show it in.

/** Figma cannot change a toast's text, so each update is a new toast. More often, Cancel would be hard to hit. */
const UPDATE_MS = 2000;
/** Work that ends sooner than this needs no toast before its outcome. */
const NOTICEABLE_MS = 1000;

/** One toast that stays up until `close`. If the user dismisses it, the next update brings it back. */
export class ProgressToast {
  private shown?: NotificationHandler;
  private percent = -1;
  private rest?: number;

  /** With `onCancel` the toast has a Cancel button and shows at once, and without it only if the work lasts. */
  constructor(
    private readonly doing: string,
    private readonly onCancel?: () => void,
  ) {
    if (onCancel) this.update(0);
    else this.restFor(NOTICEABLE_MS);
  }

  /** `share` runs from 0 to 1. */
  update(share: number): void {
    const percent = Math.min(99, Math.floor(100 * share));
    if (this.rest !== undefined || percent <= this.percent) return;
    this.percent = percent;
    this.shown?.cancel();
    this.shown = figma.notify(`${this.doing}…${percent > 0 ? ` ${percent}%` : ''}`, {
      timeout: Infinity,
      ...(this.onCancel && { button: { text: 'Cancel', action: this.onCancel } }),
    });
    this.restFor(UPDATE_MS);
  }

  /** Toasts queue, so this one must go before any other can show. */
  close(): void {
    if (this.rest !== undefined) clearTimeout(this.rest);
    this.shown?.cancel();
  }

  private restFor(milliseconds: number): void {
    this.rest = setTimeout(() => (this.rest = undefined), milliseconds);
  }
}

/** For writing, which has no Cancel: the layers that were written by then would stay changed. */
export async function withProgressToast<Result>(
  doing: string,
  work: (progress: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  const toast = new ProgressToast(doing);
  try {
    return await work((done, total) => toast.update(done / total));
  } finally {
    toast.close();
  }
}
