import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { CLI, project, until } from '../support/cli.js';
import { narrowing, scenarioYaml } from '../support/scenarios.js';

const many = (count, cpus) =>
  Array.from({ length: count }, (_, index) => narrowing(`number ${index}`, cpus)).join('---\n');
const entry = (name, file = 's/a.yaml', seen = '{ affinity.app: 2-3 }') =>
  `  - engine: reference\n    file: ${file}\n    name: ${name}\n    status: fail\n    event: 2\n    seen: ${seen}\n    reason: because of ${name}\n`;
const baselineOf = (...entries) => `version: 1\nentries:\n${entries.join('')}`;

describe('with little room on the disk', () => {
  // Past this limit a write is cut short, and the next one fails, just as on a full disk.
  const cramped = (place, args) => place.shell(`ulimit -f 4; node '${CLI}' ${args}`);
  const FILES = { 's/a.yaml': many(40, '3'), 'b.yaml': baselineOf(entry('number 0')) };

  for (const args of ['record s', 'run s --baseline b.yaml --update-baseline', 'run s --report r.xml']) {
    it(`${args} exits with 2, and leaves every file as it was`, async () => {
      const place = project(FILES);
      const { code, stderr } = await cramped(place, args);
      expect([code, stderr]).to.satisfy(() => code === 2 && /cannot write/.test(stderr));
      expect(readdirSync(place.folder, { recursive: true }).sort()).to.deep.equal([
        'b.yaml',
        's',
        's/a.yaml',
      ]);
      for (const [name, text] of Object.entries(FILES)) expect(place.read(name)).to.equal(text);
    });
  }

  it('a cut standard output is an error', async () => {
    const { code, stderr } = await cramped(project(), 'run --format junit > r.xml');
    expect(stderr).to.include('cannot write to standard output');
    expect(code).to.equal(2);
  });
});

describe('a baseline that is spoiled during its update', () => {
  const FILES = {
    's/a.yaml': narrowing('wrong', '3'),
    'b.yaml': '',
    'spoiler.mjs': `import { writeFileSync } from 'node:fs';
      import { referencePolicy } from 'asym32';
      writeFileSync('b.yaml', 'version: [');
      export default { ...referencePolicy, name: 'spoiler' };`,
  };
  const update = async (...args) => {
    const place = project(FILES);
    const ended = await place.asym32(
      ...args,
      '-e',
      './spoiler.mjs',
      '--baseline',
      'b.yaml',
      '--update-baseline',
    );
    expect([ended.code, place.read('b.yaml')]).to.deep.equal([2, 'version: [']);
    expect(ended.stderr).to.include('b.yaml:1:');
    return { ...ended, place };
  };

  for (const [results, ...args] of [
    [1, 'run', 's'],
    [2, 'compare', 's', '-e', 'reference'],
  ])
    it(`does not cost ${args[0]} its report`, async () => {
      const { place } = await update(...args, '--report', 'r.json');
      expect(JSON.parse(place.read('r.json')).results).to.have.lengthOf(results);
    });

  it('does not cost explore its summary', async () => {
    const { stdout } = await update('explore', '--runs', '5', '--seed', '1');
    expect(stdout).to.include('5 scenarios');
  });
});

