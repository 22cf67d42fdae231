import { expect } from 'chai';
import { runSuite } from '#runner/execute/run-suite.js';
import { loadScenarios, modelEngine, readScenarios, referencePolicy, runScenarios } from '#runner/index.js';
import { VARIATION_NAMES } from '#runner/vary/variations.js';
import { schemaValidator } from '#src/support/schema-validator.js';
import { project } from '../support/cli.js';

const SCENARIO = `name: there and back
covers: [execve.restore]
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
`;

/** `reference`, but an execve fails once the machine has seen all these verbs. */
function failingAfter(reference, verbs, capabilities = reference.capabilities) {
  return {
    name: 'failing',
    capabilities,
    async boot(topology) {
      const [machine, seen] = [await reference.boot(topology), new Set()];
      return {
        apply(action) {
          const saw = machine.apply(action);
          seen.add(action.verb);
          return action.verb === 'execve' && verbs.every((verb) => seen.has(verb))
            ? { ...saw, errno: 'EIO' }
            : saw;
        },
      };
    },
  };
}

const plugIn = (verb) => `import { modelEngine, referencePolicy } from 'asym32';
export default (${failingAfter})(modelEngine(referencePolicy), ['${verb}']);`;

const ofMine = (files) =>
  project({
    's.yaml': SCENARIO,
    'bad.mjs': plugIn('suspend'),
    'good.mjs': plugIn('none'),
    ...files,
  }).withPackage();

const [BAD, GOOD] = ['bad', 'good'].map((name) => ['s.yaml', '-e', `mine=./${name}.mjs`]);
const GATED = ['--baseline', 'b.yaml'];
const reference = modelEngine(referencePolicy);
const { scenarios } = readScenarios(SCENARIO, 's.yaml');
const statuses = ({ results }) =>
  Object.fromEntries(results.map(({ variation, status }) => [variation ?? 'plain', status]));

describe('variations', () => {
  it('find a fault that the scenario as written does not, and say how to trace it', async () => {
    const folder = ofMine();
    expect((await folder.asym32('run', ...BAD)).code).to.equal(0);
    const formats = ['json', 'xml', 'tap', 'ktap', 'md', 'txt'];
    const { code, stdout } = await folder.asym32(
      'run',
      ...BAD,
      '--vary',
      ...formats.flatMap((end) => ['--report', `r.${end}`]),
    );
    expect(code).to.equal(1);
    expect(stdout).to.include('s.yaml:9').and.include('4. suspend:  # added by suspended');
    for (const end of formats.slice(1)) expect(folder.read(`r.${end}`), end).to.match(/variation suspended/);
    const report = folder.json('r.json');
    expect(schemaValidator('report')(report)).to.equal(true);
    const [failure, ...others] = report.results.filter(({ status }) => status !== 'pass');
    expect([failure.variation, others]).to.deep.equal(['suspended', []]);

    const traced = await folder.asym32(...failure.trace.split(' ').slice(2));
    expect(traced.code).to.equal(1);
    expect(traced.stdout).to.include('suspend:');
  });

  it('have entries in a baseline, which a run without them leaves alone', async () => {
    const folder = ofMine();
    await folder.asym32('run', ...BAD, ...GATED, '--vary', '--update-baseline');
    const text = folder.read('b.yaml');
    expect(text).to.include('variation: suspended');
    expect((await folder.asym32('run', ...BAD, ...GATED, '--vary')).code).to.equal(0);
    for (const flags of [[], ['--variation', 'child']])
      expect((await folder.asym32('run', ...GOOD, ...GATED, ...flags, '--update-baseline')).code).to.equal(0);
    expect(folder.read('b.yaml')).to.equal(text);

    const mended = await folder.asym32('run', ...GOOD, ...GATED, '--vary');
    expect(mended.code).to.equal(1);
    expect(mended.stdout).to.include('--vary --baseline b.yaml --update-baseline');

    folder.write('b.yaml', text.replace('variation: suspended', 'variation: nested'));
    expect((await folder.asym32('run', ...GOOD, ...GATED)).code).to.equal(0);
    expect((await folder.asym32('run', ...GOOD, ...GATED, '--vary')).stdout).to.include('no such scenario');
  });

  it('are not gated by a baseline that is older than they are', async () => {
    const folder = ofMine({ 'b.yaml': 'version: 1\nsuite: 2\nentries: []\n' });
    const { code, stdout } = await folder.asym32('run', ...BAD, ...GATED, '--vary');
    expect(code).to.equal(0);
    expect(stdout).to.match(/failed but not gated.*variation suspended/);
  });

  it('go with their scenario into a shard, and only like shards merge', async () => {
    const folder = project();
    const run = (name, ...flags) =>
      folder.asym32('run', '--tag', 'smoke', '-e', 'linux-7.3', '--report', name, ...flags);
    await run('whole.json', '--vary');
    for (const index of [1, 2]) await run(`${index}.json`, '--vary', '--shard', `${index}/2`);
    await run('plain.json', '--shard', '2/2');
    await folder.asym32('merge', '1.json', '2.json', '--report', 'merged.json');
    const gist = ({ engines, variations, results }) => [
      engines,
      variations,
      results.map(({ name, variation }) => [name, variation]),
    ];
    expect(gist(folder.json('merged.json'))).to.deep.equal(gist(folder.json('whole.json')));
    expect((await folder.asym32('merge', '1.json', 'plain.json')).stderr).to.include('other variations');
  });

  it('can be compared and reproduced', async () => {
    const folder = ofMine();
    const compared = await folder.asym32(
      'compare',
      ...BAD,
      '-e',
      'reference',
      '--variation',
      'suspended',
      '--format',
      'json',
    );
    expect(
      JSON.parse(compared.stdout).differences.map(({ variation, line }) => [variation, line]),
    ).to.deep.equal([['suspended', 9]]);
    expect((await folder.asym32('reproduce', 's.yaml', '--variation', 'child')).stdout).to.include(
      'there and back (variation child)',
    );
  });

  it('are refused by a name that is unknown, or where they do not apply', async () => {
    const folder = ofMine();
    const unknown = await folder.asym32('run', 's.yaml', '--variation', 'chlid');
    expect([unknown.code, unknown.stderr]).to.satisfy(
      ([code, text]) => code === 2 && text.includes('`child`'),
    );
    const { code, stderr } = await folder.asym32('reproduce', 's.yaml', '--variation', 'nested');
    expect(code).to.equal(2);
    expect(stderr).to.include('does not apply');
  });

  it('are made only of a scenario that passes', async () => {
    const report = await runScenarios(scenarios, { engines: [failingAfter(reference, [])], vary: true });
    expect(statuses(report)).to.deep.equal({ plain: 'fail' });
  });

  it('are left out, and no skips, if they need more than the engine has', async () => {
    const small = failingAfter(reference, ['none'], { ...reference.capabilities, maxCpus: 8 });
    const report = await runScenarios(scenarios, {
      engines: [small],
      variations: ['renumbered', 'child'],
      strict: true,
    });
    expect(statuses(report)).to.deep.equal({ plain: 'pass', child: 'pass' });
    expect(report.engines[0].leftOut).to.equal(1);
  });
});

