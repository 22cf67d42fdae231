import { expect } from 'chai';
import { candidateOf } from '#runner/generate/candidate.js';
import { judgeRun } from '#runner/judge/judge.js';
import { MODELS, openModel } from '#runner/engines/models.js';
import { loadScenarios } from '#src/scenario/load.js';
import { packagePath } from '#src/support/package-info.js';
import { reference } from '../../suite/fixtures.js';
import { judge, observationsOf } from './runs.js';

const field = (name) => loadScenarios(packagePath('test', 'data', 'field', name)).map(candidateOf);
const model = (name) => openModel(MODELS.get(name), {});
const found = (judgements) =>
  judgements.map(({ violations }) => violations.map(({ kind, clause }) => `${kind} ${clause}`));

const topology = { cpus: 4, aarch32: '2-3', cmdline: 'allow_mismatched_32bit_el0', cgroup: 'v2' };
const spawn = { verb: 'spawn', task: 't' };
const execve = (bits) => ({ verb: 'execve', task: 't', bits });

/** The judgements on a trace of `reference` in which some observations are changed. */
function judgeAltered(candidate, changes) {
  const observations = observationsOf(reference, candidate).map((saw, index) => ({
    ...saw,
    ...changes[index],
  }));
  return found(judge(reference, candidate, observations));
}

describe('the judge', () => {
  const ANSWERS = [
    { errno: 'EIO' },
    { errno: 'ENOEXEC', exit_reason: undefined },
    { affinity: { t: '0-1' } },
    { affinity: { t: '0' } },
  ];
  for (const [index, candidate] of field('accused.yaml').entries()) {
    it(`allows both answers to open question ${index + 1} of the field reports`, () => {
      const last = candidate.actions.length - 1;
      expect(observationsOf(reference, candidate)[last]).not.to.deep.include(ANSWERS[index]);
      expect(
        [judgeAltered(candidate, {}), judgeAltered(candidate, { [last]: ANSWERS[index] })].flat(2),
      ).to.deep.equal([]);
    });
  }

  it('puts an undone isolcpus= down to the restore', () => {
    expect(found(judge(model('linux-7.3'), field('isolation.yaml')[0]))).to.deep.equal([
      ['breach execve.restore'],
      [],
    ]);
  });

  it('takes a splat and an empty mask for violations, whatever the event', () => {
    const candidate = { topology, actions: [spawn, { verb: 'observe' }, execve(32)] };
    expect(judgeAltered(candidate, { 1: { splat: true }, 2: { affinity: { t: '' } } })).to.deep.equal([
      [],
      ['splat undefined'],
      ['invariant execve.narrow'],
    ]);
  });

  it('puts a crash down to the clause of its event', () => {
    const actions = [spawn, execve(32)];
    const observations = observationsOf(reference, { topology, actions }).slice(0, 1);
    const crash = { kind: 'oops', function: 'f', event: 2 };
    expect(found(judgeRun(topology, actions, { observations, crash }))).to.deep.equal([
      [],
      ['crash execve.narrow'],
    ]);
  });

  it('goes on after a violation, from what the engine showed', () => {
    const actions = [spawn, execve(32), { verb: 'observe' }, { verb: 'offline', cpu: 2 }];
    const narrow = { affinity: { t: '3' } };
    expect(
      judgeAltered({ topology, actions }, { 1: narrow, 2: narrow, 3: { ...narrow, errno: 'EBUSY' } }),
    ).to.deep.equal([[], ['breach execve.narrow'], [], ['breach hotplug.first-cpu-pinned']]);
  });

  it('counts a value that stays wrong once', () => {
    const sysfs = { aarch32_el0: '2', online: '0-3', offline: '', possible: '0-3' };
    const candidate = { topology, actions: [spawn, { verb: 'observe' }] };
    expect(judgeAltered(candidate, [{ sysfs }, { sysfs }])).to.deep.equal([['breach sysfs.lists'], []]);
  });

  for (const cmdline of [
    'allow_mismatched_32bit_el0=0',
    `${topology.cmdline} isolcpus=0,2`,
    `${topology.cmdline} nr_cpus=3`,
  ]) {
    it(`holds an engine only to the invariants under ${cmdline}, which sound kernels may read otherwise`, () => {
      const actions = [spawn, execve(32), { verb: 'observe' }];
      const changes = [{}, { affinity: { t: '3' } }, { affinity: { t: '1' } }];
      const observations = observationsOf(reference, { topology, actions }).map((saw, index) => ({
        ...saw,
        ...changes[index],
      }));
      expect(
        found(judge(reference, { topology: { ...topology, cmdline }, actions }, observations)),
      ).to.deep.equal([[], [], ['invariant undefined']]);
    });
  }
});