describe('a report', () => {
  const SCENARIO = JSON.stringify({
    name: 'mine',
    topology: { cpus: 2, aarch32: 1 },
    events: [{ spawn: 'app' }],
  });

  for (const report of ['d/mine.json', 'link.json']) {
    it(`is not written over a scenario, as ${report}`, async () => {
      const place = project({ 'd/mine.json': SCENARIO, 'd/other.yaml': narrowing('other') });
      symlinkSync('d/mine.json', place.path('link.json'));
      const { code, stderr } = await place.asym32('run', 'd', '--report', report);
      expect([code, place.read('d/mine.json')]).to.deep.equal([2, SCENARIO]);
      expect(stderr).to.include('would overwrite the input');
    });
  }

  it("is not written over another tool's file, in any format", async () => {
    const THEIRS = {
      'package.json': '{ "version": "1.0.0", "name": "mine" }\n',
      'pom.xml': '<?xml version="1.0"?>\n<testsuites name="mocha"/>\n',
      'prove.tap': 'TAP version 13\n1..1\nok 1 - adds\n',
      'kunit.ktap':
        'KTAP version 1\n1..1\n  KTAP version 1\n  # Subtest: list\n  1..1\n  ok 1 add\nok 1 list\n',
      'README.md': '# Mine\n',
      'index.html': '<!doctype html>\n<title>Mine</title>\n',
      'notes.txt': 'PASS  the salt\n',
    };
    const place = project({ ...THEIRS, 's.yaml': narrowing('a') });
    for (const [name, text] of Object.entries(THEIRS)) {
      const { code, stderr } = await place.asym32('run', 's.yaml', '--report', name);
      expect([code, place.read(name)], name).to.deep.equal([2, text]);
      expect(stderr).to.include(`${name} is not a report that asym32 wrote`);
    }
  });

  it('is written over an empty file, and over an earlier one in any format', async () => {
    const reports = ['r.json', 'r.xml', 'r.tap', 'r.ktap', 'r.md', 'r.html', 'r.txt'];
    const place = project({ 'good.yaml': narrowing('a'), 'bad.yaml': many(40, '3'), 'r.json': '' });
    const flags = reports.flatMap((name) => ['--report', name]);
    for (const [args, exitCode] of [
      ['run bad.yaml', 1],
      ['run good.yaml --shard 1/999', 0],
      ['compare good.yaml -e reference -e linux-6.1', 0],
      ['run good.yaml', 0],
    ])
      expect((await place.asym32(...args.split(' '), ...flags)).code, args).to.equal(exitCode);
  });

  it('is not written over a shard that is to be merged', async () => {
    const place = project({ 's.yaml': many(4) });
    for (const index of [1, 2])
      await place.asym32('run', 's.yaml', '--shard', `${index}/2`, '--report', `shards/${index}.json`);
    const before = place.read('shards/1.json');
    expect((await place.asym32('merge', 'shards', '--report', 'shards/1.json')).code).to.equal(2);
    expect(place.read('shards/1.json')).to.equal(before);
    for (const time of ['first', 'second'])
      expect((await place.asym32('merge', 'shards', '--report', 'shards/all.json')).code, time).to.equal(0);
  });

  it('is refused by merge in a legacy code page, and not garbled', async () => {
    const place = project({ 's.yaml': narrowing('café') });
    await place.asym32('run', 's.yaml', '--report', 'r.json');
    place.write('r.json', Buffer.from(place.read('r.json'), 'latin1'));
    const { code, stderr } = await place.asym32('merge', 'r.json');
    expect(code).to.equal(2);
    expect(stderr).to.match(/r.json:\d+:\d+: .*legacy code page/);
  });

  it('keeps the first steps of a scenario that has too many, and says how many it lacks', async () => {
    const spawns = Array.from({ length: 200 }, (_, index) => `spawn: ${String(index).padEnd(200, 'x')}`);
    const place = project({
      's.yaml': scenarioYaml([...spawns, ...Array(200).fill('expect: { errno: 0 }')]),
    });
    const { code } = await place.asym32(
      'compare',
      's.yaml',
      '-e',
      'reference',
      '-e',
      'linux-6.1',
      '--report',
      'r.json',
    );
    const [{ steps, stepsOmitted, reachedEnd }] = place.json('r.json').results;
    expect([code, reachedEnd, steps.length + stepsOmitted]).to.deep.equal([0, true, 400]);
    expect(stepsOmitted).to.be.within(1, 300);
  });
});

