import { expect } from 'chai';
import { mergeReports } from '#runner/merge/merge-reports.js';
import { render } from '#runner/reporters/render.js';
import { UsageError } from '#src/support/usage-error.js';
import * as samples from '../reporters/samples.js';

const { baseline, COMPARISON, difference, failed, ORPHAN, passed, report } = samples;

/** Names the inputs a.json, b.json and so on. A string stands for the text of a file. */
function merge(...reports) {
  const texts = reports.map((input) => (typeof input === 'string' ? input : JSON.stringify(input)));
  return mergeReports(texts.map((text, index) => ({ file: `${'abcd'[index]}.json`, text })));
}

function shard(index, total, results = [passed({ name: `number ${index}` })], overrides = {}) {
  return report(results, { shard: { index, total, selection: 'abc' }, ...overrides });
}

describe('mergeReports', () => {
  it('restores the order of an unsharded run, whatever the order of the files', () => {
    const places = [
      { file: 'Z.yaml', line: 9 },
      { file: 'Z.yaml', line: 10, name: 'listed', cgroup: 'v1' },
      { file: 'Z.yaml', line: 10, name: 'listed', cgroup: 'v2' },
      { file: 'a.yaml', line: 1 },
    ];
    const whole = ['second', 'first'].flatMap((engine) =>
      places.map((place) => passed({ ...place, engine })),
    );
    const one = shard(
      1,
      2,
      whole.filter(({ line }) => line === 10),
    );
    const two = shard(
      2,
      2,
      whole.filter(({ line }) => line !== 10),
    );
    expect(merge(one, two).results).to.deep.equal(whole);
    expect(merge(two, one).results).to.deep.equal(whole);
  });

  it('adds up the time, starts at the earliest start, and is no shard', () => {
    const merged = merge(shard(1, 2), shard(2, 2, [], { startedAt: '2025-01-01T00:00:00.000Z' }));
    expect(merged).to.include({ seconds: 3, startedAt: '2025-01-01T00:00:00.000Z' });
    expect(merged).to.have.keys('version', 'asym32', 'startedAt', 'seconds', 'engines', 'results', 'merged');
  });

  it('joins runs on different engines, sharded or not', () => {
    const other = (index) => shard(index, 2, [passed({ engine: 'other', name: `number ${index}` })]);
    const merged = merge(report([passed()]), other(2), other(1));
    const narrow = ({ label, clauses }) => [label, clauses.find(({ id }) => id === 'execve.narrow').passed];
    expect(merged.engines.map(narrow)).to.deep.equal([
      ['reference', 1],
      ['other', 2],
    ]);
    expect(merged.results).to.have.length(3);
  });

  it('refuses shards of two builds of one kernel release', () => {
    const built = (index, sha256) =>
      shard(index, 2, undefined, {
        engines: [{ label: 'reference', version: '7.3.4', details: { sha256 } }],
      });
    expect(() => merge(built(1, 'aa'), built(2, 'bb'))).to.throw(/different run.*sha256 bb.*sha256 aa/);
    expect(merge(built(1, 'aa'), built(2, 'aa')).results).to.have.length(2);
  });

  it('keeps what went wrong in any one shard', () => {
    const error = { message: 'no QEMU', output: [] };
    const merged = merge(
      shard(1, 3, undefined, { engines: [{ label: 'reference', version: '1' }], stopped: 'bail' }),
      shard(2, 3, [], { engines: [{ label: 'reference', error }], baseline: baseline([ORPHAN]) }),
      shard(3, 3, undefined, { stopped: 'interrupt', baseline: baseline([ORPHAN]) }),
    );
    expect(merged.engines).to.have.length(1);
    expect(merged.engines[0]).to.deep.include({ label: 'reference', version: '1', error });
    expect(merged.stopped).to.equal('interrupt');
    expect(merged.baseline).to.deep.equal(baseline([ORPHAN]));
  });

  it('takes a shard that stopped before it reached every engine', () => {
    const merged = merge(
      shard(1, 2, [failed()], { stopped: 'bail' }),
      shard(2, 2, [passed(), passed({ engine: 'other' })]),
    );
    expect(merged.results).to.have.length(3);
    expect(merged.stopped).to.equal('bail');
  });

  it('names the baseline that is out of date', () => {
    const stale = { file: 'b.yaml', orphans: [], updateCommand: 'update b' };
    const merged = merge(
      report([passed()], { baseline: baseline() }),
      report([failed({ engine: 'b', stale: 'it fails differently' })], { baseline: stale }),
    );
    expect(merged.baseline).to.deep.equal(stale);
  });

  it('joins the shards of a comparison', () => {
    const part = (index, file) =>
      shard(index, 2, [passed({ file })], { differences: [difference(passed({ file }))] });
    const { differences } = merge(part(1, 'z.yaml'), part(2, 'y.yaml'));
    expect(differences.map(({ file }) => file)).to.deep.equal(['y.yaml', 'z.yaml']);
  });

  it('keeps keys of a result that it does not know', () => {
    expect(merge(report([passed({ retries: 2 })])).results[0].retries).to.equal(2);
  });

  it('reads every report that we write, also after a byte-order mark', async () => {
    for (const run of [
      samples.hostileReport(),
      samples.MIXED,
      COMPARISON,
      ...Object.values(samples.RED_RUNS),
    ]) {
      expect(merge(`\ufeff${await render('json', run)}`).results).to.have.deep.members(run.results);
    }
  });

  const withVersion = (index, version) => shard(index, 2, [], { engines: [{ label: 'k', version }] });
  const refusals = [
    [[], 'merge needs at least one JSON report'],
    [[''], 'a.json: the file is empty'],
    [['<?xml'], 'a.json: not JSON; merge takes'],
    [[shard(1, 2), '{"version": 1, "res'], 'b.json: not valid JSON, perhaps cut short'],
    [['null'], 'a.json: not an asym32 report: it has no "results"'],
    [[{ name: 'a package', version: 3 }], 'a.json: not an asym32 report: it has no "results"'],
    [[{ version: 2, results: {} }], 'a.json: a report of format version 2'],
    [[report([passed({ status: 'fine' })])], 'a.json: not an asym32 report: /results/0/status must be'],
    [[report([passed()], { engines: [] })], 'a.json: not an asym32 report: "engines" lacks "reference"'],
    [[shard(3, 2), shard(1, 2)], 'a.json: not an asym32 report: there is no shard 3/2'],
    [[shard(1, 3), shard(3, 3)], 'a.json: shard 2/3 is missing'],
    [[shard(2, 3)], 'a.json: shards 1/3, 3/3 are missing'],
    [[shard(1, 4e9)], 'and 3999999989 more are missing'],
    [[shard(1, 2), shard(1, 2)], 'b.json: shard 1/2 is repeated: a.json is that shard too'],
    [[shard(1, 2), shard(2, 3)], 'b.json: from a different run: one of 3 shards, but a.json is one of 2'],
    [
      [shard(1, 2), report([], { shard: { index: 2, total: 2, selection: 'other' } })],
      'b.json: from a different run: it was split from other scenarios',
    ],
    [[shard(1, 2), shard(2, 2, [passed({ engine: 'other' })])], 'b.json is from a different run, on other'],
    [[withVersion(1, '6.1'), withVersion(2, '6.2')], 'b.json: from a different run: its engine "k" is 6.2'],
    [[report([passed()]), report([passed()])], 'b.json: the result of "a mask narrows"'],
    [[COMPARISON, report([])], 'b.json: the report of a run, but a.json is a comparison of'],
  ];
  for (const [inputs, message] of refusals) {
    it(`refuses with: ${message}`, () => {
      expect(() => merge(...inputs)).to.throw(UsageError, message);
    });
  }
});
