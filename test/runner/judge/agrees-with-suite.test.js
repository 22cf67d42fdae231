// Each expectation of the suite is contradicted in turn, in a trace of `reference`. The judge must notice.
import { expect } from 'chai';
import { candidateOf } from '#runner/generate/candidate.js';
import { holds } from '#runner/verdict/matches.js';
import { CpuSet } from '#src/cpus/cpu-set.js';
import { isInEdition } from '#src/scenario/clauses.js';
import { OBSERVED } from '#src/scenario/observation.js';
import { valueAt } from '#src/scenario/observed-values.js';
import { referenceOf, suite, titleOf } from '../../suite/fixtures.js';
import { judge, observationsOf } from './runs.js';

/** Values next to the true one. An errno goes from success to failure or back, since the document names few. */
function nearMisses({ path }, value, cpus) {
  const kind = OBSERVED[path[0]].value;
  if (kind.is === 'errno') return [value === 0 ? 'EXDEV' : 0];
  if (kind.is === 'flag') return [!value];
  if (kind.is === 'bits') return [32, 64];
  if (kind.is === 'word') return kind.words.slice(0, 2);
  if (kind.is === 'list') return [['half']];
  if (kind.is === 'cpuset') return ['/', '/elsewhere'];
  const mask = CpuSet.parse(value ?? '');
  return [...CpuSet.range(0, cpus - 1)].map((cpu) =>
    String(mask.has(cpu) ? mask.without(cpu) : mask.with(cpu)),
  );
}

function withValue(saw, path, value) {
  const altered = structuredClone(saw);
  path.slice(0, -1).reduce((part, key) => part[key], altered)[path.at(-1)] = value;
  return altered;
}

/** Where the suite asks for more than the judge can know. Each must be needed. */
const BEYOND_THE_JUDGE = {
  'a log with no override, which the document does not forbid': ({ path }) => path[0] === 'override_warning',
  'a stopped vCPU that fails entry again, with errno 0': ({ path }, { verb }) =>
    verb === 'kvm_run' && path[0] === 'errno',
  'a mask after hotplug or a suspend, which a cpuset may have reset': ({ path }, action) =>
    path[0] === 'affinity' && (['online', 'suspend'].includes(action.verb) || 'during' in action),
  'a mask beside a partition, which follows from that of a 64-bit task': ({ path }, action) =>
    path[0] === 'affinity' && 'partition' in action,
};

describe('the judge and the suite', () => {
  it('forbid the same', () => {
    const [unnoticed, excused] = [[], new Set()];
    for (const scenario of suite.filter(({ topology }) => topology.cpus <= 8)) {
      const engine = referenceOf(['7.0', '6.14'].find((edition) => isInEdition(scenario.covers, edition)));
      const candidate = candidateOf(scenario);
      const observations = observationsOf(engine, candidate);
      for (const [index, { action, expect: checks }] of scenario.events.entries()) {
        for (const check of checks) {
          const saw = observations[index];
          const isMissed = nearMisses(check, valueAt(saw, check.path), scenario.topology.cpus)
            .map((value) => withValue(saw, check.path, value))
            .filter((altered) => !holds(check, altered))
            .some(
              (altered) =>
                judge(engine, candidate, [...observations.slice(0, index), altered]).at(-1).violations
                  .length === 0,
            );
          const excuse =
            isMissed && Object.values(BEYOND_THE_JUDGE).find((applies) => applies(check, action));
          if (excuse) excused.add(excuse);
          else if (isMissed)
            unnoticed.push(`${titleOf(scenario)}, event ${index + 1}: ${check.path.join('.')}`);
        }
      }
    }
    expect(unnoticed).to.deep.equal([]);
    expect(excused.size).to.equal(Object.keys(BEYOND_THE_JUDGE).length);
  });
});
