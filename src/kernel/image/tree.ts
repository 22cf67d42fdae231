import { existsSync, realpathSync } from 'node:fs';
import { readdir, rm, stat, utimes } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { EngineError, UntestableKernel } from '../../engine/engine-error.js';
import type { OpenOptions } from '../../engine/engine.js';
import { withLock } from '../../support/lock.js';
import { plural } from '../../support/plural.js';
import { systemReason } from '../../support/system-reason.js';
import { blameCache, cacheFolder, makeCacheFolder, writeToCache } from '../host/cache.js';
import { type Scratch, withScratch } from '../host/scratch.js';
import { sha256 } from '../host/sha256.js';
import { BUILD_TOOLS, GCC_64, requireTools, runTool } from '../host/tools.js';
import { lostSettings, readSettings, type Settings, settingsText, SHIPPED_CONFIG } from './kconfig.js';
import { type KernelImage, readKernelImage } from './kernel-image.js';
import { linkSources } from './source-view.js';

const KEPT_BUILDS = 4;
const PROGRESS_INTERVAL_MS = 10_000;

/** The user's own settings for Kbuild would send its output elsewhere, or change what is built. */
const UNSET = ['KBUILD_OUTPUT', 'KCONFIG_CONFIG', 'KCONFIG_ALLCONFIG', 'KBUILD_EXTMOD', 'MAKEFLAGS'];

/** The same sources then give the same image, whose snapshots the cache may hold already. */
const FIXED = [
  'KBUILD_BUILD_TIMESTAMP=1970-01-01',
  'KBUILD_BUILD_VERSION=1',
  'KBUILD_BUILD_USER=asym32',
  'KBUILD_BUILD_HOST=asym32',
  'PYTHONDONTWRITEBYTECODE=1',
];

/** Then it is the host that failed, and a bisection must not take that for a bad commit. */
const HOST_FAULT = /No space left on device|Disk quota exceeded|Killed signal|Cannot allocate memory/;

/** A program, or a library's header, that the build wants of the host. A file of the tree itself is the commit's affair. */
const MISSING_TOOL = [
  /(?:^|: )[\w.+-]+: (?:command )?not found$/,
  /^(?:make(?:\[\d+\])?|env): \W?[\w.+-]+\W?: (?:No such file or directory|Command not found)$/,
  /fatal error: (?:(?:openssl|gnutls|elfutils)\/\w+|gelf|libelf|dwarf|zlib|gmp|mpc|yaml)\.h: No such file/,
  /cannot find -l\w+|^Can't locate \S+\.pm in @INC|^ModuleNotFoundError: /,
];

/** One tree's build with one list of fragments, in a folder of the cache. */
class Build {
  readonly #source: string;
  readonly #output: string;

  constructor(
    private readonly tree: string,
    folder: string,
    private readonly scratch: Scratch,
    private readonly tell: (what: string) => void,
  ) {
    this.#source = join(folder, 'source');
    this.#output = join(folder, 'build');
  }

