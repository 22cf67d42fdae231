import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import { printable } from '../../../src/support/printable.js';
import { isBreakdown } from '../../results/comparison.js';
import { needsAttention, reasonFor } from '../../results/outcome.js';
import type { Report, Result } from '../../results/report.js';
import { differenceInWords, scenariosOf, titleOf } from '../../results/scenarios.js';
import { indented, type Style } from './block.js';
import { describeDifference } from './describe-difference.js';
import { describeResult } from './describe-result.js';

/** A failure, an error or a difference, as the text and Markdown reports list them. */
interface Highlight {
  readonly title: string;
  readonly reason: string;
  readonly describe: (style: Style) => string;
}

const LISTED_REPEATS = 5;

function repeatLines(repeats: readonly Result[]): string[] {
  if (repeats.length === 0) return [];
  const listed = repeats.slice(0, LISTED_REPEATS);
  const places = listed.map((result) => printable(`${result.file}:${result.line}  ${titleOf(result)}`));
  if (listed.length < repeats.length) places.push(`and ${repeats.length - listed.length} more`);
  const lead = `The same error ended ${plural(repeats.length, 'more scenario')}:`;
  return indented(['', lead, ...indented(places)]);
}

function resultHighlights(results: readonly Result[]): Highlight[] {
  const groups = groupBy(results, (result) =>
    isBreakdown(result) ? JSON.stringify([result.engine, result.message]) : result,
  );
  return [...groups.values()].map(([result, ...repeats]) => ({
    title: `${titleOf(result)} [${result.engine}]`,
    reason: reasonFor(result),
    describe: (style) => [describeResult(result, style), ...repeatLines(repeats)].join('\n'),
  }));
}

function differenceHighlights(report: Report): Highlight[] {
  return scenariosOf(report).flatMap((scenario) => {
    const { difference } = scenario;
    if (!difference) return [];
    const describe = (style: Style): string => describeDifference(difference, scenario, style);
    return [{ title: titleOf(scenario), reason: differenceInWords(difference), describe }];
  });
}

/** An error that an engine repeats is one highlight. */
export function highlightsOf(report: Report): Highlight[] {
  if (!report.differences) return resultHighlights(report.results.filter(needsAttention));
  const errors = report.results.filter(isBreakdown);
  return [...resultHighlights(errors), ...differenceHighlights(report)];
}
