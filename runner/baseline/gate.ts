import { existsSync } from 'node:fs';
import type { Suite } from '../../src/scenario/load.js';
import { UsageError } from '../../src/support/usage-error.js';
import { checkWritable, writeWhole } from '../../src/support/write-file.js';
import { encodeText, readTextFile, type TextFile } from '../../src/yaml/text-file.js';
import type { Report, Result } from '../results/report.js';
import { type Baseline, readBaseline } from './baseline.js';
import { orphansOf, review } from './review.js';
import { REASON_TO_WRITE, updateBaseline } from './update.js';

const NEW_FILE: TextFile = { text: '', encoding: 'utf-8', byteOrderMark: false };

/** A baseline file at work in a run: it reviews the results, or is brought up to date with them. */
export class Gate {
  #baseline: Baseline;

  constructor(
    private readonly file: string,
    private readonly options: { readonly update: boolean; readonly updateCommand: string },
  ) {
    if (options.update) checkWritable(file);
    else if (!existsSync(file))
      throw new UsageError(`there is no baseline ${file}; create it with: ${options.updateCommand}`);
    this.#baseline = readBaseline(existsSync(file) ? readTextFile(file, file) : NEW_FILE, file);
  }

  /** For results as they come. In an update they wait for `conclude`. */
  readonly review = (result: Result): Result =>
    this.options.update ? result : review(this.#baseline, result);

  /** Adds the baseline's side to the report, after updating the file if that was asked for. */
  conclude(report: Report, suite: Suite, tell: (message: string) => void): Report {
    const engines = report.engines.map(({ label }) => label);
    let { results } = report;
    if (this.options.update) {
      this.#update(report, suite, tell);
      results = results.map((result) => review(this.#baseline, result));
    }
    const listed = new Set([...this.#baseline.entries.values()].map(({ engine }) => engine));
    if (listed.size > 0 && !engines.some((engine) => listed.has(engine))) {
      tell(
        `${this.file} has entries only for ${[...listed].join(', ')}; to use them, label the engine with -e LABEL=SPEC`,
      );
    }
    const orphans = orphansOf(this.#baseline, engines, suite).map(({ engine, file, name, cgroup, line }) => ({
      engine,
      file,
      name,
      cgroup,
      line,
    }));
    return {
      ...report,
      results,
      baseline: { file: this.file, orphans, updateCommand: this.options.updateCommand },
    };
  }

  #update({ results, engines, stopped }: Report, suite: Suite, tell: (message: string) => void): void {
    const broke = engines.some(({ error }) => error) || results.some(({ status }) => status === 'error');
    if (broke || stopped)
      return tell(`${this.file} was not updated: ${broke ? 'an engine broke' : 'the run was interrupted'}`);
    const orphans = orphansOf(
      this.#baseline,
      engines.map(({ label }) => label),
      suite,
    );
    const { text, summary } = updateBaseline(this.#baseline, results, orphans);
    const source = { ...this.#baseline.source, text };
    const hasChanged = text !== this.#baseline.source.text;
    // Read back first: a text that does not load must never replace one that does.
    this.#baseline = readBaseline(source, this.file);
    if (hasChanged) writeWhole(this.file, encodeText(source));
    tell(
      `${this.file}: ${summary}${text.includes(REASON_TO_WRITE) ? '; write a reason in place of each TODO' : ''}`,
    );
  }
}
