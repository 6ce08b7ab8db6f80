// Fits for a quick command while the panel is hidden. A hidden frame gets no animation frames, and its timers are
// throttled, so this goes from message to message and renders nothing.
import type { HandOverReply, QuickResult, ToPanel } from '../../shared/protocol/messages.js';
import type { Engine } from '../engine/client.js';

export function fitHandedOver(
  engine: Engine,
  { command, settings, subject }: Extract<ToPanel, { type: 'hand-over' }>,
  reply: (message: HandOverReply) => void,
): void {
  engine.run(
    subject,
    { kind: 'quick', command, settings },
    {
      progress: (share) => reply({ type: 'fitting', share }),
      done: (json) => reply({ type: 'fitted', result: JSON.parse(json) as QuickResult }),
      failed: (message) => reply({ type: 'failed', message }),
    },
  );
}
