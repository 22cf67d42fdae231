import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { packagePath } from '../support/package-info.js';
import { didYouMean } from '../support/suggest.js';
import { systemReason } from '../support/system-reason.js';
import type { Problem } from '../yaml/problem.js';
import { looksLikeScenarioFile } from './near-misses.js';

export interface FoundFile {
  readonly path: string;
  /** Its name in reports: relative to the working folder, or to the package for the shipped suite. */
  readonly file: string;
  /** Whether it belongs to the suite in the package. */
  readonly shipped: boolean;
  /** The lines by which it was named as `FILE:LINE`. */
  readonly lines: readonly number[];
  /** Whether it was also named without a line. */
  readonly isWhole: boolean;
}

const SCENARIO_FILE = /\.(?:ya?ml|json)$/i;
const FILE_AND_LINE = /^(.+?):(\d+)(?::\d+)?:?$/;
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

/** The file of the shipped suite that reports call by this name, if there is one. */
export function shippedFile(name: string): string | undefined {
  const path = packagePath(name);
  return isShipped(path) && SCENARIO_FILE.test(path) && existsSync(path) ? path : undefined;
}

function isShipped(path: string): boolean {
  return path.startsWith(packagePath('scenarios') + sep);
}

/** The path in an argument that may be `FILE:LINE` or `FILE:LINE:COLUMN`, as messages give them. */
export function splitPlace(argument: string): { path: string; line?: number } {
  const [, path, line] = (!existsSync(argument) && FILE_AND_LINE.exec(argument)) || [];
  return path === undefined ? { path: argument } : { path, line: Number(line) };
}

/**
 * The files that `paths` name, each once and sorted; with no paths, the shipped suite.
 * @param except Files that a folder or glob does not bring in, such as the run's own reports.
 */
export function findFiles(
  paths: readonly string[],
  except: readonly string[] = [],
): { files: FoundFile[]; problems: Problem[]; warnings: Problem[] } {
  const search = new Search(
    paths.length === 0 ? packagePath() : '.',
    new Set(except.map((path) => resolve(path))),
  );
  for (const path of paths.length === 0 ? [packagePath('scenarios')] : paths) search.addArgument(path);
  const files = [...search.files.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
  return { files, problems: search.problems, warnings: search.warnings };
}

class Search {
  /** By real path, so that a link does not bring a file in twice. */
  readonly files = new Map<string, FoundFile>();
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly #folders = new Set<string>();
  #matches = 0;

  constructor(
    private readonly base: string,
    private readonly except: ReadonlySet<string>,
  ) {}

  addArgument(argument: string): void {
    const { path, line } = splitPlace(argument);
    if (line !== undefined) return this.#addPlace(path, line);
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

  #addPlace(path: string, line: number): void {
    const stats = statOf(path);
    const shipped = shippedFile(path);
    if (!(stats instanceof Error)) this.#addFile(path, line);
    else if (shipped !== undefined) this.#addFile(shipped, line, packagePath());
    else this.#missing(path, stats);
  }

  #missing(path: string, error: Error): void {
    if (shippedFile(path) !== undefined) {
      const hint = 'the shipped suite has such a file; name a scenario of it as FILE:LINE';
      this.problems.push({ file: path, message: systemReason(error), hint });
      return;
    }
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
    else if (looksLikeScenarioFile(basename(path)) && !this.except.has(resolve(path)))
      this.warnings.push({
        file: reportName(path, this.base),
        message: 'this file is not read',
        hint: 'to check it, end its name in .yaml',
      });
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

  #addFile(path: string, line?: number, base = this.base): void {
    this.#matches++;
    const real = realPath(path);
    const earlier = this.files.get(real) ?? {
      path,
      file: reportName(path, base),
      shipped: isShipped(real),
      lines: [],
      isWhole: false,
    };
    this.files.set(
      real,
      line === undefined ? { ...earlier, isWhole: true } : { ...earlier, lines: [...earlier.lines, line] },
    );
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
