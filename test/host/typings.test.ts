import { createRequire } from 'node:module';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { Host } from './index.js';
import { LAYER_TYPES, nodeMembers } from './nodes/nodes.js';

/** Each type of node in Figma's typings, with the names of its members. */
function declaredMembers() {
  const path = createRequire(import.meta.url).resolve('@figma/plugin-typings/plugin-api.d.ts');
  const program = ts.createProgram([path], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const alias = program.getSourceFile(path).statements.find(({ name }) => name?.text === 'BaseNode');
  return new Map(
    checker
      .getTypeAtLocation(alias)
      .types.map((type) => [
        checker.getTypeOfSymbol(type.getProperty('type')).value,
        new Set(type.getProperties().map(({ name }) => name)),
      ]),
  );
}

// A plugin tells nodes apart with `in`, so the answer must be Figma's or an error.
test('a node has only members that Figma declares, and reports as absent only what Figma lacks', () => {
  const { doc } = new Host();
  const declared = declaredMembers();
  const faults = [];
  for (const type of LAYER_TYPES) {
    const { node } = doc.create(type);
    for (const member of nodeMembers(doc.page)) {
      const isDeclared = declared.get(type).has(member);
      if (member in node && !isDeclared) faults.push(`${type} has ${member}`);
      if (!(member in node) && isDeclared) faults.push(`${type} lacks ${member}`);
    }
  }
  expect(faults).toEqual([]);
});
