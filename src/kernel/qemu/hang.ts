import { setTimeout as sleep } from 'node:timers/promises';
import { EngineError, KernelCrash } from '../../engine/engine-error.js';
import { callerIn } from '../agent/crash-report.js';
import { type DebugStub, PC, LINK_REGISTER } from './debug-stub.js';
import type { VirtualMachine } from './virtual-machine.js';

const INSTRUCTION_BYTES = 4n;

/** A CPU that is idle stands after a `wfi`, and one that is offline after a `smc #0` or `hvc #0`. */
const RESTING = new Set([0xd503207f, 0xd4000003, 0xd4000002]);

/** An idle CPU also wakes for its timers, so a busy one is one that is never seen at rest. */
const SAMPLES = 3;
const SAMPLE_INTERVAL_MS = 100;
const REPORT_MS = 2000;

async function isInKernel(stub: DebugStub, cpu: number): Promise<boolean> {
  await stub.select(cpu);
  const address = await stub.readRegister(PC);
  if (address >> 63n === 0n) return false;
  const previous = await stub.readWord(address - INSTRUCTION_BYTES);
  return previous !== undefined && !RESTING.has(previous);
}

/** Leaves the machine paused. */
async function findSpinningCpu(vm: VirtualMachine): Promise<number | undefined> {
  const suspects = new Set(Array(vm.cpus).keys());
  for (let sample = 0; sample < SAMPLES; sample++) {
    vm.resume();
    await sleep(SAMPLE_INTERVAL_MS);
    await vm.pause();
    for (const cpu of suspects) if (!(await isInKernel(vm.stub, cpu))) suspects.delete(cpu);
  }
  return [...suspects][0];
}

/** Only the kernel knows its symbols. A jump to address 0 has it print the stack, even with interrupts off. */
async function traceCpu(vm: VirtualMachine, cpu: number): Promise<void> {
  await vm.stub.select(cpu);
  await vm.stub.writeRegister(LINK_REGISTER, await vm.stub.readRegister(PC));
  await vm.stub.writeRegister(PC, 0n);
  vm.resume();
}

/** Where all CPUs are idle, SysRq lists the tasks that are blocked, once it has raised the console's level. */
async function traceBlockedTasks(vm: VirtualMachine): Promise<void> {
  for (const key of ['9', 'w']) {
    await vm.pause();
    await vm.stub.monitor('chardev-send-break console');
    vm.guest.type(key);
    vm.resume();
    await sleep(SAMPLE_INTERVAL_MS);
  }
}

/** A trace that was asked for is the only one, and it has the function of the link register on a line of its own. */
function asOneTrace(lines: readonly string[]): string[] {
  const interrupted = lines.flatMap((line) => /\blr :( .*)/.exec(line)?.[1] ?? []).slice(0, 1);
  const start = lines.findIndex((line) => line.includes('Call trace:'));
  return ['Call trace:', ...interrupted, ...(start < 0 ? [] : lines.slice(start))];
}

/** Finds out where a kernel that has stopped answering stands. The machine is of no use afterwards. */
async function diagnoseHang(vm: VirtualMachine, seconds: number): Promise<EngineError> {
  const cpu = await findSpinningCpu(vm);
  const lines: string[] = [];
  vm.guest.divert((line) => lines.push(line));
  await (cpu === undefined ? traceBlockedTasks(vm) : traceCpu(vm, cpu));
  for (let heard = -1; heard < lines.length && !lines.some((line) => line.includes('---[ end '));) {
    heard = lines.length;
    await sleep(REPORT_MS);
  }
  const trace = asOneTrace(lines);
  const name = callerIn(trace);
  // Nothing shows that it is the kernel's doing, and not QEMU's or the guest program's.
  if (cpu === undefined && name === 'unknown')
    return new EngineError(`the guest has not answered for ${seconds} s, yet no task is busy or blocked`);
  const state = cpu === undefined ? 'no CPU is busy in it' : `CPU ${cpu} spins`;
  return new KernelCrash(
    { kind: 'hang', function: name },
    `the kernel hangs${name === 'unknown' ? '' : ` in ${name}`}: no answer for ${seconds} s, and ${state}`,
    [...vm.guest.lastLines(), ...trace.filter((line) => /Call trace:|task:|\+0x/.test(line)).slice(1, 60)],
  );
}

/** Waits for the work. If QEMU has had this long, or more for a debug build, without an end to it, throws what the kernel hangs in. */
export async function unlessHung<T>(vm: VirtualMachine, plainSeconds: number, work: Promise<T>): Promise<T> {
  const seconds = plainSeconds * vm.slowdown;
  let diagnosis: Promise<EngineError> | undefined;
  let cancel = (): void => undefined;
  const expired = new Promise<EngineError>((resolve) => {
    cancel = vm.allowSeconds(seconds, () => resolve((diagnosis = diagnoseHang(vm, seconds))));
  });
  await Promise.race([work.finally(cancel), expired]).catch(() => undefined);
  // Once the diagnosis has begun, whatever else happens to the machine is its doing.
  if (diagnosis) throw await diagnosis;
  return work;
}
