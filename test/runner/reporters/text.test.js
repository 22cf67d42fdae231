import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { render } from '#runner/reporters/render.js';
import * as samples from './samples.js';

const { baseline, broken, COMPARISON, failed, known, MIXED, ORPHAN, passed, report, skipped } = samples;
const text = (run, options) => render('text', run, options);
const times = (whole, part) => whole.split(part).length - 1;

describe('the text report', () => {
  it('is the verdicts on the clauses and one line when all passed', async () => {
    expect(await text(report([passed()]))).to.equal(
      'asym32 0.1.0\nclauses [reference]: 1 hold, 0 broken, 0 partly checked, 33 unchecked\nPASS  reference: 1 passed (1.50 s)\n',
    );
  });

  it('describes only failures and errors, and counts the rest', async () => {
    const output = await text(MIXED);
    expect(output).to.include('it fails').and.include('it breaks');
    expect(output).not.to.match(/a mask narrows|it is known|it is skipped/);
    expect(output).to.include('FAIL  reference: 1 passed, 1 failed, 1 error, 1 known failure, 1 skipped');
  });

  it('lists every result when verbose', async () => {
    const output = await text(MIXED, { verbose: true });
    for (const { name } of MIXED.results) expect(output).to.include(name);
  });

  it('groups skips by reason, the commonest first, and keeps that list short', async () => {
    const rare = Array.from({ length: 20 }, (_, index) => skipped({ message: `reason ${index}` }));
    const lines = (await text(report([...rare, skipped(), skipped(), passed()]))).split('\n');
    expect(lines[0]).to.equal('2 skipped [reference]: no KVM');
    expect(lines[8]).to.match(/^and 13 more reasons/);
  });

  it('sums up each engine', async () => {
    const output = await text(report([passed(), failed({ engine: 'kernel:6.1' })]));
    expect(output).to.include('reference   1 passed\nkernel:6.1  1 failed\nFAIL  1 passed, 1 failed');
  });

  it('shows all that is stale in a baseline, and the remedy once', async () => {
    const results = [
      passed({ status: 'xpass', stale: 'it passes now' }),
      skipped({ stale: 'newly skipped' }),
    ];
    const output = await text(report(results, { baseline: baseline([ORPHAN]) }));
    expect(output).to.include('it passes now').and.include('newly skipped').and.include('skipped: no KVM');
    expect(output).to.match(/^known\.yaml:7: .*it is gone/m);
    expect(times(output, 'asym32 run --update-baseline')).to.equal(1);
  });

  it('offers no remedy for a baseline that holds', async () => {
    expect(await text(report([known()], { baseline: baseline() }))).not.to.include('--update-baseline');
  });

  it('gives a repeated error once, also when the run gave up over it', async () => {
    const { message, output } = broken();
    const results = ['one', 'two', 'three'].map((name) => broken({ name }));
    const shown = await text(
      report(results, { engines: [{ label: 'reference', error: { message, output } }] }),
    );
    expect([times(shown, message), times(shown, output[0])]).to.deep.equal([1, 1]);
    expect(shown).to.match(/The same error ended 2 more scenarios:\n.*two\n.*three\n/);
    expect(shown).to.include('gave up');
  });

  it('says why an engine could not start', async () => {
    const output = await text(samples.RED_RUNS['an engine that cannot start']);
    expect(output).to.include('engine error: [mine] no such file\n  | ENOENT');
  });

  it('says why a run stopped early', async () => {
    expect(await text(report([failed()], { stopped: 'bail' }))).to.include('--bail');
    expect(await text(report([passed()], { stopped: 'interrupt' }))).to.include('interrupted');
  });

  it('shows of a comparison the first differences and the matrix', async () => {
    expect((await text(COMPARISON)).split('\n').slice(6)).to.deep.equal([
      '  affinity of app   0 1 2 3',
      '  can run 32-bit    . . # #',
      '  reference         . . # .   2',
      '  linux-6.12        . . # #   2-3',
      '',
      'clause          reference    linux-6.12      differ',
      'sysfs.lists     BROKEN 1/1   BROKEN 1/1',
      'execve.narrow   holds 1/1    holds 1/1',
      'execve.walk     holds 1/1    BROKEN 1/1      1',
      '(no clause)     holds 1/1    unchecked 0/1',
      '',
      '1 skipped [linux-6.12]: scenarios/execve/narrow.yaml:40: no KVM',
      '',
      'asym32 0.1.0',
      'clauses [reference]: 2 hold, 1 broken, 0 partly checked, 31 unchecked',
      'clauses [linux-6.12]: 1 hold, 2 broken, 0 partly checked, 31 unchecked',
      'reference   3 passed, 1 failed',
      'linux-6.12  1 passed, 2 failed, 1 skipped',
      'FAIL  the engines differ on 1 of 3 scenarios; 1 could not be compared to the end (1.50 s)',
      '',
    ]);
  });

  it('gives no tick to a clause that was partly checked', async () => {
    const run = report([passed(), skipped(), skipped({ name: 'another' })], { differences: [] });
    expect(await text(run)).to.match(/^execve\.narrow +partial 1\/3$/m);
  });

  it('adds nothing but colour when asked for colour', async () => {
    for (const run of [MIXED, COMPARISON]) {
      const painted = await text(run, { color: true });
      expect(painted).to.include('\x1b[');
      expect(stripVTControlCharacters(painted)).to.equal(await text(run));
    }
  });
});
