import { locate } from '../../src/scenario/locate.js';
import { type Observation, OBSERVED } from '../../src/scenario/observation.js';
import { isMask, maskAt, samePath, valueAt } from '../../src/scenario/observed-values.js';
import type { Check, Event, Scenario } from '../../src/scenario/scenario.js';
import { lookUp } from '../../src/support/dictionary.js';
import type { Mismatch } from '../results/report.js';
import { Invariants, type Violation } from './invariants.js';
import { defaultChecks, holds } from './matches.js';
import { matcherInWords, subjectInWords, valueInWords } from './words.js';

export interface Verdict {
  readonly status: 'pass' | 'fail' | 'skip' | 'error';
  readonly message?: string;
  readonly mismatches?: readonly Mismatch[];
  /** With an error: the engine's last output. */
  readonly output?: readonly string[];
}

/** Holds what an engine sees against a scenario, one event at a time. */
export class Checker {
  readonly #invariants: Invariants;
  /** What the last event left broken. */
  #violations: readonly Violation[] = [];

  constructor(private readonly scenario: Scenario) {
    this.#invariants = new Invariants(scenario.topology);
  }

  /** The verdict, if this event decides it. A splat or a broken invariant fails even where an assumption is unmet. */
  after(index: number, saw: Observation): Verdict | undefined {
    const event = this.scenario.events[index] as Event;
    const violations = (this.#violations = this.#invariants.violations(saw, event.action));
    const isUnshown = ({ path }: Check): boolean => OBSERVED[path[0]].varies === true && !saw[path[0]];
    const unshown = event.assume.find(isUnshown) ?? event.expect.find(isUnshown);
    if (unshown && violations.length === 0)
      return { status: 'skip', message: `needs \`${unshown.path[0]}\`, which the engine does not observe` };
    const unmet = failing(event.assume, saw);
    const wrong = unmet.length > 0 ? unexpectedSplat(event, saw) : wrongExpectations(event, saw);
    if (violations.length + unmet.length + wrong.length === 0) return undefined;

    const describe = (kind: Mismatch['kind'], all: readonly Violation[]): Mismatch[] =>
      all.map((violation) => this.#mismatch(kind, index, violation, saw));
    if (violations.length + wrong.length === 0)
      return verdictOf('skip', describe('assume', unmet.map(asViolation)));
    const expected = wrong.map(asViolation);
    const others = violations.filter(
      (violation) => !expected.some(({ path }) => samePath(path, violation.path)),
    );
    return verdictOf('fail', [...describe('expect', expected), ...describe('invariant', others)]);
  }

  /** What is wrong whatever went before, for the events after a failure. An invariant that stays broken counts once. */
  newFaults(index: number, saw: Observation): Mismatch[] {
    const before = new Set(this.#violations.map(({ path }) => path.join('.')));
    const event = this.scenario.events[index] as Event;
    this.#violations = this.#invariants.violations(saw, event.action);
    const splats = unexpectedSplat(event, saw).map(asViolation);
    const broken = this.#violations.filter(({ path }) => !before.has(path.join('.')));
    return [
      ...splats.map((splat) => this.#mismatch('expect', index, splat, saw)),
      ...broken.map((violation) => this.#mismatch('invariant', index, violation, saw)),
    ];
  }

  #mismatch(kind: Mismatch['kind'], index: number, violation: Violation, saw: Observation): Mismatch {
    const { path } = violation;
    const value = valueAt(saw, path);
    const actualCpus = maskAt(path, value)?.toString();
    const rule = path[0] === 'affinity' ? lookUp(saw.rules, path[1] ?? '') : undefined;
    const notes = [...(rule === undefined ? [] : [rule]), ...(saw.log ?? [])];
    const event = this.scenario.events[index] as Event;
    const isWritten =
      kind !== 'invariant' && event.added === undefined && event[kind].some((check) => check.path === path);
    return {
      kind,
      event: index + 1,
      subject: subjectInWords(path),
      ...violation,
      actual: valueInWords(path, value),
      ...(value !== undefined && { value }),
      ...(actualCpus !== undefined && { actualCpus }),
      ...(notes.length > 0 && { notes }),
      ...locate(this.scenario.origin, [
        'events',
        event.written ?? index,
        ...(isWritten ? [kind, ...path] : []),
      ]),
    };
  }
}

export function failing(checks: readonly Check[], saw: Observation): readonly Check[] {
  return checks.length === 0 ? checks : checks.filter((check) => !holds(check, saw));
}

/** The checks of `expect` that do not hold, its defaults among them. */
export function wrongExpectations(event: Event, saw: Observation): readonly Check[] {
  const wrong = failing(event.expect, saw);
  if (saw.errno === 0 && saw.splat !== true) return wrong;
  const observed = defaultChecks(event).filter(({ path }) => valueAt(saw, path) !== undefined);
  return [...failing(observed, saw), ...wrong];
}

function unexpectedSplat(event: Event, saw: Observation): readonly Check[] {
  return saw.splat === true ? wrongExpectations(event, saw).filter(({ path }) => path[0] === 'splat') : [];
}

function asViolation({ path, matcher }: Check): Violation {
  const bound =
    matcher !== null && typeof matcher === 'object' && 'within' in matcher ? matcher.within : matcher;
  const grid = isMask(path) && typeof bound === 'string' && { expectedCpus: bound };
  return { path, expected: matcherInWords(path, matcher), ...grid };
}

function verdictOf(status: 'fail' | 'skip', mismatches: readonly Mismatch[]): Verdict {
  const verb = status === 'skip' ? 'assumed' : 'expected';
  const parts = mismatches.map(
    ({ subject, expected, actual }) => `${subject}: ${verb} ${expected}, saw ${actual}`,
  );
  return { status, message: `event ${mismatches[0]?.event ?? 0}: ${parts.join('; ')}`, mismatches };
}
