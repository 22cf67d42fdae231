// No skip, known difference or flag lets a comparison pass over a fault, or leave something out unsaid.
import { compareEngines, exitCodeOf, modelEngine, referencePolicy, render } from 'asym32';
import { expect } from 'chai';
import { KernelCrash } from '#src/engine/engine-error.js';
import { project } from '../support/cli.js';
import { narrowing, scenarioYaml, tampered, validScenarios } from '../support/scenarios.js';

const LONG = `${narrowing('long')}  - online: 0\n  - fork: { task: app, child: kid }\n`;
const SHORT = scenarioYaml(['spawn: app'], 'short');

/** `reference`, but for what `changes` make of its answer to some verbs. */
function engine(name, changes) {
  const reference = modelEngine(referencePolicy);
  const boot = (topology) => {
    const machine = reference.boot(topology);
    return { apply: (action) => (changes[action.verb] ?? ((saw) => saw))(machine.apply(action)) };
  };
  return { ...reference, name, boot };
}
const skip = () => ({ skip: 'tired' });
const splat = (saw) => ({ ...saw, splat: true });
const narrower = (saw) => ({ ...saw, affinity: { app: '2' } });
function oops() {
  throw new KernelCrash({ kind: 'oops', function: 'copy_process' }, 'oops in copy_process');
}

describe('a fault in a comparison', () => {
  const compare = (engines, text = LONG) =>
    compareEngines(validScenarios(`${text}---\n${SHORT}`), { engines });

  for (const [subject, fork] of Object.entries({ crash: oops, splat })) {
    it(`counts after another engine has skipped: a ${subject}`, async () => {
      const skipping = engine('a', { online: skip });
      for (const others of [['b'], ['b', 'c']]) {
        const report = await compare([skipping, ...others.map((name) => engine(name, { fork }))]);
        expect(exitCodeOf(report)).to.equal(1);
        expect(await render('junit', report)).to.include(`message="event 4, ${subject}: not played on a; `);
      }
    });

    it(`is no difference if every engine has it: a ${subject}`, async () => {
      expect(exitCodeOf(await compare([engine('a', { fork }), engine('b', { fork })]))).to.equal(0);
    });

    it(`is told after the first difference: a ${subject}`, async () => {
      const report = await compare([engine('a', {}), engine('b', { execve: narrower, fork })]);
      expect(await render('text', report)).to.include(`then event 4, ${subject}: `);
    });
  }

  it('is also a broken invariant after the first difference, unless every engine breaks it', async () => {
    const fork = (saw) => ({ ...saw, affinity: { ...saw.affinity, kid: '0' } });
    const textOf = async (a) =>
      render('text', await compare([engine('a', a), engine('b', { execve: narrower, fork })]));
    expect(await textOf({})).to.include('then event 4, affinity of kid: sound on a; 0 on b');
    expect(await textOf({ fork })).not.to.include('affinity of kid');
  });

  it('is not a splat that the scenario expects', async () => {
    const engines = [engine('a', { online: skip }), engine('b', { fork: splat })];
    expect(exitCodeOf(await compare(engines, `${LONG}    expect: { splat: true }\n`))).to.equal(0);
  });

  it('names a skip that follows a difference', async () => {
    const report = await compare([engine('a', {}), engine('b', { execve: narrower, fork: skip })]);
    for (const format of ['text', 'junit', 'tap', 'ktap', 'markdown'])
      expect(await render(format, report), format).to.include('b skipped from event 4 on: tired');
  });
});

