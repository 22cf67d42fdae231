import { Command, Option } from 'commander';
import { groupBy } from '../../src/support/group-by.js';
import { packageVersion } from '../../src/support/package-info.js';
import type { CommandSpec } from './common/command-spec.js';
import {
  engineOptions,
  filterOptions,
  formatOption,
  outputOptions,
  seconds,
  splitOptions,
  variationOption,
  wholeNumber,
  jobsOption,
  triageOptions,
} from './common/options.js';
import { print } from './common/terminal.js';
import { kernelCommands } from './kernel-commands.js';
import { reportCommands } from './report-commands.js';

const KERNEL_GROUP = 'kernel ';
const ONE_ENGINE = 'default: reference';

const EXIT_CODES = `
Paths are files, folders or globs; with none, the suite shipped in the package.

Exit codes:
  0  all went as expected
  1  a scenario failed, a baseline is stale, or engines differ
  2  bad usage, an invalid file, or nothing was checked
  3  an engine could not start, crashed, hung or broke the protocol`;

function commands(): CommandSpec[] {
  return [
    {
      usage: 'run [paths...]',
      summary: 'replay scenarios and report',
      options: [
        ...engineOptions(`repeatable; ${ONE_ENGINE}`),
        ...filterOptions(),
        ...splitOptions(),
        new Option('--vary', 'also play every variation of each scenario that passes'),
        variationOption('also play this variation, and no other'),
        new Option('--bail', 'stop at the first failure'),
        new Option('--watch', 'replay files again as they change'),
        new Option('--baseline <file>', 'accept the known failures in this file, and no others'),
        new Option('--update-baseline', 'bring that file up to date').conflicts(['bail', 'watch']),
        new Option(
          '--strict',
          'also fail on an unlisted skip, a check that the engine cannot make, or a TODO',
        ),
        new Option(
          '--git-bisect',
          'exit as `git bisect run` needs: 0 good, 1 bad, 125 cannot be tested, 128 stop',
        ).conflicts(['watch', 'updateBaseline']),
        ...outputOptions(),
      ],
      examples: ['run', 'run scenarios -e ./engine.mjs --baseline baseline.yaml --report reports/junit.xml'],
      load: async () => (await import('./commands/run.js')).runCommand,
    },
    {
      usage: 'validate [paths...]',
      summary: 'check files without an engine',
      examples: ['validate scenarios'],
      load: async () => (await import('./commands/validate.js')).validateCommand,
    },
    {
      usage: 'coverage [paths...]',
      summary: 'list, clause by clause, the scenarios that test it',
      options: [
        ...filterOptions(),
        formatOption(['text', 'json']),
        new Option('-v, --verbose', "list each clause's statement and scenarios, as --clause does"),
      ],
      examples: ['coverage', 'coverage scenarios --format json'],
      load: async () => (await import('./commands/coverage.js')).coverageCommand,
    },
    {
      usage: 'trace [paths...]',
      summary: 'show one scenario event by event, with the rule that decided each mask',
      options: [
        ...engineOptions(`repeatable; ${ONE_ENGINE}`),
        ...filterOptions(),
        variationOption('show this variation of it'),
      ],
      examples: [
        'trace --grep "narrowing keeps a task inside its cpuset" -e linux-6.12',
        'trace scenarios/example.yaml:12',
      ],
      load: async () => (await import('./commands/trace.js')).traceCommand,
    },
    {
      usage: 'compare [paths...]',
      summary: 'set engines side by side, on all that they observe',
      options: [
        ...engineOptions('give two or more'),
        ...triageOptions(),
        new Option('--strict', 'also fail on an unlisted skip, a known difference that has gone, or a TODO'),
        new Option('--vary', 'also compare every variation of each scenario'),
        variationOption('also compare this variation, and no other'),
        ...filterOptions(),
        ...splitOptions(),
        ...outputOptions(),
      ],
      examples: ['compare -e reference -e linux-6.1 -e linux-6.12 --report reports/compare.html'],
      load: async () => (await import('./commands/compare.js')).compareCommand,
    },
    {
      usage: 'record <paths...>',
      summary: "write what an engine saw into the files' expects",
      options: [
        ...engineOptions(ONE_ENGINE),
        ...filterOptions(),
        new Option('--all', 'also fill in the bare events of a scenario that has some expects'),
        new Option('--check', 'only tell what would change, and exit with 1 if anything would'),
      ],
      examples: ['record -e linux-6.12 scenarios/example.yaml', 'record --check scenarios'],
      load: async () => (await import('./commands/record.js')).recordCommand,
    },
    {
      usage: 'explore',
      summary: 'hold an engine to the document, or to another, with random scenarios',
      options: [
        ...engineOptions('one to hold to the document, or two to compare'),
        jobsOption(),
        ...triageOptions(),
        new Option('--seed <number>', 'the same seed gives the same files (default: a new one)').argParser(
          wholeNumber(0),
        ),
        new Option('--runs <count>', 'scenarios to try (default: 1000, or no limit with --time)').argParser(
          wholeNumber(1),
        ),
        new Option('--time <seconds>', 'stop after this long').argParser(seconds),
        new Option('--min-events <count>', 'the length of the shortest scenario')
          .argParser(wholeNumber(1, 1000))
          .default(12),
        new Option('-v, --verbose', 'list every kind of finding, and pass on what a plug-in logs'),
        new Option('--out <folder>', 'where each kind of finding is written').default('differences'),
      ],
      examples: [
        'explore -e ./engine.mjs --seed 1',
        'explore -e reference -e linux-6.12 --seed 1 --runs 2000 --out differences',
      ],
      load: async () => (await import('./commands/explore.js')).exploreCommand,
    },
    {
      usage: 'merge <reports...>',
      summary: 'join the JSON reports of shards into any report',
      options: outputOptions(),
      examples: ['merge shard-1.json shard-2.json --report reports/junit.xml'],
      load: async () => (await import('./commands/merge.js')).mergeCommand,
    },
    {
      usage: 'init [folder]',
      summary: 'start a project; overwrites nothing',
      options: [
        new Option('--engine', 'add an engine to start from'),
        new Option('--policy', 'add a policy to start from'),
      ],
      examples: ['init', 'init my-specs --policy'],
      load: async () => (await import('./commands/init.js')).initCommand,
    },
    {
      usage: 'serve',
      summary: 'speak the engine protocol on standard input and output',
      options: engineOptions(ONE_ENGINE).filter(({ long }) => long !== '--timeout'),
      examples: ['run -e "exec:ssh buildbox npx asym32 serve -e kernel:6.12"'],
      load: async () => (await import('./commands/serve.js')).serveCommand,
    },
    ...reportCommands(),
    ...kernelCommands(),
  ];
}

function examplesHelp(examples: readonly string[]): string {
  return `\nExample${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  asym32 ${example}`).join('\n')}`;
}

export function buildProgram(setExitCode: (code: number) => void): Command {
  const program = new Command('asym32')
    .description('The conformance suite for Linux on asymmetric 32-bit Arm SoCs.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ writeOut: print })
    .addHelpText('after', `${EXIT_CODES}\n${examplesHelp(['run --report reports/junit.xml'])}`);
  const add = (parent: Command, { usage, summary, options = [], examples, load }: CommandSpec): void => {
    const command = parent.command(usage).description(summary).addHelpText('after', examplesHelp(examples));
    for (const option of options) command.addOption(option);
    command.action(async (...args: unknown[]) => setExitCode(await (await load())(...(args as never[]))));
  };
  const groups = groupBy(commands(), ({ usage }) => usage.startsWith(KERNEL_GROUP));
  for (const spec of groups.get(false) ?? []) add(program, spec);
  const kernel = program.command('kernel').description('manage real kernels');
  for (const spec of groups.get(true) ?? []) {
    add(kernel, { ...spec, usage: spec.usage.slice(KERNEL_GROUP.length) });
    kernel.addHelpText('after', examplesHelp(spec.examples));
  }
  return program;
}
