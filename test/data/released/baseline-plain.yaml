version: 1
entries:
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: cgroup v2, a 32-bit execve leaves a 64-bit-only cpuset
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: cgroup v1, a 32-bit execve leaves a 64-bit-only cpuset
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape through several levels alters none of them
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape through several levels alters none of them
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape through several levels alters none of them
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape takes the task's children along, but not its neighbours
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escape takes the task's children along, but not its neighbours
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escaped task stays attached to its cpuset
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escaped task stays attached to its cpuset
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: an escaped task stays attached to its cpuset
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-execve.yaml
    name: a 32-bit execve leaves a 64-bit-only partition without breaking it
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: cgroup v2, a task whose capable CPUs go offline moves to the nearest ancestor's
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: cgroup v1, a task whose capable CPUs go offline moves to the nearest ancestor's
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a task leaves its cpuset only with the last capable CPU
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a task leaves its cpuset only with the last capable CPU
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a task leaves its cpuset only with the last capable CPU
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: the walk after an offline passes an ancestor that lost the same CPU
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: the walk after an offline passes an ancestor that lost the same CPU
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset that loses its only CPU hands its 32-bit task to the parent's
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset that loses its only CPU hands its 32-bit task to the parent's
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset that loses its only CPU hands its 32-bit task to the parent's
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: an offline moves every 32-bit task of the cpuset and no 64-bit one
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset is whole again when its capable CPU returns
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a cpuset is whole again when its capable CPU returns
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/cpusets/escape-on-offline.yaml
    name: a 64-bit execve takes an escaped task back to its saved CPUs
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: a 32-bit task is not admitted to the default root domain
    cgroup: v2
    status: skip
    reason: no sched_setattr
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: with admission control off a 32-bit task is admitted
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: asking for every CPU does not get a 32-bit task admitted
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: a cpuset of capable CPUs is no root domain of its own
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: a cpuset of capable CPUs is no root domain of its own
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: a refused task is admitted once it runs a 64-bit program
    cgroup: v2
    status: skip
    reason: no sched_setattr
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: only -1 turns admission control off, and only until the next write
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: with admission control off a 32-bit deadline task still keeps to capable CPUs
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/deadline/admission.yaml
    name: a uniform machine admits 32-bit deadline tasks either way round
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/concurrent-offline.yaml
    name: a CPU that leaves the root domain during execve causes a warning
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/concurrent-offline.yaml
    name: a root domain that empties during execve sends its task up the hierarchy
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/concurrent-offline.yaml
    name: a CPU that leaves a cgroup v1 root domain during execve causes a warning
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/concurrent-offline.yaml
    name: a CPU that leaves a cgroup v1 root domain during execve causes a warning
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: a deadline task cannot execve a 32-bit program
    cgroup: v2
    status: skip
    reason: no sched_setattr
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: with admission control off a deadline task can execve a 32-bit program
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: a root domain with one 64-bit-only CPU refuses the execve
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: a deadline task can execve a 64-bit program and stays a deadline task
    cgroup: v2
    status: skip
    reason: no sched_setattr
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: the root domain decides the refusal, not the mask
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: the root domain decides the refusal, not the mask
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: the refusal lasts until the last 64-bit-only CPU has left the root domain
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/deadline/execve.yaml
    name: admission control counts as it stands at execve, not at admission
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/deadline/no-narrowing.yaml
    name: a deadline task is not narrowed, even with admission control off
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/deadline/no-narrowing.yaml
    name: a deadline task gets the capable CPUs of its own cpuset
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/deadline/no-narrowing.yaml
    name: no mask is saved for a deadline task
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/deadline/no-narrowing.yaml
    name: a former deadline task is narrowed like any other
    cgroup: v2
    status: skip
    reason: no sched_setattr
  - engine: plain
    file: scenarios/deadline/root-domain.yaml
    name: in a root domain of capable CPUs a deadline task can execve a 32-bit program
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/root-domain.yaml
    name: a cgroup v1 root domain of capable CPUs admits a 32-bit task
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/root-domain.yaml
    name: a partition of one capable CPU admits a 32-bit task
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/root-domain.yaml
    name: each deadline task is judged by its own root domain
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/root-domain.yaml
    name: each deadline task is judged by its own root domain
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/deadline/root-domain.yaml
    name: a partition admits no 32-bit task from outside it
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/deadline/root-domain.yaml
    name: a partition that is dissolved admits 32-bit tasks no longer
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: a 32-bit execve narrows the mask and a 64-bit one restores it
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: narrowing keeps a task inside its cpuset
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: narrowing starts from the mask, not from a wider request
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: narrowing keeps a task off the CPUs of another partition
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: a task is narrowed although the CPU that it once requested is offline
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: a mask of capable CPUs alone is not widened
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: a 64-bit task that executes a 64-bit program keeps its mask
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: narrowing cuts a hole where the 64-bit-only CPUs lie in the middle
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: narrowing touches neither parent nor child
    cgroup: v2
    status: skip
    reason: no fork
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: a CPU detected after boot counts as capable when narrowing
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: an ordinary task is narrowed although a capable CPU goes offline meanwhile
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/narrow.yaml
    name: masks of thousands of CPUs are narrowed and restored whole
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, a task gets every capable CPU whatever its cpuset
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, a mask is neither narrowed nor saved
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, the mask holds a capable CPU that is offline for now
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, the mask lacks a capable CPU that was not yet detected
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/out-of-memory.yaml
    name: a saved mask outlives a 32-bit execve that runs out of memory
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore that the cpuset forbids leaves the mask alone
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore that the deadline policy forbids leaves the mask alone
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when the task's own cpuset has moved away
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when the task's own cpuset has moved away
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore succeeds when the cpuset has moved away and back
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore succeeds when the cpuset has moved away and back
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when all the saved CPUs have gone offline
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails for a deadline task once admission control is back on
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/execve/restore-fails.yaml
    name: a spell as a deadline task does not cost the saved mask
    cgroup: v2
    status: skip
    reason: no sysctl
  - engine: plain
    file: scenarios/execve/restore-once.yaml
    name: the saved mask is used once
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore-once.yaml
    name: a restored mask is not restored again after a move
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore-once.yaml
    name: a restored mask is not restored again after a move
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/restore-once.yaml
    name: a restore that changes nothing drops the saved mask
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore-once.yaml
    name: a restore that fails drops the saved mask
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore.yaml
    name: each round trip restores the mask that it started with
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/restore.yaml
    name: a restore gives the saved CPUs that are online by then
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/restore.yaml
    name: a restore gives the saved CPUs that the new cpuset allows
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore.yaml
    name: a restore gives the saved CPUs that the new cpuset allows
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/restore.yaml
    name: a restore brings back the mask that a former cpuset gave
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore.yaml
    name: a task that never ran a 32-bit program has nothing to restore
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/restore.yaml
    name: the saved mask outlives the last CPU of the narrowed one
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/saved-mask.yaml
    name: the saved mask passes to a child and outlives a 32-bit execve
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/saved-mask.yaml
    name: the saved mask reaches a grandchild whose forebears have exited
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/saved-mask.yaml
    name: parent and child each restore their own copy
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/saved-mask.yaml
    name: a request drops the saved mask for later children only
    cgroup: v2
    status: skip
    reason: no fork
  - engine: plain
    file: scenarios/execve/saved-mask.yaml
    name: a chain of 32-bit programs keeps the mask saved by the first
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/saved-mask.yaml
    name: a further 32-bit execve does not add a CPU that was detected meanwhile
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/saved-mask.yaml
    name: a further 32-bit execve does not revive a dropped mask
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/setaffinity-filter.yaml
    name: only the capable CPUs of a request count
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/setaffinity-filter.yaml
    name: a 32-bit task may widen its mask to every capable CPU
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/setaffinity-filter.yaml
    name: a 32-bit task's request is held to its cpuset as well
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/setaffinity-filter.yaml
    name: a 32-bit task's request is held to its cpuset as well
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/setaffinity-filter.yaml
    name: a request whose capable CPUs are all offline fails
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/execve/setaffinity-filter.yaml
    name: a running 32-bit task can request a CPU once it is detected
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/setaffinity-filter.yaml
    name: the filter passes to a child and ends with a 64-bit execve
    cgroup: v2
    status: skip
    reason: no fork
  - engine: plain
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call drops the saved mask
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call with 64-bit-only CPUs in it drops the saved mask
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call that changes nothing drops the saved mask
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/setaffinity-saved.yaml
    name: a failed call keeps the saved mask
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/setaffinity-saved.yaml
    name: a child's call leaves the parent's saved mask alone
    cgroup: v2
    status: skip
    reason: no fork
  - engine: plain
    file: scenarios/execve/uniform.yaml
    name: a uniform machine keeps the mask across execve
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/uniform.yaml
    name: a uniform machine saves no mask to bring back
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/uniform.yaml
    name: a uniform machine saves no mask to bring back
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/uniform.yaml
    name: the opt-in does not disturb a requested mask on a uniform machine
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/uniform.yaml
    name: the opt-in does not lift a task out of its cpuset on a uniform machine
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: a mask with no capable CPU gives way to the task's cpuset
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk stops at the nearest ancestor with a capable CPU
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: a mask that was overridden is not restored
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: in the root cpuset the walk gives the capable CPUs that are online
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: a mask whose one capable CPU is offline leads to the walk
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: a mask that loses its one capable CPU during execve leads to the walk
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk passes a cpuset whose capable CPU is offline
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk passes a cpuset whose capable CPU is offline
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk passes a cpuset whose capable CPU is offline
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk goes up, never sideways
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk goes up, never sideways
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk sees the hierarchy as it is at the time of execve
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk sees the hierarchy as it is at the time of execve
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk pays no heed to a request that a move has overwritten
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk does not count a CPU that the parent withholds
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk does not count a CPU that the parent withholds
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/execve/walk.yaml
    name: the walk does not take the CPUs of another partition
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: the first capable CPU cannot be taken offline
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: the first capable CPU is pinned when it is CPU 0
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: first means first detected, not lowest
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: a 32-bit task always has the pinned CPU to fall back on
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: the pin stays put when another capable CPU is detected
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: a late 64-bit-only CPU pins the first capable one
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: without the opt-in no CPU is pinned
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/hotplug/pinned-cpu.yaml
    name: on a uniform machine the opt-in pins no CPU
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/hotplug/suspend.yaml
    name: suspend works although CPU 0 is 64-bit-only
    cgroup: v2
    status: skip
    reason: no suspend
  - engine: plain
    file: scenarios/hotplug/suspend.yaml
    name: suspend works when CPU 0 is the pinned CPU
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/hotplug/suspend.yaml
    name: suspend takes the pinned CPU down without unpinning it
    cgroup: v2
    status: skip
    reason: no suspend
  - engine: plain
    file: scenarios/hotplug/suspend.yaml
    name: the narrowed mask and the saved one outlive a suspend
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/hotplug/suspend.yaml
    name: suspend drives no 32-bit task out of its cpuset
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/hotplug/suspend.yaml
    name: suspend drives no 32-bit task out of its cpuset
    cgroup: v1
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/hotplug/suspend.yaml
    name: suspend drives no 32-bit task out of its cpuset
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/late-cpu.yaml
    name: without the opt-in a late 64-bit-only CPU stays offline
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/late-cpu.yaml
    name: no task can be scheduled on a refused CPU
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/late-cpu.yaml
    name: a refused CPU leaves 32-bit support as it was
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/late-cpu.yaml
    name: a 64-bit-only CPU that was there at boot may leave and come back
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/mismatch.yaml
    name: without the opt-in a mismatched machine runs no 32-bit program
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/mismatch.yaml
    name: a capable boot CPU does not make up for the missing opt-in
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/mismatch.yaml
    name: without the opt-in a task pinned to capable CPUs is refused too
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/mismatch.yaml
    name: taking the 64-bit-only CPUs offline does not undo a mismatch
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/mismatch.yaml
    name: without the opt-in a late capable CPU enables nothing
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/mismatch.yaml
    name: a mismatch does not get in the way of 64-bit programs
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/introduction/mismatch.yaml
    name: a uniform machine grants PER_LINUX32 without the opt-in
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/kvm/advertised.yaml
    name: on a uniform machine a guest may run 32-bit code
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/kvm/advertised.yaml
    name: no vCPU is offered 32-bit EL0, although the boot CPU has it
    cgroup: v2
    status: skip
    reason: no kvm_vcpu_init
  - engine: plain
    file: scenarios/kvm/advertised.yaml
    name: taking the 64-bit-only CPUs offline gives guests no 32-bit EL0
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/kvm/advertised.yaml
    name: a mismatch found late hides 32-bit EL0 from new guests
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/kvm/broken-guest.yaml
    name: a guest that enters 32-bit mode is stopped until it is initialised again
    cgroup: v2
    status: skip
    reason: no kvm_vcpu_init
  - engine: plain
    file: scenarios/kvm/broken-guest.yaml
    name: only the vCPU that entered 32-bit mode is stopped
    cgroup: v2
    status: skip
    reason: no kvm_vcpu_init
  - engine: plain
    file: scenarios/kvm/broken-guest.yaml
    name: neither retrying nor initialising another vCPU revives a stopped one
    cgroup: v2
    status: skip
    reason: no kvm_vcpu_init
  - engine: plain
    file: scenarios/kvm/broken-guest.yaml
    name: a vCPU that was initialised again is stopped again
    cgroup: v2
    status: skip
    reason: no kvm_vcpu_init
  - engine: plain
    file: scenarios/opt-in/late-cpu.yaml
    name: with the opt-in a late 64-bit-only CPU comes online
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/opt-in/late-cpu.yaml
    name: a running 32-bit task keeps off a late 64-bit-only CPU
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/opt-in/late-cpu.yaml
    name: 32-bit programs run once the first capable CPU has come online
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/opt-in/opt-in.yaml
    name: with the opt-in 32-bit programs and the personality work
    cgroup: v2
    status: skip
    reason: no personality
  - engine: plain
    file: scenarios/opt-in/opt-in.yaml
    name: the opt-in leaves every CPU to 64-bit tasks
    cgroup: v2
    status: skip
    reason: no sched_setaffinity
  - engine: plain
    file: scenarios/opt-in/opt-in.yaml
    name: PER_LINUX32 does not confine a 64-bit program
    cgroup: v2
    status: skip
    reason: no personality
  - engine: plain
    file: scenarios/opt-in/opt-in.yaml
    name: the opt-in runs no 32-bit program where no CPU can
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, a 32-bit zygote's app gives every core back to a 64-bit helper
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, a 32-bit zygote's app gives every core back to a 64-bit helper
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, the phone sleeps with a 32-bit player in the background
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/socs/dimensity-9000.yaml
    name: Dimensity 9000, the phone sleeps with a 32-bit player in the background
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit game gets neither the prime core nor the little ones
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit game gets neither the prime core nor the little ones
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit background service lands on the big cores
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-1.yaml
    name: Snapdragon 8 Gen 1, a 32-bit background service lands on the big cores
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit background service stays on the little cores
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit background service stays on the little cores
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit game that asks for the fast cores gets the two Cortex-A710
    cgroup: v2
    status: skip
    reason: no cpuset
  - engine: plain
    file: scenarios/socs/snapdragon-8-gen-2.yaml
    name: Snapdragon 8 Gen 2, a 32-bit game that asks for the fast cores gets the two Cortex-A710
    cgroup: v1+cpuset_v2_mode
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/sysfs/contents.yaml
    name: a uniform machine without the opt-in has no file
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/sysfs/contents.yaml
    name: neither a late CPU nor a refused one creates the file
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/sysfs/hotplug.yaml
    name: a late capable CPU is added, and never removed
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/sysfs/hotplug.yaml
    name: the file starts empty and fills as capable CPUs are detected
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
  - engine: plain
    file: scenarios/sysfs/hotplug.yaml
    name: a 64-bit-only CPU that returns is still not listed
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/sysfs/hotplug.yaml
    name: CPUs detected at boot stay listed while they are offline
    cgroup: v2
    status: skip
    reason: no offline
  - engine: plain
    file: scenarios/sysfs/hotplug.yaml
    name: suspend neither forgets an offline CPU nor detects a new one
    cgroup: v2
    status: skip
    reason: only the opt-in, under v2