describe('variations on a real kernel', () => {
  async function played(verbs, options) {
    const engine = failingAfter(reference, verbs);
    let plays = 0;
    const open = async () => ({ ...engine, boot: (topology) => (plays++, engine.boot(topology)) });
    const report = await runSuite([{ label: 'k', kind: 'kernel', open }], scenarios, {
      variations: VARIATION_NAMES,
      jobs: 1,
      ...options,
    });
    const all = Object.entries(statuses(report));
    return {
      plays,
      names: all.map(([name]) => name),
      failed: all.flatMap(([name, status]) => (status === 'pass' ? [] : name)),
    };
  }

  it('share one play, and have the results that they would have alone', async () => {
    const alone = await runScenarios(scenarios, { vary: true });
    const { plays, names, failed } = await played(['none']);
    expect([names, failed]).to.deep.equal([Object.keys(statuses(alone)), []]);
    expect(plays).to.equal(2);
  });

  it('take turns with the dear ones in the shipped suite, unless those are named or listed', async () => {
    const shipped = loadScenarios().filter(({ covers }) => covers.includes('execve.narrow'));
    const source = { label: 'k', kind: 'kernel', open: async () => reference };
    const count = async (options) => {
      const { results } = await runSuite([source], shipped, {
        variations: VARIATION_NAMES,
        jobs: 1,
        ...options,
      });
      return results.filter(({ variation }) => variation === 'renumbered').length;
    };
    const all = await count({ variations: ['renumbered'] });
    expect(await count({})).to.be.within(all / 6, all / 2);
    expect(await count({ isListed: () => true })).to.equal(all);
  });

  it('are told apart when their play fails', async () => {
    expect((await played(['suspend'])).failed).to.deep.equal(['suspended']);
  });

  it('are reported together if none fails alone', async () => {
    const { failed } = await played(['suspend', 'personality']);
    expect(failed).to.have.length(1);
    expect(failed[0].split('+')).to.include.members(['suspended', 'persona']);
  });

  it('are played alone if a baseline lists them', async () => {
    const listed = await played(['none'], { isListed: (_, { variation }) => variation === 'child' });
    expect(listed.plays).to.equal((await played(['none'])).plays + 1);
  });
});
