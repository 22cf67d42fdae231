import { existsSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { CLI, project } from '../support/cli.js';
import { narrowing, scenarioYaml } from '../support/scenarios.js';

const FILES = {
  'good.yaml': `${narrowing('good')}tags: quick\ncovers: execve.narrow\n`,
  'bad.yaml': `${narrowing('bad', '3')}---\n${narrowing('after')}`,
  'skipped.yaml': narrowing('skipped').replace('allow_', 'arm64.no32bit_el0 allow_'),
  'bare.yaml': scenarioYaml(['spawn: app']),
  'invalid/a.yaml': narrowing('a', '9'),
  'invalid/b.yaml': 'name: [',
  'empty.yaml': '',
};

describe('the command line', () => {
  const place = project(FILES);

  const OUTCOMES = [
    ['run', 0, /PASS +reference: \d{3} passed/],
    [
      'run bad.yaml',
      1,
      /bad.yaml:9:32\nbad +\[reference\][^]*expected +\. \. \. # +3\n +actual +\. \. # # +2-3/,
    ],
    ['run bad.yaml --bail', 1, /reference: 1 failed/],
    ['run bare.yaml', 0, /bare.yaml:1: warning: .*no `expect`/],
    ['run skipped.yaml', 2, /every scenario was skipped[^]*`arm64.no32bit_el0`/],
    ['run good.yaml skipped.yaml', 0, /1 passed, 1 skipped/],
    ['run good.yaml --grep nothing', 2, /no scenario matched/],
    ['run good.yaml empty.yaml', 0, /empty.yaml: warning/],
    ['run empty.yaml', 2, /hold no scenario/],
    ['run good.yaml invalid', 2, /invalid\/a.yaml:9:32[^]*invalid\/b.yaml:1:7[^]*2 mistakes in 2 files/],
    ['run god.yaml', 2, /no such file[^]*did you mean `good.yaml`/],
    ['rnu', 2, /Did you mean run/],
    ['run --engin x', 2, /Did you mean --engine/],
    ['run -e refrence', 2, /did you mean `reference`/],
    ['run -e linux-6.21', 2, /did you mean `linux-6.1/],
    ['run -e exec:', 2, /needs more after the colon/],
    ['run -e a=reference -e a=linux-6.1', 2, /two engines are labelled `a`/],
    ['run --clause execve.narow', 2, /did you mean `execve.narrow`/],
    ['run good.yaml --tag quik', 2, /did you mean `quick`/],
    ['run --format jsno', 2, /did you mean `json`/],
    ['run --shard 3/2', 2, /I from 1 to N/],
    ['run --jobs 0', 2, /whole number from 1/],
    ['run --timeout soon', 2, /number of seconds/],
    ['run --update-baseline', 2, /needs --baseline/],
    ['run --report /proc/none/r.xml', 2, /cannot write \/proc\/none\/r.xml/],
    ['run --report out.pdf', 2, /cannot tell the format/],
    ['run good.yaml --baseline b.json --report b.json', 2, /would overwrite/],
    ['validate good.yaml bad.yaml', 0, /3 scenarios in 2 files/],
    ['validate bare.yaml empty.yaml', 0, /empty.yaml: warning[^]*bare.yaml:1: warning/],
    ['validate invalid', 2, /2 mistakes/],
    ['coverage', 0, /(\d+) of \1 clauses/],
    [
      'coverage good.yaml --verbose',
      0,
      /execve.narrow .* 1 scenario\n.*\n +good.yaml:1 +good\n[^]*NOT COVERED[^]*\n1 of \d+ clauses/,
    ],
    ['compare good.yaml -e reference', 2, /two engines or more/],
    ['compare good.yaml -e reference -e linux-6.1', 0, /agree on 1 scenario/],
    ['compare -e reference -e linux-6.12 --format markdown', 1, /\| .*execve\\?\.narrow/],
    ['trace good.yaml', 0, /2\. execve: \{ task: app, bits: 32 \}[^]*app \(32-bit\) +\. \. # # +2-3 +step 1/],
    ['trace bad.yaml', 2, /2 match[^]*bad.yaml:11 +after/],
    ['trace bad.yaml:9:32', 1, /1\. spawn: app[^]*expected/],
    ['trace bad.yaml --grep after', 0, /^bad.yaml:11\n/],
    ['explore', 2, /one engine .* or two/],
    ['explore -e reference -e linux-6.1 -e linux-7.3', 2, /one engine .* or two/],
    ['merge nothing.json', 2, /cannot read nothing.json/],
  ];
  for (const [command, exitCode, said] of OUTCOMES) {
    it(`${command} exits with ${exitCode}`, async () => {
      const { code, output } = await place.asym32(...command.split(' '));
      expect(output)
        .to.match(said)
        .and.not.match(/^\s+at /m)
        .and.not.include('\x1b');
      expect(code).to.equal(exitCode);
    });
  }

  it('has an example in the help of every command', async () => {
    const { stdout } = await place.asym32('--help');
    const commands = [
      ...stdout
        .split('Commands:')[1]
        .split('\n\n')[0]
        .matchAll(/^ {2}(?!help)(\w+)/gm),
    ].map(([, name]) => [name]);
    expect(commands).to.have.length(14);
    for (const command of [...commands, ['kernel', 'fetch']]) {
      expect((await place.asym32(...command, '--help')).stdout).to.match(
        new RegExp(`Examples?:\n.*asym32 ${command[0]}`),
      );
    }
  });

  it('keeps standard output for the report', async () => {
    const { stdout, stderr } = await place.asym32('run', 'bare.yaml', '--format', 'json');
    expect(JSON.parse(stdout).results[0]).to.include({
      engine: 'reference',
      file: 'bare.yaml',
      name: 'sample',
      cgroup: 'v2',
      line: 1,
      status: 'pass',
    });
    expect(stderr).to.include('warning');
  });

  it('writes each report whole, into a new folder', async () => {
    const names = ['a.html', 'a.json', 'a.ktap', 'a.md', 'a.tap', 'a.xml'];
    await place.asym32('run', 'bad.yaml', ...names.flatMap((name) => ['--report', `new/deep/${name}`]));
    expect(readdirSync(place.path('new/deep')).sort()).to.deep.equal(names);
    expect(place.read('new/deep/a.xml')).to.match(/<failure[^]*<\/testsuites>/);
  });

  it('finds a report that cannot be written before an engine starts', async () => {
    const { code, stderr } = await place.asym32(
      'run',
      '-e',
      'exec:touch started',
      '--report',
      'good.yaml/junit.xml',
    );
    expect([code, existsSync(place.path('started'))]).to.deep.equal([2, false]);
    expect(stderr).to.include('cannot write good.yaml/junit.xml');
  });

  it('is quiet when its reader leaves, and still writes its reports', async () => {
    const { stdout, stderr } = await place.shell(
      `node '${CLI}' run --format json --report piped.xml | head -c 1`,
    );
    expect([stdout, stderr, existsSync(place.path('piped.xml'))]).to.deep.equal(['{', '', true]);
  });

  it('uses colour on a terminal, unless NO_COLOR is set', async () => {
    const onTerminal = `python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' node '${CLI}' run bad.yaml`;
    expect((await place.shell(onTerminal, { env: { TERM: 'xterm', NO_COLOR: '' } })).stdout).to.include(
      '\x1b[31m',
    );
    expect((await place.shell(onTerminal, { env: { TERM: 'xterm', NO_COLOR: '1' } })).stdout)
      .to.include('expected')
      .and.not.include('\x1b[31m');
  });

  it('merges shards into the results of a whole run, and refuses a missing one', async () => {
    const run = (...args) => place.asym32('run', '-e', 'linux-6.12', ...args);
    for (const index of [1, 2]) await run('--shard', `${index}/2`, '--report', `shards/${index}/r.json`);
    const verdicts = ({ code, stdout }) => [
      code,
      JSON.parse(stdout).results.map(({ file, name, cgroup, status }) => [file, name, cgroup, status]),
    ];
    expect(verdicts(await place.asym32('merge', 'shards', '--format', 'json'))).to.deep.equal(
      verdicts(await run('--format', 'json')),
    );
    expect((await place.asym32('merge', 'shards/1/r.json')).code).to.equal(2);
  });

  it('lets a shard be empty', async () => {
    for (const shard of ['1/2', '2/2'])
      expect((await place.asym32('run', 'good.yaml', '--shard', shard)).code).to.equal(0);
  });
});
