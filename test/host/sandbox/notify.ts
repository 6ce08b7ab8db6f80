// `figma.notify`.
import * as v from 'valibot';
import type * as Figma from '../figma.js';
import type { Host } from '../host.js';
import { live, validate } from '../values.js';
import type { Loop } from './loop.js';

const TOAST_CHARACTERS = 100;

const OPTIONS = v.strictObject({
  timeout: v.optional(v.number()),
  error: v.optional(v.boolean(), false),
  onDequeue: v.optional(v.function()),
  button: v.optional(v.strictObject({ text: v.string(), action: v.function() })),
});

/** The plugin's callbacks run in turns of `loop`, and so never once it has closed. */
export function notify(
  host: Host,
  loop: Loop,
  text: string,
  options: Figma.NotificationOptions = {},
): Figma.NotificationHandler {
  const message = validate('notify', v.string(), text).slice(0, TOAST_CHARACTERS);
  const { timeout, error, onDequeue, button } = validate('notify', OPTIONS, options);
  const toast = { message, error };
  const click = (): void =>
    loop.later(() => {
      if (host.openToasts.has(toast) && button?.action() !== false) dequeue('action_button_click');
    });
  const dequeue = host.showToast(toast, {
    stays: timeout === Infinity,
    button: button && { text: button.text, click },
    dequeue: onDequeue && ((reason) => loop.later(() => onDequeue(reason))),
  });
  // The typings do not say whether `onDequeue` hears of a toast that the plugin cancels. Here it does.
  return live('notification', { cancel: () => dequeue('dismiss') });
}
