import { existsSync, readFileSync, statSync } from 'node:fs';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { reportName } from '../../../src/scenario/find-files.js';
import { systemReason } from '../../../src/support/system-reason.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { decode } from '../../../src/yaml/text-file.js';
import { mergeReports } from '../../merge/merge-reports.js';
import type { OutputFlags } from '../common/options.js';
import { Outputs } from '../common/outputs.js';

export async function mergeCommand(paths: readonly string[], flags: OutputFlags): Promise<number> {
  const files = paths.flatMap((path) => reportFiles(path, flags.report ?? []));
  const outputs = new Outputs(flags, files);
  return outputs.write(mergeReports(files.map((file) => ({ file, text: readReport(file) }))));
}

/** A folder stands for the JSON files under it, as CI lays out the artifacts of its jobs. */
function reportFiles(path: string, ignore: readonly string[]): string[] {
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (stats ? !stats.isDirectory() : !isDynamicPattern(path)) return [path];
  const found = globSync(stats ? '**/*.json' : path, { cwd: stats ? path : '.', absolute: true });
  const files = found
    .map((file) => reportName(file))
    .filter((file) => !ignore.some((own) => reportName(own) === file));
  if (files.length === 0) throw new UsageError(`no JSON report was found in ${path}`);
  return files.sort();
}

function readReport(file: string): string {
  try {
    return decode(readFileSync(file)).text;
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${systemReason(error)}`);
  }
}
