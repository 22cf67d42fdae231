import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { CpusetHost, CpusetRules } from './cpuset-rules.js';
import { partitionSpans } from './domain-spans.js';
import { Titles } from './titles.js';

const NONE = CpuSet.EMPTY;
const GAVE_BACK = 'an invalid partition gave CPUs back';

/** Linux 6.12: a partition owns CPUs, out of those that its parent owns. Only the root lists what it has lent. */
export class OwningRules implements CpusetRules {
  readonly #host: CpusetHost;
  readonly #titles: Titles;
  /** The share last worked out for any cpuset. A partition revived in a refresh gets this, not its own. */
  #lastShare = NONE;

  constructor(host: CpusetHost) {
    this.#host = host;
    this.#titles = new Titles(host.root, host.processors);
  }

  hasRoomOn(cpuset: Cpuset, cpus: CpuSet): boolean {
    return !cpuset.isPartition || this.#host.mayShrink(cpuset.effective, cpus);
  }

  setCpus(cpuset: ChildCpuset, cpus: CpuSet): void {
    const wasPartition = cpuset.isPartition;
    const oldTitle = this.#titles.of(cpuset);
    const title = wasPartition || cpus.isEmpty ? this.#titles.claim(cpuset, cpus) : oldTitle;
    const clashes = cpuset.wouldClash(cpus);
    const untenable = clashes || (wasPartition && title.isEmpty) || this.#strandsTasks(cpuset, title);
    for (const rival of clashes ? cpuset.parent.children : []) {
      if (this.#titles.of(rival).intersects(cpus)) this.#revoke(rival);
    }
    if (untenable) this.#revoke(cpuset);
    else if (cpuset.partition !== 'member') this.#resize(cpuset, title.isEmpty ? cpus : title);

    cpuset.cpus = cpus;
    this.#titles.grant(cpuset, title);
    if (wasPartition && !cpuset.isPartition) this.#titles.strip(cpuset);
    this.#refresh(cpuset, !title.equals(oldTitle));
    if (wasPartition || cpuset.isPartition) this.#host.invalidateDomains();
  }

  makePartition(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) return;
    const claim = this.#titles.claim(cpuset, cpuset.cpus);
    const eligible = !claim.isEmpty && (cpuset.exclusive || !cpuset.overlapsSibling());
    const { parent } = cpuset;
    const { root } = this.#host;
    const rootCanSpare = !claim.intersects(root.lent) && !root.effective.isSubsetOf(claim);
    if (eligible && parent.isPartition && !this.#strandsTasks(cpuset, claim)) {
      cpuset.exclusive = true;
      this.#become(cpuset, 'root', claim, NONE);
      this.#host.invalidateDomains();
    } else if (eligible && !parent.isPartition && rootCanSpare) {
      this.#takeFromRoot(cpuset, claim);
    } else {
      cpuset.partition = 'invalid';
      this.#titles.strip(cpuset);
    }
    this.#refresh(cpuset);
  }

  makeMember(cpuset: ChildCpuset): void {
    if (cpuset.partition === 'member') return;
    if (cpuset.isPartition) this.#host.invalidateDomains();
    const returns = cpuset.isPartition && cpuset.parent.isPartition && !cpuset.cpus.isEmpty;
    this.#become(cpuset, 'member', NONE, returns ? this.#titles.of(cpuset) : NONE);
    this.#titles.strip(cpuset);
    this.#refresh(cpuset, true);
  }

