import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EngineError } from '../../engine/engine-error.js';
import { packagePath } from '../../support/package-info.js';
import { systemReason } from '../../support/system-reason.js';

/** What a fragment asks of an option, and where. */
export interface Setting {
  readonly value: string;
  readonly place: string;
}

/** By the option's name, without `CONFIG_`. */
export type Settings = ReadonlyMap<string, Setting>;

export const SHIPPED_CONFIG = packagePath('src', 'kernel', 'image', 'asym32.config');

/** A name that is no file's is looked up as `make debug.config` does it, and then among our own fragments. */
export function findFragment(name: string, tree: string): string {
  const ofTree = ['', 'kernel/configs', 'arch/arm64/configs'].map((folder) => join(tree, folder, name));
  return [name, ...ofTree, join(dirname(SHIPPED_CONFIG), name)].find(existsSync) ?? name;
}

/** As in merge_config.sh, a later setting wins and also moves to the end: of a choice, Kconfig takes the last member. */
export function merged(settings: readonly (readonly [string, Setting])[]): Settings {
  const all = new Map<string, Setting>();
  for (const [name, setting] of settings) {
    all.delete(name);
    all.set(name, setting);
  }
  return all;
}

/** Reads a fragment or a whole .config. */
export function readSettings(path: string): Settings {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new EngineError(`cannot read the configuration ${path}: ${systemReason(error)}`);
  }
  const settings: [string, Setting][] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const place = `${path}:${index + 1}`;
    const [, name, value = 'n'] =
      /^CONFIG_(\w+)=(".*"|.*?)(?:\s+#.*)?$/.exec(line.trim()) ??
      /^# CONFIG_(\w+) is not set$/.exec(line.trim()) ??
      [];
    if (name !== undefined) settings.push([name, { value, place }]);
    else if (!/^\s*(#|$)/.test(line)) throw new EngineError(`${place}: expected CONFIG_NAME=value`);
  }
  return merged(settings);
}

export function settingsText(settings: Settings): string {
  const lines = [...settings].map(([name, { value }]) =>
    value === 'n' ? `# CONFIG_${name} is not set\n` : `CONFIG_${name}=${value}\n`,
  );
  return lines.join('');
}

/** Those of the wanted settings that a final configuration does not have. Built in will do for a module. */
export function lostSettings(wanted: Settings, final: Settings): [string, Setting][] {
  return [...wanted].filter(
    ([name, { value }]) => ![value, value === 'm' && 'y'].includes(final.get(name)?.value ?? 'n'),
  );
}
