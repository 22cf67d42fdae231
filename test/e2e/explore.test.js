import { readdirSync } from 'node:fs';
import { loadScenarios, runScenarios } from 'asym32';
import { expect } from 'chai';
import { project, until } from '../support/cli.js';

const filesIn = (place, folder) =>
  Object.fromEntries(readdirSync(place.path(folder)).map((name) => [name, place.read(`${folder}/${name}`)]));
const wrapping = (change) => `import { modelEngine, referencePolicy } from 'asym32';
let events = 0;
export default { name: 'w', boot(topology) { const machine = modelEngine(referencePolicy).boot(topology);
  return { apply(action) { const saw = machine.apply(action); events++; ${change}; return saw; } }; } };`;

describe('explore', () => {
  const explore = (place, b, ...args) =>
    place.asym32('explore', '-e', 'reference', '-e', b, '--seed', '1', ...args);

  it('finds the cpuset escape of 6.12 in five events or fewer, and writes files that tell the engines apart', async () => {
    const place = project();
    const args = 'explore -e reference -e linux-6.12 --seed 1 --runs 2000 --out found'.split(' ');
    // A run this long is fastest in a process of its own, with the optimizer.
    expect((await place.start(args, { env: { NODE_OPTIONS: '' } }).done).code).to.equal(1);
    const scenarios = loadScenarios(place.path('found'));
    const { results } = await runScenarios(scenarios, { engines: ['reference', 'linux-6.12'], steps: true });
    for (const { engine, name, status, crash } of results)
      expect(crash ? 'fail' : status, name).to.equal(engine === 'reference' ? 'pass' : 'fail');

    const escapes = results.filter(({ engine, steps, mismatches }) => {
      if (
        engine === 'reference' ||
        !mismatches ||
        !/^execve.*32/.test(steps.at(-1).event) ||
        mismatches[0].path[0] !== 'affinity'
      )
        return false;
      return (
        steps.length <= 5 &&
        steps
          .map(({ event }) => event.split(':')[0])
          .sort()
          .join() === 'attach,cpuset,execve,spawn'
      );
    });
    expect(escapes).not.to.have.length(0);
  });

  it('finds nothing between an engine and itself', async () => {
    const place = project();
    const { code, stdout } = await explore(place, 'reference', '--runs', '300', '--out', 'found');
    expect([code, stdout, filesIn(place, 'found')]).to.deep.equal([
      0,
      '300 scenarios: 300 agreed, no difference\n',
      {},
    ]);
  });

  it('gives the same files for the same seed, and replaces none that was edited', async () => {
    const place = project();
    for (const out of ['a', 'b']) await explore(place, 'linux-6.1', '--runs', '150', '--out', out);
    expect(filesIn(place, 'a')).to.deep.equal(filesIn(place, 'b'));
    const [name] = readdirSync(place.path('a'));
    place.write(`a/${name}`, 'edited');
    await explore(place, 'linux-6.1', '--runs', '150', '--out', 'a');
    expect(filesIn(place, 'a')).to.deep.equal({
      ...filesIn(place, 'b'),
      [name]: 'edited',
      [name.replace('.yaml', '-2.yaml')]: place.read(`b/${name}`),
    });
  });

  it('does not say that an engine agrees when it observes nothing', async () => {
    const place = project({
      'w.mjs': wrapping('').replace("name: 'w',", "name: 'w', capabilities: { observes: [] },"),
    }).withPackage();
    const { code, output } = await explore(place, './w.mjs', '--runs', '5');
    expect(code).to.equal(2);
    expect(output).to.include('nothing was compared').and.not.include('agreed');
  });

  it('keeps within what both engines can do', async () => {
    const place = project();
    await place.asym32('init', '--engine');
    expect((await explore(place, './engine.mjs', '--runs', '50')).stdout)
      .to.include('50 scenarios')
      .and.not.include('skipped');
  });

  it('calls a difference unstable when a replay does not show it', async () => {
    const place = project({
      'w.mjs': wrapping('if (events === 5) return { ...saw, splat: true }'),
    }).withPackage();
    expect((await explore(place, './w.mjs', '--runs', '5')).code).to.equal(1);
    expect(Object.keys(filesIn(place, 'differences'))).to.match(/^unstable-[\w-]*splat[\w-]*\.yaml$/);
  });

  it('keeps the scenario on which an engine broke', async () => {
    const place = project({
      'w.mjs': wrapping('if (action.verb === "fork") throw new Error("no forks")'),
    }).withPackage();
    const { code, stderr } = await explore(place, './w.mjs', '--runs', '40');
    expect(code).to.equal(3);
    expect(stderr).to.include('no forks');
    expect((await place.asym32('run', 'differences/engine-error.yaml', '-e', './w.mjs')).code).to.equal(3);
  });

  it('stops when its time is up', async () => {
    expect((await explore(project(), 'reference', '--time', '1')).stdout).to.match(/^\d+ scenarios/);
  });

  it('keeps what it found on Ctrl-C', async () => {
    const place = project({
      'w.mjs': wrapping(
        'if (events === 2000) console.log("well under way"); if (action.verb === "fork") return { ...saw, splat: true }',
      ),
    });
    const running = place.start([
      'explore',
      '-e',
      'reference',
      '-e',
      './w.mjs',
      '--seed',
      '1',
      '--time',
      '600',
      '--verbose',
    ]);
    await until(() => running.stderr.includes('well under way'));
    running.child.kill('SIGINT');
    expect((await running.done).code).to.equal(130);
    expect(Object.keys(filesIn(place, 'differences'))).to.include('fork-splat-false-to-true.yaml');
  });
});
