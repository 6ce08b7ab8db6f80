import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { DIST, ROOT } from '../../scripts/bundles/bundle.js';

const PAGE = join(DIST, 'playground');

/** All that is served. The plugin's files go as text, since the page runs them itself. */
const ROUTES = new Map([
  ['/', [join(PAGE, 'index.html'), 'text/html']],
  ['/main.js', [join(PAGE, 'main.js'), 'text/javascript']],
  ['/quickjs.wasm', [join(PAGE, 'quickjs.wasm'), 'application/wasm']],
  ['/manifest.json', [join(ROOT, 'manifest.json'), 'application/json']],
  ['/plugin.js', [join(DIST, 'plugin.js'), 'text/plain']],
  ['/ui.html', [join(DIST, 'ui.html'), 'text/plain']],
]);

export interface Served {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the built playground to this computer alone. Port 0 takes any free one. */
export async function servePlayground(port = 0): Promise<Served> {
  const server = createServer(async ({ url = '' }, response) => {
    const [file, type] = ROUTES.get(url.split('?')[0]) ?? [];
    const body = file && (await readFile(file).catch(() => undefined));
    if (body) response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
    else response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
  });
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', resolve),
  );
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
