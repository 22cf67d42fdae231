import type { Report } from '../results/report.js';

/** One result to a line: fit for grep and diff, and far smaller than full indentation. */
export function* renderJson(report: Report): Iterable<string> {
  // The version and the release come first, since that is how a file is known for our report.
  const { version, asym32, ...rest } = report;
  yield `{\n  "version": ${version},\n  "asym32": ${JSON.stringify(asym32)}`;
  for (const [key, value] of Object.entries<unknown>(rest)) {
    if (value === undefined) continue;
    yield `,\n  ${JSON.stringify(key)}: `;
    if (Array.isArray(value) && value.length > 0) {
      for (const [index, item] of value.entries())
        yield `${index === 0 ? '[' : ','}\n    ${JSON.stringify(item)}`;
      yield '\n  ]';
    } else {
      yield JSON.stringify(value);
    }
  }
  yield '\n}\n';
}
