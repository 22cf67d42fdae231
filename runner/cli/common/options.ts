// The flags that several commands share, and how their values are read.
import { InvalidArgumentError, Option } from 'commander';
import { type Edition, editionNamed } from '../../../src/scenario/editions.js';
import { didYouMean } from '../../../src/support/suggest.js';
import { IGNORABLE } from '../../compare/ignore.js';
import type { BaselineFlags } from '../../compare/known-differences.js';
import { ENGINE_FORMS } from '../../engines/models.js';
import type { Format } from '../../reporters/render.js';

export interface FilterFlags {
  readonly grep?: string;
  readonly tag?: readonly string[];
  readonly clause?: readonly string[];
}

export interface EngineFlags {
  readonly engine?: readonly string[];
  readonly timeout?: number;
  readonly snapshots: boolean;
  readonly risky?: boolean;
  readonly edition?: Edition;
  readonly mirror?: string;
  readonly kconfig?: readonly string[];
  readonly verbose?: boolean;
}

export interface OutputFlags {
  readonly format: Format;
  readonly report?: readonly string[];
  readonly junitLocations?: boolean;
  readonly verbose?: boolean;
}

export interface VariationFlags {
  readonly vary?: boolean;
  readonly variation?: readonly string[];
}

export interface ReplayFlags extends FilterFlags, VariationFlags, EngineFlags, OutputFlags {
  readonly jobs?: number;
  readonly strict?: boolean;
  readonly shard?: { readonly index: number; readonly total: number };
}

export interface TriageFlags extends BaselineFlags {
  readonly ignore?: readonly string[];
}

const LONGEST_TIMER_SECONDS = 2_000_000;

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  const value = Number(text.replace(/s$/, ''));
  if (value > 0 && value <= LONGEST_TIMER_SECONDS) return value;
  throw new InvalidArgumentError(
    `It must be a number of seconds above 0 and up to ${LONGEST_TIMER_SECONDS}.`,
  );
}

function shard(text: string): ReplayFlags['shard'] {
  const [index = 0, total = 0] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= total) return { index, total };
  throw new InvalidArgumentError('It must be I/N with I from 1 to N, as in 2/4.');
}

export function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', `for standard output: ${formats.join(', ')}`)
    .default('text')
    .argParser((text) => {
      if (formats.includes(text)) return text;
      const hint = didYouMean(text, formats);
      throw new InvalidArgumentError(`The formats are ${formats.join(', ')}${hint ? `; ${hint}` : '.'}`);
    });
}

export function filterOptions(): Option[] {
  return [
    new Option(
      '--grep <pattern>',
      'only scenarios whose name has this text, or matches it as a regular expression',
    ),
    new Option('--tag <tag>', 'only scenarios with this tag (repeatable)').argParser(collect),
    new Option(
      '--clause <id>',
      'only scenarios that cover this clause, or a group such as execve (repeatable)',
    ).argParser(collect),
  ];
}

export function variationOption(description: string): Option {
  return new Option('--variation <name>', `${description} (repeatable)`).argParser(collect);
}

export function mirrorOption(): Option {
  return new Option(
    '--mirror <url>',
    "the Debian mirror for kernel:VERSION (default: $ASYM32_MIRROR, or the host's)",
  );
}

export function kconfigOption(): Option {
  return new Option('--kconfig <file>', 'more options for the build of kernel:DIR (repeatable)').argParser(
    collect,
  );
}

export function riskyOption(): Option {
  return new Option('--risky', 'on a device, also play what may crash or suspend it');
}

export function engineOptions(howMany: string): Option[] {
  return [
    new Option('-e, --engine <spec>', `${ENGINE_FORMS}; NAME=SPEC sets its label (${howMany})`).argParser(
      collect,
    ),
    new Option('--timeout <seconds>', 'for one scenario (default: 60, or 600 on a real kernel)').argParser(
      seconds,
    ),
    new Option(
      '--edition <release>',
      'hold every engine to the edition of the document in this release of Linux, and not to its own',
    ).argParser(editionNamed),
    new Option('--no-snapshots', 'boot a real kernel anew for each scenario'),
    riskyOption(),
    mirrorOption(),
    kconfigOption(),
  ];
}

export function outputOptions(): Option[] {
  return [
    formatOption(['text', 'json', 'tap', 'ktap', 'markdown', 'junit', 'html']),
    new Option(
      '--report <file>',
      'also write .xml (JUnit), .json, .tap, .ktap, .md, .html or .txt (repeatable)',
    ).argParser(collect),
    new Option('--junit-locations', 'add file and line to each JUnit case, for GitLab and GitHub'),
    new Option('-v, --verbose', 'list every result, and pass on what a plug-in logs'),
  ];
}

export function splitOptions(): Option[] {
  return [new Option('--shard <I/N>', 'only the I-th of N stable parts').argParser(shard), jobsOption()];
}

export function jobsOption(): Option {
  return new Option(
    '-j, --jobs <count>',
    'scenarios to replay side by side (default: 1; on a real kernel, as many as the host has room for)',
  ).argParser(wholeNumber(1, 1024));
}

export function triageOptions(): Option[] {
  return [
    new Option(
      '--ignore <name>',
      'an observation not to compare, or a verb or argument not to play (repeatable)',
    ).argParser((name: string, earlier?: readonly string[]) => {
      if (IGNORABLE.includes(name)) return collect(name, earlier);
      const hint = didYouMean(name, IGNORABLE);
      throw new InvalidArgumentError(`It must be one of ${IGNORABLE.join(', ')}${hint ? `; ${hint}` : '.'}`);
    }),
    new Option('--baseline <file>', 'known differences, which fail nothing'),
    new Option('--update-baseline', 'bring that file up to date'),
  ];
}
