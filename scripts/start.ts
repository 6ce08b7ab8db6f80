// Usage: start.ts [--port N]. Serves the built playground until it is interrupted.
import { parseArgs } from 'node:util';
import { servePlayground } from '../test/playground/server.js';

const USUAL_PORT = 5173;

const { port } = parseArgs({ options: { port: { type: 'string' } } }).values;

const { url } = await servePlayground(Number(port ?? USUAL_PORT)).catch((error: NodeJS.ErrnoException) => {
  if (error.code === 'EADDRINUSE' && port === undefined) return servePlayground();
  console.error(`Cannot serve on port ${port ?? USUAL_PORT}: ${error.message}`);
  process.exit(1);
});
console.log(`The Batten playground is at ${url}\nPress Ctrl+C to stop it.`);
