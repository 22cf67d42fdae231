import { existsSync, realpathSync } from 'node:fs';
import { readdir, rm, stat, utimes } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { EngineError, UntestableKernel } from '../../engine/engine-error.js';
import type { OpenOptions } from '../../engine/engine.js';
import { plural } from '../../support/plural.js';
import { systemReason } from '../../support/system-reason.js';
import { blameCache, cacheFolder, makeCacheFolder, writeToCache } from '../host/cache.js';
import { holding, ifFree } from '../host/flock.js';
import { type Scratch, withScratch } from '../host/scratch.js';
import { sha256 } from '../host/sha256.js';
import { buildTools, GCC_64, llvmSetting, prefixOf, requireTools, runTool } from '../host/tools.js';
import { KconfigEntries } from './kconfig-entries.js';
import {
  findFragment,
  lostSettings,
  merged,
  readSettings,
  type Settings,
  settingsText,
  SHIPPED_CONFIG,
} from './kconfig.js';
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
const HOST_FAULT =
  /No space left on device|Disk quota exceeded|Killed signal|command: Killed|Cannot allocate memory/;

/** A program, or a library's header, that the build wants of the host. A file of the tree itself is the commit's affair. */
const MISSING_TOOL = [
  /(?:^|: )[\w.+-]+: (?:command )?not found$/,
  /^(?:make(?:\[\d+\])?|env): \W?[\w.+-]+\W?: (?:No such file or directory|Command not found)$/,
  /fatal error: '?(?:(?:openssl|gnutls|elfutils)\/\w+|gelf|libelf|dwarf|zlib|gmp|mpc|yaml)\.h(?:: No such|' file not)/,
  /^\*\*\* .* is too old\.$|Invalid value for LLVM/,
  /(?:cannot find|unable to find library) -l\w+|^Can't locate \S+\.pm in @INC|^ModuleNotFoundError: /,
];

export interface BuiltImage extends KernelImage {
  /** What a report should say of the build. */
  readonly details: Readonly<Record<string, string>>;
}

/** One tree's build with one list of fragments, in a folder of the cache. */
class Build {
  readonly #source: string;
  readonly #output: string;
  readonly #config: string;
  readonly #shipped = readSettings(SHIPPED_CONFIG);

  constructor(
    private readonly tree: string,
    folder: string,
    private readonly scratch: Scratch,
    private readonly tell: (what: string) => void,
  ) {
    this.#source = join(folder, 'source');
    this.#output = join(folder, 'build');
    this.#config = join(this.#output, '.config');
  }

  async run(extra: Settings): Promise<BuiltImage> {
    this.tell('configuring');
    try {
      linkSources(this.tree, this.#source);
    } catch (error) {
      const { path, syscall } = error as NodeJS.ErrnoException;
      if (syscall !== 'scandir') blameCache(error);
      throw new EngineError(`cannot read ${path}: ${systemReason(error)}`);
    }
    const final = await this.#configure(extra);
    const unmet = this.#review(extra, final).join(' ');
    await this.#compile();
    const compiler = final.get('CC_VERSION_TEXT')?.value.slice(1, -1);
    const details = { ...(compiler && { compiler }), ...(unmet && { 'kconfig not applied': unmet }) };
    return { ...(await readKernelImage(join(this.#output, 'arch/arm64/boot/Image'))), details };
  }

  /** Our options go over allnoconfig. What the user's bring into view gets its default, as KASAN's choices must. */
  async #configure(extra: Settings): Promise<Settings> {
    const seed = join(this.#output, 'asym32.config');
    writeToCache(seed, settingsText(this.#shipped));
    await this.#make([`KCONFIG_ALLCONFIG=${seed}`, 'allnoconfig']);
    writeToCache(this.#config, settingsText(merged([...readSettings(this.#config), ...extra])));
    await this.#make(['olddefconfig']);
    return readSettings(this.#config);
  }

  /** An option of ours that is lost is an error. As with merge_config.sh, a user's is a warning; it gives those. */
  #review(extra: Settings, final: Settings): string[] {
    const entries = new KconfigEntries(this.#source, final);
    const errors: string[] = [];
    const unmet: string[] = [];
    for (const [name, { value, place }] of lostSettings(merged([...this.#shipped, ...extra]), final)) {
      const setting = `CONFIG_${name}=${value}`;
      const complaint = `${place}: ${setting} ${entries.whyNot(name, value)}`;
      const isChosenAway = extra.has(entries.rivalOf(name) ?? '');
      if (this.#shipped.get(name)?.value === value && entries.has(name) && !isChosenAway)
        errors.push(complaint);
      else if (extra.has(name)) {
        this.tell(`warning: ${complaint}`);
        unmet.push(setting);
      }
    }
    if (errors.length === 0) return unmet;
    throw new UntestableKernel(
      `${plural(errors.length, 'option')} did not survive olddefconfig, which wrote ${this.#config}. To do without one, set it to n in a fragment`,
      errors,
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
    const toolchain = ['ARCH=arm64', `CROSS_COMPILE=${prefixOf(GCC_64)}`, `LLVM=${llvmSetting()}`];
    const make = ['make', '-C', this.#source, `O=${this.#output}`, ...toolchain];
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
    builds.push({ folder, usedAt: (await stat(folder).catch(() => undefined))?.mtimeMs ?? 0 });
  }
  for (const { folder } of builds.sort((a, b) => b.usedAt - a.usedAt).slice(KEPT_BUILDS)) {
    await ifFree(folder, () => rm(folder, { recursive: true, force: true }));
  }
}

/** Builds a kernel's source tree in the cache. Nothing is written to the tree. */
export async function buildTree(path: string, options: OpenOptions): Promise<BuiltImage> {
  const { kconfig = [], signal, onProgress } = options;
  const tree = realpathSync(path);
  if (!['Kbuild', 'arch/arm64/Kconfig'].every((file) => existsSync(join(tree, file)))) {
    const image = join(path, 'arch/arm64/boot/Image');
    const advice = existsSync(image) ? `To test what was built there, use kernel:${image}` : 'Give its top';
    throw new EngineError(`${path} is not a Linux source tree with arch/arm64. ${advice}`);
  }
  const fragments = kconfig.map((name) => findFragment(name, tree));
  const extra = merged(fragments.flatMap((fragment) => [...readSettings(fragment)]));
  // Where this package is installed does not matter.
  const names = fragments.map((fragment) => resolve(fragment).replace(dirname(SHIPPED_CONFIG), ''));
  const key = sha256(JSON.stringify([tree, names]) + llvmSetting());
  const folder = join(cacheFolder(), 'trees', key.slice(0, 16));
  if (/[\s:]/.test(folder))
    throw new EngineError(`Kbuild takes no space or colon in ${folder}. Set ASYM32_CACHE to move it.`);
  await requireTools([GCC_64, ...buildTools()]);
  makeCacheFolder(dirname(folder));
  const tell = (what: string): void => onProgress?.(`Building ${path}: ${what}`);
  const onWait = (): void => tell('waiting for another run that builds it');
  return holding(folder, { signal, onWait }, async () => {
    makeCacheFolder(folder);
    await utimes(folder, new Date(), new Date()).catch(blameCache);
    await dropOldBuilds(dirname(folder)).catch(blameCache);
    return withScratch(signal, (scratch) => new Build(tree, folder, scratch, tell).run(extra));
  });
}
