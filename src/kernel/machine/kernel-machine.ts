import { CpuSet } from '../../cpus/cpu-set.js';
import { isSkip, type Machine, type Skip } from '../../engine/engine.js';
import type { Observation } from '../../scenario/observation.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { Action, ActionOf } from '../../scenario/verbs.js';
import type { Errno } from '../agent/connection.js';
import { Player } from '../agent/player.js';
import { unlessHung } from '../qemu/hang.js';
import type { VirtualMachine } from '../qemu/virtual-machine.js';
import { sleeps, type Step, stepsOf } from '../runtime/steps.js';
import type { Kernel } from './kernel.js';
import { canStage, Staging } from './staging.js';

interface Outcome {
  readonly errno: Errno;
  /** Why the event was not what the scenario asks for. */
  readonly unstaged?: string | undefined;
}

/** The longest wait of a sound kernel is the freezer's 20 s. Taking all CPUs down also takes time for each. */
const HANG_SECONDS = 25;

/** A player in QEMU, which adds the asymmetry, staged faults and races, and the diagnosis of a hang. */
export class KernelMachine implements Machine {
  readonly #staging: Staging;

  private constructor(
    private readonly vm: VirtualMachine,
    private readonly player: Player,
    private readonly kernel: Kernel,
  ) {
    this.#staging = new Staging(vm, kernel.symbols);
  }

  static async on(vm: VirtualMachine, cgroup: CgroupVersion, kernel: Kernel): Promise<KernelMachine | Skip> {
    const player = new Player(vm.guest, cgroup, kernel.isMute);
    const skip = await player.begin(kernel.image.watchesFrees);
    if (skip) return skip;
    const { possible, online } = player.sysfs;
    const all = CpuSet.range(0, vm.cpus - 1).toString();
    if (possible !== all)
      return { skip: `with this cmdline the kernel knows only CPU ${possible} of ${all}` };
    vm.asymmetry.resetTo(CpuSet.parse(online ?? ''));
    return new KernelMachine(vm, player, kernel);
  }

  async apply(action: Action): Promise<Observation | Skip> {
    const saw = await unlessHung(this.vm, HANG_SECONDS + this.vm.cpus, this.#play(action));
    if (!isSkip(saw)) this.vm.asymmetry.verify(CpuSet.parse(this.player.sysfs.online ?? ''));
    return saw;
  }

  async #play(action: Action): Promise<Observation | Skip> {
    if (action.verb === 'execve' && (action.fault ?? action.during)) {
      const { errno, unstaged } = await this.#stage(action);
      const saw = await this.player.lookAfter(action, errno);
      return unstaged ? { skip: unstaged } : saw;
    }
    const play = (): Promise<Observation | Skip> => this.player.apply(action);
    const mayBeRefused =
      action.verb === 'online' &&
      this.player.sysfs.aarch32_el0 === null &&
      this.vm.asymmetry.denies(action.cpu);
    const saw = await (mayBeRefused ? this.#staging.impatiently(play) : play());
    const lacksMemory = sleeps(action.verb) && !isSkip(saw) && saw.errno === 'ENOMEM';
    return lacksMemory ? { skip: 'the guest has too little memory to suspend' } : saw;
  }

  async #stage(action: ActionOf<'execve'>): Promise<Outcome> {
    const { fault, during } = action;
    const lacked = (['fault', 'during'] as const).find(
      (key) => action[key] && !canStage(this.kernel.symbols, key),
    );
    if (lacked) return { errno: 0, unstaged: `\`${lacked}\` is ${this.kernel.details[lacked]}` };

    const steps = stepsOf(action);
    const execve = async (): Promise<Outcome> =>
      during ? this.#race(steps[0] as Step, during.offline) : { errno: await this.player.take(steps) };
    if (!fault) return execve();
    const [outcome, hasFailed] = await this.#staging.failAllocation(execve);
    // An execve that is refused, or that the policy does not apply to, has no allocation to fail.
    const isMissed = !hasFailed && outcome.errno === 0 && Boolean(this.player.sysfs.aarch32_el0);
    return isMissed
      ? { ...outcome, unstaged: 'this execve allocated no cpumask, so none could fail' }
      : outcome;
  }

  /** Takes a CPU down in the middle of an execve. */
  #race(execve: Step, cpu: number): Promise<Outcome> {
    return this.#staging.holdExecve(async ({ isHeld, release }) => {
      let refusal: Errno | undefined;
      const errno = await this.player.takeWhile(execve, async (hasAnswered) => {
        // One more look after it is held gives the task time to fall asleep.
        for (let wasHeld = false; !wasHeld;) {
          wasHeld = isHeld();
          if (await hasAnswered()) return;
        }
        refusal = await this.player.take([['hotplug', cpu, 0]]);
        release();
      });
      if (refusal === undefined && errno === 0)
        return { errno, unstaged: 'this execve could not be held up' };
      const isSpared = refusal === 'EBUSY' && this.player.sysfs.online !== `${cpu}`;
      const unstaged = isSpared
        ? `the kernel keeps CPU ${cpu} online (EBUSY), so it cannot have this race`
        : undefined;
      return { errno, unstaged };
    });
  }
}
