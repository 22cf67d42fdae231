import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { project } from '../../support/cli.js';

export const SEEDED = { seed: 1, numRuns: 300 };

/** Text of bytes, as it comes off a socket. */
export const bytesText = fc
  .uint8Array({ maxLength: 60 })
  .map((bytes) => Buffer.from(bytes).toString('latin1'));

export const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

/** Cuts text into chunks of these sizes, over and over. */
export function chunksOf(text, sizes) {
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length) {
    chunks.push(text.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

export async function failureOf(promise) {
  const outcome = await promise.then(
    () => undefined,
    (error) => error,
  );
  expect(outcome, 'the failure').to.be.an('error');
  return outcome;
}

/** Gives each test of the suite an empty folder, and takes back what it changes in the environment. */
export function useFolder() {
  const place = { folder: '' };
  let environment;
  beforeEach(() => {
    environment = { ...process.env };
    place.folder = project().folder;
  });
  afterEach(() => {
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, environment);
    rmSync(place.folder, { recursive: true, force: true });
  });
  return place;
}

/** An arm64 `Image` that has the header and these instructions, and jumps to them. */
export function imageOf(instructions = []) {
  const image = Buffer.alloc(4096);
  image.writeUInt32LE(0x14000010, 0);
  image.writeBigUInt64LE(BigInt(image.length), 16);
  image.write('ARM\x64', 56, 'latin1');
  instructions.forEach((instruction, index) => image.writeUInt32LE(instruction, 64 + 4 * index));
  return image;
}

/** The bytes of a .deb for arm64 that holds these files. */
export function debianPackage(name, files) {
  const control = `Package: ${name}\nVersion: 1\nArchitecture: arm64\nMaintainer: none\nDescription: none\n`;
  const inside = Object.entries({ ...files, 'DEBIAN/control': control });
  const { folder, path } = project(Object.fromEntries(inside.map(([file, text]) => [`root/${file}`, text])));
  execFileSync('dpkg-deb', ['--nocheck', '--build', 'root', 'made.deb'], { cwd: folder, stdio: 'pipe' });
  return readFileSync(path('made.deb'));
}
