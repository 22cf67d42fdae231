import { CpuSet } from '../../cpus/cpu-set.js';
import { observes } from '../../engine/capabilities.js';
import { EngineError } from '../../engine/engine-error.js';
import type { Machine, Skip } from '../../engine/engine.js';
import { type Observation, SYSFS_FILES, type SysfsFile } from '../../scenario/observation.js';
import { ThreadGroups } from '../../scenario/thread-groups.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { Action, ActionOf, Bits } from '../../scenario/verbs.js';
import { unlessHung } from '../qemu/hang.js';
import type { VirtualMachine } from '../qemu/virtual-machine.js';
import { Cpusets, skipForCgroup } from './cpusets.js';
import { CPU_FOLDER, Facilities } from './facilities.js';
import { readKernelLog } from './kernel-log.js';
import type { Kernel } from './kernel.js';
import { Observer, type Sighting } from './observer.js';
import { Processes } from './processes.js';
import { canStage, Staging } from './staging.js';
import { describeTasks, POLICIES } from './task-list.js';

type Sysfs = Record<SysfsFile, string | null>;

interface Outcome extends Pick<Observation, 'errno' | 'exit_reason' | 'guest_aarch32'> {
  /** Cpusets without CPUs whose tasks the guest has waited for in vain. */
  readonly stuck?: readonly string[];
  /** Why the event was not what the scenario asks for. */
  readonly unstaged?: string | undefined;
}

/** The longest wait of a sound kernel is the freezer's 20 s. A suspend also takes time for each CPU. */
const HANG_SECONDS = 25;

// The kernel's numbers for these names.
const PERSONAS = { PER_LINUX: 0, PER_LINUX32: 8 };

const EXIT_REASONS = new Map([
  ['6', 'KVM_EXIT_MMIO'],
  ['8', 'KVM_EXIT_SHUTDOWN'],
  ['9', 'KVM_EXIT_FAIL_ENTRY'],
  ['10', 'KVM_EXIT_INTR'],
  ['17', 'KVM_EXIT_INTERNAL_ERROR'],
  ['24', 'KVM_EXIT_SYSTEM_EVENT'],
]);

/** Plays one scenario on a kernel that has just booted. */
export class KernelMachine implements Machine {
  readonly #tasks: Processes;
  readonly #vcpus: Processes;
  readonly #facilities: Facilities;
  readonly #staging: Staging;
  readonly #groups = new ThreadGroups();

  private constructor(
    private readonly vm: VirtualMachine,
    private readonly observer: Observer,
    private readonly cpusets: Cpusets,
    private readonly kernel: Kernel,
    /** As the last event left it. */
    private sysfs: Sysfs,
  ) {
    this.#staging = new Staging(vm, kernel.symbols);
    let count = 0;
    this.#tasks = new Processes(vm.guest, () => count++);
    this.#vcpus = new Processes(vm.guest, () => count++);
    this.#facilities = new Facilities(vm.guest);
  }

  static async on(vm: VirtualMachine, cgroup: CgroupVersion, kernel: Kernel): Promise<KernelMachine | Skip> {
    const observer = new Observer(vm.guest);
    const cpusets = await Cpusets.mount(vm.guest, observer, cgroup);
    if (!cpusets) return skipForCgroup(cgroup);
    await observer.watch(SYSFS_FILES.map((file) => `${CPU_FOLDER}/${file}`));
    // This also drops what has been logged so far, which belongs to no event.
    const sysfs = describeSysfs(await observer.look());
    const { possible, online } = sysfs;
    const all = CpuSet.range(0, vm.cpus - 1).toString();
    if (possible !== all)
      return { skip: `with this cmdline the kernel knows only CPU ${possible} of ${all}` };
    vm.asymmetry.resetTo(CpuSet.parse(online ?? ''));
    return new KernelMachine(vm, observer, cpusets, kernel, sysfs);
  }

  apply(action: Action): Promise<Observation | Skip> {
    return unlessHung(this.vm, HANG_SECONDS + this.vm.cpus, this.#play(action));
  }

  async #play(action: Action): Promise<Observation | Skip> {
    const skip = await this.#facilities.skipFor(action.verb);
    if (skip) return skip;
    const { errno, exit_reason, guest_aarch32, stuck = [], unstaged } = await this.#perform(action);
    const sighting = await this.observer.look();
    const { crash } = this.vm.guest;
    if (crash) throw crash;
    checkSettled(stuck, sighting.log);
    if (unstaged) return { skip: unstaged };
    const sysfs = (this.sysfs = describeSysfs(sighting));
    this.vm.asymmetry.verify(CpuSet.parse(sysfs.online ?? ''));
    return {
      errno,
      ...describeTasks(
        this.#tasks,
        sighting.tasks,
        this.cpusets,
        errno === 0 ? this.#groups.endedBy(action) : [],
      ),
      sysfs,
      cpusets: this.cpusets.describe(sighting),
      ...readKernelLog(sighting.log, !observes(this.kernel.capabilities, 'splat')),
      ...(exit_reason !== undefined && { exit_reason }),
      ...(guest_aarch32 !== undefined && { guest_aarch32 }),
    };
  }

