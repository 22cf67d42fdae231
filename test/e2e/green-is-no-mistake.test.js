import { existsSync } from 'node:fs';
import { compareEngines, exitCodeOf, modelEngine, referencePolicy, render, runScenarios } from 'asym32';
import { expect } from 'chai';
import { project } from '../support/cli.js';
import { narrowing, neverAssumed, scenarioYaml, tampered, validScenarios } from '../support/scenarios.js';

const IDLE = { name: 'idle', boot: () => ({ skip: 'no' }) };

describe('a run that cannot start', () => {
  const REPORTS = ['r.json', 'r.xml', 'r.tap', 'r.ktap', 'r.md', 'r.html', 'r.txt'];
  const flags = REPORTS.flatMap((name) => ['--report', name]);

  for (const args of [
    'run scenrios',
    'run invalid.yaml',
    'run s.yaml -e refrence',
    'run s.yaml --jobs 0',
    'compare s.yaml',
    'merge none.json',
  ]) {
    it(`leaves no green report behind: ${args}`, async () => {
      const place = project({ 's.yaml': narrowing('a'), 'invalid.yaml': 'name: [' });
      expect((await place.asym32('run', 's.yaml', ...flags)).code).to.equal(0);
      expect((await place.asym32(...args.split(' '), ...flags)).code).to.equal(2);
      expect(REPORTS.filter((name) => existsSync(place.path(name)))).to.deep.equal([]);
    });
  }

  it('removes no file that is not a report of ours', async () => {
    const place = project({ 'notes.md': '# Mine' });
    await place.asym32('run', 'scenrios', '--report', 'notes.md');
    expect(place.read('notes.md')).to.equal('# Mine');
  });
});

describe('checking nothing', () => {
  it('fails an engine although another runs beside it', async () => {
    const report = await runScenarios(validScenarios(narrowing('a')), { engines: ['reference', IDLE] });
    expect(exitCodeOf(report)).to.equal(2);
    expect(await render('text', report)).to.include('[idle] nothing was checked');
  });

  it('is fine in a shard of listed skips, but not in the whole run', async () => {
    const place = project({ 's.yaml': neverAssumed('a') });
    const run = async (...args) =>
      (await place.asym32('run', 's.yaml', '--baseline', 'b.yaml', ...args)).code;
    expect(await run('--update-baseline')).to.equal(2);
    for (const index of [1, 2])
      expect(await run('--shard', `${index}/2`, '--report', `shards/${index}.json`)).to.equal(0);
    expect((await place.asym32('merge', 'shards')).code).to.equal(2);
  });
});

describe('a comparison', () => {
  const scenarios = validScenarios(`${narrowing('long')}---\n${scenarioYaml(['spawn: app'], 'short')}`);
  const reference = modelEngine(referencePolicy);

  it('counts only what every engine played to its end', async () => {
    const boot = (topology) => {
      const machine = reference.boot(topology);
      return { apply: (action) => (action.verb === 'spawn' ? machine.apply(action) : { skip: 'tired' }) };
    };
    const engines = ['reference', 'linux-6.1', { name: 'brief', boot }];
    const report = await compareEngines(scenarios, { engines });
    expect(await render('text', report)).to.include(
      'agree on 1 scenario; 1 could not be compared to the end',
    );
    expect(await render('junit', report)).to.include('<skipped type="skip" message="brief: tired"');
    expect(exitCodeOf(await compareEngines(scenarios.slice(0, 1), { engines }))).to.equal(2);
  });

  it('says what an engine does not observe, and is void if that is everything', async () => {
    const observing = (...observes) =>
      compareEngines(scenarios, {
        engines: ['reference', { ...reference, name: 'dim', capabilities: { observes } }],
      });
    expect(await render('text', await observing('affinity'))).to.include(
      'not compared [dim], since it does not observe them: bits, sysfs',
    );
    const blind = await observing();
    expect(exitCodeOf(blind)).to.equal(2);
    expect(await render('text', blind)).not.to.include('agree');
  });
});

