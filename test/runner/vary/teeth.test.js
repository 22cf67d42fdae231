import { expect } from 'chai';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { varied, VARIATION_NAMES } from '#runner/vary/variations.js';
import { CpuSet } from '#src/cpus/cpu-set.js';
import { suiteOf } from '../../suite/fixtures.js';
import { secondEngine } from '../../suite/second-engine/index.js';

/** Replaces one method of a part. The replacement gets the sound method first. */
const wrap = (method, replacement) => (Part) =>
  class extends Part {
    [method](...values) {
      return replacement.call(this, (...given) => super[method](...given), ...values);
    }
  };

/** Notes on the task that it has been through this method. */
const marking = (method, mark) =>
  wrap(method, (sound, task, ...rest) => sound(Object.assign(task, mark), ...rest));

const FAULTS = {
  child: [
    'a child that runs out of memory keeps a part of its mask',
    {
      tasks: wrap('fork', function (sound, task, name) {
        return sound({ ...task, isChild: true }, name);
      }),
      affinity: wrap('execve32', (sound, task, how) =>
        sound(task, { ...how, outOfMemory: how.outOfMemory && !task.isChild }),
      ),
    },
  ],
  thread: [
    "after an offline, a thread's walk starts at the root",
    {
      tasks: wrap('clone', (sound, task, name) => sound({ ...task, isThread: true }, name)),
      affinity: wrap('walk', function (sound, task) {
        return sound(
          task.isThread && !this.cpus.online.equals(this.cpus.possible)
            ? { ...task, cpuset: this.cpusets.root }
            : task,
        );
      }),
    },
  ],
  twins: [
    'only one task escapes when a CPU goes offline, and the others get every capable CPU',
    {
      placement: wrap('escapeOnOffline', function (sound, task) {
        const first = this.tasks.all.find(({ bits, cpuset }) => bits === 32 && cpuset === task.cpuset);
        sound(task);
        if (task !== first) task.mask = this.cpus.advertised();
      }),
    },
  ],
  by: [
    "a policy that another task sets drops the task's saved mask",
    {
      machine: (action, { tasks }) => {
        if (action.verb === 'sched_setattr' && action.by) tasks.byName.get(action.task).saved = undefined;
      },
    },
  ],
  persona: [
    'PER_LINUX32 makes a deadline task count as 32-bit',
    {
      tasks: marking('personality', { persona: true }),
      deadline: wrap('admissionErrno', (sound, task) =>
        sound(task.persona ? Object.create(task, { bits: { value: 32 } }) : task),
      ),
    },
  ],
  refused: [
    'a request that is refused outside the root cpuset drops the saved mask',
    {
      affinity: wrap('request', function (sound, task, cpus) {
        if (task.cpuset.parent && !cpus.intersects(this.cpus.capable)) this.forget(task);
        return sound(task, cpus);
      }),
    },
  ],
  detour: [
    'a deadline task that has been 32-bit is taken to be so still, and may execute another such program',
    {
      affinity: marking('narrow', { was32: true }),
      deadline: wrap('refusesExecve32', (sound, task) => !task.was32 && sound(task)),
    },
  ],
  nested: [
    'the walk gives up after four levels',
    {
      affinity: wrap('walk', function (sound, task) {
        let { cpuset } = task;
        for (let level = 0; level < 4 && cpuset.parent; level++) cpuset = cpuset.parent;
        return this.offeredTo(task, cpuset).isEmpty ? this.pastRoot() : sound(task);
      }),
    },
  ],
  legacy: [
    'under cgroup v1 the saved mask is not forgotten by a request',
    {
      affinity: wrap('request', function (sound, task, cpus) {
        const { saved } = task;
        const errno = sound(task, cpus);
        if (this.cpusets.version === 'v1') task.saved = saved;
        return errno;
      }),
    },
  ],
  renumbered: [
    'step 3 knows only of the first 32 CPUs',
    { affinity: wrap('everyKnownCpu', (sound) => sound().and(CpuSet.range(0, 31))) },
  ],
  suspended: [
    'a suspend makes a stopped vCPU runnable',
    {
      cpus: wrap('suspend', function (sound) {
        for (const vcpu of this.machine.kvm.vcpus.values()) vcpu.stopped = false;
        return sound();
      }),
    },
  ],
  again: [
    'a new task finds the width that a dead one left behind',
    {
      tasks: (Tasks) =>
        class extends Tasks {
          exit(task) {
            this.left = { [task.name]: task.bits };
            return super.exit(task);
          }

          add(task) {
            return super.add({ ...task, bits: this.left?.[task.name] ?? task.bits });
          }
        },
    },
  ],
  realtime: [
    'a real-time task that runs out of memory is narrowed all the same',
    {
      affinity: wrap('execve32', (sound, task, how) =>
        sound(task, { ...how, outOfMemory: how.outOfMemory && task.policy !== 'SCHED_FIFO' }),
      ),
    },
  ],
  unprivileged: [
    "a user's walk ends at its own cpuset",
    {
      affinity: wrap('walk', function (sound, task) {
        return task.uid !== 0 && this.hasEscaped(task) ? this.pastRoot() : sound(task);
      }),
    },
  ],
  busy: [
    'a running task stays on its CPU when it walks out of its cpuset',
    {
      tasks: wrap('ranOn', function (sound, task) {
        const stays = task.spins && task.cpuset.parent?.parent && this.affinity.hasEscaped(task);
        return stays ? task.cpuset.effective : sound(task);
      }),
    },
  ],
  unloadable: [
    'an execve that fails outside the root cpuset spends the saved mask',
    {
      tasks: wrap('execve', function (sound, task, action) {
        if (action.interpreter && task.cpuset.parent) this.affinity.forget(task);
        return sound(task, action);
      }),
    },
  ],
  siblings: [
    'with CPUs offline, only the first vCPU of a VM is told that it has no 32-bit EL0',
    {
      kvm: wrap('init', function (sound, name, vm) {
        const isLater = vm !== undefined && [...this.vcpus.values()].some((other) => other.vm === vm);
        const answer = sound(name, vm);
        return isLater && !this.cpus.online.equals(this.cpus.possible)
          ? { ...answer, guest_aarch32: true }
          : answer;
      }),
    },
  ],
  bystanders: [
    "a walk takes the saved masks of other processes' threads",
    {
      affinity: wrap('walk', function (sound, task) {
        for (const other of this.tasks.all) if (other.process !== task.process) this.forget(other);
        return sound(task);
      }),
    },
  ],
};

