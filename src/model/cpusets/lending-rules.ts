import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { CpusetHost, CpusetRules } from './cpuset-rules.js';
import { balancedSpans } from './domain-spans.js';

/** Linux 6.1: a parent keeps one list of the CPUs that it has lent, and a partition no record of its own. */
export class LendingRules implements CpusetRules {
  readonly #host: CpusetHost;
  /** The cpusets that had CPUs of their own when last written to. The others follow their parents. */
  readonly #selfReliant = new Set<Cpuset>();

  constructor(host: CpusetHost) {
    this.#host = host;
  }

  hasRoomOn(cpuset: Cpuset, cpus: CpuSet): boolean {
    return !cpuset.exclusive || this.#host.mayShrink(cpuset.cpus, cpus);
  }

  setCpus(cpuset: ChildCpuset, cpus: CpuSet): void {
    if (cpuset.wouldClash(cpus)) {
      const losers = cpuset.parent.children.filter(
        (child) => child === cpuset || child.cpus.intersects(cpus),
      );
      for (const loser of losers) if (loser.isPartition && mayBorrow(loser, loser.cpus)) this.#revoke(loser);
    } else if (cpuset.partition !== 'member') {
      this.#renewLoan(cpuset, cpus);
    }
    cpuset.cpus = cpus;
    const keepsLending = cpuset.isPartition && !this.#lendsTooMuch(cpuset);
    cpuset.lent = keepsLending ? cpuset.lent.and(cpus) : CpuSet.EMPTY;
    this.#refresh(cpuset);
    if (cpuset.partition !== 'member') this.#refreshFollowers(cpuset);
  }

  makePartition(cpuset: ChildCpuset): void {
    const { parent, cpus } = cpuset;
    // Asking again does not revive an invalid partition.
    if (cpuset.partition !== 'member') return;
    const granted =
      mayBorrow(cpuset, cpus) &&
      cpus.intersects(parent.cpus) &&
      !cpuset.overlapsSibling() &&
      !parent.wouldStarve(cpus, cpuset);
    if (granted) {
      this.#transfer(parent, cpus, CpuSet.EMPTY);
      this.#announce(cpuset);
    }
    cpuset.partition = granted ? 'root' : 'invalid';
    cpuset.exclusive = granted;
    if (cpuset.children.length > 0) this.#refresh(cpuset);
  }

  makeMember(cpuset: ChildCpuset): void {
    if (cpuset.partition === 'member') return;
    if (cpuset.isPartition) this.#repay(cpuset);
    if (!cpuset.lent.isEmpty) {
      cpuset.lent = CpuSet.EMPTY;
      cpuset.effective = this.#share(cpuset);
    }
    cpuset.exclusive = false;
    this.#announce(cpuset);
    cpuset.partition = 'member';
    if (cpuset.children.length > 0) this.#refresh(cpuset, true);
  }

  followHotplug(cpuset: ChildCpuset): void {
    const { parent } = cpuset;
    if (cpuset.isPartition && this.#lendsTooMuch(cpuset)) cpuset.lent = CpuSet.EMPTY;
    let share = this.#share(cpuset).minus(cpuset.lent);
    if (cpuset.isPartition && (parent.lent.isEmpty || (share.isEmpty && cpuset.needsCpus()))) {
      this.#repay(cpuset);
      if (!cpuset.lent.isEmpty) share = this.#share(cpuset);
      cpuset.lent = CpuSet.EMPTY;
      cpuset.partition = 'invalid';
    } else if (cpuset.partition === 'invalid') {
      this.#renewLoan(cpuset);
    }
    if (cpuset.takeShare(share)) this.#host.updateTasks(cpuset);
  }

  domainSpans(): CpuSet[] {
    return balancedSpans(this.#host.root);
  }

  /** Those of its CPUs that its parent has, or has lent. */
  #share({ parent, cpus }: ChildCpuset): CpuSet {
    if (parent.lent.isEmpty) return cpus.and(parent.effective);
    return cpus.and(parent.effective.or(parent.lent)).and(this.#host.processors.online);
  }

  #lendsTooMuch(cpuset: ChildCpuset): boolean {
    return this.#share(cpuset).isSubsetOf(cpuset.lent) && cpuset.needsCpus();
  }

  #transfer(lender: Cpuset, lent: CpuSet, returned: CpuSet): void {
    if (lent.isEmpty && returned.isEmpty) return;
    lender.lent = lender.lent.or(lent).minus(returned);
    lender.effective = lender.effective.minus(lent).or(returned.and(this.#host.processors.online));
    this.#host.updateTasks(lender);
  }

  #repay({ parent, cpus }: ChildCpuset): void {
    if (parent.isPartition) this.#transfer(parent, CpuSet.EMPTY, cpus.and(parent.lent));
  }

  #revoke(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) cpuset.exclusive = false;
    cpuset.partition = 'invalid';
    this.#repay(cpuset);
  }

