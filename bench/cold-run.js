// A new kernel's first run: this checkout against the first release, and against booting the same machines in plain QEMU.
// Usage: npm run build && node bench/cold-run.js [SERIES|IMAGE]
import { deepStrictEqual } from 'node:assert';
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
import { inProject } from './measure.js';
import { buildRelease, RELEASE } from './release.js';

const JOBS = 2;
const TICKS_PER_SECOND = 100;

/** The guest's init prints this byte first. */
const READY = 2;

const scratch = mkdtempSync(join(tmpdir(), 'asym32-bench-'));
const [release, image, initramfs] = ['release', 'Image', 'initramfs'].map((name) => join(scratch, name));
const suite = join(release, 'scenarios');

/** Of all the descendants that have ended. */
function cpuSeconds() {
  const fields = readFileSync('/proc/self/stat', 'latin1').split(') ')[1].split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

async function timed(what, work) {
  console.error(`${what}...`);
  const [start, used] = [performance.now(), cpuSeconds()];
  const value = await work();
  return { what, value, wall: (performance.now() - start) / 1000, cpu: cpuSeconds() - used };
}

function verdictsFromEmptyCache(cli) {
  const folder = mkdtempSync(join(scratch, 'run-'));
  const report = join(folder, 'report.json');
  const args = [cli, 'run', suite, '-e', `kernel:${image}`, '--jobs', `${JOBS}`, '--report', report];
  const env = { ...process.env, ASYM32_CACHE: join(folder, 'cache') };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
  if (status !== 0 && status !== 1) throw new Error(`${cli} exited with ${status}:\n${stdout}${stderr}`);
  return JSON.parse(readFileSync(report, 'utf8')).results.map(({ name, status, tags }) =>
    // The release skips faults and races, which this checkout also plays.
    tags.includes('injection') ? name : `${status} ${name}`,
  );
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
  const topologies = loadScenarios(suite).map(({ topology }) => topology);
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
  buildRelease(release);
  const old = await timed(RELEASE, () => verdictsFromEmptyCache(join(release, 'dist/asym32.cjs')));
  const ours = await timed('this checkout', () => verdictsFromEmptyCache(inProject('dist/asym32.cjs')));
  const plain = await timed('plain boots', bootEachMachine);
  deepStrictEqual(ours.value, old.value);

  console.log(
    `${ours.value.length} cases on ${plain.value} machines, ${JOBS} jobs, empty cache, the same verdicts`,
  );
  printRow('', 'wall', 'CPU');
  for (const { what, wall, cpu } of [old, ours, plain])
    printRow(what, `${wall.toFixed(1)} s`, `${cpu.toFixed(1)} s`);
  for (const [base, goal] of [
    [old, ' (goal: 0.5)'],
    [plain, ''],
  ]) {
    const [wall, cpu] = [ours.wall / base.wall, ours.cpu / base.cpu];
    printRow(`this checkout / ${base.what}${goal}`, wall.toFixed(2), cpu.toFixed(2));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
