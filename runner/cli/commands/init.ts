import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { reportName } from '../../../src/scenario/find-files.js';
import { packagePath } from '../../../src/support/package-info.js';
import { printable } from '../../../src/support/printable.js';
import { writeWhole } from '../../../src/support/write-file.js';
import { EXIT } from '../../results/exit-code.js';
import { print } from '../common/terminal.js';

interface InitFlags {
  readonly engine?: boolean;
  readonly policy?: boolean;
}

const SCHEMA = join('schema', 'scenario.schema.json');

export function initCommand(folder = '.', flags: InitFlags = {}): number {
  const modules = (['engine', 'policy'] as const).filter((name) => flags[name]).map((name) => `${name}.mjs`);
  const lines = [...projectFiles(folder, modules)].map(([name, content]) => {
    const path = join(folder, name);
    if (isTaken(path)) return `kept     ${path}, which exists`;
    writeWhole(path, content);
    return `created  ${path}`;
  });
  const next = [
    ...(resolve(folder) === resolve('.') ? [] : [`cd ${folder}`]),
    'npx asym32 run scenarios',
    'npx asym32 trace scenarios/example.yaml',
    ...modules.map((module) => `npx asym32 run -e ./${module}`),
  ];
  print(`${[...lines, '', 'Next:', ...next.map((command) => `  ${command}`)].map(printable).join('\n')}\n`);
  return EXIT.ok;
}

function projectFiles(folder: string, modules: readonly string[]): Map<string, string> {
  const shipped = (...path: string[]): string => readFileSync(packagePath(...path), 'utf8');
  const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
  const files = new Map<string, string>();
  // The installed schema follows upgrades. Without an installation, the project gets a copy.
  const installed = installedSchema(resolve(folder));
  const schema = installed === undefined ? '.vscode/asym32.schema.json' : reportName(installed, folder);
  files.set(
    'scenarios/example.yaml',
    `# yaml-language-server: $schema=../${schema}\n${shipped('templates', 'example.yaml')}`,
  );
  files.set(
    '.vscode/settings.json',
    json({ 'yaml.schemas': { [`./${schema}`]: ['scenarios/**/*.yaml', 'scenarios/**/*.yml'] } }),
  );
  files.set('.vscode/extensions.json', json({ recommendations: ['redhat.vscode-yaml'] }));
  if (installed === undefined) files.set(schema, shipped(SCHEMA));
  for (const module of modules) files.set(module, shipped('templates', module));
  return files;
}

function installedSchema(folder: string): string | undefined {
  const path = join(folder, 'node_modules', 'asym32', SCHEMA);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : installedSchema(dirname(folder));
}

/** A broken link counts too. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
