// Prints each goal with what this run measured. Name parts to run only those: npm run bench -- suite exec
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject, measure } from './measure.js';
import { OVERSIZED } from './oversized.js';
import { writeCopies, writeCrowded, writeLong, writeWorkload } from './workload.js';

/** @typedef {import('./measure.js').Job} Job */
/** @typedef {import('./measure.js').Measurement} Measurement */

const CLI = inProject('dist/asym32.cjs');
const scratch = mkdtempSync(join(tmpdir(), 'asym32-bench-'));

/** @type {(folder: string) => Job} */
const floor = (folder) => ({ args: [inProject('bench/floor.js'), folder] });

/** @type {(...args: string[]) => Job} */
const run = (...args) => ({ args: [CLI, 'run', ...args, '--report', join(scratch, 'junit.xml')] });

/** @type {(what: string, value: number, goal: number, unit: string, detail?: string) => void} */
function show(what, value, goal, unit, detail = '') {
  const figure = `${value.toFixed(value < 100 ? 2 : 0)}${unit}`;
  const verdict = `${value <= goal ? 'meets' : 'MISSES'} ${goal}${unit}`;
  console.log(`${what.padEnd(52)}${figure.padStart(8)}   ${verdict.padEnd(15)}${detail}`.trimEnd());
}

/** @type {(what: string, ours: Measurement, base: Measurement, goal: number) => void} */
function showRatio(what, ours, base, goal) {
  show(
    what,
    ours.seconds / base.seconds,
    goal,
    'x',
    `${ours.seconds.toFixed(3)} s against ${base.seconds.toFixed(3)} s`,
  );
}

/** @type {Record<string, () => void>} */
const PARTS = {
  suite() {
    const [ours, base] = measure(21, [run(), floor(inProject('scenarios'))]);
    showRatio('shipped suite with JUnit / floor', ours, base, 1.5);
  },
  exec() {
    const [served, direct] = measure(21, [
      run('-e', `exec:"${process.execPath}" "${CLI}" serve -e reference`),
      run(),
    ]);
    showRatio('exec: around serve / reference', served, direct, 3);
  },
  scenarios() {
    const many = writeWorkload(join(scratch, 'many'), { scenarios: 10_000, events: 25 });
    const few = writeWorkload(join(scratch, 'few'), { scenarios: 1000, events: 25 });
    const [ours, base, tenth] = measure(3, [run(many), floor(many), run(few)]);
    showRatio('10,000 scenarios of 25 events / floor', ours, base, 1.2);
    show('  their peak memory', ours.megabytes, 400, ' MB');
    showRatio('10,000 scenarios / 1,000', ours, tenth, 11);
    // It is read first, and its syntax tree outlives several collections.
    writeLong(join(many, '0-long.yaml'), 2000);
    show('peak memory for them after a long one', measure(1, [run(many)])[0].megabytes, 400, ' MB');
  },
  recordings() {
    const folder = writeCopies(
      join(scratch, 'recordings'),
      inProject('test/data/recordings/linux-6.1'),
      3000,
    );
    const [ours, base] = measure(7, [run(folder, '-e', 'linux-6.1'), floor(folder)]);
    showRatio('3,000 recorded traces on linux-6.1 / floor', ours, base, 1.2);
  },
  events() {
    const long = writeLong(join(scratch, 'long.yaml'), 40_000);
    const short = writeLong(join(scratch, 'short.yaml'), 4000);
    const [ours, tenth] = measure(3, [run(long), run(short)]);
    showRatio('40,000 events in one scenario / 4,000', ours, tenth, 11);
  },
  crowded() {
    const [{ megabytes }] = measure(1, [run(writeCrowded(join(scratch, 'crowded.yaml'), 13_000))]);
    show('13,000 events, 1,024 tasks, 4,096 CPUs: peak memory', megabytes, 400, ' MB');
  },
  limits() {
    for (const [limit, text] of Object.entries(OVERSIZED)) {
      const file = join(scratch, 'oversized.yaml');
      writeFileSync(file, text());
      const [{ seconds, megabytes }] = measure(3, [{ ...run(file), exitCode: 2 }]);
      show(`refusal past the limit on ${limit}`, seconds, 1, ' s');
      show('  its peak memory', megabytes, 300, ' MB');
    }
  },
};

try {
  console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}\n`);
  const wanted = process.argv.slice(2);
  for (const [name, part] of Object.entries(PARTS)) if (wanted.length === 0 || wanted.includes(name)) part();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
