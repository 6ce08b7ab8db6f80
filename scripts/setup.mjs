// Installs the locked dependencies when they are missing or stale, so a fresh clone needs one command.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/**
 * The panel's controls ask for Node 22, for the sake of their project's build tool. They are only bundled for the
 * browser, so npm's warning about them is left out. Any other is shown.
 */
const IDLE_WARNING =
  /^.*EBADENGINE Unsupported engine.*\n.*package: '@create-figma-plugin\/(?:.*\n)*?.*EBADENGINE }\n/gm;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  const { status, stderr } = spawnSync('npm ci --include=dev', {
    shell: true,
    stdio: ['inherit', 'inherit', 'pipe'],
    encoding: 'utf8',
  });
  process.stderr.write(stderr.replace(IDLE_WARNING, ''));
  process.exitCode = status ?? 1;
}
