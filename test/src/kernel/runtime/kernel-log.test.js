import { expect } from 'chai';
import { readKernelLog } from '#src/kernel/runtime/kernel-log.js';

/** How a report of each kind starts, as /dev/kmsg gives it. */
const REPORTS = {
  'WARN() up to 6.18':
    'WARNING: CPU: 4 PID: 147 at kernel/sched/core.c:3260 relax_compatible_cpus_allowed_ptr+0x90/0xa0',
  'WARN() in 7.3': 'WARNING: kernel/sched/core.c:3260 at walk+0x90/0xa0, CPU#1: task32/90',
  'BUG()': 'kernel BUG at mm/slub.c:1!',
  'an oops': 'Internal error: Oops: 0000000096000004 [#1] SMP',
  'a bad access': 'Unable to handle kernel NULL pointer dereference at virtual address 0000000000000008',
  'an SError': 'SError Interrupt on CPU2, code 0x00000000be000000 -- SError',
  'a panic': 'Kernel panic - not syncing: stack-protector: Kernel stack is corrupted in: walk+0x1/0x2',
  'sleeping in atomic context': 'BUG: sleeping function called from invalid context at mm/slab.h:1',
  'scheduling in atomic context': 'BUG: scheduling while atomic: task32/90/0x00000002',
  'scheduling from idle': 'bad: scheduling from the idle thread!',
  lockdep: 'WARNING: possible circular locking dependency detected',
  'lockdep, of a lock that was never set up': 'INFO: trying to register non-static key.',
  'lockdep, of RCU': 'WARNING: suspicious RCU usage',
  'a bad spinlock': 'BUG: spinlock bad magic on CPU#1, task32/90',
  KASAN: 'BUG: KASAN: slab-use-after-free in walk+0x10/0x20',
  KCSAN: 'BUG: KCSAN: data-race in walk / narrow',
  KFENCE: 'BUG: KFENCE: out-of-bounds read in walk+0x10/0x20',
  UBSAN: 'UBSAN: shift-out-of-bounds in kernel/sched/core.c:10:2',
  CFI: 'CFI failure at walk+0x10/0x20 (target: narrow+0x0/0x20; expected type: 0x12345678)',
  FORTIFY: 'memcpy: detected buffer overflow: 16 byte write of buffer size 8',
  'hardened usercopy': "usercopy: Kernel memory exposure attempt detected from SLUB object 'task_struct'",
  SLUB: 'BUG kmalloc-8 (Not tainted): Right Redzone overwritten',
  'page poisoning': 'pagealloc: memory corruption',
  kmemleak: 'kmemleak: 1 new suspected memory leaks (see /sys/kernel/debug/kmemleak)',
  'a damaged list': 'list_del corruption, ffff000001234560->next is NULL',
  'a reference count': 'refcount_t: underflow; use-after-free.',
  debugobjects: 'ODEBUG: free active (active state 0) object: 00000000 object type: hrtimer',
  'a hung task': 'INFO: task task32:90 blocked for more than 120 seconds.',
  'a soft lockup': 'watchdog: BUG: soft lockup - CPU#1 stuck for 23s! [task32:90]',
  'a hard lockup': 'watchdog: CPU1: Watchdog detected hard LOCKUP on cpu 2',
  'a workqueue lockup': 'BUG: workqueue lockup - pool cpus=0 node=0 flags=0x0 nice=0 stuck for 31s!',
  'an RCU stall': 'rcu: INFO: rcu_sched detected stalls on CPUs/tasks:',
  'an RCU stall of the same CPU': 'rcu: INFO: rcu_preempt self-detected stall on CPU',
  'an expedited RCU stall': 'rcu: INFO: rcu_preempt detected expedited stalls on CPUs/tasks: { 1-.... }',
  'an unanswered IPI':
    'csd: Detected non-responsive CSD lock (#1) on CPU#0, waiting 5000000000 ns for CPU#01',
  'an unclaimed interrupt': 'irq 13: nobody cared (try booting with the "irqpoll" option)',
};

describe('readKernelLog', () => {
  for (const [kind, line] of Object.entries(REPORTS)) {
    it(`takes the report of ${kind} for a splat`, () => {
      expect(readKernelLog(['noise', line])).to.deep.equal({
        override_warning: false,
        splat: true,
        log: [line],
      });
    });
  }

  for (const line of [
    'hrtimer: interrupt took 4000 ns',
    'DEBUG_LOCKS is off',
    'psci: CPU3 killed (polled 0 ms)',
    'INFO: lockdep is turned off.',
    'WARNING: CPU: 2 PID: 1 at kernel/power/main.c:41 pm_restore_gfp_mask+0x70/0x88',
  ]) {
    it(`takes "${line.slice(0, 25)}" for nothing`, () => {
      expect(readKernelLog([line])).to.deep.equal({ override_warning: false, splat: false });
    });
  }

  it('never says of a mute kernel that it had no splat', () => {
    expect(readKernelLog([], true)).to.deep.equal({ override_warning: false });
    expect(readKernelLog([REPORTS.KASAN], true).splat).to.equal(true);
  });

  it('sees the override warning', () => {
    const log = ['Overriding affinity for process 90 (task32) to CPUs 2-3'];
    expect(readKernelLog(log)).to.deep.equal({ override_warning: true, splat: false, log });
  });
});
