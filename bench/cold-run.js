// A new kernel's first run: the runner from an empty cache, against booting the same machines in plain QEMU.
// Usage: npm run build && node bench/cold-run.js [SERIES|IMAGE]
import { strictEqual } from 'node:assert';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { machineOf } from '#runner/execute/playing-order.js';
import { loadScenarios } from '#runner/index.js';
import { obtainInitramfs } from '#src/kernel/agent/initramfs.js';
import { obtainImage } from '#src/kernel/image/target.js';
import { chooseCpuModel, MAX_GUEST_CPUS } from '#src/kernel/qemu/hardware.js';
import { cpuSeconds, inProject } from './measure.js';

const JOBS = 2;

/** The guest's init prints this byte first. */
const READY = 2;

const scratch = mkdtempSync(join(tmpdir(), 'asym32-bench-'));
const [image, initramfs, report] = ['Image', 'initramfs', 'report.json'].map((name) => join(scratch, name));

/** A fixed part of the suite, so that the figure does not move as the suite grows. */
const scenarios = loadScenarios().filter(({ revision }) => revision === 1);

async function timed(what, work) {
  console.error(`${what}...`);
  const [start, used] = [performance.now(), cpuSeconds()];
  const value = await work();
  return { what, value, wall: (performance.now() - start) / 1000, cpu: cpuSeconds() - used };
}

function playFromEmptyCache() {
  const places = new Set(scenarios.map(({ origin }) => `${inProject(origin.file)}:${origin.line}`));
  const flags = ['-e', `kernel:${image}`, '--jobs', `${JOBS}`, '--report', report];
  const args = [inProject('dist/asym32.cjs'), 'run', ...places, ...flags];
  const env = { ...process.env, ASYM32_CACHE: join(scratch, 'cache') };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
  if (status !== 0 && status !== 1) throw new Error(`the run exited with ${status}:\n${stdout}${stderr}`);
  return JSON.parse(readFileSync(report, 'utf8')).results.length;
}

async function bootPlainly(cpus, cpuModel) {
  const machine = `-M virt,gic-version=3,virtualization=on -cpu ${cpuModel} -smp ${cpus} -m 256 -nic none -nographic`;
  const boot = [
    '-kernel',
    image,
    '-initrd',
    initramfs,
    '-append',
    'console=ttyAMA0 quiet panic=-1',
    '-no-reboot',
  ];
  const qemu = spawn('qemu-system-aarch64', [...machine.split(' '), '-accel', 'tcg,thread=single', ...boot]);
  qemu.stdout.on('data', (chunk) => chunk.includes(READY) && qemu.kill('SIGKILL'));
  await once(qemu, 'close');
  if (!qemu.killed) throw new Error('plain QEMU ended before init was ready');
}

async function bootEachMachine() {
  const topologies = scenarios.map(({ topology }) => topology);
  const machines = new Map(topologies.map((topology) => [machineOf(topology), topology.cpus]));
  const sizes = [...machines.values()].filter((cpus) => cpus <= MAX_GUEST_CPUS);
  const [queue, cpuModel] = [sizes.values(), await chooseCpuModel()];
  const work = async () => {
    for (const cpus of queue) await bootPlainly(cpus, cpuModel);
  };
  await Promise.all(Array.from({ length: JOBS }, work));
  return sizes.length;
}

const printRow = (what, wall, cpu) => console.log(`${what.padEnd(40)}${wall.padStart(8)}${cpu.padStart(8)}`);

try {
  writeFileSync(image, (await obtainImage(process.argv[2] ?? '7.3', {})).image.bytes);
  writeFileSync(initramfs, await obtainInitramfs({}));
  const ours = await timed('asym32', playFromEmptyCache);
  const plain = await timed('plain boots', bootEachMachine);
  strictEqual(ours.value, scenarios.length);

  console.log(`${ours.value} scenarios on ${plain.value} machines, ${JOBS} jobs, empty cache`);
  printRow('', 'wall', 'CPU');
  for (const { what, wall, cpu } of [ours, plain])
    printRow(what, `${wall.toFixed(1)} s`, `${cpu.toFixed(1)} s`);
  printRow('asym32 / plain boots', (ours.wall / plain.wall).toFixed(2), (ours.cpu / plain.cpu).toFixed(2));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
