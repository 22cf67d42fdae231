# What Debian's Linux 6.18 fails and skips. The reason for a failure starts with its heading in docs/departures.md.
version: 1
suite: 3
entries:
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: cgroup v2, a task whose capable CPUs go offline moves to the nearest ancestor's
    cgroup: v2
    status: fail
    event: 6
    seen: { affinity.app: 2-4 }
    reason: No walk after an offline. The scheduler's last resort gives every capable CPU.
  - engine: kernel:6.18
    file: scenarios/deadline/no-narrowing.yaml
    name: a deadline task is not narrowed, even with admission control off
    cgroup: v2
    status: fail
    event: 5
    seen: { affinity.app: 2 }
    reason: A deadline task is narrowed. The exemption from step 1 holds only under admission control.
  - engine: kernel:6.18
    file: scenarios/deadline/no-narrowing.yaml
    name: no mask is saved for a deadline task
    cgroup: v2
    status: fail
    event: 8
    seen: { affinity.app: 0-2 }
    reason: A 64-bit execve applies the last request. With none it gives the whole cpuset; step 1 saves no mask.
  - engine: kernel:6.18
    file: scenarios/execve/narrow.yaml
    name: narrowing keeps a task inside its cpuset
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 2-3 }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/execve/narrow.yaml
    name: narrowing starts from the mask, not from a wider request
    cgroup: v2
    status: fail
    event: 5
    seen: { affinity.app: 2-3 }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/execve/narrow.yaml
    name: narrowing keeps a task off the CPUs of another partition
    cgroup: v2
    status: fail
    event: 3
    seen: { affinity.app: 2-5 }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/execve/narrow.yaml
    name: a task is narrowed although the CPU that it once requested is offline
    cgroup: v2
    status: fail
    event: 7
    seen: { splat: true, affinity.app: 0-2 }
    reason: The override is held to the last request. The two meet only in an offline CPU, so it fails with a WARNING.
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore that the cpuset forbids leaves the mask alone
    cgroup: v2
    status: fail
    event: 6
    seen: { splat: true }
    reason: A failed restore logs a WARNING. The mask stays, as it should.
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when the task's own cpuset has moved away
    cgroup: v2
    status: fail
    event: 7
    seen: { splat: true }
    reason: A failed restore logs a WARNING. The mask stays, as it should.
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when all the saved CPUs have gone offline
    cgroup: v2
    status: fail
    event: 6
    seen: { affinity.app: "0,2" }
    reason: A 64-bit execve applies the last request. With none it gives the whole cpuset; step 1 saves no mask.
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails for a deadline task once admission control is back on
    cgroup: v2
    status: fail
    event: 7
    seen: { splat: true }
    reason: A failed restore logs a WARNING. The mask stays, as it should.
  - engine: kernel:6.18
    file: scenarios/execve/restore-once.yaml
    name: a restore that fails drops the saved mask
    cgroup: v2
    status: fail
    event: 6
    seen: { splat: true }
    reason: A failed restore logs a WARNING. The mask stays, as it should.
  - engine: kernel:6.18
    file: scenarios/execve/restore.yaml
    name: a restore brings back the mask that a former cpuset gave
    cgroup: v2
    status: fail
    event: 6
    seen: { affinity.app: 0-3 }
    reason: A 64-bit execve applies the last request. With none it gives the whole cpuset; step 1 saves no mask.
  - engine: kernel:6.18
    file: scenarios/execve/restore.yaml
    name: a task that never ran a 32-bit program has nothing to restore
    cgroup: v2
    status: fail
    event: 5
    seen: { splat: true }
    reason: A failed restore logs a WARNING. The mask stays, as it should.
  - engine: kernel:6.18
    file: scenarios/execve/restore.yaml
    name: the saved mask outlives the last CPU of the narrowed one
    cgroup: v2
    status: fail
    event: 6
    seen: { affinity.app: 0-5 }
    reason: A 64-bit execve applies the last request. With none it gives the whole cpuset; step 1 saves no mask.
  - engine: kernel:6.18
    file: scenarios/execve/saved-mask.yaml
    name: a further 32-bit execve does not add a CPU that was detected meanwhile
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: "1,3" }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call with 64-bit-only CPUs in it drops the saved mask
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: "0,3" }
    reason: A 64-bit execve applies the last request. With none it gives the whole cpuset; step 1 saves no mask.
  - engine: kernel:6.18
    file: scenarios/execve/uniform.yaml
    name: the opt-in does not lift a task out of its cpuset on a uniform machine
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 0-3 }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/execve/walk-saves-nothing.yaml
    name: a walk saves no mask, although the mask has a capable CPU that is offline
    cgroup: v2
    status: fail
    event: 4
    seen: { splat: true }
    reason: The override is held to the last request. The two meet only in an offline CPU, so it fails with a WARNING.
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: the walk stops at the nearest ancestor with a capable CPU
    cgroup: v2
    status: fail
    event: 6
    seen: { affinity.app: 3-5 }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: a mask that was overridden is not restored
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 0-1 }
    reason: A 64-bit execve applies the last request. With none it gives the whole cpuset; step 1 saves no mask.
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: a mask whose one capable CPU is offline leads to the walk
    cgroup: v2
    status: fail
    event: 4
    seen: { splat: true }
    reason: The override is held to the last request. The two meet only in an offline CPU, so it fails with a WARNING.
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: the walk pays no heed to a request that a move has overwritten
    cgroup: v2
    status: fail
    event: 5
    seen: { affinity.app: 3 }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit background service stays on the little cores
    cgroup: v2
    status: fail
    event: 5
    seen: { affinity.service: "0-2,5-6" }
    reason: A 32-bit execve ignores the cpuset. Step 1 starts from the last request, or from every CPU, and not from the mask.
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-execve.yaml
    name: cgroup v1, a 32-bit execve leaves a 64-bit-only cpuset
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape through several levels alters none of them
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape through several levels alters none of them
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape takes the task's children along, but not its neighbours
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escaped task stays attached to its cpuset
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escaped task stays attached to its cpuset
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: cgroup v1, a task whose capable CPUs go offline moves to the nearest ancestor's
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a task leaves its cpuset only with the last capable CPU
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a task leaves its cpuset only with the last capable CPU
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: the walk after an offline passes an ancestor that lost the same CPU
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset that loses its only CPU hands its 32-bit task to the parent's
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset that loses its only CPU hands its 32-bit task to the parent's
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset is whole again when its capable CPU returns
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/admission.yaml
    name: a cpuset of capable CPUs is no root domain of its own
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/concurrent-offline.yaml
    name: a root domain that empties during execve sends its task up the hierarchy
    cgroup: v2
    status: skip
    reason: The kernel keeps the last CPU of a deadline task online, so it cannot have this race.
  - engine: kernel:6.18
    file: scenarios/deadline/concurrent-offline.yaml
    name: a CPU that leaves a cgroup v1 root domain during execve causes a warning
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/concurrent-offline.yaml
    name: a CPU that leaves a cgroup v1 root domain during execve causes a warning
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/execve.yaml
    name: the root domain decides the refusal, not the mask
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/root-domain.yaml
    name: a cgroup v1 root domain of capable CPUs admits a 32-bit task
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/root-domain.yaml
    name: each deadline task is judged by its own root domain
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/root-domain.yaml
    name: each deadline task is judged by its own root domain
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/narrow.yaml
    name: masks of thousands of CPUs are narrowed and restored whole
    cgroup: v2
    status: skip
    reason: needs 4096 CPUs, and the engine has at most 64
  - engine: kernel:6.18
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, a mask is neither narrowed nor saved
    cgroup: v2
    status: fail
    event: 3
    seen: { affinity.app: 2 }
    reason: The override is held to the last request. Step 3 then gives too few CPUs.
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore that the deadline policy forbids leaves the mask alone
    cgroup: v2
    status: skip
    reason: It assumes that attach overwrites the mask, and 6.18 keeps to the last request. The document is silent on this.
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when the task's own cpuset has moved away
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore succeeds when the cpuset has moved away and back
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/restore-once.yaml
    name: the saved mask is used once
    cgroup: v2
    status: skip
    reason: It assumes that attach overwrites the mask, and 6.18 keeps to the last request. The document is silent on this.
  - engine: kernel:6.18
    file: scenarios/execve/restore-once.yaml
    name: a restored mask is not restored again after a move
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/restore-once.yaml
    name: a restore that changes nothing drops the saved mask
    cgroup: v2
    status: skip
    reason: It assumes that attach overwrites the mask, and 6.18 keeps to the last request. The document is silent on this.
  - engine: kernel:6.18
    file: scenarios/execve/restore.yaml
    name: a restore gives the saved CPUs that the new cpuset allows
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/setaffinity-filter.yaml
    name: a 32-bit task's request is held to its cpuset as well
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/uniform.yaml
    name: a uniform machine saves no mask to bring back
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: the walk passes a cpuset whose capable CPU is offline
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: the walk passes a cpuset whose capable CPU is offline
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: the walk goes up, never sideways
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: the walk sees the hierarchy as it is at the time of execve
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/execve/walk.yaml
    name: the walk does not count a CPU that the parent withholds
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/hotplug/suspend.yaml
    name: suspend drives no 32-bit task out of its cpuset
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/hotplug/suspend.yaml
    name: suspend drives no 32-bit task out of its cpuset
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, a 32-bit zygote's app gives every core back to a 64-bit helper
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, the phone sleeps with a 32-bit player in the background
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit game gets neither the prime core nor the little ones
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit background service lands on the big cores
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit background service stays on the little cores
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit game that asks for the fast cores gets the two Cortex-A710
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/sysfs/contents.yaml
    name: the file spells out scattered CPUs of a large machine
    cgroup: v2
    status: skip
    reason: needs 4096 CPUs, and the engine has at most 64
  - engine: kernel:6.18
    file: scenarios/cpusets/partition-has-every-capable-cpu.yaml
    name: a 32-bit task outside a partition that holds every capable CPU
    cgroup: v2
    status: crash
    event: 6
    seen: { oops: guarantee_active_cpus }
    reason: The walk runs past the root cpuset. It follows a null parent when partitions hold every capable CPU.
  - engine: kernel:6.18
    file: scenarios/cpusets/partition-has-every-capable-cpu.yaml
    name: the walk ends although a partition holds every capable CPU
    cgroup: v2
    status: crash
    event: 6
    seen: { oops: guarantee_active_cpus }
    reason: The walk runs past the root cpuset. It follows a null parent when partitions hold every capable CPU.
  - engine: kernel:6.18
    file: scenarios/cpusets/partition-has-every-capable-cpu.yaml
    name: a 32-bit task is moved while a partition holds every capable CPU
    cgroup: v2
    status: crash
    event: 5
    seen: { oops: guarantee_active_cpus }
    reason: The walk runs past the root cpuset. It follows a null parent when partitions hold every capable CPU.
  - engine: kernel:6.18
    file: scenarios/cpusets/partition-has-every-capable-cpu.yaml
    name: an offline leaves a partition with every capable CPU that is online
    cgroup: v2
    status: crash
    event: 7
    seen: { oops: guarantee_active_cpus }
    reason: The walk runs past the root cpuset. It follows a null parent when partitions hold every capable CPU.
  - engine: kernel:6.18
    file: scenarios/isolation/stays-isolated.yaml
    name: the opt-in leaves isolated CPUs isolated
    cgroup: v2
    status: fail
    event: 1
    seen: { affinity.app: 0-3 }
    reason: The opt-in undoes isolcpus=. Every 64-bit execve, init's too, asks for every CPU.
  - engine: kernel:6.18
    file: scenarios/execve/restore-fails.yaml
    name: a restore succeeds when the cpuset has moved away and back
    cgroup: v2
    status: fail
    event: 8
    seen: { affinity.app: 2 }
    reason: A 32-bit task shrinks its cpuset. A write leaves the cpuset only the capable CPUs as its effective ones.
  - engine: kernel:6.18
    file: scenarios/compat/left-alone.yaml
    name: calls that are refused keep both masks
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/compat/left-alone.yaml
    name: a task that leaves its cpuset's CPUs stays in the cpuset
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/compat/left-alone.yaml
    name: a write to a cpuset reaches 32-bit and 64-bit tasks alike, and holds as written
    cgroup: v2
    status: fail
    event: 7
    seen: { affinity.native: 2-3, cpusets./a.effective: 2-3 }
    reason: A 32-bit task shrinks its cpuset. A write leaves the cpuset only the capable CPUs as its effective ones.
  - engine: kernel:6.18
    file: scenarios/compat/left-alone.yaml
    name: a write to a cpuset reaches 32-bit and 64-bit tasks alike, and holds as written
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/deadline/concurrent-offline.yaml
    name: a CPU that goes offline during execve causes a warning with admission control off
    cgroup: v2
    status: fail
    event: 5
    seen: { splat: true }
    reason: The override is held to the last request. The two meet only in an offline CPU, so it fails with a WARNING.
  - engine: kernel:6.18
    file: scenarios/execve/threads.yaml
    name: a move takes every thread of a 32-bit process to the capable CPUs of its cpuset
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/changes.yaml
    name: a write that leaves a cpuset no capable CPU gives its 32-bit task no other
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/changes.yaml
    name: an escaped task comes back when its cpuset is given a capable CPU
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/hotplug/last-resort.yaml
    name: a 32-bit task that loses its CPU stays on the capable CPUs of its cpuset
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/hotplug/last-resort.yaml
    name: a 32-bit task that loses its CPU stays on the capable CPUs of its cpuset
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/hotplug/last-resort.yaml
    name: a task that has escaped its cpuset and loses that CPU too finds a capable one
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/hotplug/returning-cpu.yaml
    name: a 64-bit-only CPU that returns to a cpuset goes to its 64-bit tasks alone
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/lone-thread.yaml
    name: a 32-bit thread that is moved alone follows its own cpuset
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/lone-thread.yaml
    name: a 32-bit thread that is moved alone follows its own cpuset
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/lone-thread.yaml
    name: the walk of a thread starts at its own cpuset, and not at its leader's
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/lone-thread.yaml
    name: a thread that is moved alone gets back what its own cpuset allows of the saved mask
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/lone-thread.yaml
    name: a 32-bit thread that is moved alone to a cpuset with no capable CPU runs outside it
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/load/cpusets.yaml
    name: busy ordinary 32-bit tasks keep to the capable CPUs while their cpuset changes
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, a 32-bit zygote's app gives every core back to a 64-bit helper, under plain v1
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, the phone sleeps with a 32-bit player in the background, under plain v1
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit game gets neither the prime core nor the little ones, under plain v1
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit background service lands on the big cores, under plain v1
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit background service stays on the little cores, under plain v1
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit game that asks for the fast cores gets the two Cortex-A710, under plain v1
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/changes.yaml
    name: a cpuset that loses its last capable CPU keeps its tasks of both widths
    cgroup: v1
    status: skip
    reason: needs cgroup v1 cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/changes.yaml
    name: a cpuset that loses its last capable CPU keeps its tasks of both widths
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: needs cgroup v1+cpuset_v2_mode cpusets, which the engine lacks
  - engine: kernel:6.18
    file: scenarios/cpusets/changes.yaml
    name: a write to a parent reaches the 32-bit task of a cpuset that follows it
    cgroup: v2
    status: fail
    event: 6
    seen: { cpusets./a/b.effective: 2-3 }
    reason: A 32-bit task shrinks its cpuset. A write leaves the cpuset only the capable CPUs as its effective ones.
  - engine: kernel:6.18
    file: scenarios/cpusets/changes.yaml
    name: a write that leaves a cpuset no capable CPU gives its 32-bit task no other
    cgroup: v2
    status: fail
    event: 7
    seen: { affinity.native: 1-2, cpusets./a.effective: "" }
    reason: A 32-bit task shrinks its cpuset. A write leaves the cpuset only the capable CPUs as its effective ones.
  - engine: kernel:6.18
    file: scenarios/cpusets/changes.yaml
    name: a cpuset that grows widens its 32-bit tasks as it does the others
    cgroup: v2
    status: skip
    reason: "event 7: affinity of native: assumed 1-4, saw 2-4"
  - engine: kernel:6.18
    file: scenarios/cpusets/partition-has-every-capable-cpu.yaml
    name: a 32-bit task leaves a partition that holds every capable CPU for the root cpuset
    cgroup: v2
    status: fail
    event: 5
    seen: { splat: true }
    reason: A move to the root cpuset warns. It has no capable CPU left to give.
  - engine: kernel:6.18
    file: scenarios/hotplug/last-resort.yaml
    name: a task that has escaped its cpuset and loses that CPU too finds a capable one
    cgroup: v2
    variation: detour
    status: fail
    event: 9
    seen: { splat: true }
    reason: A failed restore logs a WARNING. The mask stays, as it should.
  - engine: kernel:6.18
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit game that asks for the fast cores gets the two Cortex-A710
    cgroup: v2
    variation: detour
    status: fail
    event: 13
    seen: { splat: true }
    reason: A failed restore logs a WARNING. The mask stays, as it should.