/** A fault of the `machine` is a function that runs before each action. */
function faulty({ machine: before, ...faults }) {
  const engine = secondEngine({}, { faults });
  const boot = (topology) => {
    const machine = engine.boot(topology);
    const apply = (action) => (before?.(action, machine), machine.apply(action));
    return machine.skip ? machine : { apply };
  };
  return { ...engine, boot };
}

async function isCaught(engine, scenarios) {
  for (const scenario of scenarios)
    if ((await checkScenario(engine, scenario)).status === 'fail') return true;
  return false;
}

describe('each variation catches a fault that the suite as written does not', () => {
  // A real kernel cannot play the largest machines.
  const suite = suiteOf('7.0').filter(({ topology }) => topology.cpus <= 64);
  const variedBy = (names) => suite.flatMap((scenario) => varied(scenario, names) ?? []);

  for (const name of VARIATION_NAMES)
    it(`${name}: ${FAULTS[name]?.[0]}`, async () => {
      const engine = faulty(FAULTS[name][1]);
      expect(await isCaught(engine, suite), 'as written').to.equal(false);
      expect(await isCaught(engine, variedBy([name])), 'alone').to.equal(true);
      expect(await isCaught(engine, variedBy(VARIATION_NAMES)), 'in a shared play').to.equal(true);
    });
});
