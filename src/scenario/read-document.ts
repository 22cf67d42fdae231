import { MAX_CPUS } from '../cpus/cpu-set.js';
import { LIMITS } from '../support/limits.js';
import { code } from '../support/suggest.js';
import type { Data } from '../yaml/plain-data.js';
import type { Mistake } from '../yaml/problem.js';
import type { ClauseId } from './clauses.js';
import { readAction } from './read-action.js';
import { readChecks } from './read-checks.js';
import type { Check, Event, Origin, Scenario } from './scenario.js';
import { Scope } from './scope.js';
import { TOO_MANY_EVENTS } from './size-check.js';
import { socNamed, UNKNOWN_SOC_HINT } from './socs.js';
import type { CgroupVersion, Topology } from './topology.js';

interface WrittenTopology {
  readonly cpus?: string;
  readonly aarch32?: Data;
  readonly soc?: string;
  readonly cmdline?: string | null;
  readonly cgroup?: CgroupVersion | CgroupVersion[];
}

/** A document that the schema has accepted. */
export interface WrittenScenario {
  readonly name: string | null;
  readonly description?: string | null;
  readonly covers?: ClauseId | ClauseId[];
  readonly tags?: Data;
  readonly since?: string;
  readonly topology: WrittenTopology;
  readonly events: Record<string, Data>[];
}

/** The second pass: gives the values their meaning, and checks names and CPUs, which a schema cannot. */
export function readDocument(
  written: WrittenScenario,
  origin: Origin,
): { cases: Scenario[]; mistakes: Mistake[] } {
  const scope = new Scope();
  const name = scope.name(written.name, ['name']);
  const covers = [...new Set([written.covers ?? []].flat())];
  const tags = [written.tags ?? []].flat().map((tag, index) => scope.name(tag, ['tags', index]));
  const cgroups = [written.topology.cgroup ?? 'v2'].flat();
  const machine = readMachine(written.topology, scope);
  if (written.events.length > LIMITS.events) scope.complain(['events'], TOO_MANY_EVENTS, undefined, true);
  if (!machine || written.events.length > LIMITS.events) return { cases: [], mistakes: scope.mistakes };

  const events = written.events.map((event, index): Event => {
    scope.base = ['events', index];
    const action = readAction(event, scope, cgroups);
    const expect = readChecks(event, 'expect', action, scope);
    const assume = readChecks(event, 'assume', action, scope);
    scope.follow(action, (expect.find(isOfErrno) ?? assume.find(isOfErrno))?.matcher ?? 0);
    if (event.covers === undefined) return { action, expect, assume };
    return { action, expect, assume, covers: readEventCovers(event.covers, covers, scope) };
  });
  const description = written.description ? { description: written.description } : {};
  const cases = cgroups.map((cgroup) => ({
    name,
    ...description,
    covers,
    tags,
    ...(written.since !== undefined && { since: Number(written.since) }),
    topology: { ...machine, cgroup },
    events,
    origin,
  }));
  return { cases, mistakes: scope.mistakes };
}

function isOfErrno({ path }: Check): boolean {
  return path[0] === 'errno';
}

function readEventCovers(written: Data, covers: readonly ClauseId[], scope: Scope): ClauseId[] {
  const ids = [written].flat() as ClauseId[];
  for (const [index, id] of ids.entries()) {
    if (!covers.includes(id))
      scope.complain(
        ['covers', index],
        `the scenario does not cover ${code(id)}`,
        "add it to the scenario's `covers`",
      );
  }
  return [...new Set(ids)];
}

function readMachine(written: WrittenTopology, scope: Scope): Omit<Topology, 'cgroup'> | undefined {
  // The kernel would not split at a no-break space.
  const cmdline = (written.cmdline ?? '').replace(/\s+/g, ' ');
  if (written.soc !== undefined) {
    const soc = socNamed(written.soc);
    if (!soc) scope.complain(['topology', 'soc'], `unknown SoC ${code(written.soc)}`, UNKNOWN_SOC_HINT);
    scope.cpuCount = soc?.cpus ?? 0;
    return soc && { ...soc, cmdline };
  }
  const count = written.cpus ?? '';
  const cpus = count.startsWith('0-') ? Number(count.slice(2)) + 1 : Number(count);
  if (cpus > MAX_CPUS) {
    scope.complain(['topology', 'cpus'], `the machine goes past the limit of ${MAX_CPUS} CPUs`);
    return undefined;
  }
  scope.cpuCount = cpus;
  return { cpus, aarch32: scope.mask(written.aarch32 ?? '', ['topology', 'aarch32']), cmdline };
}
