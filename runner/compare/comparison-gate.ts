import type { LoadedScenario, Suite } from '../../src/scenario/load.js';
import { SUITE_REVISION } from '../../src/scenario/scenario.js';
import { REPEATABLE } from '../../src/scenario/observation.js';
import { openBaseline, updateBaseline, whyNotUpdated } from '../baseline/baseline-file.js';
import type { Baseline, Item } from '../baseline/baseline.js';
import { type Changes, REASON_TO_WRITE } from '../baseline/changes.js';
import { ungated } from '../baseline/review.js';
import { isCorrected, isNewerThan } from '../baseline/revisions.js';
import type { RunOptions } from '../execute/run-suite.js';
import { skipReason, skipsOf } from '../results/comparison.js';
import type { Difference, Report, ScenarioId } from '../results/report.js';
import { idOf, scenarioKey, scenariosOf, writtenKey } from '../results/scenarios.js';
import {
  differenceLine,
  scenarioLine,
  scenarioOfLine,
  shortLines,
  skipLine,
  unordered,
} from './difference-lines.js';
import { additions } from './known-differences.js';

interface Options {
  readonly update: boolean;
  readonly updateCommand: string;
  /** No path, filter or shard leaves out a part of the shipped suite. */
  readonly isWhole: boolean;
}

const NOT_YET_GATED = 'not yet gated, since the scenario is newer than the baseline';

/** The lines that may list a difference. A skip is given as its line. */
function linesFor(found: Difference | string): string[] {
  return typeof found === 'string' ? [found] : [differenceLine(found), ...shortLines(found)];
}

function finderFor({ differences }: Baseline): (found: Difference | string) => Item | undefined {
  const items = new Map(
    differences.flatMap((item) => [item.key, unordered(item.key)].map((key) => [key, item])),
  );
  return (found) =>
    linesFor(found)
      .map((line) => items.get(line))
      .find(Boolean);
}

function withLater({ later = [], ...first }: Difference): Difference[] {
  return [first, ...later];
}

/** A baseline at work in `compare`, as `Gate` is in a run. */
export class ComparisonGate {
  #baseline: Baseline;
  readonly #scenarios: ReadonlyMap<string, LoadedScenario>;

  constructor(
    file: string,
    private readonly suite: Suite,
    private readonly options: Options,
  ) {
    this.#baseline = openBaseline(file, options.update, options.updateCommand);
    this.#scenarios = new Map(suite.everyScenario.map((scenario) => [scenarioKey(idOf(scenario)), scenario]));
  }

  get runOptions(): Pick<RunOptions, 'review' | 'forgives'> {
    if (this.options.update) return {};
    return {
      forgives: (script) => this.#isNewer(script as LoadedScenario),
      review: (result) =>
        result.reachedEnd !== true && this.#isNewer(this.#scenarioOf(result)) ? ungated(result) : result,
    };
  }

  async update(report: Report, tell: (message: string) => void): Promise<void> {
    const { file } = this.#baseline;
    const obstacle = whyNotUpdated(file, report);
    if (obstacle !== undefined) return tell(obstacle);
    const { after, summary } = await updateBaseline(file, (before) => this.#changes(before, report));
    this.#baseline = after;
    tell(summary);
  }

  /** Adds the baseline's side to the report. An `update` comes first. */
  conclude(report: Report): Report {
    const { file } = this.#baseline;
    const { updateCommand } = this.options;
    const find = finderFor(this.#baseline);
    const gone = this.#gone(this.#baseline, report).map(({ key, line }) => ({ difference: key, line }));
    const skips = new Set(skipsOf(report));
    return {
      ...report,
      results: report.results.map((result) =>
        skips.has(result) ? { ...result, known: find(skipLine(result))?.reason } : result,
      ),
      differences: report.differences?.map((first) => {
        const all = withLater(first).map((found) => this.#reviewed(found, find(found)));
        // The first one that counts stands for its scenario.
        const lead =
          all.find(({ known }) => known === undefined) ?? all.find((found) => found.ungated) ?? all[0];
        const later = all.slice(all.indexOf(lead as Difference) + 1);
        return { ...(lead as Difference), ...(later.length > 0 && { later }) };
      }),
      baseline: { file, orphans: [], updateCommand, ...(gone.length > 0 && { gone }) },
    };
  }

  #scenarioOf(id: ScenarioId): LoadedScenario {
    return { ...(this.#scenarios.get(writtenKey(id)) as LoadedScenario), variation: id.variation };
  }

  #isNewer(scenario: LoadedScenario): boolean {
    return !scenario.singledOut && isNewerThan(this.#baseline.suite, scenario);
  }

  #reviewed(found: Difference, item: Item | undefined): Difference {
    if (item) return { ...found, known: item.reason };
    const scenario = this.#scenarioOf(found);
    const isFault = found.disagreements.some(({ path }) => path[0] === 'splat');
    const hasChanged = !isFault && !scenario.singledOut && isCorrected(this.#baseline.suite, scenario);
    return hasChanged || this.#isNewer(scenario) ? { ...found, known: NOT_YET_GATED, ungated: true } : found;
  }

  /** What is listed for these engines and was not found, in a scenario that they played or that no longer exists. */
  #gone(baseline: Baseline, report: Report): Item[] {
    // What is not compared cannot be missed.
    if (REPEATABLE.some((key) => report.ignored?.names.includes(key))) return [];
    if (whyNotUpdated(baseline.file, report) !== undefined) return [];
    const found = [...(report.differences ?? []).flatMap(withLater), ...skipsOf(report).map(skipLine)];
    const met = new Set(found.flatMap(linesFor));
    const played = new Set(scenariosOf(report).map(scenarioLine));
    const existing = new Set(this.suite.everyScenario.map((scenario) => scenarioLine(idOf(scenario))));
    const labels = report.engines.map(({ label }) => label.trim());
    return baseline.differences.filter(({ key }) => {
      const scenario = scenarioOfLine(key, labels);
      if (scenario === undefined || met.has(key) || met.has(unordered(key))) return false;
      if (existing.has(scenario.replace(/ \(variation \S+\)$/, ''))) return played.has(scenario);
      return this.suite.files.some(({ file }) => scenario.startsWith(`${file}: `));
    });
  }

  #changes(before: Baseline, report: Report): Changes {
    const find = finderFor(before);
    const fresh = (report.differences ?? []).flatMap(withLater).filter((found) => !find(found));
    // Only `--strict` minds a skip.
    const skips = report.strict ? skipsOf(report) : [];
    const reasons = new Map([
      ...fresh.map((found) => [differenceLine(found), REASON_TO_WRITE] as const),
      ...skips.map((result) => [skipLine(result), skipReason(result)] as const),
    ]);
    // If the revision went up while the file serves other commands too, their new findings would be gated unseen.
    const labels = report.engines.map(({ label }) => label.trim());
    const isOnlyUser =
      !before.lists.includes('entries') && before.differences.every(({ key }) => scenarioOfLine(key, labels));
    return {
      ...additions(before, reasons),
      removed: this.#gone(before, report),
      suite: Math.max(before.suite, this.options.isWhole && isOnlyUser ? SUITE_REVISION : 0),
    };
  }
}