describe('the baseline of a comparison', () => {
  const DIFFER = 'if (action.verb === "execve") return { ...saw, affinity: { app: "2" } }';
  const LISTED = 's.yaml: long: event 2, affinity of app: 2-3 on reference; 2 on mine';
  const listing = (line, reason = 'by design') =>
    `version: 1\ndifferences:\n  - difference: "${line}"\n    reason: ${reason}\n`;

  function gated(baseline = listing(LISTED)) {
    const place = project({
      's.yaml': `${LONG}---\n${SHORT}`,
      'k.yaml': baseline,
      'differs.mjs': tampered(DIFFER),
      'splats.mjs': tampered(`${DIFFER}; if (action.verb === 'fork') return { ...saw, splat: true }`),
      'skips.mjs': tampered(`${DIFFER}; if (action.verb === 'fork') return { skip: 'tired' }`),
    }).withPackage();
    place.compare = (spec, ...args) =>
      place.asym32(
        'compare',
        's.yaml',
        '-e',
        'reference',
        '-e',
        `mine=${spec}`,
        '--baseline',
        'k.yaml',
        ...args,
      );
    return place;
  }

  it('hides no later splat behind a known difference, until that is listed too', async () => {
    const place = gated();
    const { code, stdout } = await place.compare('./splats.mjs', '--format', 'tap');
    expect([code, /^not ok 1 .*\n.*\n.*event 4, splat/m.test(stdout)]).to.deep.equal([1, true]);
    expect((await place.compare('./splats.mjs', '--update-baseline')).code).to.equal(0);
    expect(place.read('k.yaml')).to.include(listing(LISTED)).and.include('event 4, splat: true on mine');
  });

  it('hides no crash behind a known difference', async () => {
    const place = project();
    const name = 'a 32-bit task outside a partition that holds every capable CPU';
    const args = ['compare', '--grep', name, '-e', 'reference', '-e', 'linux-6.12', '--baseline', 'k.yaml'];
    await place.asym32(...args, '--update-baseline');
    const [head, first, crash] = place.read('k.yaml').split(/^(?= {2}- )/m);
    expect([first.includes('oops'), crash.includes('oops')]).to.deep.equal([false, true]);
    place.write('k.yaml', head + first);
    const { code, stdout } = await place.asym32(...args, '--format', 'tap');
    expect([code, /message: "event \d, crash: none on reference; oops/.test(stdout)]).to.deep.equal([
      1,
      true,
    ]);
  });

  it('is written and read alike in any order of the engines', async () => {
    const [one, other] = [gated(''), gated('')];
    await one.compare('./differs.mjs', '--update-baseline');
    const reversed = [
      'compare',
      's.yaml',
      '-e',
      'mine=./differs.mjs',
      '-e',
      'reference',
      '--baseline',
      'k.yaml',
    ];
    await other.asym32(...reversed, '--update-baseline');
    expect(other.read('k.yaml')).to.equal(one.read('k.yaml'));
    expect((await gated().asym32(...reversed, '--strict')).code).to.equal(0);
  });

  it('reports a difference that has gone, fails on it under --strict, and drops it in an update', async () => {
    const theirs = LISTED.replace('mine', 'theirs');
    const place = gated(`${listing(LISTED)}  - { difference: "${theirs}", reason: not ours }\n`);
    const { code, stdout } = await place.compare('reference');
    expect([code, stdout.match(/has gone: .*/g)]).to.deep.equal([0, [`has gone: k.yaml:3: ${LISTED}`]]);
    expect((await place.compare('reference', '--grep', 'short')).stdout).not.to.include('has gone');

    await place.compare('reference', '--strict', '--report', 'r.json');
    const merged = await place.asym32('merge', 'r.json');
    expect([merged.code, /^FAIL .*known differences that have gone/m.test(merged.stdout)]).to.deep.equal([
      1,
      true,
    ]);
    await place.compare('reference', '--update-baseline');
    expect(place.read('k.yaml')).to.include(theirs).and.not.include(LISTED);
  });

  it('under --strict needs its reasons, and must list each skip', async () => {
    expect((await gated(listing(LISTED, 'tbd')).compare('./differs.mjs', '--strict')).code).to.equal(1);
    const place = gated();
    const { code, stdout } = await place.compare('./skips.mjs', '--strict');
    expect([code, stdout.includes('1 skip that no baseline lists: tired')]).to.deep.equal([1, true]);
    expect((await place.compare('./skips.mjs', '--strict', '--update-baseline')).code).to.equal(0);
  });

  it('may share its file with `run`', async () => {
    const place = gated();
    const run = ['run', 's.yaml', '-e', 'mine=./differs.mjs', '--baseline', 'k.yaml'];
    expect((await place.asym32(...run, '--update-baseline')).code).to.equal(0);
    expect(place.read('k.yaml')).to.match(/^version: 1\nsuite: 2\ndifferences:[^]*\nentries:/);
    expect((await place.compare('./differs.mjs', '--strict')).code).to.equal(0);
  });

  it('names the differences in scenarios that are newer than it, and does not gate them', async () => {
    const place = project({
      'k.yaml': 'version: 1\nsuite: 1\ndifferences: []\n',
      'e.mjs': tampered('return { ...saw, splat: true }'),
    }).withPackage();
    const args = ['-e', 'reference', '-e', './e.mjs', '--baseline', 'k.yaml'];
    const { code, stdout } = await place.asym32(
      'compare',
      'node_modules/asym32/scenarios/compat/hwcaps.yaml',
      ...args,
    );
    expect([code, /^differs but not gated: .*hwcaps.yaml/m.test(stdout)]).to.deep.equal([0, true]);
    expect((await place.asym32('compare', 'scenarios/compat/hwcaps.yaml:1', ...args)).code).to.equal(1);
  });

  for (const command of ['compare --clause execve', 'explore --seed 1 --runs 20'])
    it(`is JSON under a .json name: ${command}`, async () => {
      const place = project();
      const args = [...command.split(' '), '-e', 'reference', '-e', 'linux-6.12', '--baseline', 'k.json'];
      await place.asym32(...args, '--update-baseline');
      expect(place.json('k.json').version).to.equal(1);
      expect(place.json('k.json').differences[0]).to.have.keys('difference', 'reason');
      expect((await place.asym32(...args)).code).to.equal(0);
    });
});

describe('--ignore', () => {
  it('counts the scenarios that it leaves out, also across shards', async () => {
    const place = project({ 's.yaml': [LONG, SHORT, narrowing('third')].join('---\n') });
    const args = ['compare', 's.yaml', '-e', 'reference', '-e', 'linux-6.1', '--ignore', 'execve'];
    for (const index of [1, 2])
      await place.asym32(...args, '--shard', `${index}/2`, '--report', `r/${index}.json`);
    const { code, stdout } = await place.asym32('merge', 'r');
    expect([code, /agree on 1 scenario; 2 left out by --ignore/.test(stdout)]).to.deep.equal([0, true]);
    expect((await place.asym32(...args, '--grep', 'long')).stderr).to.include(
      '--ignore leaves out every scenario',
    );
  });
});
