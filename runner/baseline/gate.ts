import { isInEdition } from '../../src/scenario/clauses.js';
import { FIRST_EDITION } from '../../src/scenario/editions.js';
import { type LoadedScenario, loadScenarios } from '../../src/scenario/load.js';
import { type Scenario, SUITE_REVISION } from '../../src/scenario/scenario.js';
import type { RunOptions } from '../execute/run-suite.js';
import { resultsOn } from '../results/clause-verdicts.js';
import { isBreakdown } from '../results/comparison.js';
import type { Report, Result, ScenarioId } from '../results/report.js';
import { idOf, resultKey, scenarioKey, writtenKey } from '../results/scenarios.js';
import { varied, VARIATION_NAMES } from '../vary/variations.js';
import { openBaseline, updateBaseline, whyNotUpdated } from './baseline-file.js';
import type { Baseline, Entry } from './baseline.js';
import { type Changes, entryChanges, type Finding } from './changes.js';
import { FileNames, type Inventory } from './file-names.js';
import { isUngated, knownFrom, review, ungated } from './review.js';
import { isNewerThan } from './revisions.js';

type Tell = (message: string) => void;

interface Options {
  readonly update: boolean;
  readonly updateCommand: string;
  /** Gates every scenario, also one that is newer than the baseline. */
  readonly gatesAll?: boolean | undefined;
}

/** Whether a run of these variations checks an entry for this one. */
function isAmong(variation: string, names: readonly string[]): boolean {
  return names.includes(variation) || variation.split('+').every((name) => names.includes(name));
}

/** A baseline file at work in a run: it reviews the results, or is brought up to date with them. */
export class Gate {
  #baseline: Baseline;
  #names: FileNames;
  readonly #scenarios: ReadonlyMap<string, LoadedScenario>;

