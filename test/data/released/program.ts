// Uses every export of the first release, with its types.
import {
  type Action, type Capabilities, type Clause, type ClauseId, CLAUSES, compareEngines, type CpuList, CpuSet,
  type CpusetChange, type Difference, type Engine, EngineError, exitCodeOf, type Filters, type Format,
  InvalidFilesError, linux612Policy, linux61Policy, loadScenarios, type Machine, type MachineOptions,
  type Mismatch, modelEngine, type Observation, type Options, type Policy, type PolicyCpuset, type PolicySystem,
  type PolicyTask, type Problem, readScenarios, referencePolicy, render, type Report, type Result, runScenarios,
  type Scenario, selectScenarios, type Skip, type Status, type Topology, UsageError,
} from 'asym32';
import { describeScenarios, type MochaOptions } from 'asym32/mocha';

const TEXT = `name: narrows
covers: execve.narrow
tags: quick
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
`;

const machine: MachineOptions = { linux: '6.12', skipUnrepeatable: true };
const lowestOnly: Policy = {
  ...referencePolicy,
  name: 'lowest-only',
  machine,
  execve32(task: PolicyTask, system: PolicySystem): void {
    task.setMask(CpuSet.of([system.aarch32.and(system.online).first ?? 0]), 'the lowest');
  },
  cpusetChanged(task: PolicyTask, _system: PolicySystem, { from }: CpusetChange): void {
    const cpuset: PolicyCpuset = from ?? task.cpuset;
    task.keepMask(cpuset.path);
  },
};

const capabilities: Capabilities = {
  verbs: ['spawn', 'execve'], features: [], cgroups: ['v2'], observes: ['affinity'],
  cmdline: ['allow_mismatched_32bit_el0'], maxCpus: 8,
};
const engine: Engine = {
  name: 'tiny',
  version: '1',
  details: { built: 'today' },
  capabilities,
  boot({ cpus, aarch32 }: Topology): Machine | Skip {
    const all: CpuList = CpuSet.range(0, cpus - 1).toString();
    if (cpus < 2) return { skip: 'one CPU' };
    return {
      apply: (action: Action): Observation => ({ errno: 0, affinity: { app: action.verb === 'execve' ? aarch32 : all } }),
      stop: (): void => undefined,
    };
  },
  close: (): void => undefined,
};
const broken: Engine = {
  name: 'broken',
  boot(): never {
    throw new EngineError('on fire', ['smoke']);
  },
};

// Records over these unions stop compiling if a member is added or lost.
const IS_RED: Record<Status, boolean> = { pass: false, skip: false, xfail: false, fail: true, xpass: true, error: true };
const MARKS: Record<Format, string> = {
  text: 'PASS', json: '"results"', junit: '<testsuites', tap: 'TAP version 13', ktap: 'KTAP version 1',
  markdown: '## ', html: '<!doctype html>',
};

const narrow: ClauseId = 'execve.narrow';
const clause: Clause | undefined = CLAUSES.find(({ id }) => id === narrow);
const filters: Filters = { grep: /narrow/, tags: ['quick'], clauses: [narrow] };
const scenarios: Scenario[] = selectScenarios(readScenarios(TEXT, 'a.yaml').scenarios, filters);
const heard: Result[] = [];
const options: Options = {
  engines: ['reference', modelEngine(linux61Policy), linux612Policy, engine, lowestOnly, broken],
  jobs: 1, bail: false, steps: true, timeoutSeconds: 30, snapshots: true,
  signal: new AbortController().signal,
  onResult: (result) => heard.push(result),
};
const report: Report = await runScenarios(scenarios, options);
const mismatch: Mismatch | undefined = report.results[4]?.mismatches?.[0];
const comparison: Report = await compareEngines(scenarios, { engines: ['reference', lowestOnly] });
const difference: Difference | undefined = comparison.differences?.[0];
const green: Report = await runScenarios(scenarios);

const unmarked: string[] = [];
for (const [format, mark] of Object.entries(MARKS) as [Format, string][]) {
  const text: string = await render(format, green, { color: false, verbose: true, junitLocations: true });
  if (!text.includes(mark)) unmarked.push(format);
}

let problem: Problem | undefined;
try {
  loadScenarios('no-such-folder');
} catch (error) {
  if (error instanceof InvalidFilesError && error instanceof UsageError) problem = error.problems[0];
}

const mocha: MochaOptions = { engine: lowestOnly, timeoutSeconds: 1, ...filters };
export const later = (): void => describeScenarios(['scenarios'], mocha);

const set = CpuSet.parse('0-2').or(CpuSet.fromBits(32n)).minus(CpuSet.EMPTY).with(7).without(0);
console.log(JSON.stringify({
  section: clause?.section,
  red: heard.map(({ status }) => IS_RED[status]),
  output: report.results[5]?.output,
  steps: report.results[0]?.steps?.map(({ saw }) => saw.affinity?.app),
  mismatch: [mismatch?.event, mismatch?.line, mismatch?.expected, mismatch?.actual],
  difference: [difference?.event, difference?.disagreements[0]?.seen.map(({ value }) => value)],
  exitCodes: [green, comparison, report].map(exitCodeOf),
  unmarked,
  problem: problem?.file,
  set: [set, set.size, set.last, [...set], set.has(5), set.isEmpty, set.equals(set), set.intersects(set), set.isSubsetOf(set), CpuSet.tryParse('x')],
}));
