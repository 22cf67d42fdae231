import { basename } from 'node:path';
import { plural } from '../../src/support/plural.js';
import { shellWord } from '../../src/support/shell.js';
import { commentLine } from './c-text.js';
import type { KnownFaults } from './known-faults.js';
import type { Needs } from './needs.js';

const WIDTH = 100 - ' * '.length;

/** The signature must stay near the top. */
const MAX_DESCRIPTION = 1000;

const BEHAVIOUR = 'Prints KTAP, undoes its changes, and exits with 0 (pass), 1 (fail) or 4 (skip).';

/** Every release has written these lines, so they tell our files from others. */
export const SIGNATURE = /^ \* Prints KTAP, undoes its changes, .*\n \* {3}aarch64-linux-gnu-gcc -static /m;

function wrapped(text: string): string[] {
  const line = new RegExp(`\\S.{0,${WIDTH - 1}}(?=\\s|$)|\\S+`, 'g');
  return text.replace(/\s+/g, ' ').match(line) ?? [];
}

/** The comment at the top: what the program is, the machine that it needs, and how to build and run it. */
export function heading(needs: Needs, fileName: string, known?: KnownFaults): string {
  const { scenario, versions, features } = needs;
  const { name, description, origin, topology } = scenario;
  const { cpus, aarch32, cmdline } = topology;
  const machine = [
    `Needs root on arm64: ${plural(cpus, 'CPU')}, 32-bit code on ${aarch32 || 'none'}`,
    cmdline ? `cmdline ${cmdline}` : 'no opt-in',
    ...(features.VERSIONED ? [`cgroup ${versions.join(' or ')}`] : features.CPUSETS ? ['cpusets'] : []),
  ];
  const boot = ['--cpus', `${cpus}`, '--aarch32', aarch32, ...(cmdline ? ['--cmdline', cmdline] : [])];
  // A leading dash would make it a flag.
  const source = shellWord(fileName.replace(/^-/, './-'));
  const flags = needs.steps('clone_task').length > 0 ? '-static -pthread' : '-static';
  const lines = [
    ...wrapped(`${name} (${basename(origin.file)}:${origin.line})`),
    ...[(description ?? '').slice(0, MAX_DESCRIPTION), known?.account ?? ''].flatMap(wrapped),
    ...wrapped(known?.warning ? `WARNING: ${known.warning}` : ''),
    ...wrapped(`${machine.join(', ')}.`),
    BEHAVIOUR,
    `  aarch64-linux-gnu-gcc ${flags} -o repro ${source}`,
    `  arm-linux-gnueabihf-gcc ${flags} -o repro32 ${source}`,
    `  ./repro  # or: asym32 boot -e kernel:IMAGE ${boot.map(shellWord).join(' ')} --copy repro32 -- ./repro`,
  ];
  return `// SPDX-License-Identifier: MIT\n/*\n${lines.map((line) => ` * ${commentLine(line)}`.trimEnd()).join('\n')}\n */`;
}
