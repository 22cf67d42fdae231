import { CpuSet } from '#src/cpus/cpu-set.js';
import { errnoOf } from './choices.js';
import { Part } from './part.js';

// In microseconds of each second, as the sysctl counts.
const PERIOD = 1_000_000;
const TASK_RUNTIME = 100_000;
const SET_ASIDE = 50_000;

const union = (sets) => sets.reduce((all, cpus) => all.or(cpus), CpuSet.EMPTY);

function mergeOverlapping(spans) {
  return spans.reduce((merged, span) => {
    const touched = merged.filter((other) => other.intersects(span));
    return [...merged.filter((other) => !touched.includes(other)), union([span, ...touched])];
  }, []);
}

/** Root domains and admission control. */
export class Deadline extends Part {
  runtime = this.choose.runtimeAtBoot;

  isControlled() {
    return this.runtime !== -1;
  }

  /** Each has a `span` of online CPUs. It is a default one unless a cpuset below the root made it. */
  domains() {
    const { online, isolated } = this.cpus;
    const own = this.separateSpans().map((span) => span.minus(isolated));
    const rest = online.minus(union(own));
    const defaults = this.cpusets.root.balanced ? [rest.minus(isolated), rest.and(isolated)] : [rest];
    return [
      ...own.map((span) => ({ span, isDefault: false })),
      ...defaults.map((span) => ({ span, isDefault: true })),
    ].filter(({ span }) => !span.isEmpty);
  }

  separateSpans() {
    const { root, all, version } = this.cpusets;
    if (version === 'v2')
      return all.filter((cpuset) => cpuset !== root && cpuset.isPartition).map(({ effective }) => effective);
    if (root.balanced) return [];
    const balanced = all.filter((cpuset) => cpuset.balanced && !cpuset.cpus.isEmpty);
    return mergeOverlapping(balanced.map(({ effective }) => effective));
  }

  cpuOf(task) {
    const cpus = this.affinity.visible(task);
    return (
      (this.choose.domainOfSpanningMask === 'lowest CPU' ? cpus.first : cpus.last) ?? this.cpus.online.first
    );
  }

  domainAt(cpu) {
    return this.domains().find(({ span }) => span.has(cpu));
  }

  domainOf(task) {
    return this.domainAt(this.cpuOf(task));
  }

  isMixed({ span }) {
    return !span.isSubsetOf(this.cpus.capable);
  }

  tasksIn({ span }) {
    return this.tasks.all.filter((task) => task.deadline && span.has(this.cpuOf(task)));
  }

  hasRoom(taskCount, cpuCount, runtime = this.runtime) {
    if (runtime === -1 || this.choose.bandwidth === 'not counted') return true;
    const setAside = this.choose.bandwidth === 'counted' ? 0 : SET_ASIDE;
    return taskCount * TASK_RUNTIME <= cpuCount * (runtime - setAside);
  }

  setPolicy(task, policy, resetsOnFork = false) {
    const deadline = policy === 'SCHED_DEADLINE';
    const errno = deadline ? this.admissionErrno(task) : 0;
    if (!errno) Object.assign(task, { deadline, policy: deadline ? 'SCHED_OTHER' : policy, resetsOnFork });
    return errno;
  }

  admissionErrno(task) {
    if (!this.isControlled() || (task.deadline && this.choose.repeatedAdmission === 'changes nothing'))
      return 0;
    const domain = this.domainOf(task);
    if (task.bits === 32 && this.isClosedTo32Bit(domain)) return this.choose.admissionErrno;
    if (!domain.span.and(this.cpus.usableBy(task)).isSubsetOf(task.mask)) return this.choose.admissionErrno;
    const others = this.tasksIn(domain).filter((other) => other !== task);
    return this.hasRoom(others.length + 1, domain.span.size) ? 0 : this.choose.bandwidthErrno;
  }

  isClosedTo32Bit(domain) {
    if (!this.cpus.isAsymmetric()) return false;
    if (domain.isDefault) return this.isMixed(domain) || this.choose.capableDefaultDomain === 'refuses';
    return this.isMixed(domain) && this.choose.mixedRootDomain === 'refuses';
  }

  refusesExecve32(task) {
    if (task.bits === 32 && this.choose.execveBy32BitDeadlineTask === 'allowed') return false;
    return task.deadline && this.isControlled() && this.isMixed(this.domainOf(task));
  }

  /** Admission control lets no deadline task give up a part of its root domain. */
  allowsMask(task, mask) {
    return !task.deadline || !this.isControlled() || this.domainOf(task).span.isSubsetOf(mask);
  }

  forkErrno(task) {
    return task.deadline && !task.resetsOnFork ? errnoOf(this.choose.deadlineFork) : 0;
  }

  attachErrno(task, cpuset) {
    return this.allowsMask(task, cpuset.effective) ? 0 : errnoOf(this.choose.deadlineAttach);
  }

  offlineErrno(cpu, { racing }) {
    const choice = this.choose.offlineWithoutBandwidth;
    if (choice === 'allowed' || (racing && choice === 'refused outside a race')) return 0;
    const domain = this.domainAt(cpu);
    const count = this.tasksIn(domain).length;
    return count === 0 || this.hasRoom(count, domain.span.size - 1) ? 0 : this.choose.bandwidthErrno;
  }

  setRuntime(written) {
    const runtime =
      this.choose.runtimeRange === 'cut down to the period' ? Math.min(written, PERIOD) : written;
    const errno = runtime === -1 ? 0 : this.runtimeErrno(runtime);
    if (!errno) this.runtime = runtime;
    return errno;
  }

  runtimeErrno(runtime) {
    const least = this.choose.runtimeRange === '1 to the period' ? 1 : 0;
    if (runtime < least || runtime > PERIOD) return this.choose.runtimeRangeErrno;
    const fits = (domain) => this.hasRoom(this.tasksIn(domain).length, domain.span.size, runtime);
    if (!this.domains().every(fits)) return this.choose.bandwidthErrno;
    return !this.isControlled() && this.hasMisfit() ? errnoOf(this.choose.admissionControlOverMisfits) : 0;
  }

  /** Whether there is a deadline task that admission control would not have let in. */
  hasMisfit() {
    return this.tasks.all.some((task) => task.deadline && !this.domainOf(task).span.isSubsetOf(task.mask));
  }
}
