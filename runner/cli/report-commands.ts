import { Option } from 'commander';
import { CGROUP_VERSIONS } from '../../src/scenario/topology.js';
import type { CommandSpec } from './common/command-spec.js';
import {
  collect,
  filterOptions,
  kconfigOption,
  mirrorOption,
  seconds,
  variationOption,
  wholeNumber,
} from './common/options.js';

function machineOptions(ofSoc: string): Option[] {
  return [
    new Option('--soc <name>', ofSoc).conflicts(['cpus', 'aarch32']),
    new Option('--cpus <count>', 'instead of --soc: how many CPUs there are').argParser(wholeNumber(1, 64)),
    new Option('--aarch32 <cpus>', 'those that run 32-bit code, as in 2-3'),
  ];
}

/** The commands that make a bug report of a finding. */
export function reportCommands(): CommandSpec[] {
  return [
    {
      usage: 'reproduce [paths...]',
      summary: 'write one scenario as a C program that needs nothing of asym32',
      options: [
        ...filterOptions(),
        variationOption('this variation of it; several are applied together'),
        new Option('--cgroup <version>', 'only this one of its cgroup versions').choices(CGROUP_VERSIONS),
        ...machineOptions('fit it to the CPUs of this SoC first'),
        new Option('--out <file>', 'the C file (default: standard output)'),
      ],
      examples: [
        'reproduce --grep "narrowing keeps a task inside its cpuset" --out repro.c',
        'reproduce scenarios/example.yaml:12 --out repro.c',
      ],
      load: async () => (await import('./commands/reproduce.js')).reproduceCommand,
    },
    {
      usage: 'boot <program> [args...]',
      summary: 'run a static program as root on an asymmetric machine, and exit with its code',
      options: [
        new Option('-e, --engine <spec>', 'kernel:VERSION, kernel:IMAGE or kernel:DIR').argParser(collect),
        ...machineOptions('the CPUs of this SoC'),
        new Option('--cmdline <text>', "for the kernel's command line"),
        new Option('--copy <file>', "a file for the program's folder (repeatable)").argParser(collect),
        new Option('--stdin', "connect the program's input to ours, byte for byte"),
        new Option('--timeout <seconds>', 'for the program, once the kernel has booted')
          .argParser(seconds)
          .default(600),
        mirrorOption(),
        kconfigOption(),
        new Option('-v, --verbose', "pass the kernel's console on to standard error"),
      ],
      examples: [
        'boot -e kernel:6.12 --cpus 4 --aarch32 2-3 --cmdline allow_mismatched_32bit_el0 --copy repro32 -- ./repro',
      ],
      load: async () => (await import('./commands/boot.js')).bootCommand,
    },
  ];
}
