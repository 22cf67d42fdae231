import { readScenarios } from '../../src/scenario/read.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { Gate } from './gate.js';

/** For a program, which hands over scenarios that it may have filtered: the others are found in the text of their files. */
export function gateFor(baseline: string, scenarios: readonly Scenario[]): Gate {
  const texts = new Map(scenarios.map(({ origin }) => [origin.file, origin.text]));
  const inTexts = [...texts].flatMap(([file, text]) => readScenarios(text, file).scenarios);
  return new Gate(
    baseline,
    { files: [...texts.keys()].map((file) => ({ file })), everyScenario: [...inTexts, ...scenarios] },
    {
      update: false,
      updateCommand: `npx asym32 run [PATH...] -e ENGINE --baseline ${baseline} --update-baseline`,
    },
  );
}
