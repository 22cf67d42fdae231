import { samePath } from '../../src/scenario/observed-values.js';
import type { Action } from '../../src/scenario/verbs.js';
import { firstParting } from '../compare/disagreements.js';
import { triaged } from '../compare/triage.js';
import type { Candidate } from '../generate/candidate.js';
import { judgeRun } from '../judge/judge.js';
import { violationIn } from '../results/comparison.js';
import { Arena, type Outcome, type Played } from './arena.js';
import { differenceEvents, violationEvents } from './evidence.js';
import { type Finding, symptomOf } from './finding.js';

/** Two engines. A finding is their first difference. */
export class Duel extends Arena {
  async play(candidate: Candidate): Promise<Outcome> {
    const { topology } = candidate;
    const witnesses = await this.#witnesses(candidate);
    const parting = firstParting(witnesses, this.ignored);
    const actions = candidate.actions.slice(0, parting && parting.index + 1);
    const isWhole =
      witnesses.every(({ observations }) => observations.length === actions.length) ||
      witnesses.every(({ crash }) => crash && crash.event === witnesses[0]?.crash?.event);
    if (!parting)
      return { findings: [], isWhole, judgements: judgeRun(topology, actions, witnesses[1] as Played) };

    const judged = new Map(witnesses.map((each) => [each.engine, judgeRun(topology, actions, each)]));
    const disagreements = triaged(parting, judged);
    const { path = ['errno'], violators: [violator = ''] = [] } = violationIn(disagreements) ?? {};
    const judgements = judged.get(violator);
    const violation = judgements?.at(-1)?.violations.find((each) => samePath(each.path, path));
    const finding: Finding = {
      topology,
      actions,
      disagreements,
      symptom: symptomOf(actions.at(-1) as Action, disagreements),
      detail: '',
      summary: disagreements
        .map(
          ({ subject, seen }) =>
            `${subject} is ${seen.map(({ engine, text }) => `${text} on ${engine}`).join(' but ')}`,
        )
        .join('; '),
      events: () =>
        judgements && violation
          ? violationEvents(actions, judgements, violation)
          : differenceEvents(actions, witnesses[0]?.observations ?? [], disagreements),
    };
    return { findings: [finding], isWhole, judgements: [...judged.values()][1] ?? [] };
  }

  /** A real kernel goes second, and is spared the events that the other engine did not get through. */
  async #witnesses({ topology, actions }: Candidate): Promise<Played[]> {
    const isKernelFirst = this.engines[0]?.source.kind === 'kernel';
    const witnesses: Played[] = [];
    for (const pool of isKernelFirst ? this.engines.toReversed() : this.engines) {
      const [earlier] = witnesses;
      const reached = earlier && (earlier.crash?.event ?? earlier.observations.length);
      witnesses.push(await this.witness(pool, { topology, actions: actions.slice(0, reached) }));
    }
    return isKernelFirst ? witnesses.reverse() : witnesses;
  }
}
