// The lines of text by which a baseline lists what `compare` found. None depends on the order of the engines.
import type { Difference, Disagreement, Result, ScenarioId } from '../results/report.js';
import { disagreementInWords, differenceInWords, titleOf } from '../results/scenarios.js';

const DIFFERENCE = /^(.*): (event \d+, .*?): (.*?)( \(and \d+ more values?\)| \| .*)?$/s;
const SKIP = /^(.*): skipped on (.*)$/s;

export function scenarioLine(id: ScenarioId): string {
  return `${id.file}: ${titleOf(id)}`;
}

export function skipLine(result: Result): string {
  return `${scenarioLine(result)}: skipped on ${result.engine}`.trim();
}

/** It has every value, so that a known one hides no other at its event. */
export function differenceLine(found: Difference): string {
  const inWords = ({ seen, ...rest }: Disagreement): string =>
    disagreementInWords({ ...rest, seen: seen.toSorted((a, b) => (a.engine < b.engine ? -1 : 1)) });
  return `${scenarioLine(found)}: event ${found.event}, ${found.disagreements.map(inWords).sort().join(' | ')}`.trim();
}

/** The lines of revision 2 have whichever value came first, and only count the others. Each is given as `unordered`. */
export function shortLines(found: Difference): string[] {
  return found.disagreements.map((first, index, all) => {
    const words = differenceInWords({ ...found, disagreements: [first, ...all.toSpliced(index, 1)] });
    return unordered(`${scenarioLine(found)}: ${words}`.trim());
  });
}

/** From `2 on b; 2-3 on c, a`, each value with its engines. */
function campsOf(text: string): [value: string, engines: string[]][] {
  return text.split('; ').map((camp) => {
    const [value = '', ...engines] = camp.split(' on ');
    return [value, engines.join(' on ').split(', ').sort()];
  });
}

/** The same text for two lines that differ only in the order of their engines. */
export function unordered(line: string): string {
  const [, scenario, subject, camps, rest] = DIFFERENCE.exec(line) ?? [];
  if (camps === undefined) return line;
  return JSON.stringify([scenario, subject, campsOf(camps).map(String).sort(), rest]);
}

/** The `scenarioLine` that a line is about, if a comparison of just these engines could have written it. */
export function scenarioOfLine(line: string, labels: readonly string[]): string | undefined {
  const [, skipped, engine = ''] = SKIP.exec(line) ?? [];
  if (labels.includes(engine)) return skipped;
  const [, scenario, , camps = ''] = DIFFERENCE.exec(line) ?? [];
  const engines = campsOf(camps).flatMap(([, some]) => some);
  return engines.length === labels.length && labels.every((label) => engines.includes(label))
    ? scenario
    : undefined;
}

/** The lines of `explore` name no scenario. */
export function isAboutScenario(line: string): boolean {
  return DIFFERENCE.test(line) || SKIP.test(line);
}
