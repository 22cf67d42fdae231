import { CpuSet } from '../../cpus/cpu-set.js';
import { EngineError } from '../../engine/engine-error.js';
import type { OpenOptions } from '../../engine/engine.js';
import { plural } from '../../support/plural.js';
import { CacheEntry } from '../host/cache-entry.js';
import { hardwareArguments } from '../qemu/hardware.js';
import { type Blueprint, VirtualMachine } from '../qemu/virtual-machine.js';
import { CPU_FOLDER } from './facilities.js';

interface Order extends Blueprint {
  readonly commandLine: string;
  /** The CPUs that are to deny AArch32. */
  readonly only64: CpuSet;
}

/**
 * Provides freshly booted machines, one at a time. From quickest to slowest: it restores the snapshot that its QEMU
 * holds, gives that QEMU another from the cache, starts a new QEMU for one, or boots.
 */
export class Booter {
  readonly #closing = new AbortController();
  #vm: VirtualMachine | undefined;
  /** The inputs of the snapshot that it holds, as JSON. */
  #held: string | undefined;

  /** @param identity What snapshots depend on besides the topology. */
  constructor(
    private readonly identity: readonly string[],
    private readonly options: OpenOptions,
  ) {}

  lastOutput(): string[] {
    return this.#vm?.guest.lastLines() ?? [];
  }

  async boot(order: Order): Promise<VirtualMachine> {
    if (this.options.snapshots === false) return this.#bootCold(order);
    const inputs = [this.identity, hardwareArguments(order), order.commandLine, order.only64];
    const key = JSON.stringify(inputs);
    if (this.#vm?.hasEnded === false && this.#held === key) return this.#restore(this.#vm);
    this.#held = undefined;
    const entry = new CacheEntry('snapshot', inputs);
    const vm = await entry.useOrMake(
      () => this.#tryCached(entry, order),
      () => this.#takeSnapshot(entry, order),
      this.#closing.signal,
    );
    this.#held = key;
    return vm;
  }

  /** Ends the machine, so that the next one starts in a new QEMU. */
  async discard(): Promise<void> {
    await this.#vm?.close();
  }

  async close(): Promise<void> {
    this.#closing.abort(new EngineError('the engine was closed'));
    await this.discard();
  }

  async #tryCached(entry: CacheEntry, order: Order): Promise<VirtualMachine | undefined> {
    const snapshot = await entry.read();
    if (!snapshot) return undefined;
    try {
      return await this.#load(snapshot, order);
    } catch {
      // Whatever is wrong with the snapshot, a new one mends it. Any other fault shows again while that is made.
      await this.discard();
      return undefined;
    }
  }

  async #takeSnapshot(entry: CacheEntry, order: Order): Promise<VirtualMachine> {
    this.#closing.signal.throwIfAborted();
    this.options.onProgress?.(`Booting ${plural(order.cpus, 'CPU')} to take a snapshot`);
    const vm = await this.#bootCold(order);
    await vm.pause();
    const snapshot = await entry.write(await vm.snapshots.save());
    // A QEMU that was given a kernel copies it in again at each restore, and undoes its translations one by one.
    await this.discard();
    return this.#load(snapshot, order);
  }

  async #load(snapshot: Buffer, order: Order): Promise<VirtualMachine> {
    const fitting = this.#vm?.hasEnded === false && this.#vm.cpus === order.cpus ? this.#vm : undefined;
    const vm = fitting ?? (await this.#create({ ...order, commandLine: undefined }));
    await vm.pause();
    await vm.snapshots.hold(snapshot);
    await vm.asymmetry.impose(order.only64);
    return this.#restore(vm);
  }

  async #create(blueprint: Blueprint): Promise<VirtualMachine> {
    await this.discard();
    this.#vm = await VirtualMachine.create(blueprint, this.#closing.signal);
    return this.#vm;
  }

  async #bootCold(order: Order): Promise<VirtualMachine> {
    const vm = await this.#create(order);
    await vm.asymmetry.impose(order.only64);
    await vm.start();
    vm.asymmetry.verify(CpuSet.parse((await vm.guest.read(`${CPU_FOLDER}/online`)) ?? 'unreadable'));
    // Otherwise the kernel drops "Overriding affinity" after the first few.
    await vm.guest.write('/proc/sys/kernel/printk_ratelimit', 0);
    return vm;
  }

  async #restore(vm: VirtualMachine): Promise<VirtualMachine> {
    await vm.pause();
    await vm.snapshots.restore();
    vm.guest.clearTranscript();
    vm.resume();
    return vm;
  }
}