describe('a known failure', () => {
  const SCENARIO = `${narrowing('bad', '3')}  - online: 0\n  - fork: { task: app, child: kid }\n`;
  const AT_FORK = {
    'a splat': [
      'return { ...saw, splat: true }',
      1,
      /regression: a new fault follows its failure \(4.splat\)/,
    ],
    'a broken invariant': [
      'return { ...saw, affinity: { app: "2", kid: "0" } }',
      1,
      /regression: .*\(4.affinity.kid\)/,
    ],
    'a crash of the engine': ['process.exit(1)', 3, /engine error/],
  };
  for (const [fault, [change, exitCode, said]] of Object.entries(AT_FORK)) {
    it(`does not hide ${fault} later in its scenario`, async () => {
      const place = project({
        's.yaml': SCENARIO,
        'e.mjs': tampered(`if (action.verb === 'fork') ${change}`),
      }).withPackage();
      const run = (engine, ...args) =>
        place.asym32('run', 's.yaml', '-e', `mine=${engine}`, '--baseline', 'b.yaml', ...args);
      await run('reference', '--update-baseline');
      const { code, stdout } = await run('./e.mjs');
      expect(stdout).to.match(said).and.not.include('--update-baseline');
      expect(code).to.equal(exitCode);
      if (exitCode === 3) return;

      await run('./e.mjs', '--update-baseline');
      expect([(await run('./e.mjs')).code, (await run('reference')).code]).to.deep.equal([0, 1]);
    });
  }
});

describe('a new failure', () => {
  it('is called a regression in every format, with no offer to accept it', async () => {
    const place = project({ 's.yaml': `${narrowing('mended', '3')}---\n${narrowing('broken')}` });
    await place.asym32('run', 's.yaml', '--baseline', 'b.yaml', '--update-baseline');
    place.write('s.yaml', `${narrowing('mended')}---\n${narrowing('broken', '3')}`);
    const reports = ['r.txt', 'r.xml', 'r.tap', 'r.ktap', 'r.md'];
    const { code } = await place.asym32(
      'run',
      's.yaml',
      '--baseline',
      'b.yaml',
      ...reports.flatMap((name) => ['--report', name]),
    );
    expect(code).to.equal(1);
    for (const name of reports)
      expect(place.read(name), name).to.include('regression').and.not.include('--update-baseline');
  });
});

