import { expect } from 'chai';
import { referencePolicy } from '#src/model/policies/reference.js';
import { boot, POLICIES } from './machines.js';

describe('cpusets of the simulated machine', () => {
  describe('under v1', () => {
    it('keeps a child within its parent', () => {
      const machine = boot(referencePolicy, { cgroup: 'v1' });
      machine.cpuset('/a', { cpus: '0-1' });
      const refused = machine.cpuset('/a/b', { cpus: '1-2' });
      expect(refused.errno).to.equal('EACCES');
      expect(refused.cpusets['/a/b']).to.deep.equal({ cpus: '', effective: '' });
      machine.cpuset('/a/b', { cpus: '1' });
      expect(machine.cpuset('/a', { cpus: '0' }).errno).to.equal('EBUSY');
    });

    it('takes no task into an empty cpuset, and does not empty one with a task', () => {
      const machine = boot(referencePolicy, { cgroup: 'v1' });
      machine.spawn('app');
      machine.cpuset('/a');
      expect(machine.attach('app', '/a').errno).to.equal('ENOSPC');
      machine.cpuset('/a', { cpus: '1' });
      machine.attach('app', '/a');
      expect(machine.cpuset('/a', { cpus: '' }).errno).to.equal('ENOSPC');
    });

    it('forgets an offline CPU, and moves the tasks of an emptied cpuset up', () => {
      const machine = boot(referencePolicy, { cgroup: 'v1' });
      machine.spawn('app');
      machine.cpuset('/a', { cpus: '0-1' });
      machine.cpuset('/a/b', { cpus: '1' });
      machine.attach('app', '/a/b');
      machine.offline(1);
      expect(machine.cpuset('/a', { cpus: '1' }).errno).to.equal('EINVAL');
      expect(machine.online(1).cpusets['/a'].cpus).to.equal('0');
      expect(machine.cpuset('/a', { cpus: '3' }).affinity.app).to.equal('3');
    });
  });

  for (const policy of POLICIES) {
    describe(`under v2, on ${policy.name}`, () => {
      it("gives a cpuset its parent's CPUs while it has none", () => {
        const machine = boot(policy);
        machine.cpuset('/a', { cpus: '0-1' });
        machine.cpuset('/a/b', { cpus: '1' });
        expect(machine.offline(1).cpusets['/a/b']).to.deep.equal({ cpus: '1', effective: '0' });
        expect(machine.online(1).cpusets['/a/b'].effective).to.equal('1');
      });

      it('keeps tasks out of either a cgroup or its descendants', () => {
        const machine = boot(policy);
        machine.cpuset('/a');
        machine.cpuset('/a/b');
        machine.spawn('one');
        machine.spawn('two');
        machine.attach('one', '/a/b');
        expect(machine.attach('two', '/a').errno).to.equal('EBUSY');
        machine.exit('one');
        machine.attach('two', '/a');
        expect(machine.attach('two', '/a/b').errno).to.equal('EOPNOTSUPP');
        expect(machine.cpuset('/a/b/c').errno).to.equal('EOPNOTSUPP');
      });

      it("takes a partition's CPUs from the root, from its tasks and from init, and gives them back", () => {
        const machine = boot(policy);
        machine.spawn('early');
        machine.cpuset('/rt', { cpus: '2-3', partition: 'root' });
        expect(machine.spawn('late').affinity).to.deep.equal({ early: '0-1', late: '0-1' });
        const undone = machine.cpuset('/rt', { partition: 'member' });
        expect(undone.affinity).to.deep.equal({ early: '0-3', late: '0-3' });
      });

      it('leaves a partition invalid, with no error, if it overlaps a sibling or takes every CPU', () => {
        const machine = boot(policy);
        const all = machine.cpuset('/all', { cpus: '0-3', partition: 'root' });
        const overlapping = machine.cpuset('/rt', { cpus: '3', partition: 'root' });
        for (const { errno, cpusets } of [all, overlapping]) {
          expect([errno, cpusets['/'].effective]).to.deep.equal([0, '0-3']);
        }
      });
    });
  }
});
