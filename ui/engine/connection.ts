import type { Reply, Request } from './protocol.js';
import { createServer } from './server.js';

export interface Connection {
  send(request: Request): void;
  close(): void;
}

export interface Listener {
  reply(message: Reply): void;
  died(): void;
}

/** Opens a line to an engine. It may throw, or report a death later. */
export type Connect = (listener: Listener) => Connection;

function connectToWorker(url: string, listener: Listener): Connection {
  const worker = new Worker(url);
  worker.onmessage = (event: MessageEvent<Reply>) => listener.reply(event.data);
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    listener.died();
  };
  return {
    send: (request) => worker.postMessage(request),
    close: () => {
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      worker.terminate();
    },
  };
}

/** Both kinds of worker, best first: Figma's iframe has been seen to refuse blobs and to allow data URLs. */
export function workerRoutes(source: string): Connect[] {
  const type = 'text/javascript';
  return [
    (listener) => connectToWorker(URL.createObjectURL(new Blob([source], { type })), listener),
    (listener) => connectToWorker(`data:${type};charset=utf-8,${encodeURIComponent(source)}`, listener),
  ];
}

/** The engine on the panel's own thread. */
export const connectInPage: Connect = (listener) => ({
  send: createServer(listener.reply),
  close: () => undefined,
});
