import { resolve } from 'node:path';
import { UsageError } from '../../../src/support/usage-error.js';
import { checkWritable, writeWhole } from '../../../src/support/write-file.js';
import { type Format, formatOfFile, needsSteps, render } from '../../reporters/render.js';
import { EXIT, exitCodeOf } from '../../results/exit-code.js';
import { needsAttention } from '../../results/outcome.js';
import type { Report, Result } from '../../results/report.js';
import type { OutputFlags } from './options.js';
import { print, progressLine, tell, usesColor } from './terminal.js';

/** Where a report goes: standard output and any number of files. */
export class Outputs {
  readonly #files: readonly { readonly path: string; readonly format: Format }[];

  /** Throws if a file could not be written, or is one of the command's `inputs`. */
  constructor(
    private readonly flags: OutputFlags,
    inputs: readonly string[],
  ) {
    this.#files = (flags.report ?? []).map((path) => {
      const format = formatOfFile(path);
      if (!format)
        throw new UsageError(
          `cannot tell the format of ${path}: end it in .xml, .json, .tap, .ktap, .md, .html or .txt`,
        );
      if (inputs.some((input) => resolve(input) === resolve(path)))
        throw new UsageError(`the report would overwrite the input ${path}`);
      checkWritable(path);
      return { path, format };
    });
  }

  get needSteps(): boolean {
    return [this.flags, ...this.#files].some(({ format }) => needsSteps(format));
  }

  /**
   * Gives the exit code. One file that cannot be written costs none of the others.
   * @param shown What standard output gets, if that is only a part.
   */
  async write(report: Report, shown = report): Promise<number> {
    const { format, verbose, junitLocations } = this.flags;
    let exitCode = exitCodeOf(report);
    for (const file of this.#files) {
      try {
        writeWhole(file.path, await render(file.format, report, { verbose, junitLocations }));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        tell(`error: ${error.message}`);
        exitCode = Math.max(exitCode, EXIT.usage);
      }
    }
    print(await render(format, shown, { verbose, junitLocations, color: usesColor(process.stdout) }));
    return exitCode;
  }
}

/** Gives a listener for results that shows how many of `total` are in. */
export function resultProgress(total: number): (result: Result) => void {
  const show = progressLine();
  let [done, wrong] = [0, 0];
  return (result) => {
    done++;
    if (needsAttention(result)) wrong++;
    show(() => `${done}/${total}${wrong > 0 ? `, ${wrong} failed` : ''}  [${result.engine}] ${result.name}`);
  };
}
