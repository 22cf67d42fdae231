import { basename } from 'node:path';
import { plural } from '../../src/support/plural.js';
import { shellWord } from '../../src/support/shell.js';
import { commentLine } from './c-text.js';
import type { Needs } from './needs.js';

const WIDTH = 100 - ' * '.length;

function wrapped(text: string): string[] {
  const line = new RegExp(`\\S.{0,${WIDTH - 1}}(?=\\s|$)|\\S+`, 'g');
  return text.replace(/\s+/g, ' ').match(line) ?? [];
}

/** The comment at the top: what the program is, the machine that it needs, and how to build and run it. */
export function heading({ scenario, versions, features }: Needs, fileName: string): string {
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
  const lines = [
    ...wrapped(`${name} (${basename(origin.file)}:${origin.line})`),
    ...wrapped(description ?? ''),
    ...wrapped(`${machine.join(', ')}.`),
    'Prints KTAP, undoes its changes, and exits with 0 (pass), 1 (fail) or 4 (skip).',
    `  aarch64-linux-gnu-gcc -static -o repro ${source}`,
    `  arm-linux-gnueabihf-gcc -static -o repro32 ${source}`,
    `  ./repro  # or: asym32 boot -e kernel:IMAGE ${boot.map(shellWord).join(' ')} --copy repro32 -- ./repro`,
  ];
  return `/*\n${lines.map((line) => ` * ${commentLine(line)}`.trimEnd()).join('\n')}\n */`;
}
