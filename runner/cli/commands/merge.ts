import { constants } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { reportName } from '../../../src/scenario/find-files.js';
import { systemReason } from '../../../src/support/system-reason.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { decodeText } from '../../../src/yaml/text-file.js';
import { mergeReports } from '../../merge/merge-reports.js';
import { readReport, type ReportFile } from '../../merge/read-report.js';
import { engineLabels } from '../../reporters/parts/summary.js';
import { isOurReport, isSameFile } from '../common/old-reports.js';
import type { OutputFlags } from '../common/options.js';
import { Outputs } from '../common/outputs.js';

export async function mergeCommand(paths: readonly string[], flags: OutputFlags): Promise<number> {
  const isOutput = (file: string): boolean => (flags.report ?? []).some((own) => isSameFile(own, file));
  const found = paths.flatMap(reportFiles);
  const files = found.filter((file) => paths.includes(file) || !isOutput(file));
  // A folder may hold what the last merge wrote. Any other file there is an input, though --report names it.
  const outputs = new Outputs(flags, [
    ...files,
    ...found.filter((file) => isOutput(file) && !isEarlierMerge(file, files)),
  ]);
  outputs.discard();
  if (files.length === 0) throw new UsageError(`no JSON report was found in ${paths.join(', ')}`);
  return outputs.write(mergeReports(files.map((file) => ({ file, text: reportText(file) }))));
}

/** Whether the file is no shard, and has results of no engine that the others lack. */
function isEarlierMerge(file: string, others: readonly string[]): boolean {
  const read = (name: string): ReportFile[] => {
    try {
      return [readReport(name, reportText(name))];
    } catch {
      return [];
    }
  };
  const [own] = read(file);
  if (!own) return isOurReport(file) || statSync(file).size === 0;
  const labels = new Set(others.flatMap(read).flatMap(({ report }) => engineLabels(report)));
  return (
    own.report.merged ?? (!own.report.shard && engineLabels(own.report).every((label) => labels.has(label)))
  );
}

/** A folder stands for the JSON files under it, as CI lays out the artifacts of its jobs. */
function reportFiles(path: string): string[] {
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (stats ? !stats.isDirectory() : !isDynamicPattern(path)) return [path];
  const found = globSync(stats ? '**/*.json' : path, { cwd: stats ? path : '.', absolute: true });
  if (found.length === 0) throw new UsageError(`no JSON report was found in ${path}`);
  return found.map((file) => reportName(file)).sort();
}

function reportText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${systemReason(error)}`);
  }
  if (bytes.length > constants.MAX_STRING_LENGTH)
    throw new UsageError(`cannot read ${file}: it is too large; use more shards`);
  return decodeText(bytes, file).text;
}
