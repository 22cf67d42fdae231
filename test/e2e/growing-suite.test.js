// An upgrade must not turn a user's CI red, and what it adds must count once it is taken in.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';
import { narrowing, tampered } from '../support/scenarios.js';

const OLD = readFileSync(packagePath('test', 'data', 'released', 'baseline-linux-6.12.yaml'), 'utf8');
const EMPTY = 'version: 1\nentries: []\n';
// Only scenarios that came after the first release isolate CPUs.
const onIsolation = (act) => tampered(`if (/isolcpus/.test(topology.cmdline)) ${act}`, 'edition: "7.0"');

function gated(baseline, files) {
  const place = project({ 'b.yaml': baseline, ...files }).withPackage();
  place.run = async (engine, ...args) => ({
    ...(await place.asym32('run', '-e', engine, '--baseline', 'b.yaml', '--report', 'r.json', ...args)),
    ...place.json('r.json'),
  });
  return place;
}

describe('scenarios that are newer than a baseline', () => {
  it('are played and reported, and gate only after an update', async () => {
    const place = gated(OLD);
    const before = await place.run('linux-6.12');
    expect(before.code).to.equal(0);
    expect(before.stdout).to.match(
      /not yet gated \[linux-6.12\]: \d+ results newer than the baseline, [1-9]\d* of them failing/,
    );
    expect(before.results.filter(({ ungated, crash }) => ungated && crash)).not.to.be.empty;

    await place.run('linux-6.12', '--update-baseline');
    expect(place.read('b.yaml'))
      .to.match(/^version: 1\nsuite: \d+\nentries:/)
      .and.not.include('status: pass');
    const after = await place.run('linux-6.12');
    expect([after.code, after.results.filter(({ ungated }) => ungated)]).to.deep.equal([0, []]);
  });

  it('cannot fail a run by breaking its engine, nor under --strict', async () => {
    const place = gated(EMPTY, { 'e.mjs': onIsolation('throw new Error("unheard of")') });
    const { code, results } = await place.run(
      './e.mjs',
      '--strict',
      '--clause',
      'isolation',
      '--clause',
      'kvm',
    );
    expect(results.filter(({ message }) => message?.includes('unheard of')).length).to.be.above(3);
    expect(code).to.equal(0);
  });

  it('are taken in one by one when an update sees only a part', async () => {
    const place = gated(EMPTY, { 'e.mjs': onIsolation('return { ...saw, splat: true }') });
    await place.run('mine=reference', '--clause', 'isolation', '--update-baseline');
    expect(place.read('b.yaml')).to.include('status: pass').and.not.include('suite:');
    const { code, results } = await place.run('mine=./e.mjs');
    const splats = results.filter(({ message }) => message?.includes('splat'));
    expect(code).to.equal(1);
    for (const { covers, status } of splats)
      expect(status).to.equal(covers.includes('isolation.domain') ? 'fail' : 'xfail');
    expect(new Set(splats.map(({ status }) => status)).size).to.equal(2);

    await place.run('mine=reference', '--update-baseline');
    expect(place.read('b.yaml')).to.match(/^version: 1\nsuite: \d+\nentries: \[\]/);
  });

  it("stay ungated for an engine when another's entries are updated", async () => {
    const place = gated(OLD);
    await place.run('linux-6.1', '--update-baseline');
    expect((await place.run('linux-6.12')).code).to.equal(0);
  });
});

describe('a skip that the first release listed', () => {
  const listed =
    'version: 1\nentries: [{ engine: reference, file: s.yaml, name: a, status: skip, reason: r }]\n';

  it('is not yet gated if only this release can play it', async () => {
    const place = gated(listed, { 's.yaml': narrowing('a', '3').replace('allow_', 'quiet allow_') });
    const { code, results } = await place.run('reference', 's.yaml');
    expect([code, results[0].ungated]).to.deep.equal([0, true]);
  });

  it('is stale otherwise', async () => {
    expect((await gated(listed, { 's.yaml': narrowing('a') }).run('reference', 's.yaml')).code).to.equal(1);
  });
});

describe('a scenario that was corrected after a baseline was written', () => {
  const NAME = 'a 32-bit task is not admitted to the default root domain';
  const listed = (suite) =>
    `version: 1\nsuite: ${suite}\nentries:\n  - { engine: mine, file: scenarios/deadline/admission.yaml, name: ${NAME},\n` +
    '      status: fail, event: 3, seen: { errno: EBUSY }, reason: r }\n';
  const FILES = {
    'busy.mjs': tampered('if (saw.errno === "EPERM") return { ...saw, errno: "EBUSY" }'),
    'splat.mjs': tampered('if (saw.errno === "EPERM") return { ...saw, splat: true }'),
    'admits.mjs': tampered('if (saw.errno === "EPERM") return { ...saw, errno: 0 }'),
  };
  const statusOn = async (baseline, spec) => {
    const { results } = await gated(baseline, FILES).run(`mine=${spec}`, '--grep', `^${NAME}$`);
    return `${results[0].status}, ${results[0].stale ? 'fails the run' : 'fine'}`;
  };

  it('may now be skipped or pass', async () => {
    expect(await statusOn(listed(2), './busy.mjs')).to.equal('skip, fine');
    expect(await statusOn(listed(2), 'reference')).to.equal('pass, fine');
    expect(await statusOn(listed(3), './busy.mjs')).to.equal('skip, fails the run');
  });

  it('may not gain a splat, nor fail if it passed', async () => {
    expect(await statusOn(listed(2), './splat.mjs')).to.equal('fail, fails the run');
    expect(await statusOn(EMPTY, './admits.mjs')).to.equal('fail, fails the run');
  });
});
