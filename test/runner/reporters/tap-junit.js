import { execFileSync } from 'node:child_process';
import { packagePath } from '#src/support/package-info.js';
import { readJunit } from './read-junit.js';

/** The cases that the real tap-junit makes of a TAP stream. */
export function throughTapJunit(tap) {
  const program = packagePath('node_modules', '.bin', 'tap-junit');
  return readJunit(execFileSync(process.execPath, [program], { input: tap })).cases;
}
