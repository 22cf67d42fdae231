// The judge decides which differences are violations, and whose.
import { samePath } from '../../src/scenario/observed-values.js';
import { groupBy } from '../../src/support/group-by.js';
import type { Judgement } from '../judge/judge.js';
import type { Disagreement } from '../results/report.js';
import { subjectInWords, valueInWords } from '../verdict/words.js';
import type { Parting } from './disagreements.js';

/** For each engine, the judgement on each event that it reached. */
export type Judged = ReadonlyMap<string, readonly Judgement[]>;

export function triaged({ index, disagreements }: Parting, judged: Judged): Disagreement[] {
  return disagreements.map((disagreement) => {
    const isCrash = disagreement.subject === 'crash';
    const atFault = [...judged].flatMap(([engine, judgements]) => {
      const violation = judgements[index]?.violations.find(
        ({ kind, path }) => samePath(path, disagreement.path) && (kind === 'crash') === isCrash,
      );
      return violation ? { engine, violation } : [];
    });
    const { clause, rule } = atFault[0]?.violation ?? {};
    const violators = atFault.map(({ engine }) => engine);
    return rule === undefined
      ? disagreement
      : { ...disagreement, ...(clause && { clause }), rule, violators };
  });
}

/** Like a splat, a broken invariant is wrong whatever went before. These are the ones that not all engines have. */
export function unsharedInvariants(judged: Judged): Parting[] {
  const broken = [...judged].flatMap(([engine, judgements]) =>
    judgements.flatMap(({ violations }, index) =>
      violations.flatMap((violation) =>
        violation.kind === 'invariant' ? { ...violation, engine, index } : [],
      ),
    ),
  );
  return [...groupBy(broken, ({ index, path }) => JSON.stringify([index, path])).values()]
    .filter((alike) => alike.length < judged.size)
    .map((alike) => {
      const [{ index, path }] = alike;
      const seen = [...judged].map(([engine, { length }]) => {
        const own = alike.find((each) => each.engine === engine);
        if (own)
          return {
            engine,
            ...(own.value !== undefined && { value: own.value }),
            text: valueInWords(path, own.value),
          };
        return { engine, text: index < length ? 'sound' : 'not played' };
      });
      return { index, disagreements: [{ path, subject: subjectInWords(path), seen }] };
    });
}
