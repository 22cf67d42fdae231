import { exitCodeOf, loadScenarios, runScenarios } from 'asym32';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';
import { narrowing, neverAssumed } from '../support/scenarios.js';

const FILES = { 's.yaml': [narrowing('right'), narrowing('wrong', '3'), neverAssumed('odd')].join('---\n') };
const titlesOf = (tests) => tests.map(({ title }) => title);

async function mochaOn(args, place = project(FILES)) {
  place.write(
    't.mjs',
    `import { describeScenarios } from '${packagePath('dist', 'runner', 'mocha.js')}';\ndescribeScenarios(${args});`,
  );
  const { code, stdout } = await place.shell(
    `node '${packagePath('node_modules', 'mocha', 'bin', 'mocha.js')}' --reporter json t.mjs`,
  );
  return { code, ...JSON.parse(stdout) };
}

async function withBaseline() {
  const place = project(FILES);
  await place.asym32('run', 's.yaml', '--baseline', 'b.yaml', '--update-baseline');
  return place;
}

describe('the Mocha adapter', () => {
  it('makes a test of each scenario, with a diff for a failure', async () => {
    const { passes, pending, failures } = await mochaOn("'s.yaml'");
    expect([passes, pending, failures].map(titlesOf)).to.deep.equal([
      ['right'],
      ['odd (skipped: event 1: bits of app: assumed 32, saw 64)'],
      ['wrong'],
    ]);
    const { stack, actual, expected, showDiff } = failures[0].err;
    expect(stack).to.match(/^AssertionError: s.yaml:19:32/);
    expect(showDiff).to.equal(true);
    expect([expected, actual].map((side) => JSON.parse(side)['affinity of app'])).to.deep.equal(['3', '2-3']);
  });

  it('fails once for an engine that cannot start', async () => {
    const { passes, failures } = await mochaOn("'s.yaml', { engine: './none.mjs' }");
    expect([passes.length, failures.length]).to.deep.equal([0, 1]);
    expect(failures[0].err.message).to.include('could not start');
  });

  it('fails an engine that skips everything', async () => {
    const { code, failures } = await mochaOn(
      "'s.yaml', { engine: { name: 'idle', boot: () => ({ skip: 'no' }) } }",
    );
    expect(code).to.equal(1);
    expect(failures[0].err.message).to.include('nothing was checked');
  });

  it("takes the shipped suite with options alone, and leaves out what is not in the engine's edition", async () => {
    const { code, stats, tests } = await mochaOn("{ engine: 'linux-6.1', clauses: ['kvm', 'isolation'] }");
    expect([code, stats.pending]).to.deep.equal([0, 0]);
    expect(tests[0].fullTitle).to.match(/^asym32 on linux-6.1 scenarios\/kvm/);
  });

  it('takes a baseline, and is strict on request', async () => {
    const place = await withBaseline();
    const gated = await mochaOn("'s.yaml', { baseline: 'b.yaml' }", place);
    expect([gated.code, gated.pending[0].title]).to.deep.equal([
      0,
      'wrong (known failure: TODO: say why this is accepted)',
    ]);
    const strict = await mochaOn("'s.yaml', { baseline: 'b.yaml', strict: true }", place);
    expect(strict.failures[0].err.message).to.include('TODO for a reason');
  });

  it('fails on a stale baseline, but not on one that a filter leaves out', async () => {
    const place = await withBaseline();
    expect((await mochaOn("'s.yaml', { baseline: 'b.yaml', grep: 'right' }", place)).code).to.equal(0);
    place.write('s.yaml', [narrowing('right'), narrowing('wrong')].join('---\n'));
    const { failures } = await mochaOn("'s.yaml', { baseline: 'b.yaml' }", place);
    expect(failures.map(({ err }) => err.message).join()).to.match(
      /it now passes[^]*lists "odd".*no such scenario/,
    );
  });
});

describe('the library', () => {
  it('takes a baseline that was written from another folder, and is strict on request', async () => {
    const place = await withBaseline();
    const scenarios = loadScenarios(place.path('s.yaml'));
    const baseline = place.path('b.yaml');
    const codes = [];
    for (const options of [{}, { baseline }, { baseline, strict: true }])
      codes.push(exitCodeOf(await runScenarios(scenarios, options)));
    expect(codes).to.deep.equal([1, 0, 1]);
  });
});
