import { expect } from 'chai';
import { readScenarios } from '#src/scenario/read.js';
import { narrowing, scenarioYaml } from '../../support/scenarios.js';

const START = scenarioYaml(['spawn: app']);
const request = (cpus) => `  - sched_setaffinity: { task: app, cpus: ${cpus} }`;
const machine = (topology) => `name: x\ntopology: ${topology}\nevents: [{ spawn: app }]`;

// Each: what follows `- spawn: app` on line 7, the place, and what the message and its hint say.
const AFTER_SPAWN = {
  'a misspelt verb': [
    '  - sched_setafinity: { task: app, cpus: 1 }',
    '8:5',
    /did you mean `sched_setaffinity`/,
  ],
  'the start of a verb': ['  - exec: { task: app, bits: 32 }', '8:5', /did you mean `execve`/],
  "Android's mount point": [
    '  - cpuset: { path: /dev/cpuset/top-app }',
    '8:21',
    /drop `\/dev\/cpuset`, and write `\/top-app`/,
  ],
  "cgroup's mount point": [
    '  - attach: { task: app, cpuset: /sys/fs/cgroup/a }',
    '8:34',
    /drop `\/sys\/fs\/cgroup`, and write `\/a`/,
  ],
  "an event's clause that its scenario lacks": [
    '    covers: execve.walk',
    '8:13',
    /does not cover `execve.walk`/,
  ],
  'a misspelt argument': ['  - execve: { task: app, bit: 32 }', '8:26', /unknown key `bit`.*`bits`/],
  'a missing argument': ['  - execve: { task: app }', '8:5', /needs the key `bits`/],
  'a wrong width': ['  - execve: { task: app, bits: 33 }', '8:32', /must be 32 or 64/],
  'a colon with no space': ['  - execve: { task: app, bits:32 }', '8:26', /space after the colon/],
  'an unquoted list': [request('0,2,3'), '8:45', /stray key `2`.*quote the list: "0,2,3"/],
  'an unquoted list of a task': ['    expect: { affinity: { app: 0,3 } }', '8:34', /quote the list: "0,3"/],
  'bare hexadecimal': [request('0f'), '8:43', /ambiguous.*`0x0f`.*`0-3`/],
  'leading zeros': [request('00000010'), '8:43', /ambiguous.*`0x10`.*`10`/],
  'a backward range': [request('3-1'), '8:43', /backwards.*`1-3`/],
  'an en dash': [request('1–2'), '8:43', /en dash.*`1-2`/],
  'curly quotes': [request('“0,3”'), '8:43', /curly quote/],
  'a CPU outside the machine': [request('[1, 4]'), '8:47', /CPU 4 is outside.*0-3/],
  'no mask': ['    expect: { affinity: { app: } }', '8:27', /write `""`/],
  'a range where one CPU goes': ['  - offline: 1-2', '8:14', /number of one CPU/],
  'a late CPU outside the machine': [
    '  - execve: { task: app, bits: 32, during: { offline: 9 } }',
    '8:55',
    /outside/,
  ],
  'an unknown task, used twice': ['  - exit: ap\n  - exit: ap', '8:11', /task `ap`.*did you mean `app`/],
  'an expectation of an unknown task': ['    expect: { bits: { kid: 32 } }', '8:23', /task `kid`/],
  'a second live task of one name': ['  - fork: { task: app, child: app }', '8:31', /already a task/],
  'no name': ['  - spawn:\n  - exit: b', '8:5', /name is missing/],
  'an unknown vCPU': ['  - kvm_run: { vcpu: v0, bits: 64 }', '8:22', /kvm_vcpu_init/],
  'a missing parent cpuset': ['  - cpuset: { path: /a/b }', '8:21', /parent cpuset `\/a`/],
  'a path that climbs': ['  - cpuset: { path: /../x }', '8:21', /cannot hold/],
  'a key of the other cgroup version': [
    '  - cpuset: { path: /, sched_load_balance: 0 }',
    '8:24',
    /cgroup v1/,
  ],
  'two verbs': ['    exit: app', '8:5', /one verb.*`spawn` and `exit`/],
  'a verb with no colon': ['  - suspend', '8:5', /`- suspend:`/],
  'arguments beside their verb': [
    '  - execve:\n    task: app\n    bits: 32',
    '8:5',
    /belongs inside `execve`/,
  ],
  'expect inside the arguments': [
    '  - exit: app\n  - execve:\n      task: app\n      bits: 32\n      expect: { errno: 0 }',
    '12:7',
    /indented under `execve`/,
  ],
  'expect indented too far': ['      expect: { errno: 0 }', '8:7', /`expect` is indented wrongly/],
  'expect indented too little': ['  expect: { errno: 0 }', '8:3', /`expect` is indented wrongly/],
  'expect at the top': ['expect: { errno: 0 }', '8:1', /outside any event/],
  'an empty expect': ['    expect:', '8:5', /`expect` is empty/],
  'an expect of nothing': ['    expect: { affinity: {} }', '8:15', /`affinity` is empty/],
  'keys beside their expect': [
    '    expect:\n    errno: 0\n    splat: false',
    '9:5',
    /belongs inside `expect`/,
  ],
  'a misspelt errno': ['    expect: { errno: EPREM }', '8:22', /did you mean `EPERM`/],
  'an errno by number': ['    expect: { errno: 22 }', '8:22', /did you mean `EINVAL`/],
  'a list of errnos': ['    expect: { errno: [0, EPERM] }', '8:22', /one_of/],
  'a misspelt matcher': [
    '    expect: { affinity: { app: { oneof: [1] } } }',
    '8:34',
    /did you mean `one_of`/,
  ],
  'within for a width': ['    expect: { bits: { app: { within: 1 } } }', '8:30', /unknown key `within`/],
  'an exit reason without KVM': ['    expect: { exit_reason: KVM_EXIT_MMIO }', '8:15', /`kvm_run`/],
  'one file in two spellings': [
    '    expect: { sysfs: { online: 1, /sys/devices/system/cpu/online: 2 } }',
    '8:35',
    /duplicate/,
  ],
  'a duplicate key': ['    spawn: b', '8:5', /duplicate key `spawn`/],
  'a missing separator': ['name: next', '8:1', /duplicate key `name`.*`---`/],
  'a tab': ['\t- exit: app', '8:1', /tab/],
  'a no-break space': ['\u00a0\u00a0- exit: app', '8:1', /no-break/],
  'a no-break space after a key': ['tags:\u00a0x\ncovers: []', '8:6', /no-break/],
  'a no-break space before a value': ['  - exit: \u00a0app', '8:11', /no-break/],
  'a Markdown fence': ['```', '8:1', /code fence/],
  'a conflict marker': ['<<<<<<< HEAD\n  - exit: app\n=======', '8:1', /conflict marker/],
  'an unclosed brace': ['  - execve: { task: app, bits: 32\n  - exit: app', '8:13', /`\{` is not closed/],
  'a colon in a value': ['description: note: this', '8:14', /quote the value/],
  'a tag': ['  - !include more.yaml', '8:14', /tag `!include`/],
  'an alias with no anchor': ['  - *gone', '8:5', /no anchor/],
  'an alias inside its anchor': ['  - &loop { expect: *loop }', '8:21', /its own anchor/],
  'a mistake under an anchor, used twice': ['  - &e { offline: 9 }\n  - *e', '8:19', /outside/],
  'a misspelt clause': ['covers: [execve.narow]', '8:10', /did you mean `execve.narrow`/],
  'a later version': ['version: 2', '8:10', /only `version: 1`/],
};

