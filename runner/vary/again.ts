// Sound because the document has a machine remember nothing but which CPUs it has seen, and all were seen at boot.
import { renameEvent } from '../../src/scenario/rename.js';
import type { Event } from '../../src/scenario/scenario.js';
import { has, initHas, setUp, step, unusedName, type Vary } from './edit.js';
import { Facts } from './facts.js';

export const again: Vary = (scenario) => {
  const facts = new Facts(scenario.topology);
  const isWhole = facts.isWhole;
  for (const event of scenario.events) facts.follow(event);
  // A kernel gives some warnings only once, and the format cannot remove a cpuset that has had a root domain.
  const warns = scenario.events.some(({ expect, assume }) =>
    [...expect, ...assume].some(({ path, matcher }) => path[0] === 'splat' && matcher !== false),
  );
  if (!isWhole || facts.isLost || facts.isBusy || facts.hadOwnDomain || warns) return undefined;

  // Tasks have the same names both times. Cpusets and vCPUs stay behind, so they need others.
  const renaming = {
    cpuset: (path: string) => path.replace(/^\/[^/]+/, (top) => unusedName(scenario, `${top}.before`)),
    vcpu: (name: string) => unusedName(scenario, `${name}.before`),
  };
  const before = scenario.events.map((event) => {
    const { action, expect, assume } = renameEvent(event, renaming) as Event;
    return { action, expect, assume };
  });
  const undo = [
    ...[...facts.tasks.keys()].map((task) => step({ verb: 'exit', task })),
    ...[...facts.all.minus(facts.online)].map((cpu) => setUp({ verb: 'online', cpu })),
    ...(facts.hadHotplug ? initHas(scenario, facts.all) : []),
  ];
  if (has(scenario, ({ verb }) => verb === 'sysctl'))
    undo.push(setUp({ verb: 'sysctl', 'kernel.sched_rt_runtime_us': 950_000 }));
  return { ...scenario, events: [...before, ...undo, ...scenario.events] };
};
