import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { expect } from 'chai';
import { CLI, project, until } from '../support/cli.js';
import { narrowing } from '../support/scenarios.js';

describe('init', () => {
  it('makes a project that passes, with the schema wired up', async () => {
    const place = project();
    expect((await place.asym32('init', '--engine', '--policy')).code).to.equal(0);
    for (const args of [
      ['.'],
      ['scenarios', '-e', './engine.mjs'],
      ['-e', './engine.mjs'],
      ['-e', './policy.mjs'],
    ]) {
      const { code, output } = await place.asym32('run', ...args);
      expect(code, output).to.equal(0);
    }
    const [, modeline] = /\$schema=(.*)/.exec(place.read('scenarios/example.yaml'));
    const [setting] = Object.keys(place.json('.vscode/settings.json')['yaml.schemas']);
    for (const path of [`scenarios/${modeline}`, setting])
      expect(place.json(path).title).to.equal('an asym32 scenario');
  });

  it('overwrites nothing', async () => {
    const place = project({ 'p/scenarios/example.yaml': 'mine', 'p/.vscode/settings.json': 'mine too' });
    expect((await place.asym32('init', 'p')).stdout).to.match(/kept +p\/scenarios\/example.yaml/);
    expect([place.read('p/scenarios/example.yaml'), place.read('p/.vscode/settings.json')]).to.deep.equal([
      'mine',
      'mine too',
    ]);
    expect(existsSync(place.path('p/.vscode/extensions.json'))).to.equal(true);
  });
});

describe('the place of a failure in the shipped suite', () => {
  it("works in trace and run from a user's project", async () => {
    const place = project({ 'scenarios/mine.yaml': narrowing('mine') });
    const [where] = (await place.asym32('run', '-e', 'linux-6.1', '--clause', 'deadline')).stdout.split('\n');
    expect(where).to.match(/^scenarios\/deadline\/.*:\d+:\d+$/);
    for (const command of ['trace', 'run']) {
      const { code, stdout } = await place.asym32(command, where, '-e', 'linux-6.1');
      expect([code, /linux-6.1: 1 failed/.test(stdout)], stdout).to.deep.equal([1, true]);
    }
  });
});

describe('a near miss gets a warning', () => {
  it('in the name of a file, and of a kernel parameter', async () => {
    const place = project({
      's/a.yaml': narrowing('a').replace('_el0', '_el'),
      's/x.ymal': '',
      's/y.yaml.txt': '',
      's/notes.txt': '',
    });
    const { stderr } = await place.asym32('validate', 's');
    expect(stderr.trimEnd().split('\n')).to.have.members([
      's/x.ymal: warning: this file is not read; to check it, end its name in .yaml',
      's/y.yaml.txt: warning: this file is not read; to check it, end its name in .yaml',
      's/a.yaml:1: warning: the kernel has no parameter `allow_mismatched_32bit_el`; did you mean `allow_mismatched_32bit_el0`?',
    ]);
  });
});

describe('run --watch', () => {
  it("follows an exec: program's file, and forgets a scenario that is deleted", async () => {
    const serving = (engine) => `exec node '${CLI}' serve -e ${engine}`;
    const place = project({
      's/a.yaml': narrowing('first'),
      's/b.yaml': narrowing('second', '3'),
      'e.sh': serving('reference'),
    });
    const running = place.start(['run', 's', '--watch', '-e', 'exec:sh e.sh', '--report', 'r.json']);
    const after = async (change, said) => {
      running.stdout = running.stderr = '';
      change();
      await until(
        () => said.test(running.stdout + running.stderr) && running.stderr.endsWith('ends.\n'),
        said,
      );
    };
    try {
      await after(() => {}, /1 passed, 1 failed/);
      await after(() => rmSync(place.path('s/b.yaml')), /PASS .*1 passed/);
      expect(place.json('r.json').results).to.have.length(1);
      // The watcher may miss a file that follows its folder at once, so the folder alone must bring a new look.
      await after(() => mkdirSync(place.path('s/new')), /1 passed/);
      await after(() => place.write('e.sh', serving('linux-6.1')), /1 passed/);
      expect(place.json('r.json').engines[0].name).to.equal('linux-6.1');
      await after(() => place.write('s/a.yaml', 'name: ['), /1 mistake/);
      expect(existsSync(place.path('r.json'))).to.equal(false);
    } finally {
      running.child.kill('SIGINT');
    }
  });

  it('replays what changed, keeps whole reports, and survives a half-saved file', async () => {
    const policy = (more) =>
      `import { referencePolicy } from 'asym32';\nexport default { ...referencePolicy, ${more} };`;
    const place = project({
      's/a.yaml': narrowing('first'),
      's/b.yaml': narrowing('second'),
      'p.mjs': policy(''),
    });
    const running = place.start(['run', 's', '--watch', '-e', './p.mjs', '--report', 's/r.json']);
    const statuses = () => place.json('s/r.json').results.map(({ status }) => status);
    const after = async (file, content, said) => {
      running.stdout = running.stderr = '';
      if (file) place.write(file, content);
      await until(
        () => said.test(running.stdout + running.stderr) && running.stderr.endsWith('ends.\n'),
        said,
      );
    };
    try {
      await after(undefined, '', /2 passed/);
      await after('s/b.yaml', narrowing('second').slice(0, -8), /b.yaml:9:\d+: this `\{` is not closed/);
      await after('s/b.yaml', narrowing('second', '3'), /: 1 failed/);
      expect(statuses()).to.deep.equal(['pass', 'fail']);
      await after('s/new/c.yaml', narrowing('third'), /: 1 passed/);
      expect(statuses()).to.deep.equal(['pass', 'fail', 'pass']);
      await after('p.mjs', policy('execve32() {}'), /: 3 failed/);
    } finally {
      running.child.kill('SIGINT');
    }
    expect((await running.done).code).to.equal(130);
  });
});
