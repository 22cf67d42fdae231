import { readdirSync } from 'node:fs';
import { loadScenarios, runScenarios } from 'asym32';
import { expect } from 'chai';
import { project } from '../support/cli.js';

const wrapping = (change, info = '') => `import { modelEngine, referencePolicy } from 'asym32';
const model = modelEngine(referencePolicy);
export default { ...model, name: 'w', ${info} boot(topology) { const machine = model.boot(topology);
  return machine.skip ? machine : { apply(action) { const saw = machine.apply(action); ${change}; return saw; } }; } };`;

const explore = (place, engine, ...args) =>
  place.asym32('explore', '-e', engine, '--seed', '1', '--runs', '60', ...args);
const filesIn = (place, folder) =>
  readdirSync(place.path(folder)).map((name) => [name, place.read(`${folder}/${name}`)]);

describe('explore with one engine', () => {
  it('exits with 0 for an engine that conforms, and says how often each clause was exercised', async () => {
    const { code, stdout } = await explore(project(), 'reference');
    expect(code).to.equal(0);
    expect(stdout)
      .to.match(/^Exercised \d+ of 35 clauses/)
      .and.match(/^ +\d+ {2}execve\.narrow$/m);
    expect(stdout).to.match(/\n60 scenarios: 60 kept to the document, no violation\n$/);
  });

  it('keeps within what a plug-in plays, and names the clauses that this leaves out', async () => {
    const place = project();
    await place.asym32('init', '--engine');
    const { code, stdout } = await explore(place, './engine.mjs');
    expect(code, stdout).to.equal(0);
    expect(stdout)
      .to.match(/^Not exercised: .*kvm\.fail-entry/m)
      .and.not.include('skipped');
  });

  it('exits with 1 on a violation, and writes files that the engine fails and reference does not', async () => {
    const place = project();
    const { code, stdout } = await explore(place, 'linux-6.12', '--out', 'found');
    expect([code, stdout.split('\n')[0]]).to.deep.equal([1, 'Violations of the document:']);
    const { results } = await runScenarios(loadScenarios(place.path('found')), {
      engines: ['reference', 'linux-6.12'],
      edition: '5.15',
    });
    for (const { engine, name, status, crash } of results)
      expect(crash ? 'fail' : status, name).to.be.oneOf(engine === 'reference' ? ['pass', 'skip'] : ['fail']);
  });

  it('gates on a baseline, which hides no other fault of the same scenario', async () => {
    const refusal =
      "if (action.verb === 'personality' && action.persona === 'PER_LINUX') return { ...saw, errno: 'EIO' }";
    const place = project({
      'one.mjs': wrapping(refusal),
      'two.mjs': wrapping(`${refusal}; if (action.verb === 'exit') return { ...saw, splat: true }`),
    }).withPackage();
    expect(await explore(place, './one.mjs', '--baseline', 'k.yaml', '--update-baseline')).to.include({
      code: 0,
    });
    const known = await explore(place, './one.mjs', '--baseline', 'k.yaml', '--out', 'none');
    expect([known.code, filesIn(place, 'none')]).to.deep.equal([0, []]);
    expect(known.stdout).to.include('known to the baseline');

    const fresh = await explore(place, './two.mjs', '--baseline', 'k.yaml');
    expect(fresh.code).to.equal(1);
    expect(fresh.stdout).to.include('the kernel logs a splat').and.not.include('EIO');
  });

  it('does not judge what it is told to ignore', async () => {
    const place = project({ 'w.mjs': wrapping('return { ...saw, splat: true }') }).withPackage();
    expect(await explore(place, './w.mjs', '--ignore', 'splat')).to.include({ code: 0 });
  });

  it('finds the same with any number of jobs', async () => {
    const place = project({
      'w.mjs': wrapping("if (action.verb === 'fork') return { ...saw, splat: true }"),
    }).withPackage();
    for (const jobs of ['1', '3']) await explore(place, './w.mjs', '--jobs', jobs, '--out', jobs);
    expect(filesIn(place, '3')).to.deep.equal(filesIn(place, '1')).and.not.be.empty;
  });

  it('is not green when the engine skips everything', async () => {
    const place = project({ 'w.mjs': wrapping("return { skip: 'no' }") }).withPackage();
    const { code, stderr } = await explore(place, './w.mjs');
    expect([code, stderr.includes('nothing was judged')]).to.deep.equal([2, true]);
  });
});

describe('a baseline of an earlier release', () => {
  const files = { 'k.yaml': 'version: 1\ndifferences:\n  - { difference: old, reason: why }\n' };

  it('does not gate what two engines now differ on, and says so', async () => {
    const { code, stdout } = await explore(
      project(files),
      'reference',
      '-e',
      'linux-6.12',
      '--baseline',
      'k.yaml',
    );
    expect([code, /\d+ kinds not yet gated/.test(stdout)]).to.deep.equal([0, true]);
  });

  it('gates the violations of one engine, which no earlier release explored', async () => {
    expect(await explore(project(files), 'linux-6.12', '--baseline', 'k.yaml')).to.include({ code: 1 });
  });
});
