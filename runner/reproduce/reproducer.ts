import { createHash } from 'node:crypto';
import { OUR_OWN, OVERRIDE, SPLATS } from '../../src/kernel/runtime/kernel-log.js';
import { codeOnly, link, runtime, sourceFile } from '../../src/kernel/runtime/link.js';
import { KVM_EXITS, POLICIES } from '../../src/kernel/runtime/numbers.js';
import { FREEING_US } from '../../src/kernel/runtime/steps.js';
import { ERRNO_NAMES } from '../../src/scenario/errno.js';
import { locate } from '../../src/scenario/locate.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { UsageError } from '../../src/support/usage-error.js';
import { cString, maskLiteral } from './c-text.js';
import { scriptOf } from './events.js';
import { heading } from './heading.js';
import type { KnownFaults } from './known-faults.js';
import { machineChecks } from './machine-checks.js';
import { Needs } from './needs.js';

/** The program keeps a mask in 64 bits. */
const MAX_CPUS = 64;

/** Not every C library can name an errno. A program names these and the scenario's own, and describes the rest. */
const USUAL_ERRNOS = ['EPERM', 'ESRCH', 'ENOEXEC', 'EBUSY', 'EINVAL'];

/** Stands for the digest of the program until that is known. */
const DIGEST = '@DIGEST@';

/** A declaration that ends in a list, on one line if that is short. */
function listed(start: string, items: readonly string[]): string {
  const line = `${start} { ${items.join(', ')} }`;
  return line.length <= 100 ? line : `${start} {\n\t${items.join(',\n\t')}\n}`;
}

function numbered(table: Readonly<Record<string, number>>): string {
  return cString(Object.entries(table).reduce((text, [name, number]) => `${text} ${number}=${name}`, ''));
}

/** Those that the program does not use are left out of it. */
function constants({ scenario, versions, features, machine, goingDown, checks }: Needs): string[] {
  const expected = JSON.stringify(checks.map(({ matcher }) => matcher)).split(/\W+/);
  const errnos = new Set([...USUAL_ERRNOS, ...expected.filter((word) => ERRNO_NAMES.has(word))]);
  const macros = {
    // KTAP has no escape for `#` in the name of a test.
    NAME: cString(scenario.name.replaceAll('#', '\\x23')),
    AARCH32: `${maskLiteral(machine.capable)}ULL`,
    GOING_DOWN: `${maskLiteral(goingDown)}ULL`,
    CGROUP: features.CASES ? 'cases[case_index]' : `"${versions[0]}"`,
    FREEING_US,
    AS_TASK: `"--task-of-${DIGEST}"`,
    ERRNO_NAME: `(${[...errnos].map((name) => `IS(${name})`).join(' ')} strerror(errno))`,
    POLICIES: numbered(POLICIES),
    EXITS: numbered(KVM_EXITS),
    OVERRIDE: cString(OVERRIDE),
    OUR_OWN: cString(OUR_OWN),
    SPLATS: SPLATS.map((kinds, index) => cString(index > 0 ? `|${kinds}` : kinds)).join(' \\\n\t'),
    'remark(text)': 'printf("#   note: %s\\n", text)',
  };
  const cases = `${listed('static const char *const cases[] =', versions.map(cString))};\nstatic int case_index;`;
  const definitions = Object.entries(macros).map(([name, value]) => `#define ${name} ${value}`);
  return features.CASES ? [...definitions, cases] : definitions;
}

function statementsOf(needs: Needs, warning: string | undefined): string[] {
  const names = [...needs.tasks.values(), ...needs.vcpus.values(), ...needs.vms.values()];
  const script = scriptOf(needs);
  const countsOverrides = /\boverridden\b/.test(codeOnly(script.join('\n')));
  return [
    ...machineChecks(needs),
    // The kernel drops that warning after the first few.
    ...(countsOverrides ? ['change_file("/proc/sys/kernel/printk_ratelimit", "0");'] : []),
    ...(warning ? [`puts(${cString(`# WARNING: ${warning}`)});`] : []),
    '',
    ...names.map((name, index) => `struct task *${name} = &tasks[${index}];`),
    ...script,
    'finish(failed ? FAIL : PASS, "");',
  ];
}

function programOf(needs: Needs, warning: string | undefined): string {
  const statements = statementsOf(needs, warning);
  const features = Object.entries(needs.features).flatMap(([name, isOn]) => (isOn ? [name] : []));
  const wanted = new Set([
    'REPORT',
    ...features,
    ...codeOnly(statements.join('\n')).toUpperCase().split(/\W+/),
  ]);
  const wants = (name: string): boolean => wanted.has(name);
  const tasks = [...needs.tasks.keys(), ...needs.vcpus.keys(), ...needs.vms.keys()].map(
    (name) => `{ ${cString(name)} }`,
  );
  const own = ['finish', ...(wants('NEIGHBOURS') ? ['neighbours'] : []), 'judge', 'values', 'main'];
  const source = link([
    ...constants(needs),
    ...runtime(wants, listed('tasks[] =', [...tasks, '{ 0 }'])),
    ...own.map((name) => sourceFile(`runner/reproduce/c/${name}.c`, wants, { SCENARIO: statements })),
  ]);
  const digest = createHash('sha256').update(source).digest('hex').slice(0, 12);
  return source.replace(`AS_TASK "--task-of-${DIGEST}"\n`, `AS_TASK "--task-of-${digest}"\n`);
}

/**
 * One C file that plays a scenario on the machine that runs it, and judges it as the runner does.
 *
 * @param cases The cases of one scenario, which differ only in their cgroup version.
 * @param fileName For the build commands at its top.
 * @throws UsageError If no program can play the scenario.
 */
export function reproducer(cases: readonly Scenario[], fileName = 'repro.c', known?: KnownFaults): string {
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
  return `${heading(needs, fileName, known)}\n${programOf(needs, known?.warning)}`;
}
