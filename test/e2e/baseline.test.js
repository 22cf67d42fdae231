import { existsSync, rmSync } from 'node:fs';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { CLI, project } from '../support/cli.js';
import { narrowing, neverAssumed } from '../support/scenarios.js';

const entry = (name, seen = '2-3', file = 's/a.yaml') =>
  `  - engine: reference\n    file: ${file}\n    name: ${name}\n    status: fail\n    event: 2\n    seen: { affinity.app: ${seen} }\n    reason: 'because of ${name}' # see the list\n`;
const BASELINE = `# Ours.\nversion: 1\nentries:\n${entry('bad')}`;
const suite = (...scenarios) => [narrowing('good'), ...scenarios].join('---\n');

function gated(scenarios, baseline = BASELINE, more = {}) {
  const place = project({ 's/a.yaml': scenarios, 'b.yaml': baseline, ...more });
  place.run = async (...args) => {
    const outcome = await place.asym32('run', 's', '--baseline', 'b.yaml', '--report', 'r.json', ...args);
    return {
      ...outcome,
      statuses: existsSync(place.path('r.json')) && place.json('r.json').results.map(({ status }) => status),
    };
  };
  return place;
}

describe('a baseline', () => {
  it('accepts a known failure, with its reason', async () => {
    const place = gated(suite(narrowing('bad', '3')));
    expect(await place.run()).to.deep.include({ code: 0, statuses: ['pass', 'xfail'] });
    expect(place.json('r.json').results[1].known).to.equal('because of bad');
  });

  const STALE = {
    'an entry that now passes': [suite(narrowing('bad')), BASELINE, ['pass', 'xpass'], /now passes/],
    'an entry that fails differently': [
      suite(narrowing('bad', '3')),
      BASELINE.replace('2-3', '1'),
      ['pass', 'fail'],
      /fails differently.*affinity.app 1/,
    ],
    'an entry that names no scenario': [
      suite(),
      BASELINE,
      ['pass'],
      /b.yaml:4:.*no such scenario[^]*FAIL .*the baseline is stale/,
    ],
    'an entry whose file is gone': [
      suite(),
      `version: 1\nentries:\n${entry('bad', '2', 's/gone.yaml')}`,
      ['pass'],
      /no such scenario/,
    ],
    'a known failure that is now skipped': [
      suite(neverAssumed('bad')),
      BASELINE,
      ['pass', 'skip'],
      /now skipped/,
    ],
    'a pass that is now skipped': [
      suite(narrowing('bad', '3'), neverAssumed('was fine')),
      BASELINE,
      ['pass', 'xfail', 'skip'],
      /is skipped/,
    ],
  };
  for (const [name, [scenarios, baseline, statuses, message]] of Object.entries(STALE)) {
    it(`fails on ${name}, and prints the command that mends it`, async () => {
      const place = gated(scenarios, baseline);
      const stale = await place.run();
      expect(stale).to.deep.include({ code: 1, statuses });
      expect(stale.stdout).to.match(message);
      const [, args] = /npx asym32 (.*--update-baseline)/.exec(stale.stdout);
      expect((await place.shell(`node '${CLI}' ${args}`)).code).to.equal(0);
      expect((await place.run()).code).to.equal(0);
      expect(place.read('b.yaml')).to.match(/^(# Ours.\n)?version: 1\n/);
    });
  }

  it('is not made stale, or cut, by a filter, a shard, a path or another engine', async () => {
    const baseline = `${BASELINE}${entry('far', '2-3', 'other/c.yaml')}${entry('theirs').replace('reference', 'other')}`;
    const place = gated(suite(narrowing('bad', '3')), baseline, { 'other/c.yaml': narrowing('far', '3') });
    for (const args of [
      ['--grep', 'good'],
      ['--shard', '1/2'],
      ['--shard', '2/2'],
      ['--grep', 'good', '--update-baseline'],
    ]) {
      expect((await place.run(...args)).code, args.join(' ')).to.equal(0);
    }
    expect(place.read('b.yaml')).to.equal(baseline);
  });

  it('keeps reasons, comments, encoding and line ends in an update', async () => {
    const encode = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const before = `${BASELINE}  # Still open.\n${entry('moved', '1')}${entry('mended')}`;
    const place = gated(
      suite(narrowing('bad', '3'), narrowing('moved', '3'), narrowing('mended')),
      encode(before),
    );
    expect((await place.run('--update-baseline')).stderr).to.include('changed 1 entry, removed 1 entry');
    expect(place.read('b.yaml', 'utf16le')).to.equal(
      encode(`${BASELINE}  # Still open.\n${entry('moved')}`).toString('utf16le'),
    );
  });

  it('keeps a shared reason when the entry that holds it goes', async () => {
    const shared = `version: 1\nentries:\n${entry('mended').replace("'because", "&why 'because")}${entry('bad').replace(/'because.*/, '*why')}`;
    const place = gated(suite(narrowing('mended'), narrowing('bad', '3')), shared);
    expect((await place.run('--update-baseline')).code).to.equal(0);
    expect(place.json('r.json').results[2].known).to.equal('because of mended');
  });

  it('is created by an update, and holds any name', async () => {
    const place = gated(
      suite(...['null', '"a: #b"', '“x” y', '"“z”"', '0x10'].map((name) => narrowing(name, '3'))),
    );
    rmSync(place.path('b.yaml'));
    expect(await place.run()).to.include({ code: 2 });
    expect((await place.run('--update-baseline')).stderr).to.include('added 5 entries');
    expect((await place.run()).code).to.equal(0);
  });

  it("never accepts an engine's error", async () => {
    const place = gated(suite(), BASELINE, {
      'e.mjs': 'export default { name: "e", boot() { throw new Error("no"); } };',
    });
    expect((await place.run('-e', 'reference=./e.mjs', '--update-baseline')).code).to.equal(3);
    expect(place.read('b.yaml')).to.equal(BASELINE);
  });

  it('is refused with the place of its mistake', async () => {
    const place = gated(suite(), BASELINE.replace('reason', 'reson'));
    const { code, stderr } = await place.run('--update-baseline');
    expect(code).to.equal(2);
    expect(stderr).to.match(/b.yaml:10:5: unknown key `reson`[^]*`reason`/);
    expect((await gated(suite(), BASELINE + entry('bad')).run()).stderr).to.match(
      /b.yaml:11:5: .*repeats the one at line 4/,
    );
  });

  it('still opens, with its scenarios, as version 1 saved them', async () => {
    const { start } = project();
    const args = [
      'run',
      'scenarios-v1.yaml',
      '-e',
      'linux-6.12',
      '--baseline',
      'baseline-v1.yaml',
      '--format',
      'json',
    ];
    const { code, stdout } = await start(args, { cwd: packagePath('test', 'data', 'saved') }).done;
    expect(JSON.parse(stdout).results.map(({ status }) => status)).to.deep.equal(['xfail', 'skip', 'pass']);
    expect(code).to.equal(0);
  });
});

describe('a listed skip that now fails', () => {
  it('needs a new reason after an update, and keeps the old one beside the TODO', async () => {
    const place = project({
      's/a.yaml': suite(narrowing('bad', '3')),
      'b.yaml':
        'version: 1\nentries:\n  - { engine: reference, file: s/a.yaml, name: bad, status: skip, reason: no KVM }\n',
    });
    const { code } = await place.asym32('run', 's', '--baseline', 'b.yaml', '--update-baseline', '--strict');
    expect([code, /TODO.*as a skip: no KVM/.test(place.read('b.yaml'))]).to.deep.equal([1, true]);
  });
});
