import { expect } from 'chai';
import { project } from '../support/cli.js';
import { scenarioYaml, tampered } from '../support/scenarios.js';

const ALL = 'capabilities: modelEngine(referencePolicy).capabilities';
const ranOn = (cpus) => tampered(`return { ...saw, ran_on: saw.bits.app ? { app: '${cpus}' } : {} }`, ALL);
const EVENTS = [
  'spawn: app',
  'execve: { task: app, bits: 32 }\n    expect: { affinity: { app: 2-3 } }',
  'spin: app',
];
const CHECKED = [...EVENTS, 'expect: { ran_on: { app: { within: 2-3 } } }'];

describe('where 32-bit code runs', () => {
  const place = project();
  before(() => {
    place.write('plain.yaml', scenarioYaml(EVENTS));
    place.write('checked.yaml', scenarioYaml(CHECKED));
    place.write('astray.mjs', ranOn('1-2'));
    place.write('also-astray.mjs', ranOn('0'));
    place.write('lazy.mjs', ranOn('3'));
    place.write('silent.mjs', tampered('const { ran_on, ...older } = saw; return older', ALL));
  });

  it('fails any scenario if that is a 64-bit-only CPU, although the mask is right', async () => {
    const { code, output } = await place.asym32('run', 'plain.yaml', '-e', './astray.mjs');
    expect(code).to.equal(1);
    expect(output)
      .to.include('plain.yaml:8:')
      .and.include('ran_on of app')
      .and.include('can run 32-bit code');
  });

  it('is one known failure, whichever wrong CPU it is', async () => {
    const run = (file, ...flags) =>
      place.asym32('run', 'plain.yaml', '-e', `mine=./${file}`, '--baseline', 'known.yaml', ...flags);
    await run('astray.mjs', '--update-baseline');
    const { code, output } = await run('also-astray.mjs');
    expect(code, output).to.equal(0);
  });

  it('does not change a known failure, since it may or may not come with one', async () => {
    place.write('wrong.yaml', scenarioYaml(EVENTS).replace('app: 2-3', 'app: 2'));
    const run = (...flags) => place.asym32('run', 'wrong.yaml', '--baseline', 'wrong-known.yaml', ...flags);
    await run('-e', 'mine=./lazy.mjs', '--update-baseline');
    const { code, output } = await run('-e', 'mine=./astray.mjs');
    expect([code, output.includes('1 known failure')], output).to.deep.equal([0, true]);
  });

  it('is no difference between engines', async () => {
    const { code, output } = await place.asym32(
      'compare',
      'checked.yaml',
      '-e',
      'reference',
      '-e',
      './lazy.mjs',
    );
    expect(code, output).to.equal(0);
  });

  it('is not recorded', async () => {
    place.write('bare.yaml', scenarioYaml(['spawn: app', 'spin: app', '{}']));
    expect((await place.asym32('record', 'bare.yaml', '-e', './lazy.mjs')).code).to.equal(0);
    expect(place.read('bare.yaml')).to.include('affinity').and.not.include('ran_on');
  });

  it('may be left out by a plug-in that borrows the capabilities of reference', async () => {
    const { code, output } = await place.asym32('run', 'plain.yaml', 'checked.yaml', '-e', './silent.mjs');
    expect(code, output).to.equal(0);
    expect(output).to.include('1 passed, 1 skipped').and.include('needs `ran_on`');
  });
});
