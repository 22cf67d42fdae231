import { access, constants, readdir, rm, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { EngineError } from '../../engine/engine-error.js';
import { makeFolder } from '../../support/make-folder.js';
import { messageOf } from '../../support/message-of.js';
import { systemReason } from '../../support/system-reason.js';
import { writeWhole } from '../../support/write-file.js';

const DEFAULT_LIMIT_MB = 4096;
const LONGEST_WRITE_MS = 60_000;

/** An entry has a numeric suffix until it is whole. */
const ENTRY_NAME = /^[a-z]+-[0-9a-f]{32}(\.\d+)?$/;

export function cacheFolder(): string {
  const { ASYM32_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(ASYM32_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'asym32'));
}

export function cacheLimitInBytes(): number {
  const setting = process.env['ASYM32_CACHE_MB'] || `${DEFAULT_LIMIT_MB}`;
  if (!/^\d+$/.test(setting)) {
    throw new EngineError(
      `ASYM32_CACHE_MB must be a whole number of megabytes, not ${JSON.stringify(setting)}`,
    );
  }
  return Number(setting) * 2 ** 20;
}

export function blameCache(error: unknown): never {
  throw new EngineError(
    `cannot write to the cache in ${cacheFolder()}: ${systemReason(error)}. Set ASYM32_CACHE to move it.`,
  );
}

/** Lands whole, or not at all. */
export function writeToCache(path: string, content: string | Buffer): void {
  try {
    writeWhole(path, content);
  } catch (error) {
    throw new EngineError(`${messageOf(error)}. Set ASYM32_CACHE to move the cache.`);
  }
}

export function makeCacheFolder(folder: string): void {
  try {
    makeFolder(folder);
  } catch (error) {
    blameCache(error);
  }
}

/** Why the cache cannot be used, if it cannot. */
export async function cacheProblem(): Promise<string | undefined> {
  try {
    cacheLimitInBytes();
    makeCacheFolder(cacheFolder());
    await access(cacheFolder(), constants.W_OK).catch(blameCache);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Keeps the most recently used entries that fit, and drops what a killed run left half written. */
export async function evict(folder: string, limit: number): Promise<void> {
  const entries = [];
  for (const name of (await readdir(folder)).filter((name) => ENTRY_NAME.test(name))) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    if (stats) entries.push({ name, size: stats.size, usedAt: stats.mtimeMs });
  }
  let room = limit;
  for (const { name, size, usedAt } of entries.sort((a, b) => b.usedAt - a.usedAt)) {
    const isWanted = name.includes('.') ? Date.now() - usedAt < LONGEST_WRITE_MS : size <= room;
    if (isWanted) room -= size;
    else await rm(join(folder, name), { force: true });
  }
}
