import { expect } from 'chai';
import { linux61Policy } from '#src/model/policies/linux-6.1.js';
import { linux612Policy } from '#src/model/policies/linux-6.12.js';
import { referencePolicy } from '#src/model/policies/reference.js';
import { boot } from './machines.js';

describe('SCHED_DEADLINE on the simulated machine', () => {
  function joinPartition(machine, task) {
    machine.spawn(task);
    machine.attach(task, '/rt');
    return machine.deadline(task);
  }

  it('lets no deadline task fork', () => {
    const machine = boot(referencePolicy);
    machine.spawn('app');
    machine.deadline('app');
    expect(machine.fork('app', 'kid')).to.deep.include({ errno: 'EAGAIN', affinity: { app: '0-3' } });
    expect(machine.exit('kid').errno).to.equal('ESRCH');
  });

  it('fits nine tasks on a CPU, and another when one has left', () => {
    const machine = boot(referencePolicy);
    machine.cpuset('/rt', { cpus: '3', partition: 'root' });
    for (let task = 1; task <= 9; task++) expect(joinPartition(machine, `t${task}`).errno).to.equal(0);
    expect(joinPartition(machine, 't10').errno).to.equal('EBUSY');
    machine.ordinary('t1');
    expect(machine.deadline('t10').errno).to.equal(0);
  });

  it('keeps the CPU and the runtime that its tasks need', () => {
    const machine = boot(referencePolicy);
    machine.cpuset('/rt', { cpus: '3', partition: 'root' });
    joinPartition(machine, 'app');
    expect(machine.offline(3).errno).to.equal('EBUSY');
    expect(machine.runtime(99_000).errno).to.equal('EBUSY');
    expect(machine.runtime(100_000).errno).to.equal(0);
    machine.exit('app');
    expect(machine.offline(3).errno).to.equal(0);
  });

  it('takes a runtime from -1 to the period, and admits nothing at 0', () => {
    const machine = boot(referencePolicy);
    const errnos = [-2, -1, 1_000_001, 1_000_000, 0].map((runtime) => machine.runtime(runtime).errno);
    expect(errnos).to.deep.equal(['EINVAL', 0, 'EINVAL', 0, 0]);
    machine.spawn('app');
    expect(machine.deadline('app').errno).to.equal('EPERM');
  });

  it('sets bandwidth aside for the fair servers on 6.12, until the domains are next rebuilt', () => {
    const machine = boot(linux612Policy);
    machine.cpuset('/rt', { cpus: '3', partition: 'root' });
    expect(machine.offline(3).errno).to.equal('EBUSY');
    machine.runtime(950_000);
    expect(machine.offline(3).errno).to.equal(0);
  });

  describe('on 6.12, once a 32-bit execve may have sent a deadline task into a partition', () => {
    function afterExecve(policy = linux612Policy) {
      const machine = boot(policy, { aarch32: '1,3' });
      machine.cpuset('/rt', { cpus: '2-3', partition: 'root' });
      machine.runtime(-1);
      machine.spawn('app');
      machine.deadline('app');
      machine.execve('app', 32);
      return machine;
    }

    it('the allocated bandwidth is still certain, since it has stayed behind', () => {
      expect(afterExecve().runtime(-1).errno).to.equal(0);
    });

    it('it is in doubt after the task has left, since the partition may have subtracted it', () => {
      const machine = afterExecve();
      machine.ordinary('app');
      expect(machine.runtime(-1).skip).to.include('bandwidth');
    });

    it("someone's own policy on that machine gets a guess only if it asks for one", () => {
      const skips = [{}, { skipUnrepeatable: false }].map((more) => {
        const machine = afterExecve({ ...linux612Policy, name: 'mine', machine: { linux: '6.12', ...more } });
        machine.ordinary('app');
        return 'skip' in machine.runtime(-1);
      });
      expect(skips).to.deep.equal([true, false]);
    });
  });

  describe('with a task that could be in either of two root domains', () => {
    function execveOn(policy) {
      const machine = boot(policy, { cgroup: 'v1' });
      machine.cpuset('/little', { cpus: '0-1' });
      machine.cpuset('/big', { cpus: '2-3' });
      machine.cpuset('/', { sched_load_balance: false });
      machine.spawn('app');
      expect(machine.deadline('app').errno).to.equal(0);
      return machine.execve('app', 32);
    }

    it('a model of a kernel skips only the event on which they disagree', () => {
      expect(execveOn(linux61Policy).skip).to.include('which root domain app happens to be in');
    });

    it('the reference takes the domain of the lowest CPU', () => {
      expect(execveOn(referencePolicy).errno).to.equal('ENOEXEC');
    });
  });
});