  async #perform(action: Action): Promise<Outcome> {
    const { guest } = this.vm;
    switch (action.verb) {
      case 'observe':
        return { errno: 0 };
      case 'spawn':
        return this.#tasks.spawn(action.task);
      case 'fork':
        return this.#tasks.fork(action.task, action.child, 'fork');
      case 'clone':
        return this.#tasks.fork(action.task, action.thread, 'clone');
      case 'exit':
        return this.#tasks.tell(action.task, 'exit');
      case 'execve':
        return this.#execve(action);
      case 'personality':
        return this.#tasks.tell(action.task, 'personality', PERSONAS[action.persona]);
      case 'sched_setaffinity':
        return this.#tasks.tell(
          action.task,
          'setaffinity',
          BigInt.asUintN(64, CpuSet.parse(action.cpus).bits),
          action.by,
        );
      case 'sched_setattr':
        return this.#tasks.tell(action.task, 'setattr', POLICIES[action.policy], action.by);
      case 'sysctl':
        return {
          errno: await guest.write(
            '/proc/sys/kernel/sched_rt_runtime_us',
            action['kernel.sched_rt_runtime_us'],
          ),
        };
      case 'cpuset':
        return { errno: await this.cpusets.configure(action) };
      case 'attach':
        return this.#attach(action.task, action.cpuset);
      case 'offline':
      case 'online':
        return this.#hotplug(action.cpu, action.verb === 'online');
      case 'suspend':
        return this.#suspend();
      case 'kvm_vcpu_init':
        return this.#initVcpu(action.vcpu);
      case 'kvm_run':
        return this.#runVcpu(action.vcpu, action.bits);
    }
  }

  async #execve(action: ActionOf<'execve'>): Promise<Outcome> {
    const { task, bits, fault, during } = action;
    const lacked = (['fault', 'during'] as const).find(
      (key) => action[key] && !canStage(this.kernel.symbols, key),
    );
    if (lacked) return { errno: 0, unstaged: `\`${lacked}\` is ${this.kernel.details[lacked]}` };

    const execve = (): Promise<Outcome> =>
      during ? this.#execveDuring(task, bits, during.offline) : this.#tasks.tell(task, 'execve', bits);
    if (!fault) return execve();
    const [outcome, hasFailed] = await this.#staging.failAllocation(execve);
    // An execve that is refused, or that the policy does not apply to, has no allocation to fail.
    const isMissed = !hasFailed && outcome.errno === 0 && Boolean(this.sysfs.aarch32_el0);
    return isMissed
      ? { ...outcome, unstaged: 'this execve allocated no cpumask, so none could fail' }
      : outcome;
  }

  #execveDuring(task: string, bits: Bits, cpu: number): Promise<Outcome> {
    return this.#staging.holdExecve(async ({ isHeld, release }) => {
      let offline: Outcome | undefined;
      const { errno } = await this.#tasks.tellWhile(task, 'execve', bits, async (hasAnswered) => {
        // One more look after it is held gives the task time to fall asleep.
        for (let wasHeld = false; !wasHeld;) {
          wasHeld = isHeld();
          if (await hasAnswered()) return;
        }
        offline = await this.#hotplug(cpu, false);
        release();
      });
      if (!offline && errno === 0) return { errno, unstaged: 'this execve could not be held up' };
      const isSpared = offline?.errno === 'EBUSY' && this.sysfs.online !== `${cpu}`;
      const unstaged = isSpared
        ? `the kernel keeps CPU ${cpu} online (EBUSY), so it cannot have this race`
        : undefined;
      return { errno, stuck: offline?.stuck, unstaged };
    });
  }

  async #suspend(): Promise<Outcome> {
    const { errno } = await this.vm.guest.ask('suspend');
    return { errno, unstaged: errno === 'ENOMEM' ? 'the guest has too little memory to suspend' : undefined };
  }

  async #attach(name: string, path: string): Promise<Outcome> {
    const pid = this.#tasks.living.get(name)?.pid;
    return { errno: pid === undefined ? 'ESRCH' : await this.cpusets.attach(pid, path) };
  }

  async #hotplug(cpu: number, online: boolean): Promise<Outcome> {
    if (!Number.isInteger(cpu)) return { errno: 'EINVAL' };
    const write = (): Promise<Outcome['errno']> =>
      this.vm.guest.write(`${CPU_FOLDER}/cpu${cpu}/online`, Number(online));
    const mayBeRefused = online && this.sysfs.aarch32_el0 === null && this.vm.asymmetry.denies(cpu);
    const errno = await (mayBeRefused ? this.#staging.impatiently(write) : write());
    return { errno, stuck: online ? [] : await this.cpusets.awaitHotplug() };
  }

  async #initVcpu(name: string): Promise<Outcome> {
    if (!this.#vcpus.living.has(name)) await this.#vcpus.spawn(name);
    const { errno, words } = await this.#vcpus.tell(name, 'vcpu-init');
    return errno === 0 ? { errno, guest_aarch32: words[0] === '1' } : { errno };
  }

  async #runVcpu(name: string, bits: Bits): Promise<Outcome> {
    const { errno, words } = await this.#vcpus.tell(name, 'vcpu-run', bits);
    const [code = '0'] = words;
    return code === '0' ? { errno } : { errno, exit_reason: EXIT_REASONS.get(code) ?? `KVM_EXIT_${code}` };
  }
}

/** A kernel that says it cannot move the tasks has finished. With any other, the masks may yet change. */
export function checkSettled(stuck: readonly string[], log: readonly string[]): void {
  const givenUp = log.filter((line) => line.includes('failed to transfer tasks out of empty cpuset'));
  if (stuck.length <= givenUp.length) return;
  throw new EngineError(
    `the kernel has not settled: 2 s after the hotplug, tasks are still in ${stuck.join(' and ')}, with no CPU`,
  );
}

function describeSysfs({ files }: Sighting): Sysfs {
  const texts = SYSFS_FILES.map((file) => [file, files.get(`${CPU_FOLDER}/${file}`) ?? null]);
  return Object.fromEntries(texts) as Sysfs;
}
