import { existsSync, statSync } from 'node:fs';
import { findFiles } from '../../../src/scenario/find-files.js';
import { checkReplaceable } from '../../../src/support/own-file.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { writeWhole } from '../../../src/support/write-file.js';
import { type Format, formatOfFile, needsSteps, renderInPieces } from '../../reporters/render.js';
import { EXIT, exitCodeOf } from '../../results/exit-code.js';
import type { Report } from '../../results/report.js';
import { discardReports, isOurReport, isSameFile, OUR_REPORT } from './old-reports.js';
import type { OutputFlags } from './options.js';
import { printPieces, tell, usesColor } from './terminal.js';

/** Where a report goes: standard output and any number of files. */
export class Outputs {
  readonly #files: readonly { readonly path: string; readonly format: Format }[];

  /** Throws if a file could not be written, is one of the command's `inputs`, or is no report of ours. */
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
      const isForeign =
        inputs.length > 0 && existsSync(path) && !isOurReport(path) && statSync(path).size > 0;
      const found = isForeign ? findFiles(inputs).files.map((file) => file.path) : [];
      if ([...inputs, ...found].some((input) => isSameFile(input, path)))
        throw new UsageError(`the report would overwrite the input ${path}`);
      checkReplaceable(path, 'report', OUR_REPORT);
      return { path, format };
    });
  }

  /** For when the files no longer tell the truth, and there is no report to put in their place. */
  discard(): void {
    discardReports(this.#files.map(({ path }) => path));
  }

  get needSteps(): boolean {
    return [this.flags, ...this.#files].some(({ format }) => needsSteps(format));
  }

  /**
   * Gives the exit code. One file that cannot be written costs none of the others.
   * @param shown What standard output gets, if that is only a part.
   */
  async write(report: Report, shown = report, codeOf = exitCodeOf): Promise<number> {
    const { format, verbose, junitLocations } = this.flags;
    let exitCode = codeOf(report);
    this.discard();
    for (const file of this.#files) {
      try {
        checkReplaceable(file.path, 'report', OUR_REPORT);
        writeWhole(file.path, await renderInPieces(file.format, report, { verbose, junitLocations }));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        tell(`error: ${error.message}`);
        exitCode = exitCode === EXIT.engine ? exitCode : EXIT.usage;
      }
    }
    await printPieces(
      await renderInPieces(format, shown, { verbose, junitLocations, color: usesColor(process.stdout) }),
    );
    return exitCode;
  }
}
