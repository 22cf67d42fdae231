// Data goes one way: a folder imports only from itself and from those before it.
import { dirname, relative, resolve, sep } from 'node:path';

export const FOLDERS = [
  'src/support',
  'src/cpus',
  'src/yaml',
  'src/scenario',
  'src/engine',
  'src/model/policies',
  'src/model/state',
  'src/model/sched',
  'src/model/cpusets',
  'src/model',
  'src/plugin',
  'src/kernel/host',
  'src/kernel/image',
  'src/kernel/runtime',
  'src/kernel/agent',
  'src/kernel/qemu',
  'src/kernel/machine',
  'src/kernel/program',
  'src/device',
  'runner/results',
  'runner/engines',
  'runner/verdict',
  'runner/judge',
  'runner/vary',
  'runner/execute',
  'runner/reporters/parts',
  'runner/reporters/page',
  'runner/reporters',
  'runner/baseline',
  'runner/compare',
  'runner/generate',
  'runner/explore',
  'runner/merge',
  'runner/record',
  'runner/reproduce',
  'runner/cli/common',
  'runner/cli/commands',
  'runner/cli',
  'runner/index.ts',
  'runner/mocha.ts',
];

/** @type {(path: string) => string | undefined} */
function folderOf(path) {
  const name = relative(resolve(import.meta.dirname, '..'), path)
    .split(sep)
    .join('/')
    .replace(/\.js$/, '.ts');
  return FOLDERS.find((folder) => folder === name || folder === dirname(name));
}

/** @type {import('eslint').Rule.RuleModule} */
export const folderOrder = {
  create(context) {
    const own = folderOf(context.filename);
    /** @type {(node: { source?: import('estree').Literal }) => void} */
    const check = ({ source }) => {
      if (own === undefined || !String(source?.value).startsWith('.')) return;
      const other = folderOf(resolve(dirname(context.filename), String(source.value)));
      if (other === undefined || FOLDERS.indexOf(other) > FOLDERS.indexOf(own))
        context.report({ node: source, message: `${own} may import only from the folders before it.` });
    };
    return {
      Program(node) {
        if (own === undefined)
          context.report({ node, message: 'Give its folder a place in scripts/folder-order.js.' });
      },
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check,
    };
  },
};
