import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { reportName, shippedFile } from '../../src/scenario/find-files.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import type { Baseline } from './baseline.js';

/** What a run has read, before any filter. */
export interface Inventory {
  /** As the run's reports name them. */
  readonly files: readonly { readonly file: string }[];
  readonly everyScenario: readonly Scenario[];
}

function andAncestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...andAncestors(dirname(folder))];
}

/** A baseline names files from the folder in which it was written, which need not be the one in which it is used. */
export class FileNames {
  /** Whether anything shows that `#base` is that folder. If not, a file that seems gone may well exist. */
  readonly isSure: boolean;
  readonly #base: string;
  readonly #candidates: readonly string[];
  readonly #inPackage: ReadonlySet<string>;

  constructor(baseline: Baseline, { files, everyScenario }: Inventory) {
    const shipped = new Set(everyScenario.flatMap(({ revision, origin }) => (revision ? origin.file : [])));
    this.#inPackage = new Set([...shipped].filter(shippedFile));
    const read = new Set(files.flatMap(({ file }) => (this.#inPackage.has(file) ? [] : resolve(file))));
    const home = dirname(resolve(baseline.file));
    this.#candidates = [
      ...new Set([resolve('.'), ...[resolve('.'), home, ...[...read].map(dirname)].flatMap(andAncestors)]),
    ];

    const listed = [...new Set([...baseline.entries.values()].map(({ file }) => file))];
    const evidenceOf = (base: string, file: string): number => {
      const path = resolve(base, file);
      if (read.has(path)) return 1;
      if (shippedFile(file) !== undefined) return 0;
      return existsSync(path) ? 1e-3 : dirname(file) !== '.' && existsSync(dirname(path)) ? 1e-6 : 0;
    };
    const scores = this.#candidates.map((base) =>
      listed.reduce((sum, file) => sum + evidenceOf(base, file), 0),
    );
    const best = scores.reduce((a, b) => Math.max(a, b));
    this.#base = this.#candidates[scores.indexOf(best)] as string;
    const isAtHome =
      this.#base === home && [...read].some((path) => !reportName(path, home).startsWith('../'));
    this.isSure = best > 0 || isAtHome || (read.size === 0 && listed.some(shippedFile));
  }

  /** The name that the baseline has, or would have, for a file of the run. */
  listedAs(file: string): string {
    return this.#inPackage.has(file) ? file : reportName(file, this.#base);
  }

  /** Whether a listed file can be found, from whichever folder it was named. */
  exists(file: string): boolean {
    return (
      shippedFile(file) !== undefined || this.#candidates.some((base) => existsSync(resolve(base, file)))
    );
  }
}
