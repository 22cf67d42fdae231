import { expect } from 'chai';
import { boot, POLICIES } from './machines.js';

/** Plays the same events under each policy. `expected` is in the order reference, 6.1, 6.12. */
function compare(title, expected, play, topology) {
  it(title, () => {
    const seen = POLICIES.map((policy) => {
      const machine = boot(policy, topology);
      machine.spawn('app');
      return play(machine);
    });
    expect(seen).to.deep.equal(expected);
  });
}

describe('the three policies', () => {
  compare('narrow a deadline task, or not, while admission control is off', ['2-3', '2', '2'], (machine) => {
    machine.runtime(-1);
    machine.request('app', '1-2');
    machine.deadline('app');
    return machine.execve('app', 32).affinity.app;
  });

  compare('spend a saved mask, or not, on a restore that changes nothing', ['0-3', '2', '2'], (machine) => {
    machine.cpuset('/a', { cpus: '0-3' });
    machine.request('app', '2');
    machine.execve('app', 32);
    machine.execve('app', 64);
    machine.attach('app', '/a');
    return machine.execve('app', 64).affinity.app;
  });

  compare('save a mask, or not, whose one capable CPU is offline', ['2', '0', '0-2'], (machine) => {
    machine.request('app', '0,3');
    machine.offline(3);
    machine.execve('app', 32);
    return machine.execve('app', 64).affinity.app;
  });

  compare(
    'keep the mask of a deadline task on a uniform machine',
    ['1', '1', '1'],
    (machine) => {
      machine.runtime(-1);
      machine.request('app', '1');
      machine.deadline('app');
      return machine.execve('app', 32).affinity.app;
    },
    { aarch32: '0-3' },
  );

  compare(
    'keep the mask, or not, when memory runs out on a uniform machine',
    ['1', '0-3', '1'],
    (machine) => {
      machine.request('app', '1');
      return machine.execve('app', 32, { fault: 'ENOMEM' }).affinity.app;
    },
    { aarch32: '0-3' },
  );

  compare(
    'give the name of a thread that an execve ended to a new task',
    Array(3).fill('64 0-3 /'),
    (machine) => {
      machine.cpuset('/a', { cpus: '2' });
      machine.attach('app', '/a');
      machine.execve('app', 32);
      machine.clone('app', 'worker');
      machine.execve('app', 32);
      machine.spawn('worker');
      // The new task is no thread of app, so this execve must spare it.
      const { bits, affinity, attached } = machine.execve('app', 64);
      return `${bits.worker} ${affinity.worker} ${attached.worker}`;
    },
  );

  compare('keep an offline CPU of a request, or not', ['0', '0', '0-1'], (machine) => {
    machine.offline(1);
    machine.request('app', '0-1');
    return machine.online(1).affinity.app;
  });

  compare(
    'leave the mask when a write takes the last capable CPU from the cpuset',
    ['2', '2', '2'],
    (machine) => {
      machine.cpuset('/a', { cpus: '1-2' });
      machine.execve('app', 32);
      machine.attach('app', '/a');
      return machine.cpuset('/a', { cpus: '0-1' }).affinity.app;
    },
  );

  compare('warn of a failed restore once a boot, or never', [[], [], [0]], (machine) => {
    machine.cpuset('/a', { cpus: '3' });
    machine.request('app', '2');
    machine.execve('app', 32);
    machine.attach('app', '/a');
    return [0, 1].filter(() => machine.execve('app', 64).splat);
  });

  compare('take step 3 when memory runs out', ['2-3 true', '2-3 true', '2 true'], (machine) => {
    machine.request('app', '1-2');
    const { affinity, override_warning } = machine.execve('app', 32, { fault: 'ENOMEM' });
    return `${affinity.app} ${override_warning}`;
  });

  compare('cannot restore when memory runs out', ['2-3', '2-3', '2-3'], (machine) => {
    machine.execve('app', 32);
    return machine.execve('app', 64, { fault: 'ENOMEM' }).affinity.app;
  });

  compare(
    'walk when the only CPU of a deadline task goes down during its execve',
    ['2 true', '2 true', '2 true'],
    (machine) => {
      machine.cpuset('/rt', { cpus: '3', partition: 'root' });
      machine.attach('app', '/rt');
      machine.deadline('app');
      const { affinity, override_warning } = machine.execve('app', 32, { during: { offline: 3 } });
      return `${affinity.app} ${override_warning}`;
    },
  );

  compare('keep the pinned CPU up during an execve too', ['0-3', '0-3', '0-3'], (machine) => {
    return machine.execve('app', 32, { during: { offline: 2 } }).sysfs.online;
  });

  compare(
    'find a capable CPU, or fail to, when the request has only an offline one',
    ['2', '2', '0-2'],
    (machine) => {
      machine.cpuset('/a', { cpus: '0-2' });
      machine.request('app', '3');
      machine.attach('app', '/a');
      machine.offline(3);
      machine.attach('app', '/');
      return machine.execve('app', 32).affinity.app;
    },
  );

  compare(
    'walk to the end, or crash, when a partition has every capable CPU',
    [0, 0, { kind: 'oops', function: 'guarantee_online_cpus' }],
    (machine) => {
      machine.cpuset('/rt', { cpus: '2-3', partition: 'root' });
      machine.cpuset('/a', { cpus: '0' });
      machine.attach('app', '/a');
      machine.execve('app', 32);
      try {
        return machine.request('app', '2').errno;
      } catch (error) {
        return error.crash;
      }
    },
  );
});
