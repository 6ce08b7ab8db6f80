// Plays the hidden panel's part in a hand-over, for runs that have no browser.
import { finish } from '../../shared/base/steps.js';
import { failureMessage } from '../../shared/protocol/failure.js';
import { parseToPanel } from '../../shared/protocol/message-parsers.js';
import { type HandOverReply, unpackLayers } from '../../shared/protocol/messages.js';
import { quickFitSteps } from '../../shared/protocol/quick-fit.js';
import type { Run } from '../host/index.js';

/** Loads the panel, and gives the answer to what it is handed, without sending it. */
export async function fitHandedOver(run: Run): Promise<HandOverReply> {
  await run.send({ type: 'ready' });
  const request = parseToPanel(run.messages.at(-1));
  if (request.type !== 'hand-over') throw new Error(`A hidden panel was sent "${request.type}".`);
  const { command, settings, subject } = request;
  const unpacked = 'merge' in subject ? subject : { layers: unpackLayers(subject.layers, []) };
  try {
    return {
      type: 'fitted',
      result: JSON.parse(JSON.stringify(finish(quickFitSteps(command, settings, unpacked)))),
    };
  } catch (error) {
    return { type: 'failed', message: failureMessage(error) };
  }
}

/** Waits for a run to be idle, and sees it through a hand-over if it makes one. Tells whether it did. */
export async function serveHandOver(run: Run): Promise<boolean> {
  await run.idle();
  if (run.panel?.visible !== false) return false;
  await run.send(await fitHandedOver(run));
  return true;
}
