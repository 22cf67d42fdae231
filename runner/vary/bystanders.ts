// Sound because nothing in the document lets one task's mask or one vCPU's state depend on another's.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { Event, Scenario } from '../../src/scenario/scenario.js';
import { affinity, has, hotplugs, initVcpu, rewrite, setUp, step, unusedName, type Vary } from './edit.js';
import { Facts, splitsDomain, succeeds } from './facts.js';

/** The events that start some bystanders, and those that look at them in the end. */
type Company = readonly [before: Event[], after: Event[]];

/** A 32-bit process of two threads, whose saved mask is not the whole machine. */
function process32(scenario: Scenario, facts: Facts): Company {
  if (!facts.runs32 || !facts.isWhole || has(scenario, splitsDomain)) return [[], []];
  const [task, thread] = [unusedName(scenario, 'bystander'), unusedName(scenario, 'bystander-thread')];
  // With the pinned CPU in its mask, no hotplug leaves it without one.
  const narrowed = CpuSet.of([facts.capable.first as number]);
  const requested = narrowed.or(facts.all.minus(facts.capable));
  const before = [
    step({ verb: 'spawn', task }),
    setUp({ verb: 'sched_setaffinity', task, cpus: requested.toString() }),
    setUp({ verb: 'execve', task, bits: 32 }, affinity(task, narrowed)),
    step({ verb: 'clone', task, thread }),
  ];
  const after = [
    step({ verb: 'observe' }, affinity(task, narrowed), affinity(thread, narrowed)),
    step({ verb: 'execve', task, bits: 64 }, affinity(task, requested)),
  ];
  // What hotplug does to a task that has a CPU left is open.
  return [before, hotplugs(scenario) ? [] : after];
}

/** A vCPU that behaves, where the scenario has some of its own. */
function guest(scenario: Scenario): Company {
  if (!has(scenario, (action) => 'vcpu' in action)) return [[], []];
  const vcpu = unusedName(scenario, 'bystander-vcpu');
  const runs = step({ verb: 'kvm_run', vcpu, bits: 64 }, { path: ['exit_reason'], matcher: 'KVM_EXIT_MMIO' });
  return [[initVcpu(vcpu)], [runs]];
}

/** A 64-bit task goes ahead into the first cpuset that gets a task, so that a loop over its tasks meets both widths. */
function withNeighbour(scenario: Scenario): Scenario | undefined {
  // These writes depend on whether a cpuset is in use.
  if (has(scenario, (action) => splitsDomain(action) || (action.verb === 'cpuset' && action.cpus === '')))
    return undefined;
  const task = unusedName(scenario, 'neighbour');
  let isThere = false;
  return rewrite(scenario, (event) => {
    const { action } = event;
    if (isThere || action.verb !== 'attach' || !succeeds(event)) return undefined;
    isThere = true;
    return [step({ verb: 'spawn', task }), setUp({ ...action, task }), event];
  });
}

export const bystanders: Vary = (scenario) => {
  const [tasks, vcpus] = [process32(scenario, new Facts(scenario.topology)), guest(scenario)];
  const { events } = withNeighbour(scenario) ?? scenario;
  const all = [...tasks[0], ...vcpus[0], ...events, ...tasks[1], ...vcpus[1]];
  return all.length > scenario.events.length ? { ...scenario, events: all } : undefined;
};
