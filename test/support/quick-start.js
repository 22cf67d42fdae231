// `npm test` starts hundreds of short programs, whose start-up would otherwise be most of its time.
import { execFileSync } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';

let isDone = false;

export const mochaHooks = {
  beforeAll() {
    if (isDone) return;
    isDone = true;
    // It costs more to compile than it saves.
    setFlagsFromString('--no-turbo-inlining');
    process.env.ASYM32_TEST_RESIDENT ??= '1';
    // Node reads these certificates at every start, and no test here uses the network.
    delete process.env.NODE_EXTRA_CA_CERTS;
    process.env.NODE_OPTIONS = `--require ${JSON.stringify(join(import.meta.dirname, 'no-optimizer.cjs'))}`;
    // The python3 of a version manager is a slow script in front of the real one.
    const python = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' });
    process.env.PATH = [dirname(process.execPath), dirname(python), process.env.PATH].join(delimiter);
  },
};
