import { readFileSync } from 'node:fs';
import { linux612Policy, modelEngine, referencePolicy } from 'asym32';
import { expect } from 'chai';
import { applyEvents } from '#runner/execute/apply-events.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { recordScenario } from '#runner/record/record.js';
import { rewriteExpects } from '#runner/record/rewrite.js';
import { EVERYTHING } from '#src/engine/capabilities.js';
import { scenarioText } from '#src/scenario/write.js';
import { packagePath } from '#src/support/package-info.js';
import { scenarioYaml, TOPOLOGY, validScenarios } from '../../support/scenarios.js';
import { randomScripts } from '../../support/random-scenarios.js';

const EXECVE = 'execve: { task: app, bits: 32 }';
const afterSpawn = (...events) => scenarioYaml(['spawn: app', ...events]);
const handleOf = (policy) => ({
  capabilities: modelEngine(policy).capabilities,
  applyEvents: (script, watcher) => applyEvents(modelEngine(policy), script, watcher),
});

async function recorded(text, { all = false, policy = referencePolicy } = {}) {
  const cases = validScenarios(text);
  const { expects } = await recordScenario(handleOf(policy), cases, all);
  return expects && rewriteExpects(text, 'f', new Map([[cases[0].name, expects]]));
}

describe('rewriting expects', () => {
  const PAIRS = {
    'a value, with its quotes and comment': [
      [`${EXECVE} # go\n    expect: {affinity: {app: '3'},bits: { app: "64" }}   # why`],
      [`${EXECVE} # go\n    expect: {affinity: {app: '2-3'},bits: { app: "32" }}   # why`],
    ],
    'a folded value, and not the comment on its header': [
      [`${EXECVE}\n    expect:\n      affinity:\n        app: >- # why\n          3`],
      [`${EXECVE}\n    expect:\n      affinity:\n        app: 2-3 # why`],
    ],
    'a choice, and not the comments on its items': [
      [
        `${EXECVE}\n    expect:\n      affinity:\n        app:\n          one_of:\n            - 1 # old\n            - 3 # new`,
      ],
      [`${EXECVE}\n    expect:\n      affinity:\n        app: 2-3 # new\n        # old`],
    ],
    'a value, and the tag that was true only of the old one': [
      [`${EXECVE}\n    expect: { affinity: { app: !!int 3 } }`],
      [`${EXECVE}\n    expect: { affinity: { app: 2-3 } }`],
    ],
    'a list that needs quotes inside braces, and none outside': [
      [
        'sched_setaffinity: { task: app, cpus: "0,2" }\n    expect: { affinity: { app: 1 } }',
        'expect:\n      affinity:\n        app: 1 # one',
      ],
      [
        'sched_setaffinity: { task: app, cpus: "0,2" }\n    expect: { affinity: { app: "0,2" } }',
        'expect:\n      affinity:\n        app: 0,2 # one',
      ],
    ],
    'a matcher that fails, but none that holds': [
      [
        `${EXECVE}\n    expect: { affinity: { app: { within: 3 } }, errno: { one_of: [0, EIO] }, sysfs: { online: 0x0f } }`,
      ],
      [
        `${EXECVE}\n    expect: { affinity: { app: 2-3 }, errno: { one_of: [0, EIO] }, sysfs: { online: 0x0f } }`,
      ],
    ],
    'a mask written as a block list': [
      ['expect:\n      affinity:\n        app:\n        - 1\n        - 2\n      splat: no'],
      ['expect:\n      affinity:\n        app: 0-3\n      splat: no'],
    ],
    'an errno where the default fails': [
      [
        'offline: 2\n    expect: { splat: false }',
        'offline: 2\n    expect:\n      splat: false # quiet\n    # next',
        'offline: 2',
      ],
      [
        'offline: 2\n    expect: { splat: false, errno: EPERM }',
        'offline: 2\n    expect:\n      splat: false # quiet\n      errno: EPERM\n    # next',
        'offline: 2\n    expect: { errno: EPERM }',
      ],
    ],
    'keys in other spellings': [
      ['expect: { sysfs: { /sys/devices/system/cpu/online: 1, offline: null } }'],
      ['expect: { sysfs: { /sys/devices/system/cpu/online: 0-3, offline: "" } }'],
    ],
    'a task that is gone': [
      [
        'spawn: b',
        'exit: b\n    expect: { affinity: { b: 1, app: all }, bits: { b: 64 } }',
        'expect:\n      bits:\n        b: 64\n        app: 64',
        'expect: { bits: { b: 64 } }',
      ],
      [
        'spawn: b',
        'exit: b\n    expect: { affinity: { app: all } }',
        'expect:\n      bits:\n        app: 64',
        'expect: { errno: 0 }',
      ],
    ],
    'an alias, and not its anchor': [
      ['expect: &e { affinity: { app: 0-3 } }', `${EXECVE}\n    expect: *e`],
      ['expect: &e { affinity: { app: 0-3 } }', `${EXECVE}\n    expect: { affinity: { app: 2-3 } }`],
    ],
    'an anchor, and not its alias': [
      ['expect: { affinity: { app: &m 2-3 } }', `${EXECVE}\n    expect: { affinity: { app: *m } }`],
      ['expect: { affinity: { app: &m 0-3 } }', `${EXECVE}\n    expect: { affinity: { app: 2-3 } }`],
    ],
    'a merged value': [
      ['expect: &e { bits: { app: 64 }, splat: false }', `${EXECVE}\n    expect: { <<: *e }`],
      [
        'expect: &e { bits: { app: 64 }, splat: false }',
        `${EXECVE}\n    expect: { <<: *e, bits: { app: 32 } }`,
      ],
    ],
    'an event that is an alias': [
      ['&e { expect: { bits: { app: 64 } } }', EXECVE, '*e'],
      ['&e { expect: { bits: { app: 64 } } }', EXECVE, '{ <<: *e, expect: { bits: { app: 32 } } }'],
    ],
  };
  for (const [name, [before, after]] of Object.entries(PAIRS)) {
    it(name, async () => {
      for (const lineEnd of ['\n', '\r\n', '\r']) {
        const text = (events) => afterSpawn(...events).replaceAll('\n', lineEnd);
        expect(await recorded(text(before))).to.equal(text(after));
      }
    });
  }

  it('fills in a scenario that has none', async () => {
    const before = scenarioYaml([
      'sysctl: { kernel.sched_rt_runtime_us: -1 }',
      'spawn: app # first',
      `{ ${EXECVE} }`,
      'suspend:',
      '{}',
    ]).trimEnd();
    expect((await recorded(before)).split('events:\n')[1].split('\n')).to.deep.equal([
      '  - sysctl: { kernel.sched_rt_runtime_us: -1 }',
      '    expect: { errno: 0 }',
      '  - spawn: app # first',
      '    expect: { affinity: { app: 0-3 } }',
      `  - { ${EXECVE}, expect: { affinity: { app: 2-3 }, bits: { app: 32 }, override_warning: false } }`,
      '  - suspend:',
      '    expect: { affinity: { app: 2-3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 } }',
      '  - { expect: { affinity: { app: 2-3 }, bits: { app: 32 }, sysfs: { aarch32_el0: 2-3, online: 0-3, offline: "", possible: 0-3 } } }',
    ]);
  });

  it('writes down threads that are gone, and the later observations, in a scenario that has threads', async () => {
    const events = [
      'spawn: app',
      'clone: { task: app, thread: t }',
      EXECVE,
      'attach: { task: app, cpuset: / }',
      '{}',
    ];
    expect(await recorded(scenarioYaml(events)))
      .to.include('affinity: { app: 2-3, t: null }')
      .and.include(
        'policy: { app: SCHED_OTHER }, attached: { app: / }, hwcaps: { app: [half, thumb, fastmult, vfp,',
      );
  });

  it('gives braces to an event that stands bare in a list', async () => {
    expect(await recorded(`name: a\n${TOPOLOGY}events: [ spawn: app ]\n`)).to.equal(
      `name: a\n${TOPOLOGY}events: [ { spawn: app, expect: { affinity: { app: 0-3 } } } ]\n`,
    );
  });

  it('keeps JSON as JSON', async () => {
    const events = [
      { spawn: 'app' },
      { execve: { task: 'app', bits: 64 }, expect: { affinity: { app: 1 }, bits: { app: 32 } } },
    ];
    const text = await recorded(
      JSON.stringify({ name: 'j', topology: { cpus: 4, aarch32: '' }, events }, null, 2),
      { all: true },
    );
    expect(JSON.parse(text).events.map((event) => event.expect)).to.deep.equal([
      { affinity: { app: '0-3' } },
      { affinity: { app: '0-3' }, bits: { app: 64 } },
    ]);
  });

  it('refuses a change that would reach an action', async () => {
    expect(
      await recorded(
        afterSpawn('expect: { affinity: { app: &m 1 } }', 'sched_setaffinity: { task: app, cpus: *m }'),
      ),
    ).to.equal(undefined);
  });

  it('refuses a value on which the cgroup versions differ', async () => {
    const text = scenarioYaml([
      'cpuset: { path: /a, cpus: 0-1 }',
      'offline: 1\n    expect: { cpusets: { /a: { cpus: 3 } } }',
    ]);
    const cases = validScenarios(text.replace('events:', '  cgroup: [v1, v2]\nevents:'));
    expect((await recordScenario(handleOf(referencePolicy), cases, false)).message).to.include(
      'differ in cpus of /a',
    );
  });

  it('leaves a file that holds byte for byte', async () => {
    const text = readFileSync(
      packagePath('test', 'data', 'recordings', 'linux-6.12', 'seed-100.yaml'),
      'utf8',
    );
    expect(await recorded(text, { policy: linux612Policy })).to.equal(text);
  });

  it('makes any scenario pass, also over the values of another engine', async () => {
    const scripts = randomScripts(60, {
      seed: 3,
      engines: [{ ...EVERYTHING, cgroups: ['v2'] }],
      minEvents: 15,
    });
    for (const script of scripts) {
      const bare = scenarioText({ name: 'random', ...script });
      const text = await recorded((await recorded(bare, { policy: linux612Policy })) ?? bare);
      expect(
        (await checkScenario(modelEngine(referencePolicy), validScenarios(text)[0])).status,
        text,
      ).to.equal('pass');
      expect(await recorded(text, { all: true })).to.equal(text);
    }
  });
});
