import { modelEngine, referencePolicy, runScenarios } from 'asym32';
import { expect } from 'chai';
import { scenarioYaml, validScenarios } from '../support/scenarios.js';

const SYSFS = { aarch32_el0: '2-3', online: '0-3', offline: '', possible: '0-3' };
const PLAIN = {
  errno: 0,
  affinity: { app: '0-3' },
  bits: { app: 64 },
  sysfs: SYSFS,
  cpusets: {},
  override_warning: false,
  splat: false,
};

/** The result of events with these checks, on an engine that sees these departures from PLAIN in turn. */
async function resultOf(checks, seen, capabilities) {
  const events = checks.map((check, index) => `${index === 0 ? 'spawn: app' : 'online: 0'}\n    ${check}`);
  const engine = {
    name: 'scripted',
    capabilities,
    boot: () => ({ apply: () => ({ ...PLAIN, ...seen.shift() }) }),
  };
  return (await runScenarios(validScenarios(scenarioYaml(events)), { engines: [engine] })).results[0];
}

describe('verdicts', () => {
  const CASES = {
    'an event must succeed by default': [[''], [{ errno: 'EPERM' }], 'fail', 'errno: expected 0, saw EPERM'],
    'an event must not splat by default': [
      ['expect: { errno: 0 }'],
      [{ splat: true }],
      'fail',
      'splat: expected false, saw true',
    ],
    'any takes a failure': [['expect: { errno: any }'], [{ errno: 'EIO' }], 'pass'],
    'any takes no success': [['expect: { errno: any }'], [{}], 'fail', 'expected any failure, saw 0'],
    'one_of takes one': [['expect: { errno: { one_of: [0, EINVAL] } }'], [{ errno: 'EINVAL' }], 'pass'],
    'one_of takes no other': [
      ['expect: { bits: { app: { one_of: [32] } } }'],
      [{}],
      'fail',
      'expected 32, saw 64',
    ],
    'within takes a part': [
      ['expect: { affinity: { app: { within: 0-2 } } }'],
      [{ affinity: { app: '1' } }],
      'pass',
    ],
    'within takes no more': [
      ['expect: { affinity: { app: { within: 0-2 } } }'],
      [{}],
      'fail',
      'within 0-2, saw 0-3',
    ],
    'a mask may come in any order': [
      ['expect: { affinity: { app: 2-3 } }'],
      [{ affinity: { app: '3,2' } }],
      'pass',
    ],
    "a file needs the kernel's spelling": [
      ['expect: { sysfs: { aarch32_el0: "2,3" } }'],
      [{ sysfs: { ...SYSFS, aarch32_el0: '2,3' } }],
      'fail',
      'saw the text "2,3"',
    ],
    'an empty file is not a missing one': [
      ['expect: { sysfs: { offline: null } }'],
      [{}],
      'fail',
      'expected no such file, saw no CPU',
    ],
    'a task that is gone matches nothing': [
      ['expect: { affinity: { app: { within: all } } }'],
      [{ affinity: {}, bits: {}, killed: ['app'] }],
      'fail',
      'within 0-3, saw no such task',
    ],
    'no event kills a task': [[''], [{ affinity: {}, bits: {}, killed: ['app'] }], 'fail', 'still alive'],
    'a live task cannot be left out': [
      [''],
      [{ affinity: {} }],
      'error',
      '`affinity` in the observation lacks the live task `app`',
    ],
    'nor can its width': [
      [''],
      [{ bits: {} }],
      'error',
      '`bits` in the observation lacks the live task `app`',
    ],
    'a task cannot be invented': [
      [''],
      [{ affinity: { app: '0', ghost: '0' } }],
      'error',
      '`ghost`, which no event has started',
    ],
    'an unmet assumption hides no splat': [
      ['assume: { affinity: { app: 1 } }'],
      [{ splat: true }],
      'fail',
      'splat: expected false, saw true',
    ],
    'unless the splat is expected': [
      ['assume: { affinity: { app: 1 } }\n    expect: { splat: true }'],
      [{ splat: true }],
      'skip',
    ],
    'an unmet assumption skips': [
      ['assume: { affinity: { app: 1 } }', 'expect: { bits: { app: 32 } }'],
      [{}],
      'skip',
      'assumed 1, saw 0-3',
    ],
    'an assumption lifts the default': [['assume: { errno: any }'], [{ errno: 'EIO' }], 'pass'],
    'but only for its own key': [['assume: { errno: 0 }'], [{ splat: true }], 'fail', 'splat'],
    'the first mismatch decides': [
      ['expect: { bits: { app: 32 } }', 'assume: { errno: any }'],
      [{}],
      'fail',
      'event 1',
    ],
    'a 32-bit task stays on capable CPUs': [[''], [{ bits: { app: 32 } }], 'fail', 'within 2-3'],
    'even where an assumption is unmet': [
      ['assume: { bits: { app: 64 } }'],
      [{ bits: { app: 32 } }],
      'fail',
      'within 2-3',
    ],
    'no mask is empty': [[''], [{ affinity: { app: '' } }], 'fail', 'at least one CPU'],
    'no mask has an offline CPU': [[''], [{ sysfs: { ...SYSFS, online: '0-2' } }], 'fail', 'the online CPUs'],
    'a task runs inside its mask': [
      [''],
      [{ affinity: { app: '1' }, running_on: { app: 0 } }],
      'fail',
      'CPU 0',
    ],
    'aarch32_el0 never shrinks': [
      ['', ''],
      [{}, { sysfs: { ...SYSFS, aarch32_el0: '2' } }],
      'fail',
      'event 2: sysfs aarch32_el0',
    ],
    'nor vanishes': [['', ''], [{}, { sysfs: { ...SYSFS, aarch32_el0: null } }], 'fail', 'saw no such file'],
    'an engine may skip midway': [['', ''], [{}, { skip: 'too hard' }], 'skip', 'too hard'],
  };
  for (const [name, [checks, seen, status, message]] of Object.entries(CASES)) {
    it(name, async () => {
      const result = await resultOf(checks, seen);
      expect(result.status, result.message).to.equal(status);
      if (message) expect(result.message).to.include(message);
    });
  }

  describe('on which tasks live', () => {
    const THREADS = ['spawn: app', 'clone: { task: app, thread: t }'];
    const REFUSED = 'execve: { task: app, bits: 32 }\n    expect: { errno: ENOEXEC }';

    /** The engine plays like `reference` up to the last event, and then gives this errno and these tasks. */
    async function resultWith(events, errno, tasks, key = 'affinity') {
      const boot = (topology) => {
        const machine = modelEngine(referencePolicy).boot(topology);
        const last = {
          errno,
          [key]: Object.fromEntries(tasks.map((task) => [task, key === 'bits' ? 64 : '2-3'])),
        };
        let played = 0;
        return { apply: (action) => (++played < events.length ? machine.apply(action) : last) };
      };
      const capabilities = { verbs: ['spawn', 'fork', 'clone', 'exit', 'execve'], observes: [key] };
      const scenarios = validScenarios(`covers: boot.execve-refused\n${scenarioYaml(events)}`);
      return (await runScenarios(scenarios, { engines: [{ name: 'odd', capabilities, boot }] })).results[0];
    }

    for (const [name, events, errno, tasks, message, key] of [
      [
        'a refused execve that ends a thread',
        [...THREADS, REFUSED],
        'ENOEXEC',
        ['app'],
        'affinity of t: expected that of a task which is still alive',
      ],
      [
        'the same where only widths are seen',
        [...THREADS, REFUSED],
        'ENOEXEC',
        ['app'],
        'bits of t: expected that of',
        'bits',
      ],
      [
        'an exit that ends the whole process',
        [...THREADS, 'exit: t'],
        0,
        [],
        'affinity of app: expected that of',
      ],
      [
        'a fork that starts nothing',
        ['spawn: app', 'fork: { task: app, child: c }'],
        0,
        ['app'],
        'affinity of c: expected that of',
      ],
      [
        'a task that outlives its exit',
        ['spawn: app', 'exit: app'],
        0,
        ['app'],
        'affinity of app: expected no such task',
      ],
      [
        'a thread that outlives an execve',
        [...THREADS, 'execve: { task: app, bits: 64 }'],
        0,
        ['app', 't'],
        'affinity of t: expected no such task',
      ],
      [
        'the child of a refused fork',
        ['spawn: app', 'fork: { task: app, child: c }\n    expect: { errno: any }'],
        'EAGAIN',
        ['app', 'c'],
        'affinity of c: expected no such task',
      ],
    ]) {
      it(`fail ${name}`, async () => {
        const result = await resultWith(events, errno, tasks, key);
        expect(result).to.deep.include({ status: 'fail', breaks: ['boot.execve-refused'] });
        expect(result.message).to.include(message);
      });
    }

    it('pass a refused execve that ends nothing', async () => {
      expect((await resultWith([...THREADS, REFUSED], 'ENOEXEC', ['app', 't'])).status).to.equal('pass');
    });
  });

  it('points at the value that was expected', async () => {
    const { mismatches } = await resultOf(['expect: { sysfs: { /sys/devices/system/cpu/online: 1 } }'], [{}]);
    expect(mismatches[0]).to.include({ line: 8, column: 56, expectedCpus: '1', actualCpus: '0-3' });
  });

  for (const [capabilities, reason] of [
    [{ verbs: ['exit'] }, '`spawn`'],
    [{ maxCpus: 2 }, '4 CPUs'],
    [{ cgroups: ['v1'] }, 'cgroup v2'],
    [{ cmdline: [] }, '`allow_mismatched_32bit_el0`'],
    [{ observes: ['affinity'] }, '`bits`'],
  ]) {
    it(`skips what needs ${reason} on an engine without it`, async () => {
      const { status, message } = await resultOf(['expect: { bits: { app: 64 } }'], [{}], capabilities);
      expect(status).to.equal('skip');
      expect(message).to.include(reason);
    });
  }

  it('does not check what the engine disowns', async () => {
    expect((await resultOf([''], [{ splat: true }], { observes: ['affinity'] })).status).to.equal('pass');
  });

  it('gives an engine the topology and the actions, and nothing else', async () => {
    const given = [];
    const spy = {
      name: 'spy',
      boot(...args) {
        given.push(...args);
        const machine = modelEngine(referencePolicy).boot(...args);
        return { apply: (...actions) => given.push(...actions) && machine.apply(...actions) };
      },
    };
    await runScenarios(
      validScenarios(scenarioYaml(['spawn: app\n    assume: { errno: 0 }', 'expect: { bits: { app: 64 } }'])),
      { engines: [spy] },
    );
    expect(given).to.deep.equal([
      { cpus: 4, aarch32: '2-3', cmdline: 'allow_mismatched_32bit_el0', cgroup: 'v2' },
      { verb: 'spawn', task: 'app' },
      { verb: 'observe' },
    ]);
  });
});