describe('an update of a baseline', () => {
  const update = (place, ...args) =>
    place.asym32('run', 's', '--baseline', 'b.yaml', '--update-baseline', ...args);

  it('lists a wrong value that is no CPU at all', async () => {
    const place = project({ 's/a.yaml': `${narrowing('none')}  - expect: { sysfs: { offline: 1 } }\n` });
    expect(await update(place)).to.include({ code: 0 });
    expect(place.read('b.yaml')).to.include('seen: { sysfs.offline: "" }');
  });

  for (const [folder, up] of [
    ['s', '../'],
    ['elsewhere/deep', '../../'],
  ]) {
    it(`from the folder ${folder} keeps the entries, and names files as they do`, async () => {
      const before = baselineOf(entry('number 0'), entry('far', 't/b.yaml'));
      const place = project({
        's/a.yaml': many(2, '3'),
        't/b.yaml': narrowing('far', '3'),
        'b.yaml': before,
        'elsewhere/deep/.keep': '',
      });
      const args = ['run', `${up}s`, '--baseline', `${up}b.yaml`, '--update-baseline'];
      expect((await place.start(args, { cwd: place.path(folder) }).done).stderr).to.include('added 1 entry;');
      expect(place.read('b.yaml')).to.include(before).and.include('file: s/a.yaml\n    name: number 1');
      expect((await place.asym32('run', 's', 't', '--baseline', 'b.yaml')).code).to.equal(0);
    });
  }

  it('keeps entries whose files it has no way to find', async () => {
    const before = baselineOf(entry('far', 'their/suite/b.yaml'));
    const place = project({ 's/a.yaml': many(1), 'copied/b.yaml': before });
    const { stderr } = await place.asym32('run', 's', '--baseline', 'copied/b.yaml', '--update-baseline');
    expect(stderr).to.include('their entries stay');
    expect(place.read('copied/b.yaml')).to.equal(before);
  });

  it('keeps the reason of a scenario whose file was renamed', async () => {
    const place = project({ 's/new.yaml': many(1, '3'), 'b.yaml': baselineOf(entry('number 0')) });
    await update(place);
    expect(place.read('b.yaml')).to.equal(baselineOf(entry('number 0', 's/new.yaml')));
  });

  it('keeps what another update wrote meanwhile', async () => {
    const place = project({ 's/a.yaml': many(1, '3') });
    const slow = update(
      place,
      '-e',
      `slow=exec:touch started; until [ -e go ]; do sleep 0.05; done; node '${CLI}' serve`,
    );
    await until(() => existsSync(place.path('started')));
    await Promise.all([update(place), update(place, '-e', 'linux-6.1')]);
    place.write('go', '');
    await slow;
    expect(place.read('b.yaml').match(/(?<=engine: ).*/g)).to.have.members([
      'slow',
      'reference',
      'linux-6.1',
    ]);
  });

  it('keeps the comments above an entry that goes, and inside a `seen` that changes', async () => {
    const seen = (mask, more = '') =>
      `\n      # before\n      affinity.app: ${mask} # beside\n${more}`.trimEnd();
    const place = project({
      's/a.yaml': many(2, '3'),
      'b.yaml': baselineOf(
        entry('number 0'),
        `  # The group below is being worked on.\n${entry('gone')}`,
        entry('number 1', 's/a.yaml', seen('1', '      splat: true # obsolete')),
        `  # The last word.\n${entry('also gone')}`,
      ),
    });
    expect((await update(place)).code).to.equal(0);
    expect(place.read('b.yaml'))
      .to.include(`seen:${seen('2-3')}`)
      .and.not.include('gone');
    expect(place.read('b.yaml').match(/(?<=# ).*/g)).to.have.members([
      'The group below is being worked on.',
      'before',
      'beside',
      'obsolete',
      'The last word.',
    ]);
  });

  it('changes a shared value for one entry alone', async () => {
    const place = project({
      's/a.yaml': many(1, '3'),
      't/b.yaml': narrowing('far'),
      'b.yaml': baselineOf(
        entry('number 0', 's/a.yaml', '&seen { affinity.app: 1 }'),
        entry('far', 't/b.yaml', '*seen'),
      ),
    });
    await update(place);
    expect(place.read('b.yaml').match(/(?<=affinity.app: )\S+/g)).to.deep.equal(['2-3', '1']);
  });
});
