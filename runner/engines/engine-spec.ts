import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EngineError } from '../../src/engine/engine-error.js';
import type { Engine, OpenOptions } from '../../src/engine/engine.js';
import type { Launch } from '../../src/plugin/engine-process.js';
import { packagePath } from '../../src/support/package-info.js';
import { code, didYouMean } from '../../src/support/suggest.js';
import { UsageError } from '../../src/support/usage-error.js';
import { ENGINE_FORMS, MODELS, openModel } from './models.js';

/** An engine that can be opened, and opened again after it broke. */
export interface EngineSource {
  readonly label: string;
  /** What `--engine` takes for it, without a label. An engine that the caller gave as an object has none. */
  readonly spec?: string;
  readonly kind: 'in-process' | 'kernel' | 'plug-in';
  /** Its kernel is that of a live device, of which there is only one. */
  readonly isDevice?: boolean;
  /** The files that a plug-in is made of, as far as its spec names them. */
  readonly files?: readonly string[];
  open(options: OpenOptions): Promise<Engine>;
  /** An `open` for one run, whose engines share what is slow to get and must not change meanwhile. */
  readonly forOneRun?: () => EngineSource['open'];
}

/** The command or module that a spec names does not exist. */
export class MissingEngine extends EngineError {}

const ALL_FORMS = `the engines are ${ENGINE_FORMS}`;

/** Understands `SPEC` or `NAME=SPEC`, as `--engine` takes them. */
export function labelAndSpec(text: string): { label: string; spec: string } {
  const [, label = text, spec = text] = /^(?!(?:exec|device|ssh|adb):)([^=/\\]+)=(.*)$/s.exec(text) ?? [];
  return { label, spec };
}

/** Nothing is started yet. */
export async function engineSource(text: string): Promise<EngineSource> {
  const { label, spec } = labelAndSpec(text);
  return { label, spec, ...(await resolveSpec(spec)) };
}

async function resolveSpec(spec: string): Promise<Omit<EngineSource, 'label'>> {
  const policy = MODELS.get(spec);
  if (policy) return { kind: 'in-process', open: (options) => Promise.resolve(openModel(policy, options)) };

  const [, scheme, target = ''] = /^(kernel|exec|device|ssh|adb):(.*)$/s.exec(spec) ?? [];
  if (scheme !== undefined && scheme !== 'adb' && target.trim() === '')
    throw new UsageError(`${code(spec)} needs more after the colon: ${ALL_FORMS}`);
  if (scheme === 'kernel') {
    const { kernelOpener } = await import('../../src/kernel/machine/kernel-engine.js');
    return {
      kind: 'kernel',
      open: (options) => kernelOpener(target)(options),
      forOneRun: () => kernelOpener(target),
    };
  }
  if (scheme === 'exec') {
    return {
      kind: 'plug-in',
      files: filesNamedIn(target),
      open: (options) =>
        openProcess({ file: '/bin/sh', args: ['-c', target], answersOn: 1 }, options).catch(orMissing),
    };
  }

  if (scheme !== undefined) {
    const { deviceOpener } = await import('../../src/device/device-engine.js');
    return { kind: 'kernel', isDevice: true, open: deviceOpener(scheme, target.trim()) };
  }

  const module = /^\.{0,2}\/|\.[cm]?[jt]s$/.test(spec) ? resolve(spec) : await resolvePackage(spec);
  const args = [packagePath('dist', 'src', 'plugin', 'module-host.js'), module];
  return {
    kind: 'plug-in',
    files: [module],
    async open(options) {
      if (!existsSync(module)) throw new MissingEngine(`there is no file ${spec}`);
      return openProcess({ file: process.execPath, args, answersOn: 3 }, options);
    },
  };
}

/** The shell exits with 127 for a command that it cannot find, and with 126 for one that it cannot run. */
function orMissing(error: unknown): never {
  const isMissing = error instanceof EngineError && /exited with code 12[67]\b/.test(error.message);
  throw isMissing ? new MissingEngine(error.message, error.output) : error;
}

/** What a command writes to is left out, or each run would set off the next. */
function filesNamedIn(command: string): string[] {
  const words = command.match(/(?:>\s*)?(?:'[^']*'|"[^"]*"|[^\s;|&()<>'"])+/g) ?? [];
  return words
    .map((word) => word.replace(/['"]/g, ''))
    .filter((word) => existsSync(word) && statSync(word).isFile());
}

async function openProcess(launch: Launch, options: OpenOptions): Promise<Engine> {
  const { openProcessEngine } = await import('../../src/plugin/process-engine.js');
  return openProcessEngine(launch, options);
}

/** Looks from the working folder, where the user's packages are, and not from our own. */
async function resolvePackage(name: string): Promise<string> {
  const { createJiti } = await import('jiti');
  const url =
    name.trim() === ''
      ? undefined
      : createJiti(join(process.cwd(), 'index.js')).esmResolve(name, { try: true });
  if (url?.startsWith('file:')) return fileURLToPath(url);
  const [, series] = /^kernel\W?(\d[\d.]*)$/i.exec(name) ?? [];
  if (series !== undefined)
    throw new UsageError(`unknown engine ${code(name)}; did you mean \`kernel:${series}\`?`);
  if (name === 'adb') throw new UsageError('unknown engine `adb`; did you mean `adb:`?');
  const advice = existsSync(name)
    ? `to run a program, write ${code(`exec:./${name}`)}`
    : didYouMean(name, MODELS.keys());
  throw new UsageError(`unknown engine ${code(name)}; ${advice ?? ALL_FORMS}`);
}
