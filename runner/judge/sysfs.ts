// The document's section on sysfs.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { ClauseId } from '../../src/scenario/clauses.js';
import type { SysfsFile } from '../../src/scenario/observation.js';
import { cpusOf } from '../../src/scenario/observed-values.js';
import type { Hearing } from './hearing.js';
import type { Knowledge } from './knowledge.js';

const FILE = ['sysfs', 'aarch32_el0'] as const;

export function sysfs(hearing: Hearing): void {
  const { machine, saw } = hearing;
  const { optedIn, capable, possible, limitsHotplug } = machine.boot;
  if (!saw.sysfs) return;
  // Kernels differ on how they list the CPUs that a parameter bars for good.
  const lists = {
    online: machine.online,
    ...(!limitsHotplug && { offline: possible.minus(machine.online), possible }),
  };
  for (const [file, cpus] of Object.entries(lists)) {
    if (saw.sysfs[file as SysfsFile] !== cpus.toString())
      hearing.cpus(['sysfs', file], cpus, { rule: 'a CPU comes and goes only when it is told to' });
  }
  hearing.isLost = saw.sysfs.online !== machine.online.toString();
  if (!optedIn) return hearing.demand(FILE, null, { clause: 'sysfs.absent', rule: 'there is no opt-in' });

  const listed = cpusOf(saw.sysfs.aarch32_el0);
  // The document describes the file for asymmetric systems alone.
  const canMismatch = !capable.isEmpty && !capable.equals(possible);
  if (!listed && !canMismatch) return;
  const clauses = clausesAt(machine, listed ?? CpuSet.EMPTY);
  for (const [clause, isAtStake] of clauses) if (isAtStake) hearing.tested.add(clause);
  const due = machine.capable.toString();
  hearing.demand(FILE, canMismatch ? due : { one_of: [due, null] }, {
    clause: clauses.find(([, , isBroken]) => isBroken)?.[0] ?? 'sysfs.lists',
    rule: 'the capable CPUs that have been online',
  });
}

/** The special cases of the list: whether each applies now, and whether it alone explains a wrong one. */
function clausesAt(
  { boot, capable, online, seen }: Knowledge,
  listed: CpuSet,
): [ClauseId, boolean, boolean][] {
  const wrong = listed.minus(capable).or(capable.minus(listed));
  const cases: [ClauseId | undefined, CpuSet][] = [
    [boot.isolationClause, seen.and(boot.hardware).minus(capable)],
    ['sysfs.never-shrinks', capable.minus(online)],
    ['sysfs.grows', capable.minus(boot.online)],
  ];
  return cases.flatMap(([clause, cpus]) =>
    clause ? [[clause, !cpus.isEmpty, !wrong.isEmpty && wrong.isSubsetOf(cpus)]] : [],
  );
}
