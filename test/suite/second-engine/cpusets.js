import { CpuSet } from '#src/cpus/cpu-set.js';
import { errnoOf } from './choices.js';
import { Part } from './part.js';

const newCpuset = (path, parent) => ({
  path,
  parent,
  children: [],
  cpus: CpuSet.EMPTY,
  effective: CpuSet.EMPTY,
  wantsPartition: false,
  isPartition: !parent,
  balanced: true,
});

/** The hierarchy. Effective CPUs and partitions are worked out afresh from what has been written. */
export class Cpusets extends Part {
  root = newCpuset('/');
  byPath = new Map([['/', this.root]]);

  boot({ cgroup }) {
    this.version = cgroup;
    this.refresh();
  }

  get all() {
    return [...this.byPath.values()];
  }

  /** Whether a cpuset holds online CPUs only, and loses one for good when it goes offline. */
  strikesOfflineCpus() {
    return this.version === 'v1' && this.choose.offlineCpuUnderV1 === 'struck';
  }

  refusal(linuxErrno) {
    return errnoOf(this.choose.cpusetErrno) || linuxErrno;
  }

  /** Gives each cpuset's effective CPUs from before. */
  refresh() {
    const before = new Map(this.all.map((cpuset) => [cpuset, cpuset.effective]));
    this.root.cpus = this.strikesOfflineCpus() ? this.cpus.online : this.cpus.possible;
    this.distribute(this.root, this.cpus.online);
    return before;
  }

  distribute(cpuset, granted) {
    let left = granted;
    for (const child of cpuset.children) {
      child.isPartition = this.canBePartition(child, left);
      if (!child.isPartition) continue;
      this.distribute(child, child.cpus.and(left));
      left = left.minus(child.cpus);
    }
    cpuset.effective = left;
    for (const child of cpuset.children)
      if (!child.isPartition) this.distribute(child, this.memberCpus(child));
  }

  canBePartition(cpuset, available) {
    const { parent, cpus } = cpuset;
    if (!cpuset.wantsPartition || !parent.isPartition) return false;
    const overlapped = parent.children.some((sibling) => sibling !== cpuset && sibling.cpus.intersects(cpus));
    if (overlapped && this.choose.overlappedPartition === 'acts as a member') return false;
    return cpus.intersects(available) && !available.isSubsetOf(cpus);
  }

  memberCpus(cpuset) {
    const own = cpuset.cpus.and(cpuset.parent.effective);
    return own.isEmpty && !this.takesNoTask(cpuset) ? cpuset.parent.effective : own;
  }

  takesNoTask(cpuset) {
    return this.version === 'v1' && cpuset.cpus.isEmpty;
  }

  followHotplug() {
    if (this.strikesOfflineCpus())
      for (const cpuset of this.all) cpuset.cpus = cpuset.cpus.and(this.cpus.online);
    return this.refresh();
  }

  findOrCreate(path) {
    if (!this.byPath.has(path)) {
      const parent = this.byPath.get(path.slice(0, path.lastIndexOf('/')) || '/');
      const cpuset = newCpuset(path, parent);
      parent.children.push(cpuset);
      this.byPath.set(path, cpuset);
      this.refresh();
    }
    return this.byPath.get(path);
  }

  write({ path, cpus, partition, sched_load_balance: balanced }) {
    const cpuset = this.findOrCreate(path);
    const errno =
      (cpus === undefined ? 0 : this.writeCpus(cpuset, CpuSet.parse(cpus))) ||
      (partition === undefined ? 0 : this.writePartition(cpuset, partition));
    if (!errno && balanced !== undefined) cpuset.balanced = balanced;
    return errno;
  }

  writeCpus(cpuset, cpus) {
    const errno = this.cpusErrno(cpuset, cpus);
    return errno ? this.refusal(errno) : this.change(cpuset, 'cpus', cpus);
  }

  cpusErrno(cpuset, cpus) {
    if (cpuset === this.root) return this.version === 'v2' ? 'ENOENT' : 'EACCES';
    if (!cpus.isSubsetOf(this.root.cpus)) return 'EINVAL';
    if (this.version === 'v1' || this.choose.childBeyondParent === 'refused') {
      const inherits = this.version !== 'v1' && cpuset.parent.cpus.isEmpty;
      if (cpuset.children.some((child) => !child.cpus.isSubsetOf(cpus))) return 'EBUSY';
      if (!inherits && !cpus.isSubsetOf(cpuset.parent.cpus)) return 'EACCES';
    }
    const emptied = cpus.isEmpty && !cpuset.cpus.isEmpty && this.isPopulated(cpuset);
    return emptied && (this.version === 'v1' || this.choose.emptyingCpusetWithTasks === 'refused')
      ? 'ENOSPC'
      : 0;
  }

  isPopulated(cpuset) {
    return (
      this.tasks.all.some((task) => task.cpuset === cpuset) ||
      cpuset.children.some((child) => this.isPopulated(child))
    );
  }

  writePartition(cpuset, kind) {
    if (cpuset === this.root) return this.refusal('ENOENT');
    return this.change(cpuset, 'wantsPartition', kind === 'root');
  }

  /** Makes a change, and takes it back if its outcome is refused. */
  change(cpuset, key, value) {
    const old = cpuset[key];
    cpuset[key] = value;
    const before = this.refresh();
    const errno = this.partitionErrno(cpuset) || this.placement.writeErrno(before);
    if (errno) {
      cpuset[key] = old;
      this.refresh();
    } else this.placement.afterWrite(cpuset, before);
    return errno;
  }

  partitionErrno({ wantsPartition, isPartition }) {
    return wantsPartition && !isPartition && this.choose.impossiblePartition === 'refused'
      ? this.refusal('EINVAL')
      : 0;
  }

  attachErrno(cpuset) {
    if (this.takesNoTask(cpuset)) return this.refusal('ENOSPC');
    return this.version === 'v2' && cpuset !== this.root && this.mixesLevels(cpuset)
      ? this.refusal('EBUSY')
      : 0;
  }

  mixesLevels({ parent, children }) {
    return {
      allowed: false,
      'refused in an inner cpuset': children.length > 0,
      'refused below a task': parent !== this.root && this.tasks.all.some((task) => task.cpuset === parent),
    }[this.choose.tasksOnTwoLevels];
  }

  describe(cpuset) {
    const hasFile = cpuset !== this.root || this.version !== 'v2';
    return { cpus: hasFile ? `${cpuset.cpus}` : null, effective: `${cpuset.effective}` };
  }
}
