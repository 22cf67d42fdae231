import { expect } from 'chai';
import { expectNarrowing, observe, OPT_IN, TOPOLOGY, useEngine } from './fixtures.js';

const errnos = (seen) => seen.map(({ errno }) => errno);
const spawn = (task) => ({ verb: 'spawn', task });
const schedule = (task, policy) => ({ verb: 'sched_setattr', task, policy });

describe('a machine with a real kernel', () => {
  const held = useEngine('6.1');

  it('shows all that a model shows, and where each task runs', async () => {
    const pin = { verb: 'sched_setaffinity', task: 'app', cpus: '1' };
    const [, { ran_on, ...saw }] = await observe(held.engine, {}, [spawn('app'), pin]);
    // It may have woken on another CPU to make the call.
    expect(ran_on.app).to.be.oneOf(['1', '0-1', '1-2', '1,3']);
    expect(saw).to.deep.equal({
      errno: 0,
      affinity: { app: '1' },
      bits: { app: 64 },
      policy: { app: 'SCHED_OTHER' },
      attached: { app: '/' },
      hwcaps: {},
      hwcaps_lost: false,
      running_on: { app: 1 },
      sysfs: { aarch32_el0: '2-3', online: '0-3', offline: '', possible: '0-3' },
      cpusets: { '/': { cpus: null, effective: '0-3' } },
      override_warning: false,
      splat: false,
    });
  });

  it('logs every override, past the rate limit', async () => {
    const tasks = Array.from({ length: 15 }, (_, index) => `t${index}`);
    const override = (task) => [
      spawn(task),
      { verb: 'sched_setaffinity', task, cpus: '0' },
      { verb: 'execve', task, bits: 32 },
    ];
    const seen = await observe(held.engine, {}, tasks.flatMap(override));
    expect(seen.map((saw) => saw.override_warning)).to.deep.equal(tasks.flatMap(() => [false, false, true]));
  });

  it('answers ESRCH for a task that has exited or was never forked, and frees its name', async () => {
    const seen = await observe(held.engine, {}, [
      spawn('app'),
      schedule('app', 'SCHED_DEADLINE'),
      { verb: 'fork', task: 'app', child: 'child' },
      { verb: 'execve', task: 'child', bits: 64 },
      { verb: 'exit', task: 'app' },
      { verb: 'attach', task: 'app', cpuset: '/' },
      { verb: 'fork', task: 'app', child: 'child' },
      spawn('app'),
      { verb: 'fork', task: 'app', child: 'child' },
      { verb: 'exit', task: 'app' },
    ]);
    expect(errnos(seen)).to.deep.equal([0, 0, 'EAGAIN', 'ESRCH', 0, 'ESRCH', 'ESRCH', 0, 0, 0]);
    expect([seen[4].affinity, seen[9].affinity]).to.deep.equal([{}, { child: '0-3' }]);
  });

  it('frees deadline bandwidth before the next event', async () => {
    // One CPU holds nine tasks of 10% each, and no tenth.
    const tasks = Array.from({ length: 10 }, (_, index) => `t${index}`);
    const admit = (task) => schedule(task, 'SCHED_DEADLINE');
    const seen = await observe(held.engine, {}, [
      { verb: 'cpuset', path: '/rt', cpus: '3', partition: 'root' },
      ...tasks.flatMap((task) => [spawn(task), { verb: 'attach', task, cpuset: '/rt' }]),
      ...tasks.map(admit),
      { verb: 'execve', task: 't0', bits: 32 },
      schedule('t0', 'SCHED_OTHER'),
      admit('t9'),
      admit('t0'),
      { verb: 'exit', task: 't9' },
      admit('t0'),
    ]);
    expect(errnos(seen).slice(-8)).to.deep.equal([0, 'EBUSY', 0, 0, 0, 'EBUSY', 0, 0]);
  });

  it('has moved a task out of an emptied v1 cpuset when offline returns', async () => {
    const seen = await observe(held.engine, { cgroup: 'v1' }, [
      { verb: 'cpuset', path: '/a', cpus: '0-1' },
      { verb: 'cpuset', path: '/a/b', cpus: '1' },
      spawn('app'),
      { verb: 'attach', task: 'app', cpuset: '/a/b' },
      { verb: 'offline', cpu: 1 },
    ]);
    expect(seen[4].affinity).to.deep.equal({ app: '0' });
    expect(seen[4].cpusets['/a/b']).to.deep.equal({ cpus: '', effective: '' });
  });

  it('writes an empty list of CPUs', async () => {
    const write = (cpus) => ({ verb: 'cpuset', path: '/a', cpus });
    const seen = await observe(held.engine, {}, [write('1'), write('')]);
    expect(seen.map(({ cpusets }) => cpusets['/a'].cpus)).to.deep.equal(['1', '']);
  });

  it('takes any text as a name', async () => {
    const names = [
      '__proto__',
      'cgroup.procs',
      'tasks',
      'a b%20',
      '\x02\x03',
      'suspend',
      '任务',
      'x'.repeat(999),
    ];
    const use = (name) => [
      spawn(`${name}\nsuspend`),
      { verb: 'cpuset', path: `/${name}`, cpus: '1' },
      { verb: 'attach', task: `${name}\nsuspend`, cpuset: `/${name}` },
    ];
    const last = (await observe(held.engine, {}, [spawn('__proto__'), ...names.flatMap(use)])).at(-1);
    const attached = names.map((name) => [`${name}\nsuspend`, '1']);
    expect(Object.entries(last.affinity)).to.deep.equal([['__proto__', '0-3'], ...attached]);
    expect(Object.keys(last.cpusets)).to.deep.equal(['/', ...names.map((name) => `/${name}`)]);
  });

  it('refuses a path that is no cpuset', async () => {
    const paths = ['/..', '/../sys', '/.', 'a', '', '/a/', '//a', '/a\n', '/no/parent'];
    const seen = await observe(
      held.engine,
      {},
      paths.map((path) => ({ verb: 'cpuset', path, cpus: '1' })),
    );
    expect(errnos(seen)).to.deep.equal([...Array(8).fill('EINVAL'), 'ENOENT']);
    expect(seen.at(-1).cpusets).to.have.all.keys('/');
  });

  it('works with an odd command line, and with the whole log on the console', async () => {
    const cmdline = `${OPT_IN}\nignore_loglevel kaslr init=/none a,b=c -- -monitor stdio "open`;
    await expectNarrowing(held.engine, { cmdline });
    const hotplug = ['offline', 'online', 'offline'].map((verb) => ({ verb, cpu: 1 }));
    const seen = await observe(held.engine, { cmdline }, hotplug);
    expect(seen.map(({ sysfs }) => sysfs.offline)).to.deep.equal(['1', '', '1']);
  });

  it('skips what the command line has taken away', async () => {
    const topology = { ...TOPOLOGY, cmdline: 'kvm-arm.mode=none nohibernate cgroup_no_v1=all' };
    expect((await held.engine.boot({ ...topology, cgroup: 'v1' })).skip).to.include(
      'no cpusets under cgroup v1',
    );
    const seen = await observe(held.engine, topology, [
      { verb: 'kvm_vcpu_init', vcpu: 'v' },
      { verb: 'suspend' },
    ]);
    expect(seen[0].skip).to.include('no KVM');
    expect(seen[1].skip).to.include('no hibernation');
    expect((await held.engine.boot({ ...TOPOLOGY, cmdline: 'nr_cpus=2' })).skip).to.include(
      'only CPU 0-1 of 0-3',
    );
  });

  it('says why it cannot fail an allocation that this build does not make', async () => {
    const seen = await observe(held.engine, {}, [
      spawn('app'),
      { verb: 'execve', task: 'app', bits: 32, fault: 'ENOMEM' },
    ]);
    expect(seen[1].skip).to.include('CONFIG_CPUMASK_OFFSTACK');
  });

  it('takes a CPU down during an execve, unless that is refused first or the CPU is pinned', async () => {
    const execve = (task, offline) => ({ verb: 'execve', task, bits: 32, during: { offline } });
    const seen = await observe(held.engine, {}, [
      ...['refused', 'app'].map(spawn),
      schedule('refused', 'SCHED_DEADLINE'),
      execve('refused', 3),
      execve('app', 2),
      execve('app', 3),
    ]);
    expect(seen.slice(3).map(({ errno, sysfs }) => [errno, sysfs.offline])).to.deep.equal([
      ['ENOEXEC', ''],
      [0, ''],
      [0, '3'],
    ]);
  });

  it("follows a thread that takes its process's id, and a process whose first thread has exited", async () => {
    const clone = (task, thread) => ({ verb: 'clone', task, thread });
    const seen = await observe(held.engine, {}, [
      ...['daemon', 'first'].map(spawn),
      clone('first', 'second'),
      clone('first', 'third'),
      { verb: 'exit', task: 'first' },
      { verb: 'execve', task: 'third', bits: 32 },
      { verb: 'sched_setaffinity', task: 'third', cpus: '1,3', by: 'daemon' },
      { verb: 'sched_setaffinity', task: 'third', cpus: '2', by: 'second' },
    ]);
    expect(errnos(seen)).to.deep.equal([0, 0, 0, 0, 0, 0, 0, 'ESRCH']);
    expect(seen.at(-1).affinity).to.deep.equal({ daemon: '0-3', third: '3' });
    expect(seen.filter(({ killed }) => killed)).to.deep.equal([]);
  });

  it('has up to 64 CPUs', async () => {
    await expectNarrowing(held.engine, { cpus: 64, aarch32: '31-33,63' });
    expect((await held.engine.boot({ ...TOPOLOGY, cpus: 65 })).skip).to.include('at most 64 CPUs');
  });
});
