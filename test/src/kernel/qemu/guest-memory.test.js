import { randomBytes } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { GuestMemory } from '#src/kernel/qemu/guest-memory.js';
import { useFolder } from '../fixtures.js';

describe("a guest's memory", () => {
  const place = useFolder();
  const [SIZE, KERNEL_BYTES] = [8 * 2 ** 20, 40_000];

  it('comes back byte for byte, from a copy that leaves out its zeros', async () => {
    const memory = await GuestMemory.create(SIZE, KERNEL_BYTES, place.folder);
    const content = () => readFileSync(`/proc/self/fd/${memory.file.fd}`);
    for (const at of [100_000, SIZE / 2 - 2, SIZE - 4]) await memory.file.write('kept', at);
    const [before, extents] = [content(), await memory.readExtents()];
    for (const at of [0, KERNEL_BYTES - 2, 100_001, 3_000_000]) await memory.file.write('later', at);

    await memory.writeExtents(extents);
    expect(content().equals(before)).to.equal(true);
    expect(extents.length).to.be.below(SIZE / 50);
    expect(readdirSync(place.folder)).to.deep.equal([]);
    memory.close();
  });

  it('comes back when none of it is zero', async () => {
    const memory = await GuestMemory.create(SIZE, KERNEL_BYTES, place.folder);
    const before = randomBytes(SIZE);
    await memory.file.write(before, 0, SIZE, 0);
    const extents = await memory.readExtents();
    await memory.file.write('later', SIZE - 5);

    await memory.writeExtents(extents);
    expect(readFileSync(`/proc/self/fd/${memory.file.fd}`).equals(before)).to.equal(true);
    memory.close();
  });
});
