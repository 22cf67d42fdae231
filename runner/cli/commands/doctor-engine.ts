import { cannotCheck } from '../../../src/engine/capabilities.js';
import { isInEdition } from '../../../src/scenario/clauses.js';
import { loadScenarios } from '../../../src/scenario/load.js';
import { groupBy } from '../../../src/support/group-by.js';
import { printable } from '../../../src/support/printable.js';
import { refusalOf } from '../../execute/apply-events.js';
import { type EnginePool, withPools } from '../../execute/engine-pool.js';
import { EXIT } from '../../results/exit-code.js';
import { poolOptions, theOneEngine } from '../common/engine-flags.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags } from '../common/options.js';
import { print, tellEngineError } from '../common/terminal.js';

function describe(pool: EnginePool): string[] {
  const suite = loadScenarios().filter(({ covers }) => isInEdition(covers, pool.edition));
  const reasons = suite.flatMap(
    (each) => refusalOf(pool, each) ?? cannotCheck(pool.capabilities ?? {}, each.events) ?? [],
  );
  const groups = [...groupBy(reasons, (reason) => reason)].sort(([, a], [, b]) => b.length - a.length);
  const facts = Object.entries({ ...pool.summary.details, edition: pool.edition });
  return [
    ...facts.map(([name, value]) => `${name.padEnd(8)} ${value}`),
    '',
    `It can play ${suite.length - reasons.length} of the suite's ${suite.length} cases.${reasons.length > 0 ? ' It cannot play these:' : ''}`,
    ...groups.map(([reason, { length }]) => `${`${length}`.padStart(6)}  ${reason}`),
  ];
}

/** `asym32 doctor -e`: says what an engine is, and what it can and cannot play. It plays nothing. */
export async function doctorEngineCommand(flags: EngineFlags): Promise<number> {
  const source = await theOneEngine(flags, 'doctor');
  const pool = await withPools([source], poolOptions(flags, interruptSignal()), ([opened]) =>
    Promise.resolve(opened),
  );
  const { name, error } = pool.summary;
  if (name !== undefined) for (const line of describe(pool)) print(`${printable(line)}\n`);
  if (error) tellEngineError(source.label, error);
  return error ? EXIT.engine : EXIT.ok;
}
