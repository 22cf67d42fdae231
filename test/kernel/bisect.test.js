import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { CLI, project, start } from '../support/cli.js';
import { narrowing } from '../support/scenarios.js';
import { kernelTree } from './source-tree.js';

const FILE = 'arch/arm64/kernel/process.c';

/** Puts a line of ours before the function that applies the policy. */
const withLine = (line) => (source) => source.replace(/^void arch_setup_new_exec\(/m, `${line}\n$&`);
const unchanged = (source) => source;
const withoutNarrowing = withLine('#define force_compatible_cpus_allowed_ptr(task) ((void)0)');

/** Oldest first. Git starts in the middle. */
const HISTORY = [
  ['Start', unchanged],
  ['Change nothing', unchanged],
  ['Change nothing still', unchanged],
  ['Break the build', withLine('#error this commit does not compile')],
  ['Mend the build', unchanged],
  ['Stop narrowing', withoutNarrowing],
  ['Change nothing again', withoutNarrowing],
];

describe('git bisect run', () => {
  const place = project({ 'narrowing.yaml': narrowing('narrowing') });
  let tree, original;

  // The tree is shared, so that it is built once. The repository lies outside it, and tracks one file.
  async function git(...args) {
    const env = { GIT_DIR: place.path('repository'), GIT_WORK_TREE: tree, GIT_CONFIG_GLOBAL: '/dev/null' };
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    const { code, output } = await start('git', [...author, ...args], { cwd: tree, env }).done;
    expect(code, output).to.equal(0);
    return output;
  }

  before(async () => {
    tree = await kernelTree();
    original = readFileSync(join(tree, FILE), 'utf8');
    await git('init');
    for (const [subject, edit] of HISTORY) {
      writeFileSync(join(tree, FILE), edit(original));
      await git('add', '--force', FILE);
      await git('commit', '--allow-empty', '--message', subject);
    }
  });

  after(() => original && writeFileSync(join(tree, FILE), original));

  it('passes over a commit that does not compile, and names the one that breaks a clause', async () => {
    await git('bisect', 'start', 'HEAD', `HEAD~${HISTORY.length - 1}`);
    const command = [
      process.execPath,
      CLI,
      'run',
      '-e',
      'kernel:.',
      '--git-bisect',
      place.path('narrowing.yaml'),
    ];
    const output = await git('bisect', 'run', ...command);
    expect(output, output).to.include('#error this commit does not compile');

    const log = await git('bisect', 'log');
    const answers = [...log.matchAll(/^# ([a-z ]+): \[\w+\] (.*)/gm)].map(([, answer, subject]) => [
      answer,
      subject,
    ]);
    expect(answers).to.include.deep.members([
      ['skip', 'Break the build'],
      ['good', 'Mend the build'],
      ['bad', 'Stop narrowing'],
      ['first bad commit', 'Stop narrowing'],
    ]);
  });
});
