import { isRecord } from '../../src/support/dictionary.js';
import { messageOf } from '../../src/support/message-of.js';
import { printable } from '../../src/support/printable.js';
import { schemaValidator } from '../../src/support/schema-validator.js';
import { UsageError } from '../../src/support/usage-error.js';
import type { Report } from '../results/report.js';

export interface ReportFile {
  readonly file: string;
  readonly report: Report;
}

const FORMAT_VERSION = 1;

export function refusal(file: string, cause: string): UsageError {
  return new UsageError(printable(`${file}: ${cause}`));
}

function parse(file: string, text: string): unknown {
  if (text.trim() === '') throw refusal(file, 'the file is empty; expected a JSON report');
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    const cause = text.trimStart().startsWith('{')
      ? `not valid JSON, perhaps cut short (${messageOf(error)})`
      : 'not JSON; merge takes the reports that --report FILE.json writes';
    throw refusal(file, cause);
  }
}

export function readReport(file: string, text: string): ReportFile {
  const data = parse(file, text);
  if (!isRecord(data) || !('results' in data || 'asym32' in data)) {
    throw refusal(file, 'not an asym32 report: it has no "results"');
  }
  if (typeof data.version === 'number' && data.version > FORMAT_VERSION) {
    const cause = `a report of format version ${data.version}, and this release reads version ${FORMAT_VERSION}`;
    throw refusal(file, `${cause}; update asym32`);
  }
  const validate = schemaValidator('report');
  if (!validate(data)) {
    const [error] = validate.errors ?? [];
    throw refusal(file, `not an asym32 report: ${error?.instancePath || 'it'} ${error?.message}`);
  }
  const report = data as unknown as Report;
  const labels = new Set(report.engines.map(({ label }) => label));
  const stray = report.results.find(({ engine }) => !labels.has(engine));
  if (stray)
    throw refusal(file, `not an asym32 report: "engines" lacks "${stray.engine}", which has results`);
  return { file, report };
}
