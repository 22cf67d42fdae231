import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { project } from '../../support/cli.js';
import { narrowing, scenarioYaml } from '../../support/scenarios.js';

const FILES = {
  'two.yaml': `${narrowing('first')}---\n${narrowing('second').replace('events:', '  cgroup: [v2, v1]\nevents:')}`,
  'fault.yaml': scenarioYaml(['spawn: app', 'execve: { task: app, bits: 32, fault: ENOMEM }']),
  'escape.yaml': scenarioYaml([
    'cpuset: { path: /a, cpus: 1-2 }',
    'spawn: app',
    'attach: { task: app, cpuset: /a }',
    'execve: { task: app, bits: 32 }\n    expect: { affinity: { app: 2 } }',
  ]),
  'crash.yaml': scenarioYaml([
    'cpuset: { path: /mine, cpus: 2-3, partition: root }',
    'cpuset: { path: /other, cpus: 0-1 }',
    'spawn: app',
    'attach: { task: app, cpuset: /other }',
    'execve: { task: app, bits: 32 }',
    'sched_setaffinity: { task: app, cpus: 2 }',
  ]),
};

/** How the first release with this command began a file. */
const RELEASED = `/*
 * first (two.yaml:1)
 * Needs root on arm64: 4 CPUs, 32-bit code on 2-3, cmdline allow_mismatched_32bit_el0.
 * Prints KTAP, undoes its changes, and exits with 0 (pass), 1 (fail) or 4 (skip).
 *   aarch64-linux-gnu-gcc -static -o repro old.c
 */
`;

describe('reproduce', () => {
  const place = project(FILES);
  const reproduce = (line) => place.asym32('reproduce', ...line.split(' '));

  it('writes the chosen scenario to a file, with a test for each cgroup version', async () => {
    expect(await reproduce('two.yaml --grep second --out out/bug.c')).to.include({ code: 0, stdout: '' });
    expect(place.read('out/bug.c'))
      .to.include('"second"')
      .and.include('-o repro bug.c')
      .and.include('{ "v2", "v1" }');
  });

  it('writes to standard output without --out, and one case with --cgroup', async () => {
    const { stdout } = await reproduce('two.yaml:12 --cgroup v1');
    expect(stdout).to.include('#define CGROUP "v1"').and.include('1..1');
  });

  it('replaces its own output, also that of the last release', async () => {
    place.write('old.c', RELEASED);
    for (const line of [1, 12])
      expect(await reproduce(`two.yaml:${line} --out old.c`)).to.include({ code: 0 });
    expect(place.read('old.c')).to.include('"second"');
  });

  it("refuses to overwrite another's file", async () => {
    place.write('main.c', 'int main(void) { return 0; }\n');
    const { code, stderr } = await reproduce('two.yaml:1 --out main.c');
    expect([code, place.read('main.c')]).to.deep.equal([2, 'int main(void) { return 0; }\n']);
    expect(stderr).to.include('main.c is not a reproducer');
  });

  const topOf = (source) => source.slice(0, source.indexOf('*/')).replaceAll('\n * ', ' ');

  it('starts with its licence, and says what is wrong on which kernels', async () => {
    const { stdout, stderr } = await reproduce('escape.yaml');
    expect(stdout).to.match(/^\/\/ SPDX-License-Identifier: MIT\n/);
    expect(topOf(stdout)).to.match(
      /On linux-6.12 and linux-7.3, after event 4, affinity of app is 2-3 and not 2\./,
    );
    expect(topOf(stdout) + stderr).to.not.match(/warning/i);
    expect(topOf((await reproduce('two.yaml:1')).stdout)).to.include('None of');
  });

  it('warns of any scenario that is known to crash a kernel: at its top, when it runs, and at once', async () => {
    const { code, stdout, stderr } = await reproduce('crash.yaml');
    for (const text of [topOf(stdout), stdout.slice(stdout.indexOf('int main')), stderr])
      expect(text).to.match(/warning: This scenario is known to crash linux-6.12\./i);
    expect(code).to.equal(0);
  });

  for (const [line, message] of Object.entries({
    'two.yaml --out no.c': 'two.yaml:1  first',
    'two.yaml:1 --cgroup v1 --out no.c': 'no case for cgroup v1, only for v2',
    'fault.yaml --out no.c': 'fault.yaml:8:5: this event cannot be written in C',
    'fault.yaml --variation bystanders --out no.c': 'fault.yaml:8:5: this event cannot be written in C',
    'two.yaml:1 --out two.yaml': 'ends in .c',
  })) {
    it(`refuses ${line}, and writes nothing`, async () => {
      const { code, stderr } = await reproduce(line);
      expect(stderr).to.include(message);
      expect(code).to.equal(2);
      expect(existsSync(place.path('no.c'))).to.equal(false);
      expect(place.read('two.yaml')).to.equal(FILES['two.yaml']);
    });
  }
});
