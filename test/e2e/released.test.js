// What was written for, or saved by, the first release. Nothing in test/data/released or test/data/saved is ever edited.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { loadScenarios } from 'asym32';
import { buildProgram } from '#runner/cli/program.js';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';

const FOLDER = packagePath('test', 'data', 'released');
const released = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8');
const asym32 = (...args) => project().start(args, { cwd: FOLDER }).done;

describe('the first release', () => {
  it('has its entry points where they were', () => {
    const { bin, exports } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
    const paths = [bin.asym32, exports['.'].default, exports['./mocha'].default];
    expect(paths).to.deep.equal(['dist/asym32.cjs', './dist/runner/index.js', './dist/runner/mocha.js']);
    expect(paths.filter((path) => !existsSync(packagePath(path)))).to.deep.equal([]);
  });

  it('still compiles and runs a strict program that uses every export', async () => {
    const place = project({ 'program.ts': released('program.ts') }).withPackage();
    const tsc = packagePath('node_modules', 'typescript', 'bin', 'tsc');
    const types = `--typeRoots '${packagePath('node_modules', '@types')}' --types node --lib es2023 --skipLibCheck`;
    const { code, stdout, output } = await place.shell(
      `node '${tsc}' --strict --module nodenext --target es2023 ${types} program.ts; node program.js`,
    );
    expect(code, output).to.equal(0);
    expect(JSON.parse(stdout)).to.deep.equal({
      section: 'execve(2)',
      red: [false, false, false, false, true, true],
      output: ['smoke'],
      steps: ['0-3', '2-3'],
      mismatch: [2, 8, '2-3', '2'],
      difference: [2, ['2-3', '2']],
      exitCodes: [0, 1, 3],
      unmarked: [],
      problem: 'no-such-folder',
      set: ['1-2,5,7', 4, 7, [1, 2, 5, 7], true, false, true, true, true, null],
    });
  });

  it('has every command and flag', () => {
    const program = buildProgram(() => {});
    for (const [words, flags] of Object.entries(JSON.parse(released('commands.json')))) {
      const command = words
        .split(' ')
        .reduce((parent, name) => parent.commands.find((child) => child.name() === name), program);
      expect(
        command.options.map((option) => option.flags.replace(/<.*>/, 'VALUE')),
        words,
      ).to.include.members(flags);
    }
  });

  it('has every shipped scenario, with its file, name and expectations', () => {
    const lines = loadScenarios().map(({ origin, name, topology, events }) => {
      const meaning = [topology, events.map(({ action, expect, assume }) => [action, expect, assume])];
      const digest = createHash('sha256').update(JSON.stringify(meaning)).digest('hex').slice(0, 12);
      return [digest, origin.file, topology.cgroup, name].join('\t');
    });
    expect(lines).to.include.members(released('suite.tsv').trimEnd().split('\n'));
  });

  const ENGINES = { 'linux-6.12': 'linux-6.12', own: './policy.mjs', plain: 'exec:node engine.mjs' };
  for (const [label, spec] of Object.entries(ENGINES)) {
    it(`keeps ${spec} green on the baseline that it saved`, async () => {
      const { code, output } = await asym32(
        'run',
        '-e',
        `${label}=${spec}`,
        '--baseline',
        `baseline-${label}.yaml`,
      );
      expect(code, output).to.equal(0);
    });
  }

  it('merges the shards that it saved, and loses nothing of their results', async () => {
    const shards = ['shard-1.json', 'shard-2.json'];
    const { code, stdout } = await asym32('merge', ...shards, '--format', 'json');
    expect(code).to.equal(0);
    expect(JSON.parse(stdout).results).to.have.deep.members(
      shards.flatMap((name) => JSON.parse(released(name)).results),
    );
  });
});
