import { CpuSet } from '../../cpus/cpu-set.js';
import { EngineError } from '../../engine/engine-error.js';
import type { OpenOptions } from '../../engine/engine.js';
import { plural } from '../../support/plural.js';
import { CacheEntry } from '../host/cache-entry.js';
import { returnAtOnce } from '../qemu/detours.js';
import { hardwareArguments } from '../qemu/hardware.js';
import { decodeSnapshot, encodeSnapshot, type Snapshot } from '../qemu/snapshots.js';
import { type Blueprint, VirtualMachine } from '../qemu/virtual-machine.js';
import { CPU_FOLDER } from '../runtime/facilities.js';

interface Order extends Blueprint {
  readonly commandLine: string;
  /** The CPUs that are to deny AArch32. */
  readonly only64: CpuSet;
  /** The address of a function that the boot leaves out. */
  readonly skippedCall?: bigint | undefined;
}

/**
 * Provides freshly booted machines, one at a time. From quickest to slowest: it restores the snapshot that it used
 * last, restores another from the cache, or boots.
 */
export class Booter {
  readonly #closing = new AbortController();
  #vm: VirtualMachine | undefined;
  /** The key is the snapshot's inputs, as JSON. */
  #last: { key: string; snapshot: Snapshot } | undefined;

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
    if (this.#last?.key === key) return this.#restore(this.#last.snapshot, order);
    this.#last = undefined;
    const entry = new CacheEntry('snapshot', inputs);
    const [vm, snapshot] = await entry.useOrMake(
      () => this.#tryCached(entry, order),
      () => this.#takeSnapshot(entry, order),
      this.#closing.signal,
    );
    this.#last = { key, snapshot };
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

  async #tryCached(entry: CacheEntry, order: Order): Promise<[VirtualMachine, Snapshot] | undefined> {
    const bytes = await entry.read();
    if (!bytes) return undefined;
    try {
      const snapshot = decodeSnapshot(bytes);
      return [await this.#restore(snapshot, order), snapshot];
    } catch {
      // Whatever is wrong with the snapshot, a new one mends it. Any other fault shows again while that is made.
      await this.discard();
      return undefined;
    }
  }

  async #takeSnapshot(entry: CacheEntry, order: Order): Promise<[VirtualMachine, Snapshot]> {
    this.#closing.signal.throwIfAborted();
    this.options.onProgress?.(`Booting ${plural(order.cpus, 'CPU')} to take a snapshot`);
    const vm = await this.#bootCold(order);
    await vm.pause();
    const snapshot = await vm.snapshots.save();
    await entry.write(encodeSnapshot(snapshot));
    vm.resume();
    return [vm, snapshot];
  }

  async #restore(snapshot: Snapshot, order: Order): Promise<VirtualMachine> {
    const old = this.#vm;
    // A QEMU that was given a kernel copies it in again at each restore, and undoes its translations one by one.
    const fits = old && !old.hasEnded && !old.boots && old.cpus === order.cpus;
    const vm = fits ? old : await this.#create({ ...order, commandLine: undefined });
    await vm.pause();
    await vm.asymmetry.impose(order.only64);
    await vm.snapshots.restore(snapshot);
    vm.guest.clearTranscript();
    vm.resume();
    return vm;
  }

  async #create(blueprint: Blueprint): Promise<VirtualMachine> {
    await this.discard();
    this.#vm = await VirtualMachine.create(blueprint, this.#closing.signal);
    return this.#vm;
  }

  async #bootCold(order: Order): Promise<VirtualMachine> {
    const vm = await this.#create(order);
    await vm.asymmetry.impose(order.only64);
    if (order.skippedCall) await vm.detours.add(order.skippedCall, () => returnAtOnce(vm.stub));
    await vm.start();
    vm.asymmetry.verify(CpuSet.parse((await vm.guest.read(`${CPU_FOLDER}/online`)) ?? 'unreadable'));
    // Otherwise the kernel drops "Overriding affinity" after the first few.
    await vm.guest.write('/proc/sys/kernel/printk_ratelimit', 0);
    return vm;
  }
}
