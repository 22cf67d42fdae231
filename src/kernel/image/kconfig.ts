import { readFileSync } from 'node:fs';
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

/** Reads a fragment or a whole .config. A later line wins. */
export function readSettings(path: string): Settings {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new EngineError(`cannot read the configuration ${path}: ${systemReason(error)}`);
  }
  const settings = new Map<string, Setting>();
  for (const [index, line] of text.split('\n').entries()) {
    const place = `${path}:${index + 1}`;
    const [, name, value = 'n'] =
      /^CONFIG_(\w+)=(.+)$/.exec(line.trim()) ?? /^# CONFIG_(\w+) is not set$/.exec(line.trim()) ?? [];
    if (name !== undefined) settings.set(name, { value, place });
    else if (!/^\s*(#|$)/.test(line)) throw new EngineError(`${place}: expected CONFIG_NAME=value`);
  }
  return settings;
}

export function settingsText(settings: Settings): string {
  const lines = [...settings].map(([name, { value }]) =>
    value === 'n' ? `# CONFIG_${name} is not set\n` : `CONFIG_${name}=${value}\n`,
  );
  return lines.join('');
}

/** Those of the wanted settings that a final configuration does not have. */
export function lostSettings(wanted: Settings, final: Settings): [string, Setting][] {
  return [...wanted].filter(([name, { value }]) => (final.get(name)?.value ?? 'n') !== value);
}
