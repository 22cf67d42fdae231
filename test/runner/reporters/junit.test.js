import { expect } from 'chai';
import { render } from '#runner/reporters/render.js';
import { readJunit } from './read-junit.js';
import {
  baseline,
  COMPARISON,
  HOSTILE_SHOWN,
  hostileReport,
  MIXED,
  ORPHAN,
  passed,
  report,
} from './samples.js';

const junit = async (run, options) => readJunit(await render('junit', run, options));
const verdicts = ({ cases }) => cases.map(({ name, verdict }) => [name, verdict?.tag]);

describe('the JUnit report', () => {
  it('tells a wrong result from a broken engine, and skips a known failure', async () => {
    const mixed = await junit(MIXED);
    expect(verdicts(mixed)).to.deep.equal([
      ['a mask narrows', undefined],
      ['it fails', 'failure'],
      ['it is skipped', 'skipped'],
      ['it breaks', 'error'],
      ['it is known', 'skipped'],
    ]);
    expect(mixed.cases[4].verdict.attributes.message).to.equal('known failure: a bug since 6.2');
  });

  it('has just the attributes that the Jenkins schema allows, with at most three decimals', async () => {
    const { root, suites } = await junit(MIXED);
    const counts = { tests: '5', failures: '1', errors: '1' };
    expect(root.attributes).to.deep.equal({ name: 'asym32', ...counts, time: '1.500' });
    expect(suites[0].attributes).to.deep.equal({
      name: 'reference: scenarios/execve/narrow.yaml',
      ...counts,
      skipped: '2',
      time: '0.006',
      timestamp: '2026-01-02T03:04:05',
      file: 'scenarios/execve/narrow.yaml',
    });
    expect(suites[0].children[1].attributes).to.deep.equal({
      classname: 'reference.scenarios/execve/narrow',
      name: 'a mask narrows',
      time: '0.001',
    });
  });

  it('gives each case its place on request: that of the mismatch, if there is one', async () => {
    const { cases } = await junit(MIXED, { junitLocations: true });
    expect(cases[0]).to.include({ file: 'scenarios/execve/narrow.yaml', line: '1' });
    expect(cases[1].line).to.equal('31');
  });

  it('puts the message in the body too, with the grid or the last output', async () => {
    const { cases } = await junit(MIXED);
    for (const { verdict } of cases.slice(1)) expect(verdict.text).to.include(verdict.attributes.message);
    expect(cases[1].verdict.text).to.include('actual            . . # #   2-3');
    expect(cases[3].verdict.text).to.include('Segmentation fault');
  });

  it('names every case differently, with the engine before the last dot', async () => {
    const variants = [
      {},
      { cgroup: 'v1' },
      { name: 'a mask narrows (cgroup v1)' },
      { engine: 'kernel:6.1' },
      { file: 'a.b.yaml' },
      { file: 'a_b.yaml' },
      { file: 'a.b.yml' },
    ];
    const { cases } = await junit(report(variants.map((variant) => passed(variant))));
    expect(new Set(cases.map(({ classname, name }) => `${classname} ${name}`)).size).to.equal(
      variants.length,
    );
    const packages = cases.map(({ classname }) => classname.slice(0, classname.lastIndexOf('.')));
    expect([...new Set(packages)]).to.deep.equal(['reference', 'kernel:6.1']);
  });

  it('keeps any text as text', async () => {
    const { cases, suites } = await junit(hostileReport());
    expect(cases[0].name).to.equal(HOSTILE_SHOWN);
    expect(cases[0].verdict.attributes.message).to.equal(HOSTILE_SHOWN);
    expect(cases[0].verdict.text).to.include(`note: ${HOSTILE_SHOWN}`);
    expect(suites[0].children[0].children.map(({ attributes }) => attributes)).to.deep.include({
      name: `engine.${HOSTILE_SHOWN}`,
      value: HOSTILE_SHOWN,
    });
  });

  it('keeps a name that reads as a boolean', async () => {
    expect((await junit(report([passed({ name: 'true' })]))).cases[0].name).to.equal('true');
  });

  it('fails an orphan at its line in the baseline, with the command that mends it', async () => {
    const run = report([passed()], { baseline: baseline([ORPHAN]) });
    const [, orphan] = (await junit(run, { junitLocations: true })).cases;
    expect(orphan).to.include({ file: 'known.yaml', line: '7' });
    expect(orphan.verdict.text).to.include('asym32 run --update-baseline');
  });

  it('has a case for each scenario of a comparison, which fails where the engines differ', async () => {
    const comparison = await junit(COMPARISON);
    expect(verdicts(comparison)).to.deep.equal([
      ['a mask narrows', undefined],
      ['they part', 'failure'],
      ['both fail', undefined],
      ['one skips', 'skipped'],
    ]);
    expect(comparison.cases[1].verdict.attributes.message).to.equal(
      'event 2, affinity of app: 2 on reference; 2-3 on linux-6.12',
    );
  });
});
