import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { CacheEntry } from '#src/kernel/host/cache-entry.js';
import { cacheFolder } from '#src/kernel/host/cache.js';
import { failureOf, useFolder } from '../fixtures.js';

describe('the cache', () => {
  const place = useFolder();
  beforeEach(() => (process.env.ASYM32_CACHE = place.folder));

  const files = () =>
    readdirSync(join(place.folder, 'built')).map((name) => join(place.folder, 'built', name));
  const entry = (key) => new CacheEntry('snapshot', [key]);
  const obtain = async (key, content) =>
    (await entry(key).obtain(async () => Buffer.from(content))).toString();

  it('lies where the environment says', () => {
    process.env.XDG_CACHE_HOME = '/xdg';
    expect(cacheFolder()).to.equal(place.folder);
    delete process.env.ASYM32_CACHE;
    expect(cacheFolder()).to.equal('/xdg/asym32');
    delete process.env.XDG_CACHE_HOME;
    expect(cacheFolder()).to.equal(join(homedir(), '.cache/asym32'));
  });

  it('makes an entry once for each key', async () => {
    expect([await obtain('a', '1'), await obtain('a', '2'), await obtain('b', '3')]).to.deep.equal([
      '1',
      '1',
      '3',
    ]);
  });

  it('lets one of several makers work, and gives all its result', async () => {
    let made = 0;
    const make = () => sleep(50, Buffer.from(`${++made}`));
    const results = await Promise.all([1, 2, 3].map(() => entry('a').obtain(make)));
    expect(results.map(String)).to.deep.equal(['1', '1', '1']);
  });

  it('stops waiting for another maker when told to', async () => {
    const waiter = new AbortController();
    await entry('a').obtain(async () => {
      const waiting = entry('a').obtain(() => expect.fail('made twice'), waiter.signal);
      waiter.abort();
      expect((await failureOf(waiting)).name).to.equal('AbortError');
      return Buffer.from('made');
    });
  });

  for (const [damage, change] of Object.entries({
    'a changed byte': (bytes) => bytes.fill(0, 3, 4),
    'a lost end': (bytes) => bytes.subarray(0, -1),
    'no content': () => '',
    'only zeros': (bytes) => bytes.fill(0),
  })) {
    it(`does not read an entry with ${damage}`, async () => {
      await obtain('a', 'the first');

      writeFileSync(files()[0], change(readFileSync(files()[0])));
      expect(await entry('a').read()).to.equal(undefined);
      expect(await obtain('a', 'the second')).to.equal('the second');
    });
  }

  it('evicts what was used longest ago', async () => {
    process.env.ASYM32_CACHE_MB = '1';
    const content = 'x'.repeat(400_000);
    await obtain('used', content);
    await obtain('idle', content);
    for (const file of files()) utimesSync(file, 1, 1);
    await obtain('used', '');
    await obtain('new', content);
    const kept = await Promise.all(['used', 'idle', 'new'].map((key) => entry(key).read()));
    expect(kept.map(Boolean)).to.deep.equal([true, false, true]);
  });

  it('drops what a killed run left half written, and no file that is not its own', async () => {
    await obtain('a', '1');
    const [left, foreign] = [`${files()[0]}.123`, join(place.folder, 'built', 'notes.txt')];
    for (const file of [left, foreign]) {
      writeFileSync(file, '');
      utimesSync(file, 1, 1);
    }
    await obtain('b', '2');
    expect(files()).to.include(foreign).and.not.include(left);
  });

  it('explains a bad limit and a bad place', async () => {
    writeFileSync((process.env.ASYM32_CACHE = join(place.folder, 'file')), '');
    expect((await failureOf(obtain('a', '1'))).message).to.match(/not a directory\. Set ASYM32_CACHE/);
    process.env.ASYM32_CACHE_MB = '2G';
    expect(() => entry('a')).to.throw('ASYM32_CACHE_MB must be a whole number');
  });
});
