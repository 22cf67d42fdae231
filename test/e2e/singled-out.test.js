// What a baseline is too old for is named, and is gated all the same once the user singles it out.
import { exitCodeOf, loadScenarios, runScenarios } from 'asym32';
import { expect } from 'chai';
import { project } from '../support/cli.js';
import { narrowing, scenarioYaml, tampered } from '../support/scenarios.js';

describe('an engine that fails only scenarios of revision 2', () => {
  const place = project({
    'empty.yaml': '# Nothing is known.\n',
    'r1.yaml': 'version: 1\nsuite: 1\nentries: []\n',
    'n.mjs': tampered(
      'for (const task in saw.hwcaps) saw.hwcaps[task] = saw.hwcaps[task].filter((word) => word !== "neon")',
      'capabilities: modelEngine(referencePolicy).capabilities',
    ),
    'dies.mjs': tampered('process.exit(1)', 'capabilities: modelEngine(referencePolicy).capabilities'),
  }).withPackage();
  const run = (line) => place.asym32('run', ...line.split(' '));
  const FILE = 'node_modules/asym32/scenarios/compat/hwcaps.yaml';

  for (const [line, exitCode] of Object.entries({
    [`${FILE} -e ./n.mjs --baseline empty.yaml`]: 1,
    [`${FILE} -e ./n.mjs --baseline r1.yaml --git-bisect`]: 1,
    [`${FILE} ${FILE}:1 -e ./n.mjs --baseline r1.yaml`]: 1,
    'scenarios/compat/hwcaps.yaml:1 -e ./n.mjs --baseline r1.yaml': 1,
    'scenarios/compat/hwcaps.yaml:1 -e ./dies.mjs --baseline r1.yaml': 3,
    'scenarios/compat/hwcaps.yaml:1 -e ./dies.mjs --baseline r1.yaml --git-bisect': 1,
    'scenarios/compat/hwcaps.yaml:1 --baseline r1.yaml --git-bisect': 0,
  }))
    it(`exits with ${exitCode} for ${line}`, async () => {
      const { code, output } = await run(line);
      expect(code, output).to.equal(exitCode);
    });

  it('is gated on FILE:LINE in the library too', async () => {
    const options = { engines: [place.path('n.mjs')], baseline: place.path('r1.yaml') };
    const codeFor = async (path) => exitCodeOf(await runScenarios(loadScenarios(place.path(path)), options));
    expect([await codeFor(FILE), await codeFor(`${FILE}:1`)]).to.deep.equal([0, 1]);
  });

  it('has its failures named in every format while they are not gated', async () => {
    const reports = ['r.txt', 'r.xml', 'r.tap', 'r.ktap', 'r.md', 'r.html'];
    const { code } = await run(
      `${FILE} -e ./n.mjs --baseline r1.yaml --report ${reports.join(' --report ')}`,
    );
    expect(code).to.equal(0);
    for (const name of reports)
      expect(place.read(name), name).to.match(/failed but not gated .*hwcaps\\?.yaml/);
  });
});

describe('FILE:LINE', () => {
  const place = project({
    's.yaml': `${narrowing('first')}---\n# About the second.\n${narrowing('second')}`,
  });
  const namesAt = async (line) =>
    JSON.parse((await place.asym32('run', `s.yaml:${line}`, '--format', 'json')).stdout).results.map(
      ({ name }) => name,
    );

  it('takes the document that holds the line, from its first comment to its last line', async () => {
    expect([await namesAt(9), await namesAt(11), await namesAt(20)]).to.deep.equal([
      ['first'],
      ['second'],
      ['second'],
    ]);
  });

  for (const line of [0, 21, 999])
    it(`refuses line ${line} of 20`, async () => {
      const { code, stderr } = await place.asym32('run', `s.yaml:${line}`);
      expect(
        [code, stderr.includes(`s.yaml: there is no line ${line}: the file has 20 lines`)],
        stderr,
      ).to.deep.equal([2, true]);
    });
});

describe('the clause of a scenario with no `expect`', () => {
  it('neither holds nor counts as covered', async () => {
    const covers = 'covers: [execve.narrow]\n';
    const place = project({
      'bare.yaml': covers + scenarioYaml(['spawn: app']),
      'whole.yaml': covers + narrowing('whole'),
    });
    const holding = async (file) =>
      JSON.parse((await place.asym32('run', file, '--format', 'json')).stdout)
        .engines[0].clauses.filter(({ status }) => status !== 'unchecked')
        .map(({ id }) => id);
    expect([await holding('bare.yaml'), await holding('whole.yaml')]).to.deep.equal([[], ['execve.narrow']]);
    expect((await place.asym32('coverage', 'bare.yaml')).stdout).to.match(/^0 of \d+ clauses/m);
  });
});

describe('--edition', () => {
  const place = project({ 's.yaml': narrowing('a') });
  for (const [release, edition] of Object.entries({
    7.3: '7.0',
    'v6.18-rc1': '6.14',
    '6.1.0-9-arm64': '5.15',
  }))
    it(`takes ${release} for ${edition}`, async () => {
      expect((await place.asym32('run', 's.yaml', '--edition', release)).stdout).to.include(
        `edition ${edition}]`,
      );
    });

  it('refuses what is no release', async () => {
    const { code, stderr } = await place.asym32('run', 's.yaml', '--edition', 'new');
    expect([code, stderr.includes('`new` is no release of Linux')]).to.deep.equal([2, true]);
  });
});
