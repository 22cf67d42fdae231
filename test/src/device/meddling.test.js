import { expect } from 'chai';
import { meddlingIn } from '#src/device/meddling.js';
import { tracesIn } from '#src/device/traces.js';

const BEFORE = {
  errno: 0,
  affinity: { app: '1', shell: '0-3' },
  bits: { app: 32, shell: 64 },
  attached: { app: '/a', shell: '/' },
  sysfs: { online: '0-3' },
  cpusets: { '/a': { cpus: '1' } },
};

/** `sure` if it cannot be the kernel's doing, and `doubt` if it may be. */
function verdict(action, change, words = [], cgroup = 'v1') {
  const found = meddlingIn({
    action,
    before: BEFORE,
    saw: { ...BEFORE, ...change },
    traces: tracesIn(words),
    cgroup,
  });
  return found && (found.mayBeKernels ? 'doubt' : 'sure');
}

const EXECVE = { verb: 'execve', task: 'app', bits: 32 };
const OFFLINE = { verb: 'offline', cpu: 1 };

describe('meddling', () => {
  it('is a CPU that changes without an event for it, also if it is back already', () => {
    expect(verdict(EXECVE, { sysfs: { online: '0-2' } })).to.equal('sure');
    expect(verdict(EXECVE, {}, ['cycled=2'])).to.equal('sure');
    expect(verdict(OFFLINE, {})).to.equal('sure');
    expect(verdict(OFFLINE, { errno: 'EPERM' })).to.equal(undefined);
    expect(verdict({ verb: 'suspend' }, {}, ['cycled=2'])).to.equal(undefined);
  });

  it('is not what hotplug does to a cpuset under plain v1', () => {
    const after = {
      sysfs: { online: '0,2-3' },
      cpusets: { '/a': { cpus: '' } },
      attached: { app: '/', shell: '/' },
    };
    expect(verdict(OFFLINE, after)).to.equal(undefined);
    expect(verdict(OFFLINE, after, [], 'v2')).to.equal('doubt');
  });

  it('leaves room for a kernel that changes a cpuset, unless somebody was seen to write', () => {
    expect(verdict(EXECVE, { cpusets: { '/a': { cpus: '0' } } })).to.equal('doubt');
    expect(verdict(EXECVE, {}, ['written=cpuset.cpus'])).to.equal('sure');
    expect(verdict(EXECVE, {}, ['written=cgroup.events'])).to.equal(undefined);
    expect(verdict({ verb: 'cpuset', path: '/a', cpus: '2' }, {}, ['written=cpus'])).to.equal('sure');
  });

  it('may be the mask of a task that the event is not about, or the death of a 64-bit one', () => {
    expect(verdict(EXECVE, { affinity: { app: '2', shell: '0-3' } })).to.equal(undefined);
    expect(verdict(EXECVE, { affinity: { app: '1', shell: '0' } })).to.equal('doubt');
    expect(verdict(EXECVE, { killed: ['shell'] })).to.equal('doubt');
    expect(verdict(EXECVE, { killed: ['app'] })).to.equal(undefined);
  });

  it("is a warning, unless it comes from our tasks or from a kernel thread in the policy's code", () => {
    const warning = (file, task) => [
      `kernel=WARNING: CPU: 1 PID: 9 at ${file}:1 f+0x0/0x4`,
      `kernel=CPU: 1 PID: 9 Comm: ${task} Not tainted`,
    ];
    expect(verdict(EXECVE, {}, warning('fs/exec.c', 'asym32-agent32'))).to.equal(undefined);
    expect(verdict(EXECVE, {}, warning('kernel/sched/deadline.c', 'cpuhp/1'))).to.equal(undefined);
    expect(verdict(EXECVE, {}, warning('kernel/sched/core.c', 'surfaceflinger'))).to.equal('sure');
    expect(verdict(EXECVE, {}, warning('drivers/gpu/a.c', 'asym32-agent'))).to.equal('sure');
    expect(verdict(EXECVE, {}, warning('mm/slub.c', 'kworker/0:1'))).to.equal('sure');
    expect(verdict(EXECVE, {}, ['user=WARNING: at kernel/sched/core.c'])).to.equal('sure');
    expect(
      verdict(EXECVE, {}, [...warning('mm/slub.c', 'init'), ...warning('fs/exec.c', 'asym32-agent')]),
    ).to.equal(undefined);
  });

  it("does not count the override of another task's mask as the scenario's", () => {
    const line = (task) => `Overriding affinity for process 9 (${task}) to CPUs 0-1`;
    expect(tracesIn([`kernel=${line('zygote')}`, `kernel=${line('asym32-agent32')}`]).log).to.deep.equal([
      line('asym32-agent32'),
    ]);
  });
});
