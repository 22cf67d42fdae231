// `npm test` of this checkout against that of the first release.
// Usage: npm run build && node bench/test-time.js
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from './measure.js';
import { buildRelease, RELEASE } from './release.js';

/** @type {(what: string, cwd: string) => number} */
function secondsToTest(what, cwd) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('npm', ['test', '--', '--reporter', 'dot'], {
    cwd,
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`the tests of ${what} failed:\n${stdout}${stderr}`);
  console.log(`${what}: ${/\d+ passing/.exec(stdout)} in ${seconds.toFixed(1)} s`);
  return seconds;
}

const scratch = mkdtempSync(join(tmpdir(), 'asym32-bench-'));
try {
  const release = join(scratch, 'release');
  buildRelease(release);
  // Before and after, so that a machine that grows slower or faster favours neither.
  const before = secondsToTest('this checkout', inProject(''));
  const old = secondsToTest(RELEASE, release);
  const after = secondsToTest('this checkout', inProject(''));
  console.log(`this checkout / ${RELEASE} (goal: 0.5): ${((before + after) / 2 / old).toFixed(2)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
