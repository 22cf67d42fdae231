import { observes } from '../../src/engine/capabilities.js';
import { OBSERVABLES } from '../../src/scenario/observation.js';
import { valueAt } from '../../src/scenario/observed-values.js';
import type { Action } from '../../src/scenario/verbs.js';
import type { EnginePool } from '../execute/engine-pool.js';
import type { Candidate } from '../generate/candidate.js';
import { type Judgement, judgeRun, type Violation } from '../judge/judge.js';
import { THE_DOCUMENT } from '../reporters/parts/triage.js';
import { crashInWords } from '../results/outcome.js';
import type { Disagreement } from '../results/report.js';
import { matcherInWords, subjectInWords, valueInWords } from '../verdict/words.js';
import { Arena, type Outcome, type Played } from './arena.js';
import { violationEvents } from './evidence.js';
import { type Finding, symptomOf } from './finding.js';

/** A function and an offset, as the kernel's log gives them. */
const PLACE = /([a-z_]\w*)[\w.]*\+0x/i;

/** One engine, held to the document. Every violation is a finding. */
export class Trial extends Arena {
  async play(candidate: Candidate): Promise<Outcome> {
    const played = await this.witness(this.engines[0] as EnginePool, candidate);
    const keys = OBSERVABLES.filter(
      (key) => observes(played.capabilities, key) && !this.ignored.includes(key),
    );
    const judgements = judgeRun(candidate.topology, candidate.actions, {
      ...played,
      capabilities: { observes: keys },
    });
    const findings = judgements.flatMap(({ violations }, index) => {
      const upToHere = { topology: candidate.topology, actions: candidate.actions.slice(0, index + 1) };
      const heeded = violations.filter(
        ({ kind, path }) => kind === 'crash' || !this.ignored.includes(path[0]),
      );
      return heeded.map((violation) => findingOf(upToHere, played, judgements, violation));
    });
    const isWhole = judgements.length === candidate.actions.length || played.crash !== undefined;
    return { findings: await this.#beyondModel(candidate, findings), isWhole, judgements };
  }

  /** A fault that the kernel's model does not predict has a cause of its own, so a known symptom must not hide it. */
  async #beyondModel(candidate: Candidate, findings: Finding[]): Promise<Finding[]> {
    if (!this.standIn || findings.length === 0) return findings;
    const model = await this.standIn.play(candidate);
    const keyOf = ({ actions, disagreements: [first] }: Finding): string =>
      JSON.stringify([actions.length, first?.path, first?.seen[1]?.value]);
    const predicted = new Set(model.findings.map(keyOf));
    return findings.map((finding) =>
      finding.actions.length > model.judgements.length || predicted.has(keyOf(finding))
        ? finding
        : { ...finding, detail: `${finding.detail}, unlike ${this.standIn?.engines[0]?.source.label}` },
    );
  }
}

function findingOf(
  { topology, actions }: Candidate,
  { engine, observations, crash }: Played,
  judgements: readonly Judgement[],
  violation: Violation,
): Finding {
  const { kind, path, clause, rule } = violation;
  const saw = observations[actions.length - 1];
  const value = saw ? valueAt(saw, path) : crash && crashInWords(crash);
  const [subject, text] = [saw ? subjectInWords(path) : 'crash', valueInWords(path, value)];
  const due = dueIn(violation);
  const disagreements: Disagreement[] = [
    {
      path,
      subject,
      clause,
      rule,
      violators: [engine],
      seen: [
        { engine: THE_DOCUMENT, ...due },
        { engine, value, text },
      ],
    },
  ];
  const report = kind === 'splat' ? (saw?.log?.find((line) => PLACE.test(line)) ?? saw?.log?.[0]) : undefined;
  const place = PLACE.exec(report ?? '')?.[1];
  const summaries = { splat: report ?? rule, crash: `the kernel dies: ${text}` };
  return {
    topology,
    actions,
    disagreements,
    symptom: symptomOf(
      actions.at(-1) as Action,
      disagreements,
      kind === 'invariant' ? 'breaks an invariant' : undefined,
    ),
    detail: place === undefined ? '' : `, in ${place}`,
    summary:
      kind === 'splat' || kind === 'crash'
        ? summaries[kind]
        : `${subject} is ${text}, and must be ${due.text}`,
    events: () => violationEvents(actions, judgements, violation),
  };
}

/** What the document asks for. Of several masks, the widest stands for all. */
function dueIn(violation: Violation): Omit<Disagreement['seen'][number], 'engine'> {
  if (violation.kind === 'invariant') return { text: violation.expected };
  if (violation.kind !== 'breach') return { value: false, text: 'none' };
  const { path, allowed, bounds } = violation;
  const value = bounds?.most.toString() ?? (typeof allowed === 'object' ? null : allowed);
  return { value, text: matcherInWords(path, allowed) };
}
