// What is valid, but so close to something else that it is most likely a slip which would go unnoticed.
import { extname } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { code } from '../support/suggest.js';
import type { Problem } from '../yaml/problem.js';
import type { Scenario } from './scenario.js';
import { kernelParameters } from './topology.js';

/** The parameters that scenarios are about. A kernel ignores a misspelt one without a word. */
const POLICY_PARAMETERS = ['allow_mismatched_32bit_el0', 'maxcpus', 'nr_cpus', 'isolcpus', 'nohz_full'];

/** For a file that a search passes over: `x.ymal`, `x.yaml.txt`. An editor's backup is no slip. */
export function looksLikeScenarioFile(name: string): boolean {
  const ending = extname(name).slice(1).toLowerCase();
  const letters = [...ending].sort().join('');
  if (/\.(?:ya?ml|json)(?:\.(?:txt|rtf|docx?|html?)|[. ]+)$/i.test(name)) return true;
  return (
    ['almy', 'lmy', 'jnos'].includes(letters) || (/^y\w+$/.test(ending) && distance(ending, 'yaml') === 1)
  );
}

function meantParameter(name: string): string | undefined {
  if (POLICY_PARAMETERS.includes(name)) return undefined;
  const typed = name.toLowerCase();
  return POLICY_PARAMETERS.find(
    (known) => distance(typed, known) <= Math.ceil(known.length / 5) && typed[0] === known[0],
  );
}

export function misspeltParameters(scenarios: readonly Scenario[]): Problem[] {
  const slips = new Map<string, string[]>();
  return scenarios.flatMap(({ topology: { cmdline }, origin }, index) => {
    if (origin === scenarios[index - 1]?.origin) return [];
    if (!slips.has(cmdline))
      slips.set(
        cmdline,
        kernelParameters(cmdline)
          .map(({ name }) => name)
          .filter(meantParameter),
      );
    return (slips.get(cmdline) ?? []).map((name) => ({
      file: `${origin.file}:${origin.line}`,
      message: `the kernel has no parameter ${code(name)}`,
      hint: `did you mean ${code(meantParameter(name) ?? '')}?`,
    }));
  });
}
