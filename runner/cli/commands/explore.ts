import { randomInt } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadScenarios } from '../../../src/scenario/load.js';
import { SUITE_REVISION } from '../../../src/scenario/scenario.js';
import { scenarioText } from '../../../src/scenario/write.js';
import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import { printable } from '../../../src/support/printable.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { checkWritable, writeWhole } from '../../../src/support/write-file.js';
import { KnownDifferences } from '../../compare/known-differences.js';
import { engineSources } from '../../engines/engine-sources.js';
import { jobsFor } from '../../execute/playing-order.js';
import type { Arena } from '../../explore/arena.js';
import { uncheckedEvents } from '../../explore/evidence.js';
import { type Exploration, explore } from '../../explore/explore.js';
import { kindFile } from '../../explore/kind-file.js';
import type { Kind } from '../../explore/kinds.js';
import { withArena } from '../../explore/open-arena.js';
import { exercisedLines, summaryLines, tallyInWords, type WrittenKind } from '../../explore/summary.js';
import { candidateOf } from '../../generate/candidate.js';
import { unobservedInWords } from '../../reporters/parts/conformance.js';
import { blindEngine } from '../../results/comparison.js';
import { EXIT } from '../../results/exit-code.js';
import { poolOptions } from '../common/engine-flags.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags, TriageFlags } from '../common/options.js';
import { print, progressLine, tell, tellAndGoOn, tellEngineError } from '../common/terminal.js';

interface ExploreFlags extends EngineFlags, TriageFlags {
  readonly seed?: number;
  readonly runs?: number;
  readonly time?: number;
  readonly jobs?: number;
  readonly minEvents: number;
  readonly out: string;
}

const DEFAULT_RUNS = 1000;

export async function exploreCommand(flags: ExploreFlags): Promise<number> {
  const sources = flags.engine?.length ? await engineSources(flags.engine) : [];
  if (sources.length < 1 || sources.length > 2)
    throw new UsageError(
      '`explore` needs one engine to hold to the document, or two to compare, as in -e linux-6.12',
    );
  const isDuel = sources.length === 2;
  checkWritable(join(flags.out, 'difference.yaml'));
  const known = new KnownDifferences(flags);
  const { seed = randomInt(2 ** 31), time: seconds = Infinity, minEvents, verbose = false } = flags;
  const runs = flags.runs ?? (flags.time === undefined ? DEFAULT_RUNS : Infinity);
  tell(`exploring with --seed ${seed}`);

  const options = { ...poolOptions(flags, interruptSignal()), ignore: flags.ignore };
  const [arena, exploration] = await withArena(sources, options, async (opened) => {
    const show = progressLine();
    const explored = await explore(opened, {
      seed,
      runs,
      seconds,
      minEvents,
      jobs: jobsFor(sources, flags.jobs),
      seeds: loadScenarios().map(candidateOf),
      isKnown: (line) => known.reasonFor(line) !== undefined,
      onProgress: (sofar) => show(() => tallyInWords(sofar, isDuel)),
    });
    return [opened, explored] as const;
  });

  const written = writeKinds(exploration.kinds, flags.out);
  await known.learn(written.map(({ line }) => line)).catch(tellAndGoOn);
  // Each release that plays more also explores other scenarios, so an older baseline cannot list what they find.
  const isGated = !isDuel || known.suite >= SUITE_REVISION;
  const engines = arena.engines.map(({ summary }) => summary);
  const blind = isDuel && written.length === 0 ? blindEngine(engines) : undefined;
  const { edition } = arena.engines.at(-1) ?? {};
  const lines = [
    ...summaryLines(written, verbose),
    ...(edition && exploration.runs > 0 && (verbose || !isDuel) ? exercisedLines(exploration, edition) : []),
    ...baselineLines(exploration, isGated || flags.updateBaseline === true),
    ...engines.flatMap((engine) => unobservedInWords(engine, isDuel ? 'compared' : 'checked')),
  ];
  for (const line of lines) print(`${printable(line)}\n`);
  const broke = tellBreakdowns(arena, flags.out);
  if (!blind) print(`${tallyInWords(exploration, isDuel)}\n`);

  if (broke) return EXIT.engine;
  if (isGated && written.some(({ line }) => known.reasonFor(line) === undefined)) return EXIT.failed;
  if (exploration.runs > exploration.skipped && !blind) return EXIT.ok;
  const why = blind
    ? `${blind.label} shares no observation but \`errno\` with the other engine`
    : `no scenario ran to its end${isDuel ? ' on both engines' : ''}`;
  tell(`error: nothing was ${isDuel ? 'compared' : 'judged'}: ${why}`);
  return EXIT.usage;
}

function baselineLines({ known, kinds }: Exploration, isGated: boolean): string[] {
  const ungated = `${plural(kinds.length, 'kind')} not yet gated, since the baseline is older than these scenarios; --update-baseline lists them`;
  return [
    ...(known.size > 0 ? [`${plural(known.size, 'kind')} known to the baseline`] : []),
    ...(!isGated && kinds.length > 0 ? [ungated] : []),
  ];
}

function writeKinds(kinds: readonly Kind[], folder: string): WrittenKind[] {
  return kinds
    .toSorted((a, b) => a.finding.actions.length - b.finding.actions.length || b.count - a.count)
    .map((kind) => {
      const { name, text } = kindFile(kind);
      return { ...kind, path: writeNew(folder, name, text) };
    });
}

/** An engine's error is kept as a scenario too, so that it can be seen again. */
function tellBreakdowns({ engines, breakdowns }: Arena, folder: string): boolean {
  for (const [{ engine, error, candidate }] of groupBy(
    breakdowns,
    (each) => each.engine + each.error.message,
  ).values()) {
    const text = scenarioText({
      name: `${engine} breaks`,
      description: error.message,
      topology: candidate.topology,
      events: uncheckedEvents(candidate.actions),
    });
    tellEngineError(engine, {
      message: `${writeNew(folder, 'engine-error.yaml', text)}: ${error.message}`,
      output: error.output,
    });
  }
  for (const { summary } of engines) if (summary.error) tellEngineError(summary.label, summary.error);
  return breakdowns.length > 0 || engines.some(({ summary }) => summary.error);
}

/** Never replaces a file with other content, which someone may have edited. */
function writeNew(folder: string, name: string, text: string): string {
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? name : name.replace(/\.yaml$/, `-${copy}.yaml`));
    if (!existsSync(path)) writeWhole(path, text);
    if (readFileSync(path, 'utf8') === text) return path;
  }
}
