import { expect } from 'chai';
import fc from 'fast-check';
import { parse } from 'yaml';
import { InvalidFilesError, loadScenarios, readScenarios, runScenarios } from 'asym32';
import { schemaValidator } from '#src/support/schema-validator.js';
import { project } from '../../support/cli.js';
import { meaningOf, scenarioYaml, validScenarios } from '../../support/scenarios.js';

const CLEAN = scenarioYaml(
  [
    'cpuset: { path: /a, cpus: 1-2 }',
    'spawn: app',
    'attach: { task: app, cpuset: /a }',
    'execve: { task: app, bits: 32 }\n    expect: { affinity: { app: 2 }, cpusets: { /a: { cpus: 1-2 } }, splat: false }',
    'offline: 2\n    expect: { errno: EPERM, sysfs: { online: 0-3 } }',
  ],
  'café 日本語',
);

describe('files as people save them', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const ENCODED = {
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16 LE': utf16(`\ufeff${CLEAN}`),
    'UTF-16 BE': utf16(`\ufeff${CLEAN}`).swap16(),
    'UTF-16 with no mark': utf16(CLEAN),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    'carriage returns alone': CLEAN.replaceAll('\n', '\r'),
    'separators and empty documents': `---\n# nothing\n---\n${CLEAN}---\n---\n`,
    'a directive and an end marker': `%YAML 1.1\n---\n${CLEAN}...\n`,
    JSON: JSON.stringify(parse(CLEAN), null, '\t'),
  };
  for (const [name, content] of Object.entries(ENCODED)) {
    it(name, () => {
      const scenarios = loadScenarios(project({ 's.yaml': content }).path('s.yaml'));
      expect(scenarios.map((scenario) => ({ ...scenario, origin: undefined }))).to.deep.equal(
        meaningOf(CLEAN),
      );
    });
  }

  const RESPELLED = {
    'quoted numbers': (text) => text.replace(/: (\d+)\b(?!-)/g, ': "$1"'),
    'a range for the count': (text) => text.replace('cpus: 4', 'cpus: 0-3'),
    'a lower-case errno': (text) => text.replace('EPERM', 'eperm'),
    'a negated errno': (text) => text.replace('EPERM', '-EPERM'),
    'the whole sysfs path': (text) => text.replace('online:', '/sys/devices/system/cpu/online:'),
    'a pasted newline': (text) =>
      text.replace('online: 0-3', 'online: "0-3\\n"').replace('EPERM', '"EPERM\\n"'),
    'trailing slashes': (text) => text.replaceAll('/a', '/a/'),
    'no for false': (text) => text.replace('false', 'no'),
    'a list for a mask': (text) => text.replace('aarch32: 2-3', 'aarch32: [2, "3"]'),
    'a bit mask': (text) => text.replace('aarch32: 2-3', 'aarch32: 0x0c'),
    'a version': (text) => `version: 1\n${text}`,
  };
  for (const [name, respell] of Object.entries(RESPELLED)) {
    it(`${name}, which an editor accepts too`, () => {
      expect(respell(CLEAN)).not.to.equal(CLEAN);
      expect(meaningOf(respell(CLEAN))).to.deep.equal(meaningOf(CLEAN));
      expect(schemaValidator('scenario')(parse(respell(CLEAN)))).to.equal(true);
    });
  }

  it('anchors and merge keys', () => {
    const shared = [
      'spawn: &t app',
      'execve: &e { task: *t, bits: 32 }',
      'execve: { bits: 64, <<: *e }',
      'execve: { <<: [*e, { bits: 64 }] }',
    ];
    const spelled = ['spawn: app', ...[32, 64, 32].map((bits) => `execve: { task: app, bits: ${bits} }`)];
    expect(meaningOf(scenarioYaml(shared))).to.deep.equal(meaningOf(scenarioYaml(spelled)));
  });

  it('soc and a cgroup list', () => {
    const text = 'name: x\ntopology: { soc: snapdragon-8-gen-2, cgroup: [v1, v2] }\nevents: [{}]';
    expect(validScenarios(text).map(({ topology }) => topology)).to.deep.equal(
      ['v1', 'v2'].map((cgroup) => ({ cpus: 8, aarch32: '0-2,5-6', cmdline: '', cgroup })),
    );
  });

  for (const [name, content, message] of [
    ['a legacy code page', Buffer.from(`# ok\n${CLEAN}`, 'latin1'), /s.yaml:2:10: .*legacy code page/],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x6e, 0, 0, 0]), /UTF-32/],
    ['UTF-16 that is cut short', utf16(`\ufeff${CLEAN}`).subarray(0, 21), /not valid UTF-16LE/],
  ]) {
    it(`refuses ${name}`, () => {
      expect(() => loadScenarios(project({ 's.yaml': content }).folder)).to.throw(InvalidFilesError, message);
    });
  }

  for (const name of [
    'no',
    'null',
    '~',
    '1e3',
    '0x10',
    '007',
    'true',
    'constructor',
    '__proto__',
    'toString',
    'any',
    'задача',
  ]) {
    it(`takes ${name} for a name`, async () => {
      const text = (cpus) =>
        scenarioYaml(
          [
            `spawn: ${name}`,
            `execve: { task: ${name}, bits: 32 }\n    expect: { affinity: { ${name}: ${cpus} } }`,
          ],
          name,
        );
      const { results } = await runScenarios([...validScenarios(text('2-3')), ...validScenarios(text('3'))]);
      expect(results.map((result) => [result.name, result.status])).to.deep.equal([
        [name, 'pass'],
        [name, 'fail'],
      ]);
      expect(results[1].mismatches[0]).to.include({ subject: `affinity of ${name}`, actual: '2-3', line: 9 });
      expect(schemaValidator('scenario')(parse(text('3')))).to.equal(true);
    });
  }

  it('gives scenarios or problems for any damage, and never throws', () => {
    const insert = fc.constantFrom(...'{}[]:,-&*!|>#"\'%? \n\t', '<<: ', '&a ', '*a', '---\n', 'null', '');
    const damage = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(12), insert), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(damage, (cuts) => {
      const text = cuts.reduce(
        (sofar, [at, length, put]) => sofar.slice(0, at) + put + sofar.slice(at + length),
        CLEAN,
      );
      const { scenarios, problems } = readScenarios(text, 'f');
      return scenarios.length + problems.length > 0;
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
