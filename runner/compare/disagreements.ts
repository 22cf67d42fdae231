import { observes } from '../../src/engine/capabilities.js';
import type { Capabilities } from '../../src/engine/engine.js';
import { OBSERVABLES, type Observation } from '../../src/scenario/observation.js';
import { pathsUnder, valueAt } from '../../src/scenario/observed-values.js';
import type { Disagreement } from '../results/report.js';
import { subjectInWords, valueInWords } from '../verdict/words.js';

/** What one engine saw of a scenario. It may have stopped early. */
export interface Witness {
  readonly engine: string;
  readonly capabilities?: Capabilities | undefined;
  readonly observations: readonly Observation[];
}

interface Parting {
  /** Counts from 0. */
  readonly index: number;
  readonly disagreements: readonly Disagreement[];
}

/** The first event after which the witnesses that reached it saw different things. */
export function firstParting(witnesses: readonly Witness[]): Parting | undefined {
  for (let index = 0; ; index++) {
    const present = witnesses.flatMap(({ observations: { [index]: saw }, ...witness }) =>
      saw ? [{ ...witness, saw }] : [],
    );
    if (present.length < 2) return undefined;
    const disagreements = OBSERVABLES.flatMap((key) => {
      const able = present.filter(({ capabilities }) => observes(capabilities, key));
      const texts = new Set(able.map(({ saw }) => JSON.stringify(saw[key])));
      if (texts.size < 2) return [];
      const paths = able.flatMap(({ saw }) => pathsUnder(saw, key));
      return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()].flatMap(
        (path): Disagreement[] => {
          const values = able.map(({ engine, saw }) => ({ engine, value: valueAt(saw, path) }));
          if (new Set(values.map(({ value }) => value)).size < 2) return [];
          const seen = values.map(({ engine, value }) => ({
            engine,
            ...(value !== undefined && { value }),
            text: valueInWords(path, value),
          }));
          return [{ path, subject: subjectInWords(path), seen }];
        },
      );
    });
    if (disagreements.length > 0) return { index, disagreements };
  }
}
