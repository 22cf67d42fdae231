import { CpuSet } from '#src/cpus/cpu-set.js';
import { isErrno } from './choices.js';
import { Part } from './part.js';

/** The document's section on execve(2): the three steps, the restore, and requests. */
export class Affinity extends Part {
  /** What sched_getaffinity(2) tells. */
  visible(task) {
    return task.mask.and(this.cpus.online);
  }

  /** The CPUs of a cpuset that can run the task now. */
  offeredTo(task, cpuset = task.cpuset) {
    return cpuset.effective.and(this.cpus.usableBy(task));
  }

  hasEscaped(task) {
    return this.offeredTo(task).isEmpty;
  }

  /** `raced` tells that a capable CPU went offline during the call. */
  execve32(task, { outOfMemory, raced }) {
    if (!this.cpus.isAsymmetric()) return this.beforeMismatch(task, { outOfMemory });
    const mustWarn = raced && task.deadline;
    if (!mustWarn && this.needsNoStep(task)) return this.leaveAlone(task);
    if (!outOfMemory && this.canNarrow(task)) return this.narrow(task);
    task.mask = outOfMemory ? this.everyKnownCpu() : this.walk(task);
    if (mustWarn || this.choose.overrideWarning !== 'only in the race') this.machine.logOverride();
  }

  /** The mask stays as it is, but the kernel cannot know that a later CPU will be alike. */
  beforeMismatch(task, { outOfMemory }) {
    const saves = this.cpus.optIn && this.choose.execveBeforeMismatch === 'takes step 1';
    if (saves && !outOfMemory && this.canNarrow(task)) this.narrow(task);
  }

  needsNoStep(task) {
    return (
      this.choose.whollyCapableMask === 'is left alone' && this.visible(task).isSubsetOf(this.cpus.capable)
    );
  }

  /** An offline CPU that is known to be 64-bit-only must still not come back into the mask. */
  leaveAlone(task) {
    task.mask = task.mask.minus(this.cpus.seen.minus(this.cpus.capable));
  }

  canNarrow(task) {
    return !task.deadline && this.visible(task).intersects(this.cpus.capable);
  }

  /** Step 1. */
  narrow(task) {
    this.save(task);
    task.mask = task.mask.and(this.cpus.advertised());
  }

  save(task) {
    task.saved ??= this.choose.offlineCpusInSavedMask === 'kept' ? task.mask : this.visible(task);
  }

  /** Step 2. */
  walk(task) {
    for (let cpuset = task.cpuset; cpuset; cpuset = cpuset.parent) {
      const cpus = this.offeredTo(task, cpuset);
      if (!cpus.isEmpty) return cpus;
    }
    return this.pastRoot();
  }

  pastRoot() {
    const online = this.cpus.online.and(this.cpus.capable);
    return {
      'online capable CPUs': online,
      'known capable CPUs': this.everyKnownCpu(),
      'one CPU': CpuSet.of([...online].slice(0, 1)),
    }[this.choose.walkPastRoot];
  }

  /** Step 3. */
  everyKnownCpu() {
    return this.cpus.advertised();
  }

  execve64(task, { outOfMemory }) {
    const { saved } = task;
    this.forget(task);
    if (saved && !(outOfMemory && this.choose.restoreOutOfMemory === 'fails')) this.restore(task, saved);
  }

  forget(task) {
    task.saved = undefined;
  }

  restore(task, saved) {
    this.trySet(task, saved);
  }

  request(task, cpus) {
    const errno = this.trySet(task, this.filter(task, cpus));
    if (errno) return errno;
    task.requested = cpus;
    this.forget(task);
    return 0;
  }

  filter(task, cpus) {
    return cpus.and(this.cpus.usableBy(task));
  }

  trySet(task, cpus) {
    const mask = cpus.and(this.limit(task));
    const allowed = this.deadline.allowsMask(task, mask);
    if (!mask.intersects(this.cpus.online)) return allowed ? 'EINVAL' : this.choose.deadlineRequestForNoCpu;
    if (!allowed) return this.choose.narrowRequestErrno;
    task.mask = mask;
    return 0;
  }

  /** The CPUs to which a request or a restore is held. */
  limit(task) {
    const { online, possible } = this.cpus;
    if (this.hasEscaped(task)) return this.limitAfterEscape(task);
    const keepsOffline = task.cpuset === this.cpusets.root && this.choose.offlineCpusInRequest === 'kept';
    return keepsOffline ? task.cpuset.effective.or(possible.minus(online)) : task.cpuset.effective;
  }

  limitAfterEscape(task) {
    const choice = this.choose.requestAfterEscape;
    if (isErrno(choice)) return CpuSet.EMPTY;
    return choice === 'held to the walk' ? this.walk(task) : this.cpus.online;
  }
}
