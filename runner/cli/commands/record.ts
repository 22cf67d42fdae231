import { resolve } from 'node:path';
import { isInEdition } from '../../../src/scenario/clauses.js';
import type { FoundFile } from '../../../src/scenario/find-files.js';
import { offsetAndLine } from '../../../src/scenario/locate.js';
import type { Check, Scenario } from '../../../src/scenario/scenario.js';
import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import { printable } from '../../../src/support/printable.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { type EnginePool, unlessHalted, withPools } from '../../execute/engine-pool.js';
import { type Recorded, recordScenario } from '../../record/record.js';
import { saveExpects } from '../../record/save.js';
import { EXIT } from '../../results/exit-code.js';
import { matcherInWords, subjectInWords, valueInWords } from '../../verdict/words.js';
import { poolOptions, theOneEngine } from '../common/engine-flags.js';
import { chosen, validSuite } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags, FilterFlags } from '../common/options.js';
import { print, tell, tellEngineError } from '../common/terminal.js';

interface RecordFlags extends EngineFlags, FilterFlags {
  readonly all?: boolean;
  readonly check?: boolean;
}

interface Tally {
  recorded: number;
  changed: number;
  bareEvents: number;
  exitCode: number;
}

export async function recordCommand(paths: readonly string[], flags: RecordFlags): Promise<number> {
  const source = await theOneEngine(flags, 'record');
  const suite = validSuite(paths);
  const shipped = suite.files.find(({ path, file }) => resolve(path) !== resolve(file));
  if (shipped) throw new UsageError(`${shipped.file} is a file of the shipped suite; record a copy of it`);
  const byFile = groupBy(chosen(suite, flags).scenarios, ({ origin }) => origin.file);
  const tally: Tally = { recorded: 0, changed: 0, bareEvents: 0, exitCode: EXIT.ok };
  const closed = await withPools([source], poolOptions(flags, interruptSignal()), async ([pool]) => {
    for (const found of suite.files) {
      const due = byFile.get(found.file)?.filter(({ covers }) => isInEdition(covers, pool.edition));
      await recordFile(pool, found, due ?? [], flags, tally);
    }
    return pool;
  });
  const { error } = closed.summary;
  if (error) tellEngineError(source.label, error);
  if (error && tally.recorded === 0) return EXIT.engine;

  const outcome =
    tally.changed > 0
      ? `${plural(tally.changed, 'value')} ${flags.check ? 'would change' : 'changed'}`
      : 'up to date';
  print(
    tally.recorded > 0
      ? `${plural(tally.recorded, 'scenario')} replayed: ${outcome}\n`
      : 'nothing was recorded\n',
  );
  if (tally.bareEvents > 0)
    tell(`${plural(tally.bareEvents, 'event has', 'events have')} no \`expect\`; --all fills them in`);
  if (error) return EXIT.engine;
  if (tally.exitCode === EXIT.ok && tally.recorded === 0) return EXIT.usage;
  return Math.max(tally.exitCode, flags.check && tally.changed > 0 ? EXIT.failed : EXIT.ok);
}

async function recordFile(
  pool: EnginePool,
  found: FoundFile,
  scenarios: readonly Scenario[],
  flags: RecordFlags,
  tally: Tally,
): Promise<void> {
  const wanted = new Map<string, readonly (readonly Check[])[]>();
  const lines: string[] = [];
  for (const [name, cases] of groupBy(scenarios, (scenario) => scenario.name)) {
    const recording = await unlessHalted(recordScenario(pool, cases, flags.all === true));
    if (!recording) break;
    const where = `${found.file}:${cases[0].origin.line}: ${name}`;
    if (recording.status !== 'recorded') {
      const { status, message = '', output = [] } = recording;
      if (status === 'error') tellEngineError(pool.source.label, { message: `${where}: ${message}`, output });
      else tell(`${where}: ${status === 'skip' ? 'skipped' : 'not recorded'}: ${message}`);
      if (status !== 'skip')
        tally.exitCode = Math.max(tally.exitCode, status === 'error' ? EXIT.engine : EXIT.failed);
      continue;
    }
    if (recording.warning) tell(`${where}: warning: it will still fail, since ${recording.warning}`);
    wanted.set(name, recording.expects);
    for (const line of changeLines(cases[0], recording)) lines.push(line);
    tally.bareEvents += recording.expects.filter(
      (checks, i) => checks.length + (cases[0].events[i]?.assume.length ?? 0) === 0,
    ).length;
  }

  const refusal =
    lines.length > 0 && !flags.check ? saveExpects(found, scenarios[0]?.origin.text, wanted) : undefined;
  if (refusal !== undefined) {
    tell(`${found.file}: not written: ${refusal}`);
    tally.exitCode = Math.max(tally.exitCode, EXIT.usage);
    return;
  }
  print(lines.join(''));
  tally.recorded += wanted.size;
  tally.changed += lines.length;
}

function changeLines({ origin }: Scenario, { changes }: Recorded): string[] {
  return changes.flatMap((ofEvent, index) =>
    ofEvent.map(({ path, before, after }) => {
      const { line } = offsetAndLine(origin, ['events', index, 'expect', ...path]);
      const from = before === undefined ? '(new)' : matcherInWords(path, before);
      const to = after === undefined ? `(removed: ${valueInWords(path, after)})` : valueInWords(path, after);
      return `${printable(`${origin.file}:${line}: ${subjectInWords(path)}: ${from} -> ${to}`)}\n`;
    }),
  );
}
