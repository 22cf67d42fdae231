import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import { printable } from '../../../src/support/printable.js';
import { isBreakdown, violationIn } from '../../results/comparison.js';
import { needsAttention, reasonFor } from '../../results/outcome.js';
import type { Report, Result } from '../../results/report.js';
import { type Difference, type Disagreement } from '../../results/report.js';
import { differenceInWords, scenariosOf, titleOf, type ScenarioResults } from '../../results/scenarios.js';
import { indented, type Style } from './block.js';
import { describeDifference } from './describe-difference.js';
import { describeResult } from './describe-result.js';
import { groupViolations, silentLines } from './triage.js';

/** A failure, an error or a difference, as the text and Markdown reports list them. */
interface Highlight {
  readonly title: string;
  readonly reason: string;
  readonly describe: (style: Style) => string;
}

const LISTED_REPEATS = 5;

function repeatLines(
  repeats: readonly Pick<Result, 'file' | 'line' | 'name' | 'cgroup' | 'variation'>[],
  same = 'error ended',
): string[] {
  if (repeats.length === 0) return [];
  const listed = repeats.slice(0, LISTED_REPEATS);
  const places = listed.map((result) => printable(`${result.file}:${result.line}  ${titleOf(result)}`));
  if (listed.length < repeats.length) places.push(`and ${repeats.length - listed.length} more`);
  const lead = `The same ${same} ${plural(repeats.length, 'more scenario')}:`;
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

type Differing = ScenarioResults & { readonly difference: Difference };

const disagreementsOf = ({ difference }: Differing): readonly Disagreement[] => difference.disagreements;

function differenceHighlight(
  scenario: Differing,
  lead: string[] = [],
  repeats: readonly Differing[] = [],
): Highlight {
  return {
    title: titleOf(scenario),
    reason: differenceInWords(scenario.difference),
    describe: (style) =>
      [
        ...lead,
        describeDifference(scenario.difference, scenario, style),
        ...repeatLines(repeats, 'rule is broken in'),
      ].join('\n'),
  };
}

/** Violations come first. With `brief`, each rule is described once, and the rest is only summed up. */
function differenceHighlights(report: Report, brief: boolean): Highlight[] {
  const all = scenariosOf(report).filter(
    (each): each is Differing => each.difference !== undefined && each.difference.known === undefined,
  );
  const violations = groupViolations(all, disagreementsOf).flatMap(({ title, members }) => {
    const [lead, [first, ...others]] = [[printable(`Violation of ${title}`)], members];
    return brief
      ? [differenceHighlight(first, lead, others)]
      : members.map((each) => differenceHighlight(each, lead));
  });
  const rest = all.filter((each) => !violationIn(disagreementsOf(each)));
  // Releases that called themselves 0.1.0 had no judge, so a difference without a clause may still be a violation.
  const isUnjudged = report.asym32 === '0.1.0' && violations.length === 0;
  if (!brief || rest.length === 0 || isUnjudged)
    return [...violations, ...rest.map((each) => differenceHighlight(each))];

  const lines = silentLines(rest, disagreementsOf, ({ file, line }) => `${file}:${line}`, 'scenario').map(
    printable,
  );
  return [
    ...violations,
    { title: 'Where the document is silent', reason: '', describe: () => lines.join('\n') },
  ];
}

/** An error that an engine repeats is one highlight. */
export function highlightsOf(report: Report, { brief = false } = {}): Highlight[] {
  if (!report.differences) return resultHighlights(report.results.filter(needsAttention));
  return [...resultHighlights(report.results.filter(isBreakdown)), ...differenceHighlights(report, brief)];
}
