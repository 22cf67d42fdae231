// Baselines name a shipped scenario by its file and name, and a failure in it by the number of its event.
import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { loadScenarios } from 'asym32';
import { RELEASES } from '../support/releases.js';

function lineOf({ origin, name, topology, events }) {
  const meaning = [topology, events.map(({ action, expect, assume }) => [action, expect, assume])];
  const digest = createHash('sha256').update(JSON.stringify(meaning)).digest('hex').slice(0, 12);
  return [digest, origin.file, topology.cgroup, name].join('\t');
}

describe('the shipped suite', () => {
  for (const { commit, read } of RELEASES) {
    it(`has every scenario of ${commit}, with its file, name and expectations`, () => {
      const shipped = new Set(loadScenarios().map(lineOf));
      const released = read('suite.tsv').trimEnd().split('\n');
      expect(released.filter((line) => !shipped.has(line))).to.deep.equal([]);
    });
  }
});
