import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { CpuSet } from '#src/cpus/cpu-set.js';
import { Booter } from '#src/kernel/machine/booter.js';
import { commandLineFor, SHORTCUTS, SKIPPED_INITCALLS } from '#src/kernel/machine/command-line.js';
import { obtainKernel } from '#src/kernel/machine/kernel.js';
import { needlessFtraceInit } from '#src/kernel/machine/staging.js';
import { kernelTree } from './source-tree.js';

describe("a boot's shortcuts", () => {
  it('leave out ftrace_init() when told to, and do not taint the kernel', async () => {
    const kernel = await obtainKernel('7.3', {});
    const order = { ...kernel, commandLine: commandLineFor(SHORTCUTS), cpus: 2, only64: CpuSet.EMPTY };
    const booter = new Booter([], { snapshots: false });
    const seen = [];
    try {
      for (const skippedCall of [undefined, needlessFtraceInit(kernel.symbols, '')]) {
        const { guest } = await booter.boot({ ...order, skippedCall });
        const sysctl = (name) => guest.read(`/proc/sys/kernel/${name}`);
        seen.push({ ftrace: await sysctl('ftrace_enabled'), tainted: await sysctl('tainted') });
      }
    } finally {
      await booter.close();
    }
    expect(seen).to.deep.equal([
      { ftrace: '1', tainted: '0' },
      { ftrace: '0', tainted: '0' },
    ]);
  });

  it("leave out each of tracing's self-tests", async () => {
    const folder = join(await kernelTree(), 'kernel/trace');
    const selfTests = readdirSync(folder)
      .filter((name) => /^trace.*\.c$/.test(name))
      .flatMap((name) => readFileSync(join(folder, name), 'utf8').match(/(?<=_initcall\()\w*test\w*/g) ?? []);
    expect(selfTests).to.have.members(SKIPPED_INITCALLS.filter((name) => name.includes('test')));
  });
});
