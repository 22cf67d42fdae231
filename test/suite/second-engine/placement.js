import { CpuSet } from '#src/cpus/cpu-set.js';
import { errnoOf } from './choices.js';
import { Part } from './part.js';

const unlessEmpty = (cpus, otherwise) => (cpus.isEmpty ? otherwise : cpus);

const isWithin = (cpuset, top) => cpuset !== undefined && (cpuset === top || isWithin(cpuset.parent, top));

/** What cpusets and hotplug do to masks. `before` gives each cpuset's effective CPUs before the change. */
export class Placement extends Part {
  /** The mask of a child of init. */
  firstMask() {
    const { possible, online, isolated } = this.cpus;
    const { effective } = this.cpusets.root;
    if (effective.isSubsetOf(isolated)) return effective;
    const waiting =
      this.choose.rootTasksOnHotplug === 'keep their masks' ? possible.minus(online) : CpuSet.EMPTY;
    return effective.or(waiting).minus(isolated);
  }

  /** Gives the task a mask within its cpuset, which has a CPU for it. */
  follow(task, { sparesIsolated = this.choose.isolatedCpusAfterCpusetChange === 'left out' } = {}) {
    const offered = this.affinity.offeredTo(task);
    const spared = sparesIsolated && task.cpuset === this.cpusets.root ? this.cpus.isolated : CpuSet.EMPTY;
    task.mask = unlessEmpty(this.preferred(task).and(offered), unlessEmpty(offered.minus(spared), offered));
  }

  preferred(task) {
    return {
      'the cpuset': CpuSet.EMPTY,
      'the last request within it': task.requested ?? CpuSet.EMPTY,
      'the old mask within it': task.mask,
    }[this.choose.maskAfterCpusetChange];
  }

  escape(task) {
    task.mask = this.affinity.walk(task);
  }

  attachErrno(task, cpuset) {
    return this.affinity.offeredTo(task, cpuset).isEmpty ? errnoOf(this.choose.attachWithoutCapableCpu) : 0;
  }

  move(task, cpuset) {
    const sameCpus = cpuset.effective.equals(task.cpuset.effective) && task.mask.isSubsetOf(cpuset.effective);
    task.cpuset = cpuset;
    if (this.affinity.hasEscaped(task)) {
      if (this.choose.attachWithoutCapableCpu === 'walks') this.escape(task);
    } else if (!sameCpus || this.choose.sameCpusResetMask !== 'never') this.follow(task);
  }

  writeErrno(before) {
    const strands = (task) =>
      this.affinity.hasEscaped(task) && before.get(task.cpuset).intersects(this.cpus.capable);
    return this.tasks.all.some(strands) ? errnoOf(this.choose.writeTakesLastCapableCpu) : 0;
  }

  afterWrite(written, before) {
    for (const task of this.tasks.all) {
      const old = before.get(task.cpuset);
      const rewritten =
        isWithin(task.cpuset, written) && this.choose.sameCpusResetMask === 'on a move or a write';
      if (!this.affinity.hasEscaped(task)) {
        if (rewritten || !old.equals(task.cpuset.effective)) this.follow(task);
      } else if (!old.intersects(this.cpus.capable)) this.stillEscaped(task);
      else if (this.choose.writeTakesLastCapableCpu === 'walks') this.escape(task);
    }
  }

  stillEscaped(task) {
    if (this.choose.escapedTask === 'walks again') this.escape(task);
  }

  afterOnline(cpu, before) {
    for (const task of this.tasks.all) {
      this.keepOff(task, cpu);
      this.afterHotplug(task, before.get(task.cpuset));
    }
  }

  /** A mask from before the mismatch was seen may hold a CPU that turns out to be 64-bit-only. */
  keepOff(task, cpu) {
    if (!this.cpus.usableBy(task).has(cpu)) task.mask = task.mask.without(cpu);
  }

  afterOffline(cpu, before) {
    for (const task of this.tasks.all) {
      const old = before.get(task.cpuset);
      this.leaveEmptyCpuset(task);
      if (this.choose.rootTasksOnHotplug === 'lose an offline CPU for good')
        task.mask = task.mask.without(cpu);
      if (this.lostLastCapableCpu(task, old)) this.escapeOnOffline(task);
      else this.afterHotplug(task, old);
      if (this.affinity.visible(task).isEmpty) task.mask = this.lastResort(task);
    }
  }

  leaveEmptyCpuset(task) {
    while (this.cpusets.takesNoTask(task.cpuset)) task.cpuset = task.cpuset.parent;
  }

  lostLastCapableCpu(task, old) {
    const had = old.and(this.cpus.capable);
    return task.bits === 32 && !had.isEmpty && !had.intersects(this.cpus.online);
  }

  escapeOnOffline(task) {
    this.escape(task);
    if (this.cpus.isAsymmetric() && this.choose.overrideWarning === 'after an offline too')
      this.machine.logOverride();
  }

  afterHotplug(task, old) {
    if (this.affinity.hasEscaped(task)) return this.stillEscaped(task);
    const { effective } = task.cpuset;
    if (old.equals(effective)) return;
    if (task.cpuset !== this.cpusets.root) return this.follow(task);
    // Hotplug can make a partition valid again, which takes its CPUs from the root's tasks whatever the choice.
    const inPartition = !this.affinity.visible(task).isSubsetOf(effective);
    if (inPartition || this.choose.rootTasksOnHotplug === 'follow the cpuset')
      this.follow(task, { sparesIsolated: true });
  }

  /** For a task whose mask has no online CPU left. */
  lastResort(task) {
    const nearest = this.affinity.walk(task);
    if (task.cpuset !== this.cpusets.root || this.affinity.hasEscaped(task)) return nearest;
    return {
      'every usable CPU': task.bits === 32 ? this.cpus.advertised() : this.cpus.possible,
      'the cpuset': nearest,
      'one CPU': CpuSet.of([...nearest].slice(0, 1)),
    }[this.choose.lastResort];
  }
}
