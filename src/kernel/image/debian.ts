import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EngineError } from '../../engine/engine-error.js';
import type { OpenOptions } from '../../engine/engine.js';
import { withLock } from '../../support/lock.js';
import { cacheFolder, makeCacheFolder, writeToCache } from '../host/cache.js';
import { withScratch } from '../host/scratch.js';
import { PrivateApt } from './apt.js';
import { parseKernelImage } from './kernel-image.js';

const LATEST = 'latest';

/** From 6.19 on, the image has moved from the first kind of package to the second. */
const KERNEL_PACKAGE = /^linux-(image|binary)-((\d+\.\d+)[.+].*-cloud-arm64)$/;

export interface DebianBuild {
  readonly series: string;
  /** Its `uname -r`. */
  readonly release: string;
  readonly package: string;
}

/** The lists were read, and the series is not in them. */
export class NoSuchSeries extends EngineError {}

const byNumber = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

export function isDebianVersion(text: string): boolean {
  return text === LATEST || /^\d+\.\d+$/.test(text);
}

const kernelsFolder = (): string => join(cacheFolder(), 'kernels');

export function debianImagePath(series: string): string {
  return join(kernelsFolder(), `Image-${series}`);
}

/** The series that the cache holds, oldest first. */
export function fetchedSeries(): string[] {
  try {
    return readdirSync(kernelsFolder())
      .flatMap((name) => /^Image-(\d+\.\d+)$/.exec(name)?.[1] ?? [])
      .sort(byNumber);
  } catch {
    return [];
  }
}

export function isFetched({ series, release }: DebianBuild): boolean {
  const path = debianImagePath(series);
  return existsSync(path) && readFileSync(path).includes(`Linux version ${release} `);
}

/** The newest build of each series among these packages, oldest series first. */
export function newestBuilds(packages: readonly string[]): DebianBuild[] {
  const builds = packages.flatMap((name) => {
    const [, kind, release = '', series = ''] = KERNEL_PACKAGE.exec(name) ?? [];
    const [version = '', debian = ''] = release.split('+');
    return kind === undefined ? [] : [{ kind, version, debian, build: { series, release, package: name } }];
  });
  // Where two Debian releases have the same version, the older one's build was here first, and stays the choice.
  builds.sort(
    (a, b) => byNumber(a.version, b.version) || byNumber(b.debian, a.debian) || b.kind.localeCompare(a.kind),
  );
  return [...new Map(builds.map(({ build }) => [build.series, build])).values()];
}

/** Gives `work` Debian's kernels, of which there is at least one, and the apt that can download them. */
export function withDebianBuilds<T>(
  { signal, mirror, onProgress }: OpenOptions,
  work: (builds: DebianBuild[], apt: PrivateApt) => Promise<T> | T,
): Promise<T> {
  return withScratch(signal, async (scratch) => {
    onProgress?.("Reading Debian's package lists");
    const apt = await PrivateApt.open(scratch, mirror);
    const builds = newestBuilds(await apt.packagesStartingWith('linux-'));
    if (builds.length === 0) throw new EngineError('apt finds no arm64 kernel on the mirror', apt.complaints);
    return work(builds, apt);
  });
}

function download(version: string, options: OpenOptions): Promise<string> {
  return withDebianBuilds(options, async (builds, apt) => {
    const build = builds.findLast(({ series }) => version === LATEST || series === version);
    if (!build) {
      const offered = builds.map(({ series }) => series).join(', ');
      throw new NoSuchSeries(`Debian has no such series now, only ${offered}`, apt.complaints);
    }
    const path = debianImagePath(build.series);
    if (version === LATEST) for (const line of apt.faults) options.onProgress?.(line);
    if (version === LATEST && isFetched(build)) return path;
    options.onProgress?.(`Fetching Linux ${build.series}: downloading ${build.package}`);
    writeToCache(path, parseKernelImage(await apt.download(build.package), build.package).bytes);
    return path;
  });
}

/**
 * Puts Debian's kernel in the cache and gives its path. A series that is there already is kept, unless `refresh` is
 * set. Only the mirror knows which is the latest, so it is asked every time.
 */
export async function fetchDebianKernel(
  version: string,
  options: OpenOptions & { readonly refresh?: boolean },
): Promise<string> {
  const path = debianImagePath(version);
  const isWanted = (): boolean => options.refresh === true || !existsSync(path);
  if (!isWanted()) return path;
  makeCacheFolder(kernelsFolder());
  try {
    return await withLock(path, options.signal, async () => (isWanted() ? download(version, options) : path));
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    const fetched = fetchedSeries().map((series) => `kernel:${series}`);
    const others = `kernel:PATH with an image of your own${fetched.length > 0 ? `, or ${fetched.join(', ')} from the cache` : ''}`;
    const Kind = error instanceof NoSuchSeries ? NoSuchSeries : EngineError;
    throw new Kind(
      `cannot fetch Linux ${version}: ${error.message}. You can also use ${others}.`,
      error.output,
    );
  }
}
