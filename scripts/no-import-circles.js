// An ESLint rule. The published ones pass over imports of types, which tangle modules for a reader just the same.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const importsByFile = new Map();

/** The source file that a relative import names. */
function fileOf(importer, path) {
  const stem = resolve(dirname(importer), path).replace(/\.js$/, '');
  return path.startsWith('.') ? [`${stem}.ts`, `${stem}.tsx`].find(existsSync) : undefined;
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const found = [...readFileSync(file, 'utf8').matchAll(/^(?:import|export|\})[^'\n]* from '([^']+)';$/gm)];
    importsByFile.set(
      file,
      found.flatMap(([, path]) => fileOf(file, path) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The files through which `from` imports `to`, if it does. */
function routeBetween(from, to, seen = new Set()) {
  if (from === to) return [];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = routeBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const { filename } = context;
    // An editor lints a file again when it changes.
    importsByFile.delete(filename);
    const check = ({ source }) => {
      const imported = source && fileOf(filename, source.value);
      const route = imported && routeBetween(imported, filename);
      const names = route?.map((file) => relative(dirname(filename), file));
      if (names)
        context.report({
          node: source,
          message: `This import comes back here, through ${names.join(', ')}.`,
        });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
