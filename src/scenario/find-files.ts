import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { packagePath } from '../support/package-info.js';
import { didYouMean } from '../support/suggest.js';
import { systemReason } from '../support/system-reason.js';
import type { Problem } from '../yaml/problem.js';

export interface FoundFile {
  readonly path: string;
  /** Its name in reports: relative to the working folder, or to the package for the shipped suite. */
  readonly file: string;
}

const SCENARIO_FILE = /\.(?:ya?ml|json)$/i;
const PASSED_OVER = /^(?:\.|node_modules$|package(?:-lock)?\.json$|[jt]sconfig(?:\..+)?\.json$)/;

export function isScenarioFile(name: string): boolean {
  return SCENARIO_FILE.test(name) && !isPassedOver(name);
}

/** Whether a folder's entry of this name is left out of a search. */
export function isPassedOver(name: string): boolean {
  return PASSED_OVER.test(name);
}

export function reportName(path: string, base = '.'): string {
  return relative(base, path).split(sep).join('/');
}

/**
 * The files that `paths` name, each once and sorted; with no paths, the shipped suite.
 * @param except Files that a folder or glob does not bring in, such as the run's own reports.
 */
export function findFiles(
  paths: readonly string[],
  except: readonly string[] = [],
): { files: FoundFile[]; problems: Problem[] } {
  const search = new Search(
    paths.length === 0 ? packagePath() : '.',
    new Set(except.map((path) => resolve(path))),
  );
  for (const path of paths.length === 0 ? [packagePath('scenarios')] : paths) search.addArgument(path);
  const files = [...search.files.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
  return { files, problems: search.problems };
}

class Search {
  /** By real path, so that a link does not bring a file in twice. */
  readonly files = new Map<string, FoundFile>();
  readonly problems: Problem[] = [];
  readonly #folders = new Set<string>();
  #matches = 0;

  constructor(
    private readonly base: string,
    private readonly except: ReadonlySet<string>,
  ) {}

  addArgument(argument: string): void {
    const stats = statOf(argument);
    const before = this.#matches;
    // A path that exists is never a glob, whatever characters it has.
    if (stats instanceof Error) {
      const { globSync, isDynamicPattern } = createRequire(import.meta.url)(
        'tinyglobby',
      ) as typeof Tinyglobby;
      if (!isDynamicPattern(argument)) return this.#missing(argument, stats);
      const options = { onlyFiles: false, expandDirectories: false, absolute: true };
      const ignore = argument.includes('node_modules') ? [] : ['**/node_modules/**'];
      // The shortest way to a file names it, and not one that goes round a loop of links.
      const matches = globSync(argument, { ...options, ignore })
        .sort()
        .sort((a, b) => a.length - b.length);
      for (const match of matches) this.#addEntry(match);
    } else if (stats.isDirectory()) {
      this.#addFolder(argument);
    } else {
      this.#addFile(argument);
    }
    if (this.#matches === before) {
      this.problems.push({
        file: argument,
        message: 'no scenario file (.yaml, .yml or .json) was found here',
      });
    }
  }

  #missing(path: string, error: Error): void {
    const parent = statOf(dirname(path));
    const siblings =
      parent instanceof Error || !parent.isDirectory() ? [] : (this.#entriesOf(dirname(path)) ?? []);
    const hint = didYouMean(
      basename(path),
      siblings.map(({ name }) => name),
    );
    this.problems.push({ file: path, message: systemReason(error), hint });
  }

  #addEntry(path: string): void {
    const stats = statOf(path);
    if (!(stats instanceof Error) && stats.isDirectory()) return this.#addFolder(path);
    // A broken link is kept, to be reported as unreadable. A pipe or device could block for ever.
    const isReadable = stats instanceof Error || stats.isFile();
    if (isReadable && isScenarioFile(basename(path)) && !this.except.has(resolve(path))) this.#addFile(path);
  }

  #addFolder(path: string): void {
    const real = realPath(path);
    if (this.#folders.has(real)) {
      this.#matches++;
      return;
    }
    this.#folders.add(real);
    // Links come last, so that a file is known by its own name where it has two.
    const entries = (this.#entriesOf(path) ?? []).sort(
      (a, b) => Number(a.isSymbolicLink()) - Number(b.isSymbolicLink()) || (a.name < b.name ? -1 : 1),
    );
    for (const { name } of entries) if (!isPassedOver(name)) this.#addEntry(join(path, name));
  }

  #addFile(path: string): void {
    this.#matches++;
    const real = realPath(path);
    if (!this.files.has(real)) this.files.set(real, { path, file: reportName(path, this.base) });
  }

  #entriesOf(folder: string): Dirent[] | undefined {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      this.problems.push({ file: folder, message: `cannot be listed: ${systemReason(error)}` });
      return undefined;
    }
  }
}

function statOf(path: string): Stats | Error {
  try {
    return statSync(path);
  } catch (error) {
    return error as Error;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
