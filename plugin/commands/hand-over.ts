// Has a hidden panel do a quick command's fit. The panel only computes: the sandbox has read the layers before, and
// writes them afterwards, so the command goes on whatever the user selects meanwhile.
import { BattenError } from '../../shared/base/errors.js';
import { parseToSandbox } from '../../shared/protocol/message-parsers.js';
import type { Layer, QuickCommand, QuickResult, Subject, ToPanel } from '../../shared/protocol/messages.js';
import { packNetwork } from '../../shared/protocol/packed-network.js';
import type { Settings } from '../../shared/protocol/settings.js';
import { mapPaced } from '../base/pacer.js';
import { ProgressToast } from '../base/progress-toast.js';

const DOING = { simplify: 'Simplifying', snap: 'Snapping', merge: 'Merging' } as const;

/** The panel loads in about a second. One that has not spoken by now never will, and nobody can see that. */
const LOADING_MS = 30_000;

export class Cancelled extends BattenError {}

async function packed(subject: Subject<Layer>): Promise<Subject> {
  if ('merge' in subject) return subject;
  return {
    layers: await mapPaced(subject.layers, (layer) => ({
      ...layer,
      network: packNetwork(layer.network),
    })),
  };
}

/** Rejects if the fit fails, and with `Cancelled` if the user stops it. */
export async function handOver(
  command: QuickCommand,
  settings: Settings,
  subject: Subject<Layer>,
): Promise<QuickResult> {
  const request: ToPanel = { type: 'hand-over', command, settings, subject: await packed(subject) };
  let toast: ProgressToast | undefined;
  let loading = 0;
  figma.showUI(__html__, { visible: false });
  try {
    return await new Promise<QuickResult>((resolve, reject) => {
      toast = new ProgressToast(
        command === 'simplify' && settings.smooth !== 0 ? 'Smoothing' : DOING[command],
        () => reject(new Cancelled('Cancelled. Nothing was changed.')),
      );
      loading = setTimeout(
        () => reject(new BattenError('Batten could not start, so nothing was changed. Try again.')),
        LOADING_MS,
      );
      figma.ui.onmessage = (raw: unknown) => {
        try {
          const message = parseToSandbox(raw);
          clearTimeout(loading);
          if (message.type === 'ready') figma.ui.postMessage(request);
          else if (message.type === 'fitting') toast?.update(message.share);
          else if (message.type === 'fitted') resolve(message.result);
          else if (message.type === 'failed') reject(new BattenError(message.message));
        } catch (error) {
          reject(error);
        }
      };
    });
  } finally {
    figma.ui.onmessage = undefined;
    clearTimeout(loading);
    toast?.close();
    figma.ui.close();
  }
}