  constructor(
    private readonly file: string,
    private readonly inventory: Inventory,
    private readonly options: Options,
  ) {
    this.#baseline = openBaseline(file, options.update, options.updateCommand);
    this.#names = new FileNames(this.#baseline, inventory);
    this.#scenarios = new Map(
      inventory.everyScenario.map((scenario) => [scenarioKey(idOf(scenario)), scenario]),
    );
  }

  /** What the run must do for the baseline's sake. In an update, the results wait for `conclude`. */
  get runOptions(): Pick<RunOptions, 'pastFailure' | 'isListed' | 'review' | 'forgives'> {
    const isListed = (engine: string, scenario: Scenario): boolean =>
      this.#entryFor({ engine, ...idOf(scenario) }) !== undefined;
    if (this.options.update) return { pastFailure: true, isListed };
    return {
      pastFailure: true,
      isListed,
      review: (result) => this.#review(result),
      forgives: (script) =>
        !this.#isAlwaysGated(script as LoadedScenario) &&
        isNewerThan(this.#baseline.suite, script as LoadedScenario),
    };
  }

  /** Adds the baseline's side to the report. An `update` comes first. */
  conclude(report: Report, tell: Tell): Report {
    const { update, updateCommand } = this.options;
    const results = update ? report.results.map((result) => this.#review(result)) : report.results;

    const listed = this.#listedEngines();
    if (listed.length > 0 && !report.engines.some(({ label }) => listed.includes(label.trim()))) {
      tell(
        `${this.file} has entries only for ${listed.join(', ')}; to use them, label the engine with -e LABEL=SPEC`,
      );
    }
    const orphans = this.#orphans(report).map(({ engine, file, name, cgroup, variation, line }) => ({
      engine,
      file,
      name,
      cgroup,
      ...(variation !== undefined && { variation }),
      line,
    }));
    return { ...report, results, baseline: { file: this.file, orphans, updateCommand } };
  }

  #listedEngines(): string[] {
    return [...new Set([...this.#baseline.entries.values()].map(({ engine }) => engine))];
  }

  #scenarioOf(result: Result): LoadedScenario {
    return { ...(this.#scenarios.get(writtenKey(result)) as LoadedScenario), variation: result.variation };
  }

  #entryFor(id: ScenarioId & { engine: string }): Entry | undefined {
    return this.#baseline.entries.get(resultKey({ ...id, file: this.#names.listedAs(id.file) }));
  }

  #isAlwaysGated({ singledOut }: LoadedScenario): boolean {
    return singledOut === true || this.options.gatesAll === true;
  }

  #review(result: Result): Result {
    const entry = this.#entryFor(result);
    // An update that could not go through must not hide why.
    if (this.options.update && isBreakdown(result)) return result;
    const scenario = this.#scenarioOf(result);
    // An engine may lack what a new scenario needs, and a bisection would then skip every commit.
    const isGatedAnyway = this.#isAlwaysGated(scenario) && result.status !== 'skip';
    const isSpared = !isGatedAnyway && isUngated(this.#baseline, entry, result, scenario);
    return isSpared ? ungated(result) : review(this.#baseline, entry, result);
  }

  /** The entries of these engines that name no scenario. A file that exists but was not read is outside this run. */
  #orphans({ engines, variations = [] }: Report): Entry[] {
    const { files, everyScenario } = this.inventory;
    const listedAs = new Map(files.map(({ file }) => [file, this.#names.listedAs(file)]));
    const read = new Set(listedAs.values());
    const present = new Map(
      everyScenario.map((scenario) => {
        const id = idOf(scenario);
        return [scenarioKey({ ...id, file: listedAs.get(id.file) ?? id.file }), scenario];
      }),
    );
    const isGone = (entry: Entry): boolean => {
      const scenario = present.get(writtenKey(entry));
      if (entry.variation === undefined) return !scenario;
      return (
        isAmong(entry.variation, variations) &&
        !(scenario && varied(scenario, entry.variation.split('+'), 'all'))
      );
    };
    return [...this.#baseline.entries.values()].filter(
      (entry) =>
        engines.some(({ label }) => label.trim() === entry.engine) &&
        isGone(entry) &&
        (read.has(entry.file) || !this.#names.exists(entry.file)),
    );
  }

  async update(report: Report, tell: Tell): Promise<void> {
    const obstacle = whyNotUpdated(this.file, report);
    if (obstacle !== undefined) return tell(obstacle);
    const { after, summary } = await updateBaseline(this.file, (before) => this.#changes(before, report));
    this.#baseline = after;
    tell(summary);
    if (!this.#names.isSure && this.#orphans(report).length > 0) {
      tell(
        `${this.file}: none of its files can be found from here, so their entries stay; if they are gone, remove those by hand`,
      );
    }
  }

  #changes(before: Baseline, report: Report): Changes {
    this.#baseline = before;
    const names = (this.#names = new FileNames(before, this.inventory));
    const suite = this.#takesInWholeSuite(report) ? SUITE_REVISION : before.suite;
    const findings = report.results.map((result): Finding => ({
      ...result,
      file: names.listedAs(result.file),
      known:
        knownFrom(result) ?? (isNewerThan(suite, this.#scenarioOf(result)) ? { status: 'pass' } : undefined),
    }));
    return entryChanges(before, findings, names.isSure ? this.#orphans(report) : [], suite);
  }

  /** Whether the file's `suite` can go up: if it did after a partial run, what that left out would be gated unseen. */
  #takesInWholeSuite(report: Report): boolean {
    if (this.#baseline.suite >= SUITE_REVISION) return false;
    const labels = report.engines.map(({ label }) => label.trim());
    if (!this.#listedEngines().every((engine) => labels.includes(engine))) return false;
    const isChecked = ({ variation }: Entry): boolean =>
      !variation || isAmong(variation, report.variations ?? []);
    const hasSome = report.variations !== undefined && !isAmong(VARIATION_NAMES.join('+'), report.variations);
    if (hasSome || ![...this.#baseline.entries.values()].every(isChecked)) return false;
    const shipped = loadScenarios();
    return report.engines.every(
      ({ label, edition = FIRST_EDITION }) =>
        resultsOn(label, report).filter((result) => !result.variation && this.#scenarioOf(result).revision)
          .length === shipped.filter(({ covers }) => isInEdition(covers, edition)).length,
    );
  }
}
