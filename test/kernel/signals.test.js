import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { useFolder } from '../src/kernel/fixtures.js';
import { CLI, isRunning, until } from '../support/cli.js';
import { qemusOf, withEngine } from './fixtures.js';

describe('an interrupted run', () => {
  const place = useFolder();
  before(() => withEngine('6.1', {}, () => undefined));

  for (const [signal, exitCode] of Object.entries({ SIGINT: 130, SIGTERM: 143, SIGKILL: null })) {
    it(`leaves no QEMU and no file after ${signal}`, async () => {
      const args = [CLI, 'run', '-e', 'kernel:6.1', '--no-snapshots', '--jobs', '1'];
      const run = spawn(process.execPath, args, {
        env: { ...process.env, TMPDIR: place.folder },
        stdio: 'ignore',
      });
      const exited = once(run, 'exit');
      let qemu;
      await until(() => (qemu = qemusOf(run.pid)[0]));
      expect(readdirSync(place.folder)).to.have.lengthOf(1);
      run.kill(signal);
      expect((await exited)[0]).to.equal(exitCode);
      if (signal !== 'SIGKILL') expect(readdirSync(place.folder)).to.deep.equal([]);
      await until(() => !isRunning(qemu) && readdirSync(place.folder).length === 0);
    });
  }
});
