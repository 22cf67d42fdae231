# What Debian's Linux 6.1 fails and skips. The reason for a failure starts with its heading in docs/departures.md.
version: 1
suite: 3
entries:
  - engine: kernel:6.1
    file: scenarios/cpusets/escape-on-offline.yaml
    name: cgroup v2, a task whose capable CPUs go offline moves to the nearest ancestor's
    cgroup: v2
    status: fail
    event: 6
    seen: { affinity.app: 2-4 }
    reason: No walk after an offline. The scheduler's last resort gives every capable CPU.
  - engine: kernel:6.1
    file: scenarios/cpusets/escape-on-offline.yaml
    name: cgroup v1, a task whose capable CPUs go offline moves to the nearest ancestor's
    cgroup: v1
    status: fail
    event: 6
    seen: { affinity.app: 2-4 }
    reason: No walk after an offline. The scheduler's last resort gives every capable CPU.
  - engine: kernel:6.1
    file: scenarios/deadline/no-narrowing.yaml
    name: a deadline task is not narrowed, even with admission control off
    cgroup: v2
    status: fail
    event: 5
    seen: { affinity.app: 2 }
    reason: A deadline task is narrowed. The exemption from step 1 holds only under admission control.
  - engine: kernel:6.1
    file: scenarios/execve/restore-once.yaml
    name: a restore that changes nothing drops the saved mask
    cgroup: v2
    status: fail
    event: 7
    seen: { affinity.app: 2 }
    reason: A call that changes nothing keeps the saved mask. It returns before it would drop it.
  - engine: kernel:6.1
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call that changes nothing drops the saved mask
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 0-3 }
    reason: A call that changes nothing keeps the saved mask. It returns before it would drop it.
  - engine: kernel:6.1
    file: scenarios/execve/walk-saves-nothing.yaml
    name: a walk saves no mask, although the mask has a capable CPU that is offline
    cgroup: v2
    status: fail
    event: 5
    seen: { affinity.app: 0 }
    reason: A walk saves the mask. Step 1 saves it before it finds that its capable CPUs are all offline.
  - engine: kernel:6.1
    file: scenarios/deadline/concurrent-offline.yaml
    name: a root domain that empties during execve sends its task up the hierarchy
    cgroup: v2
    status: skip
    reason: The kernel keeps the last CPU of a deadline task online, so it cannot have this race.
  - engine: kernel:6.1
    file: scenarios/execve/narrow.yaml
    name: masks of thousands of CPUs are narrowed and restored whole
    cgroup: v2
    status: skip
    reason: needs 4096 CPUs, and the engine has at most 64
  - engine: kernel:6.1
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, a task gets every capable CPU whatever its cpuset
    cgroup: v2
    status: skip
    reason: This build has no CPUMASK_OFFSTACK, so no allocation can fail.
  - engine: kernel:6.1
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, a mask is neither narrowed nor saved
    cgroup: v2
    status: skip
    reason: This build has no CPUMASK_OFFSTACK, so no allocation can fail.
  - engine: kernel:6.1
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, the mask holds a capable CPU that is offline for now
    cgroup: v2
    status: skip
    reason: This build has no CPUMASK_OFFSTACK, so no allocation can fail.
  - engine: kernel:6.1
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, the mask lacks a capable CPU that was not yet detected
    cgroup: v2
    status: skip
    reason: This build has no CPUMASK_OFFSTACK, so no allocation can fail.
  - engine: kernel:6.1
    file: scenarios/execve/out-of-memory.yaml
    name: a saved mask outlives a 32-bit execve that runs out of memory
    cgroup: v2
    status: skip
    reason: This build has no CPUMASK_OFFSTACK, so no allocation can fail.
  - engine: kernel:6.1
    file: scenarios/sysfs/contents.yaml
    name: the file spells out scattered CPUs of a large machine
    cgroup: v2
    status: skip
    reason: needs 4096 CPUs, and the engine has at most 64
  - engine: kernel:6.1
    file: scenarios/load/execve.yaml
    name: out of memory, a task still leaves its 64-bit-only CPU before its 32-bit program starts
    cgroup: v2
    status: skip
    reason: This build has no CPUMASK_OFFSTACK, so no allocation can fail.
