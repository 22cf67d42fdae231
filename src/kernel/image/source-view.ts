import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

/** What configuring or building leaves in a tree without a record of its command. */
const PRODUCT =
  /^(\.config(\.old)?|\.version|include\/config|(arch\/[^/]+\/)?include\/generated)$|\.cmd$|\.o$/;

/** A folder's sources by name, where some of its files are not. `undefined` stands for all of a file or folder. */
type Selection = Map<string, Selection | undefined>;

function select(tree: string, folder: string): Selection | undefined {
  const entries = readdirSync(join(tree, folder), { withFileTypes: true });
  const names = new Set(entries.map(({ name }) => name));
  const selection: Selection = new Map();
  for (const entry of entries) {
    const { name } = entry;
    const path = folder === '' ? name : `${folder}/${name}`;
    if (name === '.git' || PRODUCT.test(path) || names.has(`.${name}.cmd`)) continue;
    // Another build's folder, such as kunit.py's, is not worth a walk.
    const isWalked = entry.isDirectory() && !name.startsWith('.');
    selection.set(name, isWalked ? select(tree, path) : undefined);
  }
  const isWhole = selection.size === names.size && [...selection.values()].every((part) => !part);
  return isWhole && folder !== '' ? undefined : selection;
}

function link(from: string, to: string, selection: Selection | undefined): void {
  if (!selection) return symlinkSync(from, to);
  mkdirSync(to);
  for (const [name, part] of selection) link(join(from, name), join(to, name), part);
}

/**
 * Fills `view` with links to a tree's sources, and to nothing that was built there. Kbuild refuses to build out of
 * a tree that has been configured in place, and its cure, mrproper, would delete the user's .config.
 */
export function linkSources(tree: string, view: string): void {
  const selection = select(tree, '');
  rmSync(view, { recursive: true, force: true });
  link(tree, view, selection);
}
