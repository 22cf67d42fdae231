import { expect } from 'chai';
import fc from 'fast-check';
import { commentLine, cString, identifiers } from '#runner/reproduce/c-text.js';
import { reproducer } from '#runner/reproduce/reproducer.js';
import { codeOnly } from '#src/kernel/runtime/link.js';
import { printable } from '#src/support/printable.js';
import { scenarioYaml, validScenarios } from '../../support/scenarios.js';

const ESCAPE = [
  'cpuset: { path: /a, cpus: 1-2 }',
  'spawn: app',
  'attach: { task: app, cpuset: /a }',
  'execve: { task: app, bits: 32 }\n    expect: { affinity: { app: 2 } }',
];

const sourceOf = (text) => reproducer(validScenarios(text));
const program = (events) => sourceOf(scenarioYaml(events));

describe('a reproducer', () => {
  it('is under 300 lines for a task in a cpuset, with the machine and the build commands at its top', () => {
    const source = program(ESCAPE);
    expect(source.split('\n').length).to.be.below(300);
    const top = source.slice(0, source.indexOf('*/'));
    for (const text of ['4 CPUs', 'on 2-3', 'allow_mismatched_32bit_el0', 'cpusets', '-o repro32 repro.c'])
      expect(top).to.include(text);
  });

  it("has the events in a straight line, under the scenario's names", () => {
    expect(program(ESCAPE)).to.include(
      [
        'EVENT("spawn: app", start_task(task_app));',
        'EVENT("attach: { task: app, cpuset: /a }", move_task(task_app, "./repro.a"));',
        'EVENT("execve: { task: app, bits: 32 }", call(task_app, EXECUTE, 32));',
        'expect("affinity of app", mask_seen_by(task_app), "2");',
      ].join('\n\t'),
    );
  });

  it('lifts a default that expect or assume names, and assumes before it expects', () => {
    expect(program(['offline: 2\n    expect: { errno: any }\n    assume: { splat: true }'])).to.include(
      'TRY("offline: 2", hotplug(2, false));\n\tassume("splat", splat, "true");\n\texpect("errno", last_errno, "any failure");',
    );
  });

  it('keeps the default that a scenario does not name', () => {
    expect(program(['offline: 2\n    expect: { errno: any }'])).to.include(
      'expect("splat", splat, "false");',
    );
  });

  it('takes any cgroup version only if the scenario names none, and none could change its outcome', () => {
    expect(program(ESCAPE)).to.include('enter_cpusets()');
    const strict = [
      scenarioYaml(ESCAPE).replace('events:', '  cgroup: v2\nevents:'),
      ...[
        'offline: 1',
        'cpuset: { path: /a/b, cpus: 1 }',
        'cpuset: { path: /b }',
        'expect: { cpusets: { /a: { cpus: 1 } } }',
      ].map((event) => scenarioYaml([...ESCAPE, event])),
    ];
    for (const text of strict) expect(sourceOf(text), text).to.include('#define CGROUP "v2"');
  });

  it('needs the CPUs that its command line leaves', () => {
    const booted = (words) => sourceOf(scenarioYaml(['spawn: app']).replace('_el0', `_el0 ${words}`));
    expect(booted('nr_cpus=3')).to.include('"possible"), "0-2"').and.include('"aarch32_el0"), "2"');
    for (const words of ['nosmp', 'maxcpus=0']) expect(booted(words)).to.include('"online"), "0"');
    expect(booted('-- maxcpus=1')).to.include('list_of(mask_of_process(0)), "0-3"');
  });

  for (const [word, event] of Object.entries({
    SNAPSHOT_FREEZE: 'suspend:',
    KVM_RUN: 'kvm_vcpu_init: guest',
    SYS_sched_setattr: 'sched_setattr: { task: app, policy: SCHED_DEADLINE }',
    SYS_clone: 'fork: { task: app, child: kid }',
    pthread_create: 'clone: { task: app, thread: worker }',
    mkdir: 'cpuset: { path: /a }',
    width_of: 'expect: { bits: { app: 64 } }',
  })) {
    it(`holds ${word} only if an event needs it, whatever its names spell`, () => {
      expect(codeOnly(program(['spawn: app', event]))).to.include(word);
      expect(codeOnly(sourceOf(scenarioYaml(['spawn: app'], `${word}()`)))).to.not.include(word);
    });
  }

  it('leaves the policy to the kernel, and not to a wrapper of the C library', () => {
    const events = [
      'clone: { task: app, thread: worker }',
      'personality: { task: app, persona: PER_LINUX32 }',
      'sched_setaffinity: { task: app, cpus: 1 }',
      'sched_setattr: { task: app, policy: SCHED_OTHER }',
    ];
    expect(codeOnly(program([...ESCAPE, ...events]))).to.not.match(
      /\b(sched_[gs]et\w+|personality|clone|strerrorname_np)\(/,
    );
  });

  it('refuses what no program can do, at its place', () => {
    expect(() => program(['spawn: app', 'execve: { task: app, bits: 32, fault: ENOMEM }'])).to.throw(
      /^sample.yaml:8:5: .* stage `fault`/,
    );
    expect(() => program(['spawn: app', 'execve: { task: app, bits: 32, during: { offline: 3 } }'])).to.throw(
      '`during`',
    );
    expect(() => program([`cpuset: { path: /${'é'.repeat(125)} }`])).to.throw(/:7:5: .* too long/);
    expect(() => sourceOf(scenarioYaml(['spawn: app']).replace('cpus: 4', 'cpus: 65'))).to.throw(
      /^sample.yaml:3:9: .* at most 64/,
    );
  });
});

describe("a scenario's text in C", () => {
  const unit = fc.constantFrom(...'*/?\\"\'%# \n\r\0aé\u202e');
  const texts = fc.string({ unit });

  it('is one string literal, free of trigraphs, that reads back the same', () => {
    fc.assert(
      fc.property(texts, (text) => {
        const literal = cString(text);
        expect(literal).to.match(/^"(?:[^"\\\n]|\\["\\?])*"$/);
        expect(literal).to.not.include('??');
        expect(literal.slice(1, -1).replace(/\\(.)/g, '$1')).to.equal(printable(text));
      }),
    );
  });

  it('cannot leave a comment', () => {
    fc.assert(
      fc.property(texts, (text) => void expect(commentLine(text)).to.not.match(/\*\/|\/\*|\?\?|\\\s*$|\n/)),
    );
  });

  it('changes no code, wherever it stands', () => {
    const codeWith = (text) => {
      const quoted = JSON.stringify(`x${text}x`);
      const scenario = scenarioYaml([`spawn: ${quoted}`, `expect: { bits: { ${quoted}: 64 } }`], quoted);
      const cmdline = JSON.stringify(`isolcpus=1${text.replace(/["\s]/g, '')}`);
      const source = sourceOf(
        `description: ${quoted}\n${scenario.replace('allow_mismatched_32bit_el0', () => cmdline)}`,
      );
      return codeOnly(source)
        .replace(/task_x\w*/g, 'task')
        .replace(/\s+/g, ' ');
    };
    const plain = codeWith('');
    fc.assert(
      fc.property(texts, (text) => void expect(codeWith(text)).to.equal(plain)),
      { numRuns: 30 },
    );
  });

  it('gives names that look alike different identifiers', () => {
    const given = identifiers('task', ['a-b', 'a b', 'a_b_2', 'a-b', 'é']);
    expect([...given.values()]).to.deep.equal(['task_a_b', 'task_a_b_2', 'task_a_b_2_2', 'task__']);
  });
});
