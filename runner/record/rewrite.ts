import { isDeepStrictEqual } from 'node:util';
import { expectEdits } from '../../src/scenario/edit-expect.js';
import { readScenarios } from '../../src/scenario/read.js';
import type { Check, Scenario } from '../../src/scenario/scenario.js';
import { checkTree } from '../../src/scenario/write.js';
import { commentsIn } from '../../src/yaml/comments.js';
import { withKnownLineBreaks } from '../../src/yaml/documents.js';
import { applyEdits } from '../../src/yaml/edits.js';

/** By the name of a scenario, the checks of each of its events. */
export type Expects = ReadonlyMap<string, readonly (readonly Check[])[]>;

// An edit under an anchor also changes its aliases, which the next pass puts right.
const MOST_PASSES = 8;

/**
 * The text with the `expect`s of the named scenarios set to `wanted`, and those of all others as they were.
 * The result is read back; if it does not mean exactly that, or has lost a comment, there is none.
 */
export function rewriteExpects(text: string, file: string, wanted: Expects): string | undefined {
  const original = readScenarios(text, file).scenarios;
  let [current, scenarios] = [text, original];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    if (!isDeepStrictEqual(scenarios.map(apartFromExpects), original.map(apartFromExpects))) return undefined;
    const pending = scenarios.flatMap((scenario, position) => {
      if (scenario.origin === scenarios[position - 1]?.origin) return [];
      const changes = scenario.events.flatMap(({ expect: before }, index) => {
        const after = wanted.get(scenario.name)?.[index] ?? original[position]?.events[index]?.expect ?? [];
        return isDeepStrictEqual(checkTree(before), checkTree(after)) ? [] : [{ index, before, after }];
      });
      return changes.length > 0 ? [expectEdits(scenario.origin, changes)] : [];
    });
    if (pending.length === 0) return commentsOf(current) === commentsOf(text) ? current : undefined;
    current = applyEdits(current, pending.flat());
    scenarios = readScenarios(current, file).scenarios;
  }
  return undefined;
}

function commentsOf(text: string): string {
  return commentsIn(withKnownLineBreaks(text))
    .map((comment) => comment.text)
    .sort()
    .join('\n');
}

function apartFromExpects({ name, description, covers, tags, topology, events }: Scenario): unknown {
  return [name, description, covers, tags, topology, events.map(({ action, assume }) => [action, assume])];
}
