// What variations are made of: new events, and the places between a scenario's own where they go.
import type { Check, Event, Matcher, Scenario } from '../../src/scenario/scenario.js';
import { type Action, argumentsOf } from '../../src/scenario/verbs.js';
import { Facts, isHotplug, succeeds, type Task } from './facts.js';

/** Gives `undefined` where it does not apply. */
export type Vary = (scenario: Scenario) => Scenario | undefined;

export const errno = (matcher: Matcher): Check => ({ path: ['errno'], matcher });

export const affinity = (task: string, cpus: { toString(): string }): Check => ({
  path: ['affinity', task],
  matcher: cpus.toString(),
});

/** An event that must succeed, unless `expect` says otherwise. */
export const step = (action: Action, ...expect: Check[]): Event => ({ action, expect, assume: [] });

/** An event that the document does not promise to work. */
export const setUp = (action: Action, ...assume: Check[]): Event => ({
  action,
  expect: [],
  assume: [errno(0), ...assume],
});

/** A new vCPU, or one that is initialised again. */
export const initVcpu = (vcpu: string, vm?: string): Event =>
  setUp({ verb: 'kvm_vcpu_init', vcpu, ...(vm && { vm }) });

export function has({ events }: Scenario, test: (action: Action) => boolean): boolean {
  return events.some(({ action }) => test(action));
}

/** Whether a CPU may come or go. The offline that `refused` adds leaves no trace. */
export function hotplugs({ events }: Scenario): boolean {
  return events.some((event) => isHotplug(event.action) && !(event.added && succeeds(event) === false));
}

/** A name that the scenario has for nothing. */
export function unusedName({ events }: Scenario, wanted: string): string {
  const used = new Set(events.flatMap(({ action }) => argumentsOf(action).map(({ value }) => value)));
  let name = wanted;
  for (let count = 2; used.has(name); count++) name = `${wanted}-${count}`;
  return name;
}

/** Assumes that hotplug has left init these CPUs, on which the document is silent. */
export function initHas(scenario: Scenario, cpus: Facts['online']): Event[] {
  const task = unusedName(scenario, 'probe');
  return [setUp({ verb: 'spawn', task }, affinity(task, cpus)), step({ verb: 'exit', task })];
}

/** Replaces each of the scenario's own events for which `change` gives something. It gets the facts from before. */
export function rewrite(
  scenario: Scenario,
  change: (event: Event, facts: Facts) => readonly Event[] | undefined,
): Scenario | undefined {
  const facts = new Facts(scenario.topology);
  const changes = scenario.events.map((event) => {
    const changed = facts.isLost || facts.isBusy || event.added ? undefined : change(event, facts);
    facts.follow(event);
    return changed;
  });
  if (!changes.some(Boolean)) return undefined;
  return { ...scenario, events: scenario.events.flatMap((event, index) => changes[index] ?? event) };
}

/** A place between two events. */
export interface Pause {
  readonly facts: Facts;
  /** The task that the scenario is about just then. */
  readonly task: Task | undefined;
  /** What the scenario has said of the machine and that task, which still holds. */
  readonly holds: Check[];
  readonly next: Event | undefined;
}

/** What goes into a pause, and what becomes of the events after it. */
export interface Insertion {
  readonly events: readonly Event[];
  readonly later?: (rest: readonly Event[]) => readonly Event[];
}

/**
 * Fills the `most` pauses in which a fault would show best, since every event costs a real kernel time. Those come
 * before an expectation, or at the end; first where the task is 32-bit, and so has the most to lose; then the latest.
 */
export function insert(
  scenario: Scenario,
  most: number,
  fill: (pause: Pause) => Insertion | undefined,
): Scenario | undefined {
  const facts = new Facts(scenario.topology);
  const found: (Insertion & { index: number; rank: number })[] = [];
  for (const [index, next] of [...scenario.events, undefined].entries()) {
    if (!facts.isLost && !facts.isBusy && (!next || (!next.added && next.expect.length > 0))) {
      const named = next && 'task' in next.action ? facts.tasks.get(next.action.task) : undefined;
      const task = named ?? [...facts.tasks.values()].at(-1);
      const insertion = fill({ facts, task, next, holds: [...facts.checks, ...(task?.checks ?? [])] });
      const rank = (task?.bits === 32 ? 2 : 0) + (next ? 1 : 0);
      if (insertion?.events.length) found.unshift({ ...insertion, index, rank });
    }
    if (next) facts.follow(next);
  }
  const best = found.sort((a, b) => b.rank - a.rank).slice(0, most);
  let { events } = scenario;
  for (const { index, events: added, later } of best.sort((a, b) => b.index - a.index)) {
    const rest = events.slice(index);
    events = [...events.slice(0, index), ...added, ...(later?.(rest) ?? rest)];
  }
  return best.length > 0 ? { ...scenario, events } : undefined;
}
