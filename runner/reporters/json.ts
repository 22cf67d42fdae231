import type { Report } from '../results/report.js';

function member([key, value]: [string, unknown]): string {
  const text =
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  return `  ${JSON.stringify(key)}: ${text}`;
}

/** One result to a line: fit for grep and diff, and far smaller than full indentation. */
export function renderJson(report: Report): string {
  const members = Object.entries(report).filter(([, value]) => value !== undefined);
  return `{\n${members.map(member).join(',\n')}\n}\n`;
}