const WHOLE_FILES = {
  'hexadecimal that reads as a CPU': [machine('{ cpus: 8, aarch32: 70 }'), '2:31', /`0x70`/],
  'a chip with a like name': [
    machine('{ soc: dimensity-9200 }'),
    '2:18',
    /^(?!.*did you mean).*exynos-2200.*`cpus` and `aarch32`/,
  ],
  'soc beside cpus': [machine('{ soc: dimensity-9000, cpus: 8, aarch32: 1 }'), '2:13', /one or the other/],
  'an unknown soc': [
    machine('{ soc: dimensity-9200 }'),
    '2:18',
    /^(?!.*did you mean).*exynos-2200.*`cpus` and `aarch32`/s,
  ],
  'no aarch32': [machine('{ cpus: 4 }'), '2:1', /needs the key `aarch32`/],
  'part of a range for cpus': [machine('{ cpus: 1-3, aarch32: 1 }'), '2:19', /whole range/],
  'too many CPUs': [machine('{ cpus: 0-4000000000, aarch32: 1 }'), '2:19', /limit of 4096/],
  'a cgroup version twice': [machine('{ cpus: 4, aarch32: 1, cgroup: [v1, v1] }'), '2:42', /twice/],
  'a curly command line': [machine('{ cpus: 4, aarch32: 1, cmdline: “maxcpus=2” }'), '2:43', /curly/],
  'two scenarios of one name': [
    `${narrowing('same')}---\n${narrowing('same')}`,
    '11:7',
    /line 1 is also named/,
  ],
  'a list of scenarios': ['- name: x', '1:1', /not a list/],
  'some other file': ['version: 1\nentries: []', '1:1', /not a scenario/],
};

describe('one message for one mistake', () => {
  const cases = [
    ...Object.entries(AFTER_SPAWN).map(([name, [rest, ...said]]) => [name, `${START}${rest}\n`, ...said]),
    ...Object.entries(WHOLE_FILES).map(([name, row]) => [name, ...row]),
  ];
  for (const [name, text, place, said] of cases) {
    it(name, () => {
      const { problems } = readScenarios(text, 'bad.yaml');
      expect(problems.map(({ place: { line, column } }) => `${line}:${column}`)).to.deep.equal([place]);
      expect(`${problems[0].message} ${problems[0].hint}`).to.match(said);
      expect(problems[0].place.excerpt.at(-1)).to.equal(text.split('\n')[problems[0].place.line - 1]);
    });
  }

  it('tells of every bad document, and keeps the good ones', () => {
    const { scenarios, problems } = readScenarios(
      [narrowing('a', '9'), narrowing('b'), narrowing('c', '0f')].join('---\n'),
      'f',
    );
    expect(problems.map(({ place }) => place.line)).to.deep.equal([9, 29]);
    expect(scenarios.map(({ name }) => name)).to.deep.equal(['b']);
  });

  it('stops after fifty in a file, and says so', () => {
    const { problems } = readScenarios(scenarioYaml(Array(500).fill('offline: 9')), 'f');
    expect(problems).to.have.length(51);
    expect(problems.at(-1).message).to.match(/more mistakes/);
  });
});