  followHotplug(cpuset: ChildCpuset): void {
    const { parent } = cpuset;
    const { root, processors } = this.#host;
    let share = this.#titles.share(cpuset);
    if (cpuset.isPartition) {
      if (!parent.isPartition || root.lent.isEmpty || this.#strandsTasks(cpuset, share)) this.#revoke(cpuset);
      share = this.#titles.share(cpuset);
    } else if (cpuset.partition === 'invalid' && this.#titles.of(cpuset).intersects(processors.online)) {
      this.#review(cpuset);
      if (cpuset.isPartition) share = this.#titles.share(cpuset);
    }
    if (cpuset.takeShare(share)) this.#host.updateTasks(cpuset);
  }

  domainSpans(): CpuSet[] {
    return partitionSpans(this.#host.root, this.#host.journal);
  }

  /** Whether a partition of `cpus` would leave its own tasks, or its parent's, with nowhere to run. */
  #strandsTasks(cpuset: ChildCpuset, cpus: CpuSet): boolean {
    if (cpuset.parent.wouldStarve(cpus, cpuset)) return true;
    return !cpus.intersects(this.#host.processors.online) && cpuset.needsCpus();
  }

  /** Changes its state, and moves CPUs between it and its parent. */
  #become(cpuset: ChildCpuset, state: Cpuset['partition'], taken: CpuSet, returned: CpuSet): void {
    const { parent } = cpuset;
    const { journal } = this.#host;
    if (cpuset.partition === 'invalid' && !returned.isEmpty) journal.warnOnce(GAVE_BACK);
    if (state !== 'root') {
      cpuset.exclusive = false;
      cpuset.partitionCount = 0;
    }
    if (parent.isPartition && (cpuset.isPartition || state !== cpuset.partition)) {
      parent.partitionCount += Number(state === 'root') - Number(cpuset.isPartition);
      if (parent.partitionCount < 0) journal.warnOnce('a count of partitions fell below zero');
    }
    cpuset.partition = state;
    this.#transfer(parent, taken, returned, cpuset);
  }

  /** Moves CPUs out of `owner` and into it, and tells those who share its CPUs. */
  #transfer(owner: Cpuset, taken: CpuSet, returned: CpuSet, taker?: Cpuset): void {
    if (taken.isEmpty && returned.isEmpty) return;
    if (!owner.isChild()) owner.lent = owner.lent.minus(returned).or(taken);
    owner.effective = owner.effective.or(returned.and(this.#host.processors.online)).minus(taken);
    this.#host.updateTasks(owner);
    for (const child of owner.children) {
      if (child === taker) continue;
      if (!child.isPartition) this.#lastShare = this.#titles.share(child);
      if (child.isPartition || !this.#lastShare.equals(child.effective)) this.#refresh(child);
    }
  }

  /**
   * Below an invalid partition that still has its title, a new one takes its CPUs straight from the root. That
   * refreshes the parent, which loses the title, so the CPUs go back and leave a partition that owns nothing.
   */
  #takeFromRoot(cpuset: ChildCpuset, claim: CpuSet): void {
    const { root, journal } = this.#host;
    this.#transfer(root, claim, NONE);
    if (!this.#titles.of(cpuset.parent).isEmpty) journal.doubt = 'the model does not cover remote partitions';
    this.#transfer(root, NONE, claim);
    if (cpuset.partition === 'invalid') journal.warnOnce(GAVE_BACK);
    journal.warnOnce('a partition lost its CPUs while it was being made');
    cpuset.partition = 'root';
    this.#host.invalidateDomains();
  }

  /** Keeps or revives a partition. It is revived even where its old CPUs deny it an exclusive claim. */
  #confirm(cpuset: ChildCpuset, taken: CpuSet, returned: CpuSet): void {
    if (!cpuset.isPartition) {
      cpuset.exclusive ||= !cpuset.overlapsSibling() && this.#host.mayShrink(cpuset.effective, cpuset.cpus);
    }
    this.#become(cpuset, 'root', taken, returned);
  }

  #revoke(cpuset: ChildCpuset): void {
    if (!cpuset.isPartition) return;
    const { parent, cpus } = cpuset;
    this.#become(cpuset, 'invalid', NONE, parent.isPartition ? cpus.and(this.#titles.of(parent)) : NONE);
  }

  #resize(cpuset: ChildCpuset, cpus: CpuSet): void {
    if (!cpuset.parent.isPartition || cpus.isEmpty) return;
    const offered = this.#titles.of(cpuset.parent);
    const held = cpuset.isPartition ? cpuset.cpus.and(offered) : NONE;
    const returned = held.minus(cpus);
    const strands = this.#strandsTasks(cpuset, cpuset.cpus) || this.#strandsTasks(cpuset, cpus);
    if (strands && !returned.intersects(this.#host.processors.online)) {
      this.#become(cpuset, 'invalid', NONE, cpuset.cpus.and(offered));
    } else {
      this.#confirm(cpuset, cpus.and(offered).minus(held), returned);
    }
  }

  /** Decides again whether it is a partition, with the CPUs that it has. */
  #review(cpuset: ChildCpuset): void {
    const { parent, cpus } = cpuset;
    if (!parent.isPartition || cpus.isEmpty) return;
    const wasPartition = cpuset.isPartition;
    if (this.#strandsTasks(cpuset, cpus)) {
      this.#revoke(cpuset);
    } else if (!wasPartition) {
      // One that asks for more than its parent owns is revived unchecked, and takes nothing.
      if (!cpus.isSubsetOf(this.#titles.of(parent))) this.#confirm(cpuset, NONE, NONE);
      else if (!cpuset.overlapsSibling()) this.#confirm(cpuset, cpus.and(parent.effective), NONE);
    }
    if (wasPartition !== cpuset.isPartition) this.#host.invalidateDomains();
  }

  /** Works out a subtree's effective CPUs. Unless `thorough`, it stops at a member whose CPUs are the same. */
  #refresh(cpuset: ChildCpuset, thorough = false, top = cpuset): void {
    const { parent } = cpuset;
    const share = this.#titles.share(cpuset);
    const emptyPartition = cpuset.isPartition && share.isEmpty;
    this.#lastShare = share.isEmpty && !emptyPartition ? parent.effective : share;
    if (cpuset.partition === 'member' && !thorough && this.#lastShare.equals(cpuset.effective)) return;

    const nested = cpuset !== top && cpuset.partition !== 'member';
    if (nested || emptyPartition) this.#review(cpuset);
    if (nested && !emptyPartition && !parent.isPartition) cpuset.partition = 'invalid';
    cpuset.effective = this.#lastShare;
    if (cpuset.isPartition) this.#titles.grant(cpuset, cpuset.cpus.and(this.#titles.of(parent)));
    else if (cpuset.partition === 'invalid') this.#titles.strip(cpuset);

    this.#host.updateTasks(cpuset);
    if (cpuset.isPartition && !cpuset.cpus.isEmpty) this.#host.invalidateDomains();
    for (const child of cpuset.children) this.#refresh(child, thorough, top);
  }
}
