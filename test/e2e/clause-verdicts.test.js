import { loadScenarios, modelEngine, referencePolicy, render, runScenarios, selectScenarios } from 'asym32';
import { expect } from 'chai';
import { CLI, project } from '../support/cli.js';
import { scenarioYaml, tampered, validScenarios } from '../support/scenarios.js';

const statusesOf = ({ clauses }) => Object.fromEntries(clauses.map(({ id, status }) => [id, status]));
const having = (status, { clauses }) =>
  clauses.filter((clause) => clause.status === status).map(({ id }) => id);

describe('the verdicts on clauses', () => {
  it('blame a kernel only for the clauses that it breaks', async () => {
    const { engines } = await runScenarios(loadScenarios(), { engines: ['reference', 'linux-6.1'] });
    expect(having('holds', engines[0])).to.have.length(engines[0].clauses.length);
    expect(having('broken', engines[1])).to.have.members([
      'execve.restore',
      'execve.saved-used-once',
      'setaffinity.drops-saved',
      'deadline.skips-narrowing',
      'cpuset.escape-on-offline',
    ]);
    expect(statusesOf(engines[1])).to.include({
      'cpuset.unchanged': 'partial',
      'deadline.admission-off': 'partial',
    });
  });

  it('give no credit to an engine that skips every 32-bit action, in any format', async () => {
    const boot = (topology) => {
      const machine = modelEngine(referencePolicy).boot(topology);
      return { apply: (action) => (action.bits === 32 ? { skip: '64-bit only' } : machine.apply(action)) };
    };
    const report = await runScenarios(loadScenarios(), { engines: [{ name: 'shy', boot }] });
    const [engine] = report.engines;
    expect(statusesOf(engine)).to.include({
      'execve.narrow': 'partial',
      'execve.walk': 'unchecked',
      'sysfs.never-shrinks': 'partial',
    });

    const [holds, partial, unchecked] = ['holds', 'partial', 'unchecked'].map(
      (status) => having(status, engine).length,
    );
    for (const format of ['text', 'junit', 'tap', 'ktap', 'html'])
      expect(await render(format, report), format).to.include(
        `${holds} hold, 0 broken, ${partial} partly checked, ${unchecked} unchecked`,
      );
    expect(await render('markdown', report)).to.include(`| ${holds} | 0 | ${partial} | ${unchecked} |`);
  });

  const BLAMES = {
    'all of the scenario': ['', 'affinity: { app: 1 }', ['execve.narrow', 'execve.walk', 'cpuset.unchanged']],
    'those of the event': ['covers: execve.walk', 'affinity: { app: 1 }', ['execve.walk']],
    'none, for an event that only sets up': ['covers: []', 'affinity: { app: 1 }', []],
    'not that on cpusets, for a mask': [
      'covers: [execve.walk, cpuset.unchanged]',
      'affinity: { app: 1 }',
      ['execve.walk'],
    ],
    'only that on cpusets, for a cpuset': [
      'covers: [execve.walk, cpuset.unchanged]',
      'cpusets: { /: { effective: 1 } }',
      ['cpuset.unchanged'],
    ],
  };
  for (const [title, [covers, wrong, broken]] of Object.entries(BLAMES)) {
    it(`of a failure blame ${title}`, async () => {
      const text = `${scenarioYaml([`spawn: app\n    expect: { ${wrong} }\n    ${covers}`])}covers: [execve.narrow, execve.walk, cpuset.unchanged]`;
      expect(having('broken', (await runScenarios(validScenarios(text))).engines[0])).to.have.members(broken);
    });
  }

  it('do not let a clause hold on the scenarios that a run got to', async () => {
    const scenarios = selectScenarios(loadScenarios(), { clauses: ['hotplug.suspend'] });
    const stop = new AbortController();
    const { engines, results } = await runScenarios(scenarios, {
      signal: stop.signal,
      onResult: () => stop.abort(),
    });
    expect(results).to.have.length(1);
    expect(statusesOf(engines[0])['hotplug.suspend']).to.equal('partial');
  });

  it('of merged shards are those of the whole run', async () => {
    const place = project();
    const run = (...args) => place.asym32('run', '-e', 'linux-6.12', ...args);
    await run('--report', 'whole.json');
    for (const index of [1, 2]) await run('--shard', `${index}/2`, '--report', `s/${index}.json`);
    await place.asym32('merge', 's', '--report', 'merged.json');
    expect(place.json('merged.json').engines).to.deep.equal(place.json('whole.json').engines);
  });
});

describe('an engine is held to its edition', () => {
  const ALL = 'capabilities: modelEngine(referencePolicy).capabilities';
  const place = project({
    'plain.mjs': tampered('', ALL),
    'stated.mjs': tampered('', `${ALL}, edition: "7.0"`),
  }).withPackage();
  const RUNS = [
    [['reference'], '7.0', ['isolation.domain']],
    [['reference', '--edition', '6.14'], '6.14', ['isolation.nohz-full']],
    [['linux-6.1'], '5.15', []],
    [['./plain.mjs'], '5.15', []],
    [['./stated.mjs'], '7.0', ['isolation.domain']],
    [[`exec:node '${CLI}' serve --edition 6.14`], '6.14', ['isolation.nohz-full']],
  ];
  for (const [args, edition, clauses] of RUNS) {
    it(`${args.join(' ').replace(CLI, 'asym32')}: ${edition}`, async () => {
      const { code, stdout } = await place.asym32(
        'run',
        '--clause',
        'isolation',
        '--clause',
        'kvm',
        '--format',
        'json',
        '-e',
        ...args,
      );
      const { engines, results } = JSON.parse(stdout);
      const isolation = (ids) => [...new Set(ids.filter((id) => id.startsWith('isolation')))];
      expect([code, engines[0].edition]).to.deep.equal([0, edition]);
      expect(isolation(results.flatMap(({ covers }) => covers))).to.deep.equal(clauses);
      expect(isolation(engines[0].clauses.map(({ id }) => id))).to.deep.equal(clauses);
      expect(results.filter(({ status }) => status !== 'pass')).to.deep.equal([]);
    });
  }

  it('or to the one that is asked for', async () => {
    const { engines } = await runScenarios(loadScenarios(), { engines: ['linux-6.1'], edition: '7.0' });
    expect(statusesOf(engines[0])['isolation.domain']).to.equal('broken');
  });
});
