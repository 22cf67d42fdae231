import { CpuSet } from '#src/cpus/cpu-set.js';
import { errnoOf } from './choices.js';
import { Part } from './part.js';

const HWCAPS = 'half thumb fastmult vfp edsp neon vfpv3 tls vfpv4 idiva idivt lpae'.split(' ');

const REAL_TIME = ['SCHED_FIFO', 'SCHED_RR'];

/** The lives of tasks. Threads of one process share `process`. */
export class Tasks extends Part {
  byName = new Map();

  get all() {
    return [...this.byName.values()];
  }

  threadsOf(task) {
    return this.all.filter(({ process }) => process === task.process);
  }

  add(task) {
    this.byName.set(task.name, task);
    return 0;
  }

  spawn(name) {
    const mask = this.placement.firstMask();
    return this.add({
      name,
      process: Symbol(name),
      bits: 64,
      uid: 0,
      deadline: false,
      policy: 'SCHED_OTHER',
      cpuset: this.cpusets.root,
      mask,
    });
  }

  copy(task, name, process) {
    const policy = task.resetsOnFork && REAL_TIME.includes(task.policy) ? 'SCHED_OTHER' : task.policy;
    return {
      ...task,
      name,
      process,
      deadline: false,
      policy,
      resetsOnFork: false,
      spins: false,
      used: undefined,
    };
  }

  fork(task, name) {
    return this.deadline.forkErrno(task) || this.add(this.copy(task, name, Symbol(name)));
  }

  forkInto(task, name, cpuset) {
    const errno = (task.uid === 0 ? 0 : errnoOf(this.choose.userForksIntoCpuset)) || this.fork(task, name);
    if (errno) return errno;
    const child = this.byName.get(name);
    const refusal = cpuset === task.cpuset ? 0 : this.attach(child, cpuset);
    if (refusal) this.exit(child);
    return refusal;
  }

  clone(task, name) {
    return this.deadline.forkErrno(task) || this.add(this.copy(task, name, task.process));
  }

  exit(task) {
    this.byName.delete(task.name);
    return 0;
  }

  execve(task, { bits, fault, during, interpreter }) {
    const errno = bits === 32 ? this.execve32Errno(task) : 0;
    if (interpreter && (!errno || this.choose.missingInterpreter === 'found out first')) return 'ENOENT';
    if (errno) return errno;
    task.used = undefined;
    this.endOtherThreads(task);
    const circumstances = {
      outOfMemory: fault !== undefined,
      raced: during !== undefined && this.race(during.offline),
    };
    task.bits = bits;
    if (bits === 32) this.affinity.execve32(task, circumstances);
    else this.affinity.execve64(task, circumstances);
    return 0;
  }

  execve32Errno(task) {
    if (!this.cpus.runs32Bit()) return this.cpus.optIn ? this.choose.execveBeforeCapableCpu : 'ENOEXEC';
    return this.deadline.refusesExecve32(task) ? 'ENOEXEC' : 0;
  }

  endOtherThreads(task) {
    for (const thread of this.threadsOf(task)) if (thread !== task) this.exit(thread);
  }

  /** Tries to take a CPU down, and tells whether a capable one went. */
  race(cpu) {
    return (
      this.cpus.online.has(cpu) &&
      this.cpus.takeDown(cpu, { racing: true }) === 0 &&
      this.cpus.capable.has(cpu)
    );
  }

  setuid(task, uid) {
    task.uid = uid;
    return 0;
  }

  /** Whether the caller has the privilege for an action on the task. */
  mayCall(caller, task, { uid = task.uid, policy, reset_on_fork: resets }) {
    if (caller.uid === 0) return true;
    if (caller.uid !== task.uid || uid !== task.uid || policy === 'SCHED_DEADLINE') return false;
    if (policy === undefined || this.choose.userRaisesPriority === 'allowed') return true;
    const raises = policy !== task.policy && (REAL_TIME.includes(policy) || task.policy === 'SCHED_IDLE');
    return !raises && (resets || !task.resetsOnFork);
  }

  spin(task) {
    task.spins = true;
    return 0;
  }

  ranOn(task) {
    const [before = CpuSet.EMPTY, now] = [task.used, this.affinity.visible(task)];
    task.used = now;
    if (now.isEmpty || this.choose.cpusUsed.startsWith('all')) return before.or(now);
    return CpuSet.of(this.choose.cpusUsed === 'the lowest' ? [...now].slice(0, 1) : [...now].slice(-1));
  }

  personality(task, persona) {
    if (persona === 'PER_LINUX' || this.cpus.runs32Bit()) return 0;
    return this.cpus.optIn && this.choose.personalityBeforeCapableCpu === 'granted'
      ? 0
      : this.choose.personalityErrno;
  }

  attach(task, cpuset, via) {
    const threads = via ? [task] : this.threadsOf(task);
    const refusalOf = (thread) =>
      this.placement.attachErrno(thread, cpuset) || this.deadline.attachErrno(thread, cpuset);
    const errno = this.cpusets.attachErrno(cpuset) || threads.map(refusalOf).find(Boolean);
    if (errno) return errno;
    for (const thread of threads) this.placement.move(thread, cpuset);
    return 0;
  }

  hwcaps() {
    return HWCAPS;
  }
}