describe('an error while an engine winds up', () => {
  const run = async (module) => {
    const place = project({
      's.yaml': ['a', 'b', 'c'].map((name) => narrowing(name)).join('---\n'),
      'e.mjs': module,
    }).withPackage();
    const { code, stdout } = await place.asym32('run', 's.yaml', '-e', './e.mjs', '--format', 'json');
    return { code, ...JSON.parse(stdout) };
  };

  it('belongs to the scenario whose machine did not stop, be it the last', async () => {
    const failing = (boot) =>
      `let boots = 0;${tampered('').replace('return { apply', `return { stop() { if (++boots === ${boot}) throw new Error('stuck'); }, apply`)}`;
    const statuses = async (boot) => (await run(failing(boot))).results.map(({ status }) => status);
    expect(await statuses(2)).to.deep.equal(['pass', 'error', 'pass']);
    expect(await statuses(3)).to.deep.equal(['pass', 'pass', 'error']);
  });

  it('is reported from close()', async () => {
    const { code, engines } = await run(tampered('', 'close() { throw new Error("leak"); }'));
    expect([code, engines[0].error.message]).to.deep.equal([
      3,
      'could not close: the engine threw an error: leak',
    ]);
  });
});

describe('--strict', () => {
  const FILES = {
    'good.yaml': narrowing('good'),
    'skip.yaml': neverAssumed('skipped'),
    'bad.yaml': narrowing('bad', '3'),
    'mute.mjs': tampered('', 'capabilities: { observes: ["affinity", "bits", "sysfs"] }'),
  };
  const GAPS = {
    'a skip that no baseline lists': [['good.yaml', 'skip.yaml'], /1 skip that no baseline lists/],
    'a check that the engine cannot make': [
      ['good.yaml', '-e', './mute.mjs'],
      /checks of `splat` were dropped/,
    ],
    'a TODO': [['bad.yaml', '--baseline', 'b.yaml', '--update-baseline'], /TODO for a reason in 1 entry/],
  };
  for (const [gap, [args, said]] of Object.entries(GAPS)) {
    it(`fails on ${gap}, also after a merge`, async () => {
      const place = project(FILES).withPackage();
      expect((await place.asym32('run', ...args)).code).to.equal(0);
      const { code, stdout } = await place.asym32(
        'run',
        ...args,
        '--strict',
        '--report',
        'r.json',
        '--report',
        'r.xml',
      );
      expect(stdout)
        .to.match(said)
        .and.match(/^FAIL .*; --strict fails on \w+/m);
      expect(place.read('r.xml')).to.include('<failure type="strict"');
      expect([code, (await place.asym32('merge', 'r.json')).code]).to.deep.equal([1, 1]);
    });
  }

  it('takes no placeholder for a reason', async () => {
    const hollow = ['""', '" "', 'todo', '"[TBD] soon"', 'FIXME later', 'n/a', '"..."', '"?"', '~', 'xxx'];
    const reasons = [...hollow, 'None of our SoCs has this', 'bug 12', 'mastodon', '設計どおり'];
    const entry = (reason, index) =>
      `  - { engine: reference, file: s.yaml, name: s${index}, status: skip, reason: ${reason} }\n`;
    const place = project({
      's.yaml': [narrowing('good'), ...reasons.map((_, index) => neverAssumed(`s${index}`))].join('---\n'),
      'b.yaml': `version: 1\nentries:\n${reasons.map(entry).join('')}`,
    });
    const { code, stdout } = await place.asym32('run', 's.yaml', '--baseline', 'b.yaml', '--strict');
    expect([code, stdout.match(/ s\d+$/gm)]).to.deep.equal([1, hollow.map((_, index) => ` s${index}`)]);
    expect(stdout).to.include(`in ${hollow.length} entries`);
  });

  it('takes a skip that the baseline lists', async () => {
    const args = ['run', 'good.yaml', 'skip.yaml', '--baseline', 'b.yaml', '--update-baseline', '--strict'];
    expect((await project(FILES).asym32(...args)).code).to.equal(0);
  });
});

describe('--git-bisect', () => {
  const place = project({
    'good.yaml': narrowing('good'),
    'bad.yaml': narrowing('bad', '3'),
    'skip.yaml': neverAssumed('skipped'),
    'dies.mjs': tampered('process.exit(1)'),
    'unbootable.mjs': 'export default { name: "u", boot() { throw new Error("no"); } };',
    'fixed.yaml':
      'version: 1\nentries: [{ engine: reference, file: good.yaml, name: good, status: skip, reason: once }]',
  }).withPackage();
  const CODES = {
    'good.yaml skip.yaml': 0,
    'good.yaml --baseline fixed.yaml': 0,
    'good.yaml bad.yaml': 1,
    'good.yaml -e ./dies.mjs': 1,
    '--grep partition.holds.every -e linux-6.12': 1,
    'skip.yaml': 125,
    'good.yaml --grep none': 128,
    'good.yaml:99': 128,
    'good.yaml -e exec:./no-such-engine': 128,
    'good.yaml -e ./no-such-engine.mjs': 128,
    'good.yaml -e ./unbootable.mjs': 125,
    'good.yaml -e exec:false': 125,
    'god.yaml': 128,
    '--engin x': 128,
  };
  for (const [args, exitCode] of Object.entries(CODES)) {
    it(`exits with ${exitCode} for ${args}`, async () => {
      const { code, output } = await place.asym32('run', '--git-bisect', ...args.split(' '));
      expect(code, output).to.equal(exitCode);
    });
  }
});
