import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

/** What configuring or building leaves in a tree without a record of its command. */
const PRODUCT =
  /^(\.config(\.old)?|\.version|include\/config|(arch\/[^/]+\/)?include\/generated)$|\.cmd$|\.o$/;

/** A compiler looks for these beside the file that includes them, before it looks among our build's own. */
const INCLUDED = /\.([chS]|inc|lds)$/;

/** These are products whether or not the tree has kept its .gitignore files. */
const ALWAYS_GENERATED = [/^scripts\/mod\/(devicetable-offsets|elfconfig)\.h$/, /\.(asn1|tab|lex)\.[ch]$/];

/** The paths that a folder's .gitignore names, which is how a tree lists what it generates. */
function generatedIn(tree: string, folder: string): RegExp[] {
  const lines = readFileSync(join(tree, folder, '.gitignore'), 'utf8').split(/\s*\n/);
  // A list with exceptions ignores more than products.
  if (lines.some((line) => line.startsWith('!'))) return [];
  return lines
    .filter((line) => /^[\w/.*?-]*\w[\w/.*?-]*$/.test(line))
    .map((line) => {
      const glob = join(folder, line.includes('/') ? '' : '\0', line).replace(/[^\w/*?\0]/g, '\\$&');
      return new RegExp(
        `^${glob.replaceAll('?', '[^/]').replaceAll('*', '[^/]*').replace('\0/', '(.*/)?')}$`,
      );
    });
}

/** Vendors' trees have such sources. There are none without git. */
function trackedThoughIgnored(tree: string): Set<string> {
  const args = ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'];
  const { status, stdout } = spawnSync('git', args, { cwd: tree, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return new Set(status === 0 ? stdout.split('\0') : []);
}

/** A folder's sources by name, where some of its files are not. `undefined` stands for all of a file or folder. */
type Selection = Map<string, Selection | undefined>;

function select(
  tree: string,
  folder: string,
  above: readonly RegExp[],
  tracked: Set<string>,
): Selection | undefined {
  const entries = readdirSync(join(tree, folder), { withFileTypes: true });
  const names = new Set(entries.map(({ name }) => name));
  // A distribution may have the top one ignore everything.
  const hasList = folder !== '' && entries.some((entry) => entry.name === '.gitignore' && entry.isFile());
  const generated = hasList ? [...above, ...generatedIn(tree, folder)] : above;
  const selection: Selection = new Map();
  for (const entry of entries) {
    const { name } = entry;
    const path = folder === '' ? name : `${folder}/${name}`;
    if (name === '.git' || PRODUCT.test(path) || names.has(`.${name}.cmd`)) continue;
    if (INCLUDED.test(name) && generated.some((pattern) => pattern.test(path)) && !tracked.has(path))
      continue;
    // Another build's folder, such as kunit.py's, is not worth a walk.
    const isWalked = entry.isDirectory() && !name.startsWith('.');
    selection.set(name, isWalked ? select(tree, path, generated, tracked) : undefined);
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
  const selection = select(tree, '', ALWAYS_GENERATED, trackedThoughIgnored(tree));
  rmSync(view, { recursive: true, force: true });
  link(tree, view, selection);
}
