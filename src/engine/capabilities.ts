import { type Observable, OBSERVABLES, OBSERVED } from '../scenario/observation.js';
import type { Event } from '../scenario/scenario.js';
import { commandLineWords, type Topology } from '../scenario/topology.js';
import { type Action, parametersOf, VERB_NAMES, VERBS } from '../scenario/verbs.js';
import { type Capabilities, FEATURE_SINCE, FEATURES, type Feature } from './engine.js';

/** What an engine means that states no limit: it was written for protocol version 1, and knows of nothing later. */
export const VERSION_1 = {
  verbs: VERB_NAMES.filter((verb) => VERBS[verb].since === undefined),
  features: FEATURES.filter((feature) => FEATURE_SINCE.get(feature) === 1),
  observes: OBSERVABLES.filter((key) => OBSERVED[key].since === undefined),
} as const;

/** What an engine states that has all that this release knows. */
export const EVERYTHING = { verbs: VERB_NAMES, features: FEATURES, observes: OBSERVABLES } as const;

/** Whether a list of capabilities has an item. No list sets no limit. */
function allows<T>(list: readonly T[] | undefined, item: T): boolean {
  return list === undefined || list.includes(item);
}

export function observes(capabilities: Capabilities | undefined, key: Observable): boolean {
  return key === 'errno' || (capabilities?.observes ?? VERSION_1.observes).includes(key);
}

export function unobserved(capabilities: Capabilities | undefined): Observable[] {
  return OBSERVABLES.filter((key) => !observes(capabilities, key));
}

/** Why an engine cannot boot this machine, if it cannot. */
export function cannotBoot(
  { maxCpus, cgroups, cmdline }: Capabilities,
  topology: Topology,
): string | undefined {
  if (maxCpus !== undefined && topology.cpus > maxCpus) {
    return `needs ${topology.cpus} CPUs, and the engine has at most ${maxCpus}`;
  }
  if (!allows(cgroups, topology.cgroup))
    return `needs cgroup ${topology.cgroup} cpusets, which the engine lacks`;
  const unknown = commandLineWords(topology.cmdline).find(({ name }) => !allows(cmdline, name));
  return unknown && `needs the kernel parameter \`${unknown.name}\`, which the engine does not understand`;
}

/** The features that an engine needs for this action, beside its verb. */
function featuresOf(action: Action): Feature[] {
  const needed: unknown[] = [];
  for (const [name, kind] of parametersOf(action.verb)) {
    const value = (action as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (kind.feature !== undefined) needed.push(kind.feature);
    if (kind.is === 'word' && !kind.words.includes(value as string)) needed.push(value);
  }
  return needed as Feature[];
}

/** Why an engine cannot apply this action, if it cannot. */
export function cannotApply(
  { verbs = VERSION_1.verbs, features = VERSION_1.features }: Capabilities,
  action: Action,
): string | undefined {
  if (action.verb !== 'observe' && !verbs.includes(action.verb))
    return `needs \`${action.verb}\`, which the engine cannot do`;
  const feature = featuresOf(action).find((name) => !features.includes(name));
  return feature && `needs \`${feature}\`, which the engine cannot do`;
}

export function cannotPlay(
  capabilities: Capabilities,
  topology: Topology,
  events: readonly Event[],
): string | undefined {
  let reason = cannotBoot(capabilities, topology);
  for (const { action } of events) reason ??= cannotApply(capabilities, action);
  return reason;
}

/** Why the checks of these events cannot be made on an engine, if they cannot. */
export function cannotCheck(capabilities: Capabilities, events: readonly Event[]): string | undefined {
  if (unobserved(capabilities).length === 0) return undefined;
  const check = events
    .flatMap(({ expect, assume }) => [...assume, ...expect])
    .find(({ path }) => !observes(capabilities, path[0]));
  return check && `needs \`${check.path[0]}\`, which the engine does not observe`;
}
