import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { loadScenarios } from '#runner/index.js';
import { CLAUSES } from '#src/scenario/clauses.js';
import { project } from '../support/cli.js';

const AGAINST_6_12 = ['-e', 'reference', '-e', 'linux-6.12'];

describe('explore against reference', () => {
  const explore = (place, ...args) =>
    place.asym32('explore', ...AGAINST_6_12, '--seed', '1', '--runs', '150', ...args);

  it('leads with violations, sums up the rest, and gives each violation its covers', async () => {
    const place = project();
    const { code, stdout } = await explore(place);
    expect([code, stdout.split('\n')[0]]).to.deep.equal([1, 'Violations of the document:']);
    const clauses = [...new Set(stdout.match(/^[a-z]+\.[a-z-]+(?=:)/gm))];
    expect(clauses)
      .to.include('execve.narrow')
      .and.deep.equal(CLAUSES.map(({ id }) => id).filter((id) => clauses.includes(id)));
    expect(stdout).to.match(/^Where the document is silent.*\n {2}\w+: \d+ kinds?, such as/m);
    for (const { name, covers } of loadScenarios(place.path('differences')))
      expect(covers).to.deep.equal(/ against (\S+)/.exec(name)?.slice(1) ?? []);
  });

  it('neither plays nor compares what it is told to ignore', async () => {
    const place = project();
    await explore(place, '--ignore', 'partition', '--ignore', 'attach', '--ignore', 'override_warning');
    const texts = readdirSync(place.path('differences')).map((name) => place.read(`differences/${name}`));
    expect(texts).not.to.be.empty;
    expect(texts.join()).not.to.match(/partition|attach|override_warning/);
  });

  it('fails only on a kind that its baseline lacks', async () => {
    const place = project();
    expect(await explore(place, '--baseline', 'k.yaml', '--update-baseline')).to.include({ code: 0 });
    place.write('k.yaml', place.read('k.yaml').replace('affinity wider against execve.narrow', 'gone'));
    const { code, stdout } = await explore(place, '--baseline', 'k.yaml');
    expect([code, stdout.match(/^[a-z]+\.[a-z-]+(?=:)/gm)]).to.deep.equal([1, ['execve.narrow']]);
  });
});

describe('compare against reference', () => {
  const compare = (place, ...args) => place.asym32('compare', ...AGAINST_6_12, '--clause', 'execve', ...args);

  it('describes each broken rule once, ahead of what the document leaves open', async () => {
    const { stdout } = await compare(project());
    const leads = stdout.match(/^(Violation of .*|Where the document is silent)/gm);
    expect(leads.slice(0, 2)).to.deep.equal([
      'Violation of execve.uniform: unchanged: all CPUs are alike, by linux-6.12',
      'Violation of execve.narrow: step 1: narrowed to the capable CPUs, by linux-6.12',
    ]);
    expect([leads.at(-1), new Set(leads).size]).to.deep.equal(['Where the document is silent', leads.length]);
  });

  it('passes on known differences, which JUnit shows as skipped, and keeps reasons in an update', async () => {
    const place = project({
      'k.yaml': 'version: 1\ndifferences:\n  - { difference: old, reason: why } # note\n',
    });
    await compare(place, '--baseline', 'k.yaml', '--update-baseline');
    const { code, stdout } = await compare(place, '--baseline', 'k.yaml', '--report', 'r.xml');
    expect([code, /differ on (\d+) of \d+ scenarios, \1 of them known/.test(stdout)]).to.deep.equal([
      0,
      true,
    ]);
    expect(place.read('r.xml')).to.include('known difference: TODO').and.not.include('<failure');
    expect(place.read('k.yaml')).to.include('{ difference: old, reason: why } # note');
  });

  for (const [text, message] of [
    ['version: 1\n', 'k.yaml:1:1: the document needs the key'],
    [
      'version: 1\ndifferences:\n  - reason: none\n',
      'k.yaml:3:5: this item of `differences` needs the key `difference`',
    ],
    ['version: 1\ndifferences: [\n', 'k.yaml:2:14: this `[` is not closed'],
  ])
    it(`refuses a baseline with "${message}"`, async () => {
      const { code, stderr } = await compare(project({ 'k.yaml': text }), '--baseline', 'k.yaml');
      expect([code, stderr.includes(message)], stderr).to.deep.equal([2, true]);
    });
});

describe('a failure', () => {
  it('has its clause, the events before it, and a command that traces it', async () => {
    const place = project();
    const { stdout } = await place.asym32(
      'run',
      '-e',
      'mine=linux-6.12',
      '--grep',
      'keeps a task inside its cpuset',
    );
    expect(stdout).to.include('execve.narrow: Step 1: a 32-bit execve').and.include('3. attach: { task: app');

    const [, command] = /npx asym32 (trace .*)/.exec(stdout);
    const traced = await place.asym32(...command.split(' '), '-e', 'reference');
    expect(traced.stdout).to.match(
      /\[linux-6.12\] +\. \. # # .*\n.*\[reference\] +\. \. # \. .*\(execve.narrow\)/,
    );
  });
});
