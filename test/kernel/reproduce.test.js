import { copyFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { expect } from 'chai';
import { machineOf } from '#runner/execute/playing-order.js';
import { loadScenarios, runScenarios } from '#runner/index.js';
import { reproducer } from '#runner/reproduce/reproducer.js';
import { groupBy } from '#src/support/group-by.js';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';
import { scenarioYaml, validScenarios } from '../support/scenarios.js';
import { build } from './programs/build.js';
import { quickKernel } from './source-tree.js';

const JOBS = Number(process.env.ASYM32_TEST_JOBS ?? Math.min(availableParallelism(), 4));
/** Above 1, every shipped scenario is reproduced, and not only one of each file. */
const EFFORT = Number(process.env.ASYM32_TEST_EFFORT ?? 1);
const MACHINE = { cpus: 4, aarch32: '2-3', cmdline: 'allow_mismatched_32bit_el0' };

const place = project();

async function sideBySide(items, work) {
  const queue = [...items];
  const worker = async () => {
    while (queue.length > 0) await work(queue.shift());
  };
  await Promise.all(Array.from({ length: JOBS }, worker));
}

/** Gives the files that it built. */
async function buildReproducer(name, cases) {
  const source = reproducer(cases);
  place.write(`${name}.c`, source);
  const files = source.includes('EXECUTE, 32') ? [name, `${name}32`] : [name];
  for (const file of files) await build(place, `${name}.c`, file, file === name ? 64 : 32);
  return files;
}

/** Takes the steps of programs/batch.c in one boot, and gives what each reproducer did. */
async function inOneBoot({ cpus, aarch32, cmdline }, files, steps) {
  const machine = ['--cpus', `${cpus}`, '--aarch32', aarch32, '--cmdline', cmdline];
  const copies = files.flatMap((file) => ['--copy', file]);
  const { code, stdout, output } = await place.asym32(
    'boot',
    '-e',
    await quickKernel(),
    ...machine,
    ...copies,
    '--',
    'batch',
    ...steps,
  );
  const crash = /kernel crash: .* in (\w+)/.exec(output)?.[1];
  if (crash && steps.length === 1) return [{ crash }];
  expect(code, output.slice(-4000)).to.equal(0);
  const runs = stdout.matchAll(/^@run .*\n@state (.*)\n([^]*?)^@exit (.*)\n@state (.*)\n/gm);
  return [...runs].map(([, before, ktap, exit, after]) => ({ before, ktap, exit: Number(exit), after }));
}

/** Each test of the KTAP, with the event at which it failed. */
function verdicts(ktap) {
  return [...ktap.matchAll(/([^]*?)^(ok|not ok) \d+ (.*)\n/gm)].map(([, log, result, rest]) => {
    if (result === 'ok') return { status: rest.includes(' # SKIP') ? 'skip' : 'pass' };
    return { status: 'fail', event: log.match(/^# event \d+/gm).length };
  });
}

function expectAllPutBack({ before, after, ktap }) {
  expect(ktap).to.not.include('cannot put back');
  expect(after, ktap).to.equal(before);
}

before(() => build(place, packagePath('test/kernel/programs/batch.c'), 'batch'));

describe('the reproducers of the shipped scenarios', () => {
  let results;
  const resultOf = (scenario) => results[scenarios.indexOf(scenario)];
  const engineVerdict = (scenario) => {
    const { status, mismatches } = resultOf(scenario);
    return status === 'fail' ? { status, event: mismatches[0].event } : { status };
  };
  const canBeWritten = ({ topology, events }) =>
    topology.cpus <= 64 && !events.some(({ action }) => action.fault ?? action.during);
  const verbsIn = ({ events }) => new Set(events.map(({ action }) => action.verb)).size;
  const richest = (cases) => {
    const { origin } = cases.toSorted((a, b) => verbsIn(b) - verbsIn(a))[0];
    return cases.filter((each) => each.origin === origin);
  };
  const byFile = [...groupBy(loadScenarios().filter(canBeWritten), ({ origin }) => origin.file).values()];
  // Without its clauses, a scenario is played in any edition.
  const scenarios = byFile
    .flatMap((cases) => (EFFORT > 1 ? cases : richest(cases)))
    .map((scenario) => ({ ...scenario, covers: [] }));

  // The kernel never forgets a CPU that it has seen, so a scenario that brings up a late one needs a boot of its own.
  const meetsLateCpu = ({ topology, events }) =>
    topology.cmdline.includes('maxcpus') && events.some(({ action }) => action.verb === 'online');
  // Nor does it recover from a crash, or give some warnings twice.
  const needsOwnBoot = (scenario) =>
    meetsLateCpu(scenario) ||
    resultOf(scenario).crash ||
    resultOf(scenario).steps?.some(({ saw }) => saw.splat);
  const programOf = new Map();

  before(async () => {
    ({ results } = await runScenarios(scenarios, {
      engines: [await quickKernel()],
      jobs: JOBS,
      steps: true,
    }));
    expect(results).to.have.lengthOf(scenarios.length);
    expect(results.map(({ status }) => status)).to.include.members(['pass', 'fail']);
  });

  before(() => {
    const groups = groupBy(scenarios, (scenario) => (needsOwnBoot(scenario) ? scenario : scenario.origin));
    const programs = [...groups.values()].map((cases, index) => ({ cases, name: `r${index}-` }));
    for (const program of programs) for (const each of program.cases) programOf.set(each, program);
    const boots = groupBy(programs, ({ name, cases: [first] }) =>
      needsOwnBoot(first) ? name : machineOf(first.topology),
    );
    return sideBySide(
      [...boots.values()].sort((a, b) => b.length - a.length),
      async (batch) => {
        const files = [];
        for (const { name, cases } of batch) files.push(...(await buildReproducer(name, cases)));
        const steps = batch.map(({ name }) => `run:${name}`);
        const runs = await inOneBoot(batch[0].cases[0].topology, files, steps);
        batch.forEach((program, index) => (program.run = runs[index]));
      },
    );
  });

  for (const scenario of scenarios) {
    it(`${scenario.name} (${scenario.topology.cgroup})`, () => {
      const { cases, run } = programOf.get(scenario);
      const { ktap, exit, crash } = run;
      expect(crash).to.equal(resultOf(scenario).crash?.function);
      if (crash) return;

      const wanted = cases.map(engineVerdict);
      const has = (status) => wanted.some((verdict) => verdict.status === status);
      expect(verdicts(ktap), ktap).to.deep.equal(wanted);
      expect(exit).to.equal(has('fail') ? 1 : has('pass') ? 0 : 4);
      // The first capable CPU to come up late can never go down again, and the program says so.
      if (meetsLateCpu(scenario) && /cannot put back: .*\/online/.test(ktap)) return;
      expectAllPutBack(run);
    });
  }
});

describe('a reproducer', () => {
  const under = (cgroup, text) => text.replace('events:', `  cgroup: ${cgroup}\nevents:`);
  const exec32 = (checks) => `execve: { task: app, bits: 32 }\n    ${checks}`;
  const UPHEAVAL = [
    'sysctl: { kernel.sched_rt_runtime_us: -1 }',
    'cpuset: { path: /background, cpus: 1-2 }',
    'cpuset: { path: /background/inner, cpus: 2 }',
    'spawn: app',
    'attach: { task: app, cpuset: /background/inner }',
    'sched_setaffinity: { task: app, cpus: 2 }',
    exec32('expect: { affinity: { app: 2 }, override_warning: false }'),
    'offline: 1',
  ];
  const FAILING = [...UPHEAVAL, 'expect: { affinity: { app: 3 } }'];
  // Each of these waits for a deadline task's bandwidth, which leaves time for something to happen.
  const PAUSE = Array(10)
    .fill(['SCHED_DEADLINE', 'SCHED_OTHER'])
    .flat()
    .map((policy) => `sched_setattr: { task: idler, policy: ${policy} }`)
    .toSpliced(0, 0, 'spawn: idler');
  const ODD_NAME = '"*/ %s%n \\\\ \\" ??/ # \\n é"';

  const SCENARIOS = {
    failing: scenarioYaml(FAILING),
    failingV1: under('v1', scenarioYaml(FAILING)),
    slow: scenarioYaml([...UPHEAVAL, ...PAUSE]),
    slowCases: under('[v1, v2]', scenarioYaml([...UPHEAVAL, ...PAUSE])),
    quiet: scenarioYaml(['spawn: app', ...PAUSE]),
    hotplug: scenarioYaml(['offline: 1', 'offline: 3']),
    balance: under('v1', scenarioYaml(['cpuset: { path: /, sched_load_balance: false }'])),
    assuming: scenarioYaml([
      'spawn: app',
      exec32('assume: { bits: { app: 64 } }\n    expect: { errno: EPERM }'),
    ]),
    refused: scenarioYaml(['spawn: app', 'exit: app', 'attach: { task: app, cpuset: / }']),
    matchers: scenarioYaml([
      'spawn: app',
      exec32('expect: { affinity: { app: { one_of: [0, { within: 1-3 }] } }, errno: { one_of: [any, 0] } }'),
      'expect: { affinity: { app: { one_of: [2, { within: 0-2 }] } }, errno: any }',
    ]),
    odd: scenarioYaml(
      [
        `spawn: ${ODD_NAME}`,
        'spawn: main',
        "cpuset: { path: '/tasks \"%s\\', cpus: 1 }",
        `attach: { task: ${ODD_NAME}, cpuset: '/tasks "%s\\' }\n    expect: { affinity: { ${ODD_NAME}: 1, main: 0-3 } }`,
      ],
      ODD_NAME,
    ),
    anyVersion: scenarioYaml([
      'cpuset: { path: /a, cpus: 1-2 }',
      'spawn: app',
      'attach: { task: app, cpuset: /a }\n    expect: { affinity: { app: 1-2 } }',
    ]),
    otherBuild: scenarioYaml(['spawn: app', exec32('')], 'other'),
    wideBuild: scenarioYaml(['spawn: app', exec32('')]),
    invalid: scenarioYaml(['cpuset: { path: /all, cpus: 0-3, partition: root }']),
    moreCpus: scenarioYaml(['spawn: app']).replace('cpus: 4', 'cpus: 6'),
    otherCpus: scenarioYaml(['spawn: app']).replace('2-3', '1-3'),
    noOptIn: scenarioYaml(['spawn: app']).replace(/ {2}cmdline.*\n/, ''),
    isolated: scenarioYaml(['spawn: app']).replace('_el0', '_el0 isolcpus=1'),
  };
  const ANDROID = [
    'mount:/dev/cpuset:cpuset:',
    ...Object.entries({ background: '1', foreground: '0-2', 'foreground/boost': '1-2' }).flatMap(
      ([name, cpus]) => [
        `mkdir:/dev/cpuset/${name}`,
        `write:/dev/cpuset/${name}/mems:0`,
        `write:/dev/cpuset/${name}/cpus:${cpus}`,
      ],
    ),
    'park:/dev/cpuset/background/tasks',
  ];

  /** In the order in which they are taken. */
  const STEPS = {
    ...Object.fromEntries(
      Object.keys(SCENARIOS)
        .filter((name) => !/^(slow|quiet)/.test(name))
        .map((name) => [name, [`run:${name}`]]),
    ),
    interrupted: ['interrupt:slow:event 9'],
    interruptedCases: ['interrupt:slowCases:event 9'],
    warned: ['log:quiet:event 2:WARNING: CPU: 0 PID: 1 at kernel/sched/core.c'],
    chatted: ['log:quiet:event 2:DEBUG: soft BUGGY'],
    damaged: ['log:quiet:event 2:list_del corruption, next is NULL'],
    stalled: ['log:quiet:event 2:watchdog: BUG: soft lockup - CPU#0 stuck'],
    android: [...ANDROID, 'run:failingV1'],
    androidHotplug: ['run:hotplug'],
    androidAnyVersion: ['run:anyVersion'],
    androidV2: ['run:failing'],
    androidBalance: ['run:balance'],
    inForeground: ['write:/dev/cpuset/foreground/tasks:0', 'run:failingV1'],
  };
  const ran = {};

  before(async () => {
    const files = [];
    await sideBySide(Object.entries(SCENARIOS), async ([name, text]) => {
      files.push(...(await buildReproducer(name, validScenarios(text))));
    });
    copyFileSync(place.path('failing32'), place.path('otherBuild32'));
    copyFileSync(place.path('wideBuild'), place.path('wideBuild32'));
    const runs = await inOneBoot(MACHINE, files, Object.values(STEPS).flat());
    Object.keys(STEPS).forEach((name, index) => (ran[name] = runs[index]));
  });

  function expectRun(name, exit, ...lines) {
    for (const line of lines) expect(ran[name].ktap).to.include(line);
    expect(ran[name].exit, ran[name].ktap).to.equal(exit);
    expectAllPutBack(ran[name]);
  }

  const MISMATCH = '#   FAILED affinity of app: expected 3, saw 2\nnot ok 1 sample\n';

  it('shows both masks when it fails, and puts back CPUs, cpusets and sysctls', () => {
    for (const name of ['failing', 'failingV1']) expectRun(name, 1, 'KTAP version 1\n1..1\n', MISMATCH);
    expectRun('balance', 0);
  });

  it('puts all back after Ctrl-C, and plays no further case', () => {
    expectRun('interrupted', 130, 'not ok 1 sample # ERROR interrupted\n');
    expectRun('interruptedCases', 130, 'not ok 1 sample (cgroup v1) # ERROR interrupted\n');
    expect(ran.interruptedCases.ktap).to.not.include('cgroup v2');
  });

  it('skips on an unmet assumption, whatever is expected', () => {
    expectRun('assuming', 4, 'ok 1 sample # SKIP bits of app: assumed 64, saw 32\n');
  });

  it('wants success and no splat where the scenario is silent', () => {
    expectRun('refused', 1, 'FAILED errno: expected 0, saw ESRCH');
    expectRun('warned', 1, 'FAILED splat: expected none, saw WARNING: CPU: 0');
    expectRun('chatted', 0);
    expectRun('stalled', 1, 'FAILED splat: expected none, saw watchdog: BUG');
    expectRun('damaged', 1, 'FAILED splat: expected none, saw list_del corruption');
  });

  it('knows one_of, within and any', () => {
    const failures = [
      'FAILED affinity of app: expected 2 or within 0-2, saw 2-3',
      'FAILED errno: expected any failure',
    ];
    expectRun('matchers', 1, '# event 3', ...failures);
  });

  it("keeps a scenario's text as text", () => {
    expectRun('odd', 0, 'ok 1 */ %s%n \\ " ??/ \\x23 \\n é\n');
  });

  it("skips on a machine that is not the scenario's, and says why", () => {
    expectRun('moreCpus', 4, '# SKIP needs possible CPUs 0-5, not 0-3');
    expectRun('otherCpus', 4, '# SKIP needs 32-bit code on 1-3, not 2-3');
    expectRun('noOptIn', 4, '# SKIP needs a boot without allow_mismatched_32bit_el0');
    expectRun('isolated', 4, '# SKIP needs a boot with isolcpus=1');
    expectRun('androidV2', 4, '# SKIP needs the root cpuset, under cgroup v2');
    expectRun('androidBalance', 4, '# SKIP needs the root domains to itself');
  });

  it('skips beside a 32-bit build that is not its own, and says why', () => {
    expectRun('otherBuild', 4, 'otherBuild32 to be built from this scenario');
    expectRun('wideBuild', 4, 'wideBuild32 to be built for 32-bit Arm');
  });

  it('says so when the kernel takes a partition and holds it invalid', () => {
    expectRun('invalid', 0, 'note: the partition of this cpuset is root invalid');
  });

  it('fails a suspend that the kernel abandoned, and skips under nohibernate', async () => {
    const events = [
      'spawn: app',
      'sched_setaffinity: { task: app, cpus: 1 }',
      'sched_setattr: { task: app, policy: SCHED_DEADLINE }',
      'suspend:',
    ];
    const runUnder = async (words) => {
      const cases = validScenarios(scenarioYaml(events).replace('_el0', `_el0 ${words}`));
      return (await inOneBoot(cases[0].topology, await buildReproducer('sleep', cases), ['run:sleep']))[0];
    };
    ran.abandoned = await runUnder('isolcpus=1');
    expectRun('abandoned', 1, 'FAILED errno: expected 0, saw EBUSY');
    ran.barred = await runUnder('nohibernate');
    expectRun('barred', 4, 'a boot without nohibernate');
  });

  it("uses Android's mount, and gives its cpusets back the CPUs and tasks that hotplug took", () => {
    expect(ran.android.before).to.match(/background\/tasks=\d+;/);
    expect(ran.android.before).to.include('boost/cpus=1-2;');
    expectRun('android', 1, MISMATCH);
    for (const name of ['anyVersion', 'androidAnyVersion', 'androidHotplug']) expectRun(name, 0);
    expectRun('inForeground', 1, MISMATCH);
  });
});