  /** Decides again whether it is a partition: for CPUs that are being written, or else for those that it has. */
  #renewLoan(cpuset: ChildCpuset, written?: CpuSet): void {
    const { parent } = cpuset;
    const cpus = written ?? cpuset.cpus;
    if (!mayBorrow(cpuset, cpus)) return;
    const wanted = cpus.and(parent.cpus).minus(parent.lent);
    const spare = cpuset.cpus.minus(cpus).and(parent.lent);
    const starves =
      !wanted.isEmpty &&
      !spare.intersects(this.#host.processors.online) &&
      parent.wouldStarve(wanted, cpuset);
    const forgotten = !written && cpuset.isPartition && parent.lent.isEmpty;
    if (starves || forgotten) {
      if (written || cpuset.isPartition) this.#revoke(cpuset);
    } else if (cpuset.isPartition || cpuset.exclusive || !cpuset.overlapsSibling()) {
      cpuset.partition = 'root';
      cpuset.exclusive = true;
      this.#transfer(parent, wanted, spare);
    }
  }

  /** Tells those who share its parent's CPUs that it has become, or ceased to be, a partition. */
  #announce(cpuset: ChildCpuset): void {
    this.#host.updateTasks(cpuset.parent);
    this.#refreshFollowers(cpuset);
    this.#host.invalidateDomains();
  }

  #refreshFollowers(cpuset: ChildCpuset): void {
    for (const sibling of cpuset.siblings) if (!this.#selfReliant.has(sibling)) this.#refresh(sibling);
  }

  /** Works out a subtree's effective CPUs. Unless `thorough`, it stops at a member whose CPUs are the same. */
  #refresh(cpuset: ChildCpuset, thorough = false, top = cpuset): void {
    const { parent } = cpuset;
    const { cgroup, processors } = this.#host;
    let share = this.#share(cpuset);
    if (cgroup === 'v1' || !share.isEmpty) {
      this.#selfReliant.add(cpuset);
    } else if (!cpuset.isPartition || !cpuset.cpus.equals(cpuset.lent)) {
      this.#selfReliant.delete(cpuset);
      share = parent.effective;
    }
    if (cpuset.partition === 'member' && !thorough && share.equals(cpuset.effective)) return;

    const nested = cpuset !== top && cpuset.partition !== 'member';
    if (nested) this.#renewLoan(cpuset);
    if (!cpuset.isPartition && !cpuset.lent.isEmpty) {
      share = share.or(cpuset.lent).and(processors.online);
      cpuset.lent = CpuSet.EMPTY;
    }
    cpuset.effective = share.minus(cpuset.lent);
    if (nested && !parent.isPartition) cpuset.partition = 'invalid';

    this.#host.updateTasks(cpuset);
    const shapesDomain = cgroup === 'v2' ? cpuset.isPartition : cpuset.balanced;
    if (shapesDomain && !cpuset.cpus.isEmpty) this.#host.invalidateDomains();
    for (const child of cpuset.children) this.#refresh(child, thorough, top);
  }
}

function mayBorrow(cpuset: ChildCpuset, cpus: CpuSet): boolean {
  return cpuset.parent.isPartition && !cpus.isEmpty;
}
