// The library. What is exported here stays in every later release.
import type { Scenario } from '../src/scenario/scenario.js';
import { gateFor } from './baseline/inventory.js';
import { compareSuite } from './compare/compare.js';
import { type EngineChoice, engineSources } from './engines/engine-sources.js';
import { type RunOptions, runSuite } from './execute/run-suite.js';
import type { Report } from './results/report.js';
import { chosenVariations, type VariationChoice } from './vary/variations.js';

export { type CpuList, CpuSet } from '../src/cpus/cpu-set.js';
export type { Capabilities, Engine, Machine, Skip } from '../src/engine/engine.js';
export { EngineError } from '../src/engine/engine-error.js';
export { modelEngine } from '../src/model/model-engine.js';
export { android510Policy } from '../src/model/policies/android-5.10.js';
export { linux61Policy } from '../src/model/policies/linux-6.1.js';
export { linux612Policy } from '../src/model/policies/linux-6.12.js';
export { linux73Policy } from '../src/model/policies/linux-7.3.js';
export { referencePolicy } from '../src/model/policies/reference.js';
export type {
  CpusetChange,
  MachineOptions,
  Policy,
  PolicyCpuset,
  PolicySystem,
  PolicyTask,
} from '../src/model/policies/policy.js';
export { type Clause, type ClauseId, CLAUSES } from '../src/scenario/clauses.js';
export { loadScenarios } from '../src/scenario/load.js';
export type { Observation } from '../src/scenario/observation.js';
export { readScenarios } from '../src/scenario/read.js';
export type { Scenario } from '../src/scenario/scenario.js';
export type { Topology } from '../src/scenario/topology.js';
export type { Action } from '../src/scenario/verbs.js';
export { UsageError } from '../src/support/usage-error.js';
export { InvalidFilesError, type Problem } from '../src/yaml/problem.js';
export { exitCodeOf } from './results/exit-code.js';
export type { Edition } from '../src/scenario/editions.js';
export type { ClauseVerdict, Difference, Mismatch, Report, Result, Status } from './results/report.js';
export { type Format, render } from './reporters/render.js';
export { VARIATION_NAMES } from './vary/variations.js';
export { type Filters, selectScenarios } from './execute/select.js';

export interface Options
  extends
    VariationChoice,
    Pick<
      RunOptions,
      | 'jobs'
      | 'bail'
      | 'steps'
      | 'timeoutSeconds'
      | 'snapshots'
      | 'risky'
      | 'signal'
      | 'onResult'
      | 'strict'
      | 'edition'
    > {
  /** The path of a baseline. Throws `UsageError` if it is missing or has a mistake. */
  readonly baseline?: string;
  /** Each is what `--engine` takes, or an engine or policy to run in this process. The default is `reference`. */
  readonly engines?: readonly EngineChoice[];
}

/** Replays the scenarios on each engine. An engine that breaks is told of in the report, not thrown. */
export async function runScenarios(scenarios: readonly Scenario[], options: Options = {}): Promise<Report> {
  const gate = options.baseline === undefined ? undefined : gateFor(options.baseline, scenarios);
  const report = await runSuite(await engineSources(options.engines), scenarios, {
    ...options,
    variations: chosenVariations(options),
    ...gate?.runOptions,
  });
  return gate?.conclude(report, (message) => process.emitWarning(message, 'asym32')) ?? report;
}

/** As `runScenarios`, and the report's `differences` tell where the engines' observations part. */
export async function compareEngines(
  scenarios: readonly Scenario[],
  options: Omit<Options, 'bail' | 'steps' | 'baseline' | 'strict'>,
): Promise<Report> {
  return compareSuite(await engineSources(options.engines), scenarios, {
    ...options,
    variations: chosenVariations(options),
    steps: true,
  });
}
