import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { CLI, project } from '../support/cli.js';
import { narrowing } from '../support/scenarios.js';

const ENGINE =
  "import { modelEngine, referencePolicy } from 'asym32';\nexport default modelEngine(referencePolicy);\n";

async function resultsOn(place, ...args) {
  const { stdout } = await place.asym32('run', '--format', 'json', ...args);
  return JSON.parse(stdout).results.map((result) => ({ ...result, seconds: 0, trace: undefined }));
}

describe('plug-ins', () => {
  for (const model of ['reference', 'linux-6.12']) {
    it(`exec: around serve gives the results of ${model} on the whole suite, in order under --jobs`, async () => {
      const served = await resultsOn(
        project(),
        '-e',
        `${model}=exec:node '${CLI}' serve -e ${model}`,
        '--jobs',
        '2',
      );
      expect(served.length).to.be.above(100);
      expect(served).to.deep.equal(await resultsOn(project(), '-e', model));
    });
  }

  const MODULES = {
    './engine.mjs': { 'engine.mjs': `${ENGINE}console.log('logging is fine');` },
    'a=./odd = name/e.mjs': { 'odd = name/e.mjs': ENGINE },
    './engine.cjs': {
      'engine.cjs': `module.exports = { name: 'c', capabilities: { observes: ['affinity'] }, boot: async () => ({ apply: async () => ({ errno: 0, affinity: { app: '2-3' } }) }) };`,
    },
    './policy.ts': {
      'policy.ts':
        "import { type Policy, referencePolicy } from 'asym32';\nexport default { ...referencePolicy, name: 'p' } satisfies Policy;",
    },
    '@mine/engine': {
      'node_modules/@mine/engine/package.json': '{ "type": "module", "exports": { "import": "./e.js" } }',
      'node_modules/@mine/engine/e.js': ENGINE,
    },
  };
  for (const [spec, files] of Object.entries(MODULES)) {
    it(`loads ${spec}`, async () => {
      const place = project({ 's.yaml': `${narrowing('right')}---\n${narrowing('wrong', '3')}`, ...files });
      const results = await resultsOn(place, 's.yaml', '-e', spec);
      const label = spec.replace(/=.*/, '');
      expect(results.map(({ engine, status }) => [engine, status])).to.deep.equal([
        [label, 'pass'],
        [label, 'fail'],
      ]);
    });
  }

  it('takes an = inside a command for part of the command', async () => {
    const spec = `exec:A=1 node '${CLI}' serve`;
    const [{ engine, status }] = await resultsOn(project({ 's.yaml': narrowing('a') }), 's.yaml', '-e', spec);
    expect([engine, status]).to.deep.equal([spec, 'pass']);
  });

  it('loads the example policy', async () => {
    const results = await resultsOn(project(), '-e', packagePath('examples', 'policy.ts'));
    expect(results.map(({ status }) => status))
      .to.include('pass')
      .and.not.include('error');
  });

  it('passes on why a served engine cannot start', async () => {
    const { code, stdout } = await project().asym32('run', '-e', `exec:node '${CLI}' serve -e ./none.mjs`);
    expect(code).to.equal(3);
    expect(stdout).to.include('there is no file ./none.mjs');
  });
});
