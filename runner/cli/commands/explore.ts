import { randomInt } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scenarioText } from '../../../src/scenario/write.js';
import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import { printable } from '../../../src/support/printable.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { checkWritable, writeWhole } from '../../../src/support/write-file.js';
import { KnownDifferences } from '../../compare/known-differences.js';
import { engineSources } from '../../engines/engine-sources.js';
import { withPools } from '../../execute/engine-pool.js';
import { Duel } from '../../explore/duel.js';
import { type Exploration, explore, type Kind } from '../../explore/explore.js';
import { kindFile } from '../../explore/kind-file.js';
import { scriptOf } from '../../explore/simplify.js';
import { summaryLines, type WrittenKind } from '../../explore/summary.js';
import { unobservedInWords } from '../../reporters/parts/conformance.js';
import { blindEngine, isReference } from '../../results/comparison.js';
import { EXIT } from '../../results/exit-code.js';
import { poolOptions } from '../common/engine-flags.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags } from '../common/options.js';
import { type TriageFlags } from '../common/options.js';
import { print, progressLine, tell, tellEngineError } from '../common/terminal.js';

interface ExploreFlags extends EngineFlags, TriageFlags {
  readonly seed?: number;
  readonly runs?: number;
  readonly time?: number;
  readonly minEvents: number;
  readonly out: string;
}

const DEFAULT_RUNS = 1000;

export async function exploreCommand(flags: ExploreFlags): Promise<number> {
  const [first, second, third] = await engineSources(flags.engine);
  if (!first || !second || third)
    throw new UsageError('`explore` needs two engines, as in -e reference -e linux-6.12');
  checkWritable(join(flags.out, 'difference.yaml'));
  const known = new KnownDifferences(flags);
  const {
    seed = randomInt(2 ** 31),
    time = Infinity,
    runs = flags.time === undefined ? DEFAULT_RUNS : Infinity,
    minEvents,
  } = flags;
  tell(`exploring with --seed ${seed}`);

  const { duel, exploration } = await withPools(
    [first, second],
    poolOptions(flags, interruptSignal()),
    async (engines) => {
      const show = progressLine();
      const onProgress = (sofar: Exploration): void => show(() => tallyInWords(sofar));
      const pair = new Duel(engines, flags.ignore);
      return {
        duel: pair,
        exploration: await explore(pair, { seed, runs, seconds: time, minEvents, onProgress }),
      };
    },
  );

  const engines = duel.engines.map(({ summary }) => summary);
  const isNew = ({ symptom }: Kind): boolean => known.reasonFor(symptom) === undefined;
  const written = writeKinds(exploration.kinds.filter(isNew), flags.out);
  for (const line of summaryLines(written, engines.some(isReference), flags.verbose === true))
    print(`${printable(line)}\n`);
  if (written.length < exploration.kinds.length)
    print(`${plural(exploration.kinds.length - written.length, 'kind')} known to the baseline\n`);
  await known.learn(written.map(({ symptom }) => symptom));

  const broke = tellBreakdowns(duel, flags.out);
  const blind = exploration.kinds.length === 0 && blindEngine(engines);
  for (const line of engines.flatMap((engine) => unobservedInWords(engine, 'compared')))
    print(`${printable(line)}\n`);
  if (!blind) print(`${tallyInWords(exploration)}\n`);
  if (broke) return EXIT.engine;
  if (exploration.kinds.some(isNew)) return EXIT.failed;
  if (exploration.agreed + exploration.kinds.length > 0 && !blind) return EXIT.ok;
  const why = blind
    ? `${blind.label} shares no observation but \`errno\` with the other engine`
    : 'no scenario ran to its end on both engines';
  tell(`error: nothing was compared: ${why}`);
  return EXIT.usage;
}

function tallyInWords({ runs, agreed, skipped, kinds }: Exploration): string {
  const differed =
    kinds.length > 0
      ? `${runs - agreed - skipped} differed in ${plural(kinds.length, 'kind')}`
      : 'no difference';
  return `${plural(runs, 'scenario')}: ${agreed} agreed, ${skipped > 0 ? `${skipped} skipped, ` : ''}${differed}`;
}

function writeKinds(kinds: readonly Kind[], folder: string): WrittenKind[] {
  return kinds
    .toSorted((a, b) => a.finding.actions.length - b.finding.actions.length || b.count - a.count)
    .map((kind) => {
      const { name, text, summary } = kindFile(kind);
      return { ...kind, summary, path: writeNew(folder, name, text) };
    });
}

/** An engine's error is kept as a scenario too, so that it can be seen again. */
function tellBreakdowns({ engines, breakdowns }: Duel, folder: string): boolean {
  for (const [{ engine, error, candidate }] of groupBy(
    breakdowns,
    (each) => each.engine + each.error.message,
  ).values()) {
    const text = scenarioText({
      name: `${engine} breaks`,
      description: error.message,
      ...scriptOf(candidate),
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
