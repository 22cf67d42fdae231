// How many random scenarios a real kernel plays in a given time, against the release whose `explore` had no judge.
// Usage: npm run build && node bench/explore.js [SERIES|IMAGE] [SECONDS]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { obtainImage } from '#src/kernel/image/target.js';
import { cpuSeconds, inProject } from './measure.js';
import { buildRelease } from './release.js';

const RELEASE = 'c5bc479';
const [kernel = '7.3', seconds = '120'] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'asym32-bench-'));
const image = join(scratch, 'Image');

/** With an empty cache and no baseline, so that booting and shrinking count. */
function explore(name, command, engines) {
  console.error(`exploring with ${name}...`);
  const flags = ['--seed', '1', '--time', seconds, '--out', join(scratch, `found-${name}`)];
  const args = [command, 'explore', ...engines.flatMap((engine) => ['-e', engine]), ...flags];
  const env = { ...process.env, ASYM32_CACHE: join(scratch, `cache-${name}`) };
  const [start, used] = [performance.now(), cpuSeconds()];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
  if (status !== 0 && status !== 1) throw new Error(`${name} exited with ${status}:\n${stdout}${stderr}`);
  const wall = (performance.now() - start) / 1000;
  const scenarios = Number(/^(\d+) scenarios?:/m.exec(stdout)[1]);
  const cores = (cpuSeconds() - used) / wall;
  console.log(
    `${name.padEnd(8)} ${scenarios} scenarios in ${wall.toFixed(0)} s, on ${cores.toFixed(1)} cores`,
  );
  return scenarios / wall;
}

try {
  writeFileSync(image, (await obtainImage(kernel, {})).image.bytes);
  buildRelease(RELEASE, join(scratch, RELEASE));
  const then = explore(RELEASE, join(scratch, RELEASE, 'dist/asym32.cjs'), ['reference', `kernel:${image}`]);
  const now = explore('now', inProject('dist/asym32.cjs'), [`kernel:${image}`]);
  console.log(`ratio    ${(now / then).toFixed(1)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
