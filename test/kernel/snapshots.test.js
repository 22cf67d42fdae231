import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { useFolder } from '../src/kernel/fixtures.js';
import { debianImage, expectNarrowing, observe, withEngine } from './fixtures.js';

describe('snapshots', () => {
  const place = useFolder();
  let image;
  let boots;

  before(async () => (image = await debianImage('6.1')));
  beforeEach(() => {
    process.env.ASYM32_CACHE = place.folder;
    boots = 0;
  });

  const options = { onProgress: (message) => (boots += Number(message.includes('snapshot'))) };
  const snapshots = () =>
    readdirSync(join(place.folder, 'built'))
      .filter((name) => name.startsWith('snapshot'))
      .map((name) => join(place.folder, 'built', name));

  it('are taken once for each topology, whatever the cgroup version, and keep nothing of a scenario', async () => {
    const topologies = [{}, { aarch32: '0-3' }, { cgroup: 'v1' }, { aarch32: '0-3' }];
    for (let run = 0; run < 2; run++) {
      await withEngine(image, options, async (engine) => {
        for (const topology of topologies) {
          await expectNarrowing(engine, topology);
          const hotplug = ['offline', 'online', 'offline'].map((verb) => ({ verb, cpu: 1 }));
          const seen = await observe(engine, topology, hotplug);
          expect(seen[2].affinity).to.deep.equal({});
          expect(seen[2].sysfs).to.include({ online: '0,2-3', aarch32_el0: topology.aarch32 ?? '2-3' });
        }
      });
    }
    expect(boots).to.equal(2);
  });

  it('are rebuilt when damaged, or when QEMU refuses them', async () => {
    const flipByte = (bytes) => bytes.fill(bytes[9_000_000] ^ 1, 9_000_000, 9_000_001);
    const soundButUseless = () => {
      const file = Buffer.alloc(1004);
      file.writeUInt32LE(crc32(file.subarray(0, 1000)), 1000);
      return file;
    };
    await withEngine(image, options, expectNarrowing);
    for (const damage of [flipByte, soundButUseless]) {
      writeFileSync(snapshots()[0], damage(readFileSync(snapshots()[0])));
      await withEngine(image, options, expectNarrowing);
    }
    await withEngine(image, options, expectNarrowing);
    expect(boots).to.equal(3);
  });

  it('are shared by two runs at once', async () => {
    await Promise.all([1, 2].map(() => withEngine(image, options, expectNarrowing)));
    expect([boots, snapshots().length]).to.deep.equal([1, 1]);
  });

  it('stay within the size of the cache', async () => {
    process.env.ASYM32_CACHE_MB = '80';
    await withEngine(image, options, async (engine) => {
      for (const aarch32 of ['2-3', '1-2']) await expectNarrowing(engine, { aarch32 });
    });
    expect(snapshots()).to.have.lengthOf(1);
    expect(statSync(snapshots()[0]).size).to.be.below(80 * 2 ** 20);
  });

  it('can be done without, here with an Image.gz at an odd path', async () => {
    const compressed = join(place.folder, '-my kernel,file=x.gz');
    writeFileSync(compressed, gzipSync(readFileSync(image), { level: 1 }));
    await withEngine(compressed, { snapshots: false }, expectNarrowing);
    expect(snapshots()).to.deep.equal([]);
  });
});
