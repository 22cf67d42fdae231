import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { CLI, project } from '../support/cli.js';

const CRASH = readFileSync(packagePath('test', 'data', 'field', 'crash.yaml'), 'utf8');

describe("a kernel's crash", () => {
  const gated = () => {
    const place = project({ 's.yaml': CRASH, 'b.yaml': 'version: 1\nsuite: 2\nentries: []\n' });
    place.run = (engine, ...args) =>
      place.asym32('run', 's.yaml', '-e', `k=${engine}`, '--baseline', 'b.yaml', ...args);
    return place;
  };

  it('is an error until a baseline lists it, by its event and function', async () => {
    const place = gated();
    const unlisted = await place.run('linux-6.12');
    expect(unlisted.stdout).to.include('kernel crash at event').and.include('regression');
    expect(unlisted.code).to.equal(3);

    await place.run('linux-6.12', '--update-baseline');
    expect(place.read('b.yaml')).to.match(
      /status: crash\n +event: \d+\n +seen: \{ oops: guarantee_online_cpus \}/,
    );
    expect((await place.run('linux-6.12')).code).to.equal(0);
    expect((await place.run(`exec:node '${CLI}' serve -e linux-6.12`)).code).to.equal(0);
  });

  it('is noticed when it moves or is fixed', async () => {
    const place = gated();
    await place.run('linux-6.12', '--update-baseline');
    const listed = place.read('b.yaml');
    const fixed = await place.run('reference');
    expect([fixed.code, /it now passes, but .* lists a crash/.test(fixed.stdout)]).to.deep.equal([1, true]);
    for (const elsewhere of [
      listed.replace('guarantee_online_cpus', 'other'),
      listed.replace(/event: \d+/, 'event: 1'),
    ]) {
      place.write('b.yaml', elsewhere);
      const moved = await place.run('linux-6.12');
      expect([moved.code, /it crashes differently/.test(moved.stdout)]).to.deep.equal([3, true]);
    }
  });

  it('does not make the run give up on the engine', async () => {
    const place = project(Object.fromEntries([1, 2, 3, 4].map((index) => [`s/${index}.yaml`, CRASH])));
    const { engines, results } = JSON.parse(
      (await place.asym32('run', 's', '-e', 'linux-6.12', '--format', 'json')).stdout,
    );
    expect([engines[0].error, results.filter(({ crash }) => crash).length]).to.deep.equal([undefined, 4]);
  });

  it('is compared like any other outcome', async () => {
    const compare = (other) => gated().asym32('compare', 's.yaml', '-e', 'linux-6.12', '-e', other);
    expect(await compare('same=linux-6.12')).to.include({ code: 0 });
    const { code, stdout } = await compare('linux-7.3');
    expect(stdout).to.match(/linux-6.12 +oops in guarantee_online_cpus\n +linux-7.3 +none/);
    expect(code).to.equal(1);
  });
});
