// Refuses reports whose sum would not be the report of one whole run.
import { FIRST_EDITION } from '../../src/scenario/editions.js';
import { groupBy } from '../../src/support/group-by.js';
import { engineLabels } from '../reporters/parts/summary.js';
import type { EngineSummary, Shard } from '../results/report.js';
import { scenarioKey, titleOf } from '../results/scenarios.js';
import { refusal, type ReportFile } from './read-report.js';

type ShardFile = ReportFile & Shard;

const LISTED_MISSING = 10;

function enginesOf({ report }: ReportFile): string {
  return engineLabels(report).sort().join(', ');
}

function checkSameKind([first, ...others]: readonly ReportFile[]): void {
  if (!first) return;
  const kindOf = (input: ReportFile): string =>
    input.report.differences ? `a comparison of ${enginesOf(input)}` : 'the report of a run';
  const odd = others.find((other) => kindOf(other) !== kindOf(first));
  if (odd) throw refusal(odd.file, `${kindOf(odd)}, but ${first.file} is ${kindOf(first)}`);
}

/** Two builds of a kernel have one release string, and differ in their details. */
function identityOf({ name, version, details = {}, edition = FIRST_EDITION }: EngineSummary): string {
  const facts = Object.entries({ ...details, ...(edition !== FIRST_EDITION && { edition }) })
    .map((fact) => fact.join(' '))
    .sort();
  return [name, version, facts.length > 0 && `(${facts.join(', ')})`].filter(Boolean).join(' ');
}

/** One label must stand for one engine. One that never started has no name or version to tell by. */
function checkSameEngines(inputs: readonly ReportFile[]): void {
  const started = inputs.flatMap(({ file, report }) =>
    report.engines
      .map((engine) => ({ file, label: engine.label, identity: identityOf(engine) }))
      .filter(({ identity }) => identity !== ''),
  );
  for (const [label, [first, ...others]] of groupBy(started, ({ label }) => label)) {
    const odd = others.find(({ identity }) => identity !== first.identity);
    if (!odd) continue;
    const cause = `its engine "${label}" is ${odd.identity}, but that of ${first.file} is ${first.identity}`;
    throw refusal(odd.file, `from a different run: ${cause}`);
  }
}

function checkOneRun(shards: readonly [ShardFile, ...ShardFile[]]): void {
  const [first] = shards;
  const files = new Map<number, string>();
  for (const { file, index, total, selection, report } of shards) {
    if (index > total) throw refusal(file, `not an asym32 report: there is no shard ${index}/${total}`);
    if (total !== first.total) {
      throw refusal(
        file,
        `from a different run: one of ${total} shards, but ${first.file} is one of ${first.total}`,
      );
    }
    if (selection !== first.selection) {
      throw refusal(file, `from a different run: it was split from other scenarios than ${first.file} was`);
    }
    if (String(report.variations) !== String(first.report.variations))
      throw refusal(file, `from a different run: it was played with other variations than ${first.file} was`);
    const earlier = files.get(index);
    if (earlier !== undefined)
      throw refusal(file, `shard ${index}/${total} is repeated: ${earlier} is that shard too`);
    files.set(index, file);
  }
}

function missingShards(shards: readonly [ShardFile, ...ShardFile[]]): string {
  const { total } = shards[0];
  const present = new Set(shards.map(({ index }) => index));
  const listed: string[] = [];
  for (let index = 1; index <= total && listed.length < LISTED_MISSING; index++) {
    if (!present.has(index)) listed.push(`${index}/${total}`);
  }
  const missing = total - present.size;
  const more = missing > listed.length ? ` and ${missing - listed.length} more` : '';
  return missing === 1
    ? `shard ${listed.join()} is missing`
    : `shards ${listed.join(', ')}${more} are missing`;
}

/** Each set of engines may have been sharded on its own, as in a CI matrix of engines by shards. */
function checkShards(inputs: readonly ReportFile[]): void {
  const all = inputs.flatMap((input) => (input.report.shard ? [{ ...input.report.shard, ...input }] : []));
  for (const [engines, shards] of groupBy(all, enginesOf)) {
    checkOneRun(shards);
    if (shards.length === shards[0].total) continue;
    const other = all.find((shard) => enginesOf(shard) !== engines);
    const hint = other ? `; ${other.file} is from a different run, on ${enginesOf(other)}` : '';
    throw refusal(shards[0].file, `${missingShards(shards)} from its run on ${engines}${hint}`);
  }
}

function checkNoRepeats(inputs: readonly ReportFile[]): void {
  const files = new Map<string, string>();
  for (const { file, report } of inputs) {
    for (const result of report.results) {
      const key = scenarioKey(result) + result.engine;
      const earlier = files.get(key);
      if (earlier !== undefined) {
        const which = `"${titleOf(result)}" (${result.file}) on ${result.engine}`;
        throw refusal(file, `the result of ${which} is repeated: ${earlier} has it too`);
      }
      files.set(key, file);
    }
  }
}

export function checkReports(inputs: readonly ReportFile[]): void {
  checkSameKind(inputs);
  checkShards(inputs);
  checkSameEngines(inputs);
  checkNoRepeats(inputs);
}
