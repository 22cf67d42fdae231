// Baselines name a shipped scenario by its file and name, and a failure in it by the number of its event.
import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { loadScenarios } from 'asym32';
import { REVISIONS } from '#runner/baseline/revisions.js';
import { RELEASES } from '../support/releases.js';

const ERRNO = 'the document names no errno';
const ESCAPED_REQUEST = 'the request of a task that has escaped its cpuset may be refused';
const ROOT_HOTPLUG = 'hotplug may reset the masks in the root cpuset';

/** The released scenarios that failed an engine which conforms, each with what it overlooked. */
const CORRECTED = {
  'a 32-bit task is not admitted to the default root domain': ERRNO,
  'without the opt-in a mismatched machine runs no 32-bit program': ERRNO,
  'no 32-bit program runs when isolcpus= names every capable CPU': ERRNO,
  'no 32-bit program runs when nohz_full= names every capable CPU': ERRNO,
  'an isolcpus= CPU that comes online late counts as 64-bit-only': ERRNO,
  'a nohz_full= CPU that comes online late counts as 64-bit-only': ERRNO,
  'calls that are refused keep both masks': 'the errnos of cpusets and the range of the sysctl are open',
  'an execve of either width leaves a deadline task a deadline task': 'a deadline task may be able to fork',
  'a refused execve keeps the saved mask': 'admission control may refuse to come on',
  'a write to a cpuset reaches 32-bit and 64-bit tasks alike, and holds as written':
    'a move need not widen a mask',
  'a 32-bit task is moved while a partition holds every capable CPU': 'the move may be refused',
  'a 32-bit task outside a partition that holds every capable CPU': ESCAPED_REQUEST,
  'an offline leaves a partition with every capable CPU that is online': ESCAPED_REQUEST,
  'an ordinary task is narrowed although a capable CPU goes offline meanwhile': ROOT_HOTPLUG,
  'out of memory, the mask lacks a capable CPU that was not yet detected': ROOT_HOTPLUG,
};

function digestOf({ topology, events }) {
  const meaning = [topology, events.map(({ action, expect, assume }) => [action, expect, assume])];
  return createHash('sha256').update(JSON.stringify(meaning)).digest('hex').slice(0, 12);
}

/** The names of a release's scenarios that have gone, and of those that have changed. */
function changesSince({ read }) {
  const keyOf = ({ origin, topology, name }) => [origin.file, topology.cgroup, name].join('\t');
  const shipped = new Map(loadScenarios().map((scenario) => [keyOf(scenario), digestOf(scenario)]));
  const changes = { gone: [], changed: [] };
  for (const line of read('suite.tsv').trimEnd().split('\n')) {
    const [digest, ...key] = line.split('\t');
    const now = shipped.get(key.join('\t'));
    if (now !== digest) changes[now ? 'changed' : 'gone'].push(key.at(-1));
  }
  return changes;
}

describe('the shipped suite', () => {
  for (const release of RELEASES) {
    it(`has every scenario of ${release.commit}, with its file and name`, () => {
      expect(changesSince(release).gone).to.deep.equal([]);
    });
  }

  it('has changed the corrected scenarios, and no others', () => {
    const changed = new Set(RELEASES.flatMap((release) => changesSince(release).changed));
    expect([...changed]).to.have.members(Object.keys(CORRECTED));
  });

  it('tells older baselines of each correction', () => {
    const known = Object.values(REVISIONS).flatMap(({ corrected }) => corrected);
    expect(known).to.have.members(Object.keys(CORRECTED));
  });
});
