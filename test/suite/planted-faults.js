// Faults for the second engine, each of which shows only in one circumstance. They measure the generator and the judge.
import { CpuSet } from '#src/cpus/cpu-set.js';

const depthOf = (cpuset) => (cpuset.parent ? 1 + depthOf(cpuset.parent) : 0);
const count = (task, what) => (task[what] = (task[what] ?? 0) + 1);

/** Replaces one method of a part. `change` gets the part, the sound method and its arguments. */
const inPart = (part) => (method, change) => ({
  [part]: (Part) =>
    class extends Part {
      [method](...args) {
        return change(this, (...others) => super[method](...(others.length > 0 ? others : args)), ...args);
      }
    },
});
const [affinity, placement, cpus, deadline, tasks, kvm] = [
  'affinity',
  'placement',
  'cpus',
  'deadline',
  'tasks',
  'kvm',
].map(inPart);

export const PLANTED_FAULTS = {
  'the saved mask has only 32 bits': affinity('save', (_, sound, task) => {
    sound();
    task.saved = task.saved.and(CpuSet.range(0, 31));
  }),
  'step 1 loses the last CPU of a machine with more than eight': affinity('narrow', (self, sound, task) => {
    sound();
    const { possible } = self.cpus;
    if (possible.size > 8 && self.visible(task).size > 1) task.mask = task.mask.without(possible.last);
  }),
  'a mask that has only one capable CPU and CPU 0 is not saved': affinity('save', (self, sound, task) => {
    if (task.mask.size !== 2 || !task.mask.has(0)) sound();
  }),
  'the walk gives up after three levels': affinity('walk', (self, sound, task) => {
    let { cpuset } = task;
    for (let level = 0; level < 3 && cpuset; level++, cpuset = cpuset.parent)
      if (!self.offeredTo(task, cpuset).isEmpty) return sound();
    return self.cpus.online.and(self.cpus.capable);
  }),
  'the walk goes by the CPUs as written': affinity('walk', (self, sound, task) => {
    const written = task.cpuset.parent && task.cpuset.cpus.and(self.cpus.online).and(self.cpus.capable);
    return written?.isEmpty === false ? written : sound();
  }),
  'the walk passes over a cpuset with one capable CPU under v1': affinity('walk', (self, sound, task) =>
    self.cpusets.version === 'v1' && task.cpuset.parent && sound().size === 1
      ? sound({ ...task, cpuset: self.cpusets.root })
      : sound(),
  ),
  'the fourth 32-bit execve in a row forgets the saved mask': affinity('execve32', (_, sound, task) => {
    task.run = task.saved ? task.run + 1 : 1;
    if (task.run === 4) task.saved = undefined;
    sound();
  }),
  'a task restores only three times in its life': affinity(
    'restore',
    (_, sound, task) => count(task, 'restores') <= 3 && sound(),
  ),
  'a refused request drops the saved mask': affinity('request', (_, sound, task) => {
    task.saved = undefined;
    return sound();
  }),
  'a request for the mask that a task has keeps the saved one': affinity(
    'request',
    (self, sound, task, wanted) => (wanted.equals(self.visible(task)) ? 0 : sound()),
  ),
  'a request drops the saved mask of every thread': affinity('request', (self, sound, task) => {
    const errno = sound();
    if (!errno) for (const thread of self.tasks.threadsOf(task)) thread.saved = undefined;
    return errno;
  }),
  'a restore fails if any saved CPU is offline': affinity(
    'restore',
    (self, sound, _task, saved) => saved.isSubsetOf(self.cpus.online) && sound(),
  ),
  'a restore in a nested cpuset goes by its parent': affinity('restore', (_, sound, task, saved) => {
    const { cpuset } = task;
    if (depthOf(cpuset) > 1) task.cpuset = cpuset.parent;
    sound(task, saved);
    task.cpuset = cpuset;
  }),
  'step 3 forgets the saved mask': affinity('execve32', (self, sound, task, { outOfMemory }) => {
    if (outOfMemory && self.cpus.isAsymmetric()) task.saved = undefined;
    sound();
  }),
  'step 3 keeps to the CPUs that booted': affinity('everyKnownCpu', (self, sound) => {
    const { detected } = self.cpus;
    return detected.at(-1) < detected.at(-2) ? sound().without(detected.at(-1)) : sound();
  }),
  'a grandchild has no saved mask': tasks('copy', (_, sound, task) => {
    const generation = task.saved ? (task.generation ?? 0) + 1 : 0;
    return { ...sound(), generation, ...(generation > 1 && { saved: undefined }) };
  }),
  'a thread that starts outside the root has no saved mask': tasks('clone', (self, sound, task, name) => {
    const errno = sound();
    if (!errno && task.cpuset.parent) self.byName.get(name).saved = undefined;
    return errno;
  }),
  'a refused execve ends the other threads': tasks('execve32Errno', (self, sound, task) => {
    self.endOtherThreads(task);
    return sound();
  }),
  "a child's exit drops its siblings' saved masks": tasks('exit', (self, sound, task) => {
    for (const other of self.all)
      if (other.process !== task.process && other.saved === task.saved) other.saved = undefined;
    return sound();
  }),
  'PER_LINUX drops the saved mask': tasks('personality', (_, sound, task, persona) => {
    if (persona === 'PER_LINUX') task.saved = undefined;
    return sound();
  }),
  'a move to the cpuset that a task is in drops the saved mask': placement(
    'move',
    (_, sound, task, cpuset) => {
      if (cpuset === task.cpuset) task.saved = undefined;
      sound();
    },
  ),
  'only the first task escapes after an offline': placement('escapeOnOffline', (self, sound, task) => {
    if (self.tasks.all.find((other) => other.bits === 32 && other.cpuset === task.cpuset) === task) sound();
    else task.mask = self.cpus.advertised();
  }),
  'an escape after an offline drops the saved mask': placement('escapeOnOffline', (_, sound, task) => {
    task.saved = undefined;
    sound();
  }),
  'a task that was once 32-bit follows its cpuset as if it still were': placement(
    'follow',
    (self, sound, task) => {
      sound();
      task.was32 ||= task.bits === 32;
      if (task.was32 && task.mask.intersects(self.cpus.capable)) task.mask = task.mask.and(self.cpus.capable);
    },
  ),
  'a suspend unpins the first capable CPU': cpus('suspend', (self) => {
    self.pinned = -1;
    return 0;
  }),
  'a second suspend drops saved masks': cpus('suspend', (self) => {
    if (count(self, 'suspends') > 1) for (const task of self.tasks.all) task.saved = undefined;
    return 0;
  }),
  'the second try takes the pinned CPU down': cpus('offlineErrno', (self, sound, cpu) => {
    const others = self.online.and(self.capable).without(cpu);
    return cpu === self.pinned && !others.isEmpty && count(self, 'tries') > 1 ? 0 : sound();
  }),
  'a refused CPU comes online at the third try': cpus('onlineErrno', (self, sound, cpu) =>
    self.refused.has(cpu) && count(self, 'tries') > 1 ? 0 : sound(),
  ),
  'a CPU that has gone twice leaves aarch32_el0': cpus('takeDown', (self, sound, cpu) => {
    const errno = sound();
    if (!errno && self.capable.has(cpu) && count(self, `gone ${cpu}`) > 1) self.seen = self.seen.without(cpu);
    return errno;
  }),
  'aarch32_el0 spells two CPUs with a comma': cpus(
    'aarch32File',
    (_, sound) =>
      sound()?.replace(/(\d+)-(\d+)/g, (range, first, last) =>
        last - first === 1 && first > 8 ? `${first},${last}` : range,
      ) ?? null,
  ),
  'a runtime of the whole period turns admission control off': deadline(
    'isControlled',
    (self, sound) => sound() && self.runtime !== 1_000_000,
  ),
  'a second deadline task may execute a 32-bit program': deadline(
    'refusesExecve32',
    (self, sound) => self.tasks.all.filter((task) => task.deadline).length < 2 && sound(),
  ),
  'a spell as a deadline task drops the saved mask': deadline('setPolicy', (_, sound, task, policy) => {
    if (task.deadline && policy === 'SCHED_OTHER') task.saved = undefined;
    return sound();
  }),
  'a root domain of one capable CPU is closed': deadline(
    'isClosedTo32Bit',
    (self, sound, domain) => sound() || (self.cpus.isAsymmetric() && domain.span.size === 1),
  ),
  'initialising one vCPU revives the others': kvm('init', (self, sound) => {
    for (const vcpu of self.vcpus.values()) vcpu.stopped = false;
    return sound();
  }),
  'a vCPU is stopped only twice': kvm('failEntry', (self, sound, vcpu) => {
    const answer = sound();
    if (count(self, 'stops') > 2) vcpu.stopped = false;
    return answer;
  }),
};
