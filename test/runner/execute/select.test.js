import { expect } from 'chai';
import { loadScenarios, selectScenarios, UsageError } from 'asym32';
import { takeShard } from '#runner/execute/select.js';
import { narrowing, validScenarios } from '../../support/scenarios.js';

describe('choosing scenarios', () => {
  const three = validScenarios(
    [
      `${narrowing('execve(2) [a')}tags: x\ncovers: execve.walk\n`,
      `${narrowing('two')}tags: [x, y]\ncovers: kvm.fail-entry\n`,
      narrowing('three'),
    ].join('---\n'),
  );
  const names = (filters) => selectScenarios(three, filters).map(({ name }) => name);

  it('takes --grep as text or as a pattern', () => {
    expect(['execve(2)', '[a', '^t(wo|hree)$'].map((grep) => names({ grep }))).to.deep.equal([
      ['execve(2) [a'],
      ['execve(2) [a'],
      ['two', 'three'],
    ]);
    expect(() => names({ grep: '(?' })).to.throw(UsageError, /--grep/);
  });

  it('needs every filter, and any item of each', () => {
    expect(names({ tags: ['y', 'z'] })).to.deep.equal(['two']);
    expect(names({ tags: ['x'], clauses: ['execve', 'boot.opt-in'] })).to.deep.equal(['execve(2) [a']);
  });

  it('puts every scenario in exactly one shard, where it stays as others go', () => {
    const suite = loadScenarios();
    const shards = [1, 2, 3].map((index) => takeShard(suite, { index, total: 3 }).scenarios);
    expect(shards.flat()).to.have.members(suite);
    for (const shard of shards) expect(shard.length).to.be.above(suite.length / 5);
    const half = suite.filter((_, index) => index % 2);
    expect(takeShard(half, { index: 2, total: 3 }).scenarios).to.deep.equal(
      shards[1].filter((scenario) => half.includes(scenario)),
    );
  });
});
