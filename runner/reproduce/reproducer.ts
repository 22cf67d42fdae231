import { locate } from '../../src/scenario/locate.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { UsageError } from '../../src/support/usage-error.js';
import { cString, maskLiteral } from './c-text.js';
import { type Changes, changesOf } from './changes.js';
import { type Script, scriptOf } from './events.js';
import { heading } from './heading.js';
import { helperFile, link, vcpuCode } from './helpers.js';
import { machineChecks } from './machine-checks.js';
import { Needs } from './needs.js';

/** The program keeps a mask in 64 bits. */
const MAX_CPUS = 64;

/** A declaration that ends in a list, on one line if that is short. */
function listed(start: string, items: readonly string[]): string {
  const line = `${start} { ${items.join(', ')} };`;
  return line.length <= 100 ? line : `${start} {\n\t${items.join(',\n\t')}\n};`;
}

function constants({ scenario, versions, features, machine, offlined }: Needs): string[] {
  return [
    // KTAP has no escape for `#` in the name of a test.
    `#define NAME ${cString(scenario.name.replaceAll('#', '\\x23'))}`,
    `#define AARCH32 ${maskLiteral(machine.capable)}ULL`,
    features.OFFLINE && `#define OFFLINED ${maskLiteral(offlined)}ULL`,
    features.VERSIONED && `#define CGROUP ${features.CASES ? 'cases[case_index]' : `"${versions[0]}"`}`,
  ].filter((line) => line !== false);
}

function definitions(
  { versions, features, tasks, vcpus }: Needs,
  { calls }: Script,
  { variables }: Changes,
): string[] {
  const entries = [
    ...[...tasks.keys()].map((name) => `{ .name = ${cString(name)} }`),
    ...[...vcpus.keys()].map((name) => `{ .name = ${cString(name)}, .is_vcpu = true }`),
    '{ 0 }',
  ];
  const strings = [...(features.EXECVE ? ['program'] : []), ...variables];
  const members = `const char *name; pid_t pid${features.THREADS ? ', leader' : ''};${features.KVM ? ' bool is_vcpu;' : ''}`;
  return [
    listed('enum call', ['GET_BITS', ...calls.keys()]),
    listed(`static struct task { ${members} } tasks[] =`, entries),
    features.CASES && listed('static const char *const cases[] =', versions.map(cString)),
    features.CASES && 'static int case_index;',
    strings.length > 0 && `static const char *${strings.join(', *')};`,
  ].filter((line) => line !== false);
}

/** The cases of a `switch`. 32-bit Arm has no KVM. */
function callCases({ calls }: Script): string[] {
  const cases = [...calls].map(([name, statement]) => `case ${name}: ${statement}`);
  const ofKvm = cases.filter((line) => /_vcpu\(/.test(line));
  const others = cases.filter((line) => !ofKvm.includes(line));
  return ofKvm.length > 0 ? [...others, '#ifdef __aarch64__', ...ofKvm, '#endif'] : others;
}

function scenarioStatements(needs: Needs, script: Script, changes: Changes): string[] {
  const names = [...needs.tasks.values(), ...needs.vcpus.values()];
  return [
    ...machineChecks(needs),
    ...changes.preparation,
    '',
    ...names.map((name, index) => `struct task *${name} = &tasks[${index}];`),
    ...script.statements,
    'finish(failed ? FAIL : PASS, "");',
  ];
}

/**
 * One C file that plays a scenario on the machine that runs it, and judges it as the runner does.
 *
 * @param cases The cases of one scenario, which differ only in their cgroup version.
 * @param fileName For the build commands at its top.
 * @throws UsageError If no program can play the scenario.
 */
export function reproducer(cases: readonly Scenario[], fileName = 'repro.c'): string {
  const scenario = cases[0] as Scenario;
  if (scenario.topology.cpus > MAX_CPUS) {
    const { line, column } = locate(scenario.origin, ['topology', 'cpus']);
    throw new UsageError(
      `${scenario.origin.file}:${line}:${column}: this scenario cannot be written in C: ` +
        `it has ${scenario.topology.cpus} CPUs, and a program at most ${MAX_CPUS}`,
    );
  }
  const versions = cases.map(({ topology }) => topology.cgroup);
  const needs = new Needs(scenario, versions);
  const [script, changes] = [scriptOf(needs), changesOf(needs)];
  const features = { ...needs.features, CHANGES: changes.undoing.length > 0 };
  const parts = {
    CONSTANTS: constants(needs),
    DEFINITIONS: definitions(needs, script, changes),
    CALLS: callCases(script),
    UNDOING: changes.undoing,
    SCENARIO: scenarioStatements(needs, script, changes),
  };
  const helper = (name: string): string => helperFile(name, features, parts);
  const pieces = [
    ...['types.c', 'files.c', 'finish.c'].map(helper),
    features.KVM && vcpuCode(),
    helper('tasks.c'),
    features.V1 && helper('cgroup-v1.c'),
    needs.entersCpusets && helper('cgroup.c'),
    features.NEIGHBOURS && helper('neighbours.c'),
    ...['hotplug.c', 'judge.c', 'kvm.c', 'main.c'].map(helper),
  ];
  return `${heading(needs, fileName)}\n${link(pieces.filter((piece) => piece !== false))}`;
}