  async run(extra: Settings): Promise<KernelImage> {
    this.tell('configuring');
    try {
      linkSources(this.tree, this.#source);
    } catch (error) {
      const { path, syscall } = error as NodeJS.ErrnoException;
      if (syscall !== 'scandir') blameCache(error);
      throw new EngineError(`cannot read ${path}: ${systemReason(error)}`);
    }
    await this.#configure(extra);
    await this.#compile();
    return readKernelImage(join(this.#output, 'arch/arm64/boot/Image'));
  }

  /** Our options go over allnoconfig. What the user's bring into view gets its default, as KASAN's choices must. */
  async #configure(extra: Settings): Promise<void> {
    const shipped = readSettings(SHIPPED_CONFIG);
    const config = join(this.#output, '.config');
    const seed = join(this.#output, 'asym32.config');
    writeToCache(seed, settingsText(shipped));
    await this.#make([`KCONFIG_ALLCONFIG=${seed}`, 'allnoconfig']);
    writeToCache(config, settingsText(new Map([...readSettings(config), ...extra])));
    await this.#make(['olddefconfig']);

    const complaints: string[] = [];
    const wanted = new Map([...shipped, ...extra]);
    for (const [name, { value, place }] of lostSettings(wanted, readSettings(config))) {
      const setting = `${place}: CONFIG_${name}=${value}`;
      if (await this.#hasOption(name)) complaints.push(`${setting} is at odds with other options`);
      else if (extra.has(name)) complaints.push(`${setting} is no option of this tree`);
    }
    if (complaints.length === 0) return;
    throw new UntestableKernel(
      `${plural(complaints.length, 'option')} did not survive olddefconfig, which wrote ${config}`,
      complaints,
    );
  }

  async #hasOption(name: string): Promise<boolean> {
    const search = ['-rqE', '--include=Kconfig*', '--exclude-dir=.git', `^\\s*(menu)?config\\s+${name}\\b`];
    return runTool(this.scratch, 'grep', [...search, this.tree]).then(
      () => true,
      () => false,
    );
  }

  async #compile(): Promise<void> {
    const cores = availableParallelism();
    this.tell(`compiling on ${plural(cores, 'core')}`);
    let compiled = 0;
    const timer = setInterval(() => this.tell(`${plural(compiled, 'file')} compiled`), PROGRESS_INTERVAL_MS);
    await this.#make([`-j${cores}`, '--output-sync=target', 'Image'], (chunk) => {
      compiled += chunk.toString().match(/^ {2}(CC|AS) /gm)?.length ?? 0;
    }).finally(() => clearInterval(timer));
  }

  async #make(args: readonly string[], onOutput?: (chunk: Buffer) => void): Promise<void> {
    const environment = [...UNSET.flatMap((name) => ['-u', name]), ...FIXED];
    const prefix = GCC_64.command.replace(/gcc$/, '');
    const make = ['make', '-C', this.#source, `O=${this.#output}`, 'ARCH=arm64', `CROSS_COMPILE=${prefix}`];
    try {
      await runTool(this.scratch, 'env', [...environment, ...make, ...args], onOutput);
    } catch (error) {
      if (!(error instanceof EngineError)) throw error;
      // Each level of make repeats that the one below it failed.
      const said = error.output.map((line) => line.replaceAll(this.#source, this.tree));
      const telling = said.filter((line) => !/^make(\[\d+\])?: \*\*\* (\[.*\] Error \d+|Waiting)/.test(line));
      const output = telling.length > 0 ? telling : said;
      if (output.some((line) => HOST_FAULT.test(line)))
        throw new EngineError(`the host ran out of room or memory while building ${this.tree}`, output);
      if (output.some((line) => MISSING_TOOL.some((pattern) => pattern.test(line))))
        throw new EngineError(
          `the host lacks a tool or library that the build of ${this.tree} needs`,
          output,
        );
      throw new UntestableKernel(`${this.tree} does not build`, output);
    }
  }
}

async function dropOldBuilds(trees: string): Promise<void> {
  const builds = [];
  for (const name of (await readdir(trees)).filter((name) => /^[0-9a-f]{16}$/.test(name))) {
    const folder = join(trees, name);
    builds.push({ folder, usedAt: (await stat(folder)).mtimeMs });
  }
  for (const { folder } of builds.sort((a, b) => b.usedAt - a.usedAt).slice(KEPT_BUILDS)) {
    if (!existsSync(`${folder}.lock`)) await rm(folder, { recursive: true, force: true });
  }
}

/** Builds a kernel's source tree in the cache. Nothing is written to the tree. */
export async function buildTree(path: string, options: OpenOptions): Promise<KernelImage> {
  const { kconfig = [], signal, onProgress } = options;
  const tree = realpathSync(path);
  if (!['Kbuild', 'arch/arm64/Kconfig'].every((file) => existsSync(join(tree, file)))) {
    const image = join(path, 'arch/arm64/boot/Image');
    const advice = existsSync(image) ? `To test what was built there, use kernel:${image}` : 'Give its top';
    throw new EngineError(`${path} is not a Linux source tree with arch/arm64. ${advice}`);
  }
  const extra = new Map(kconfig.flatMap((fragment) => [...readSettings(fragment)]));
  const key = sha256(JSON.stringify([tree, kconfig.map((fragment) => resolve(fragment))]));
  const folder = join(cacheFolder(), 'trees', key.slice(0, 16));
  if (/[\s:]/.test(folder))
    throw new EngineError(`Kbuild takes no space or colon in ${folder}. Set ASYM32_CACHE to move it.`);
  await requireTools([GCC_64, ...BUILD_TOOLS]);
  makeCacheFolder(folder);
  return withLock(folder, signal, async () => {
    await utimes(folder, new Date(), new Date()).catch(blameCache);
    await dropOldBuilds(dirname(folder)).catch(blameCache);
    const tell = (what: string): void => onProgress?.(`Building ${path}: ${what}`);
    return withScratch(signal, (scratch) => new Build(tree, folder, scratch, tell).run(extra));
  });
}
