import { readFileSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { GuestMemory } from '#src/kernel/qemu/guest-memory.js';
import { useFolder } from '../fixtures.js';

describe("a guest's memory", () => {
  const place = useFolder();
  const SIZE = 8 * 2 ** 20;

  it('comes back byte for byte, from a copy that leaves out its zeros', async () => {
    const memory = await GuestMemory.create(SIZE, place.folder);
    const content = () => readFileSync(`/proc/self/fd/${memory.file.fd}`);
    for (const at of [100_000, SIZE / 2 - 2, SIZE - 4]) await memory.file.write('kept', at);
    const [before, extents] = [content(), await memory.readExtents()];
    for (const at of [0, 100_001, 3_000_000]) await memory.file.write('later', at);

    await memory.writeExtents(extents);
    expect(content().equals(before)).to.equal(true);
    expect(extents.length).to.be.below(SIZE / 50);
    expect(readdirSync(place.folder)).to.deep.equal([]);
    memory.close();
  });
});
