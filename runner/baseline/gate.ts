import { existsSync } from 'node:fs';
import { isInEdition } from '../../src/scenario/clauses.js';
import { FIRST_EDITION } from '../../src/scenario/editions.js';
import { loadScenarios } from '../../src/scenario/load.js';
import { type Scenario, SUITE_REVISION } from '../../src/scenario/scenario.js';
import { withLock } from '../../src/support/lock.js';
import { UsageError } from '../../src/support/usage-error.js';
import { checkWritable, linkTarget, writeWhole } from '../../src/support/write-file.js';
import { encodeText, readTextFile, type TextFile } from '../../src/yaml/text-file.js';
import type { RunOptions } from '../execute/run-suite.js';
import { resultsOn } from '../results/clause-verdicts.js';
import { isBreakdown } from '../results/comparison.js';
import type { Report, Result } from '../results/report.js';
import { idOf, resultKey, scenarioKey } from '../results/scenarios.js';
import { type Baseline, type Entry, readBaseline } from './baseline.js';
import { changesFor, type Finding, REASON_TO_WRITE, summaryOf } from './changes.js';
import { FileNames, type Inventory } from './file-names.js';
import { isNewerThan, knownFrom, review } from './review.js';
import { rewriteBaseline } from './rewrite.js';

const NEW_FILE: TextFile = { text: '', encoding: 'utf-8', byteOrderMark: false };

type Tell = (message: string) => void;

/** A baseline file at work in a run: it reviews the results, or is brought up to date with them. */
export class Gate {
  #baseline: Baseline;
  #names: FileNames;
  readonly #scenarios: ReadonlyMap<string, Scenario>;

  constructor(
    private readonly file: string,
    private readonly inventory: Inventory,
    private readonly options: { readonly update: boolean; readonly updateCommand: string },
  ) {
    if (options.update) checkWritable(file);
    else if (!existsSync(file))
      throw new UsageError(`there is no baseline ${file}; create it with: ${options.updateCommand}`);
    this.#baseline = readBaseline(this.#source(), file);
    this.#names = new FileNames(this.#baseline, inventory);
    this.#scenarios = new Map(
      inventory.everyScenario.map((scenario) => [scenarioKey(idOf(scenario)), scenario]),
    );
  }

  /** What the run must do for the baseline's sake. In an update, the results wait for `conclude`. */
  get runOptions(): Pick<RunOptions, 'pastFailure' | 'review' | 'forgives'> {
    if (this.options.update) return { pastFailure: true };
    return {
      pastFailure: true,
      review: (result) => this.#review(result),
      forgives: (script) => isNewerThan(this.#baseline, script as Scenario),
    };
  }

  /** Adds the baseline's side to the report, after updating the file if that was asked for. */
  async conclude(report: Report, tell: Tell): Promise<Report> {
    const { update, updateCommand } = this.options;
    if (update) await this.#update(report, tell);
    const results = update ? report.results.map((result) => this.#review(result)) : report.results;

    const listed = this.#listedEngines();
    if (listed.length > 0 && !report.engines.some(({ label }) => listed.includes(label.trim()))) {
      tell(
        `${this.file} has entries only for ${listed.join(', ')}; to use them, label the engine with -e LABEL=SPEC`,
      );
    }
    const orphans = this.#orphans(report).map(({ engine, file, name, cgroup, line }) => ({
      engine,
      file,
      name,
      cgroup,
      line,
    }));
    return { ...report, results, baseline: { file: this.file, orphans, updateCommand } };
  }

  #source(): TextFile {
    return existsSync(this.file) ? readTextFile(this.file, this.file) : NEW_FILE;
  }

  #listedEngines(): string[] {
    return [...new Set([...this.#baseline.entries.values()].map(({ engine }) => engine))];
  }

  #scenarioOf(result: Result): Scenario {
    return this.#scenarios.get(scenarioKey(result)) as Scenario;
  }

  #review(result: Result): Result {
    const entry = this.#baseline.entries.get(
      resultKey({ ...result, file: this.#names.listedAs(result.file) }),
    );
    // An update that could not go through must not hide why.
    if (this.options.update && isBreakdown(result)) return result;
    return review(this.#baseline, entry, result, this.#scenarioOf(result));
  }

  /** The entries of these engines that name no scenario. A file that exists but was not read is outside this run. */
  #orphans({ engines }: Report): Entry[] {
    const { files, everyScenario } = this.inventory;
    const listedAs = new Map(files.map(({ file }) => [file, this.#names.listedAs(file)]));
    const read = new Set(listedAs.values());
    const present = new Set(
      everyScenario.map(idOf).map((id) => scenarioKey({ ...id, file: listedAs.get(id.file) ?? id.file })),
    );
    return [...this.#baseline.entries.values()].filter(
      (entry) =>
        engines.some(({ label }) => label.trim() === entry.engine) &&
        !present.has(scenarioKey(entry)) &&
        (read.has(entry.file) || !this.#names.exists(entry.file)),
    );
  }

  async #update(report: Report, tell: Tell): Promise<void> {
    const broke = report.engines.some(({ error }) => error) || report.results.some(isBreakdown);
    if (broke || report.stopped)
      return tell(`${this.file} was not updated: ${broke ? 'an engine broke' : 'the run was interrupted'}`);

    // Another run, or a person, may have changed the file since this run began.
    await withLock(linkTarget(this.file), undefined, () => {
      while (!this.#tryUpdate(report, tell));
      return Promise.resolve();
    });
  }

  /** Gives `false` if the file changed meanwhile. */
  #tryUpdate(report: Report, tell: Tell): boolean {
    const before = (this.#baseline = readBaseline(this.#source(), this.file));
    const names = (this.#names = new FileNames(before, this.inventory));
    const suite = this.#takesInWholeSuite(report) ? Math.max(before.suite, SUITE_REVISION) : before.suite;
    const findings = report.results.map((result): Finding => ({
      ...result,
      file: names.listedAs(result.file),
      known:
        knownFrom(result) ??
        (isNewerThan({ ...before, suite }, this.#scenarioOf(result)) ? { status: 'pass' } : undefined),
    }));
    const orphans = this.#orphans(report);
    const changes = changesFor(before, findings, names.isSure ? orphans : [], suite);
    const after = rewriteBaseline(before, changes);

    if (this.#source().text !== before.source.text) return false;
    if (after !== before) writeWhole(this.file, encodeText(after.source));
    this.#baseline = after;
    const advice = after.source.text.includes(REASON_TO_WRITE)
      ? '; write a reason in place of each TODO'
      : '';
    tell(`${this.file}: ${summaryOf(changes)}${advice}`);
    if (!names.isSure && orphans.length > 0) {
      tell(
        `${this.file}: none of its files can be found from here, so their entries stay; if they are gone, remove those by hand`,
      );
    }
    return true;
  }

  /** Whether the file's `suite` can go up: if it did after a partial run, what that left out would be gated unseen. */
  #takesInWholeSuite(report: Report): boolean {
    if (this.#baseline.source.text.trim() === '') return true;
    if (this.#baseline.suite >= SUITE_REVISION) return false;
    const labels = report.engines.map(({ label }) => label.trim());
    if (!this.#listedEngines().every((engine) => labels.includes(engine))) return false;
    const shipped = loadScenarios();
    return report.engines.every(
      ({ label, edition = FIRST_EDITION }) =>
        resultsOn(label, report).filter((result) => this.#scenarioOf(result).revision).length ===
        shipped.filter(({ covers }) => isInEdition(covers, edition)).length,
    );
  }
}
