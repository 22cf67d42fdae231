import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { project } from '../../support/cli.js';
import { narrowing, scenarioYaml } from '../../support/scenarios.js';

const FILES = {
  'two.yaml': `${narrowing('first')}---\n${narrowing('second').replace('events:', '  cgroup: [v2, v1]\nevents:')}`,
  'fault.yaml': scenarioYaml(['spawn: app', 'execve: { task: app, bits: 32, fault: ENOMEM }']),
};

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

  for (const [line, message] of Object.entries({
    'two.yaml --out no.c': 'two.yaml:1  first',
    'two.yaml:1 --cgroup v1 --out no.c': 'no case for cgroup v1, only for v2',
    'fault.yaml --out no.c': 'fault.yaml:8:5: this event cannot be written in C',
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
