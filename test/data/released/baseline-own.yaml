version: 1
entries:
  - engine: own
    file: scenarios/deadline/no-narrowing.yaml
    name: no mask is saved for a deadline task
    cgroup: v2
    status: fail
    event: 8
    seen: { affinity.app: 0-2 }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, a task gets every capable CPU whatever its cpuset
    cgroup: v2
    status: skip
    reason: no step 3
  - engine: own
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, a mask is neither narrowed nor saved
    cgroup: v2
    status: skip
    reason: no step 3
  - engine: own
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, the mask holds a capable CPU that is offline for now
    cgroup: v2
    status: skip
    reason: no step 3
  - engine: own
    file: scenarios/execve/out-of-memory.yaml
    name: out of memory, the mask lacks a capable CPU that was not yet detected
    cgroup: v2
    status: skip
    reason: no step 3
  - engine: own
    file: scenarios/execve/out-of-memory.yaml
    name: a saved mask outlives a 32-bit execve that runs out of memory
    cgroup: v2
    status: skip
    reason: no step 3
  - engine: own
    file: scenarios/execve/restore-fails.yaml
    name: a restore that the cpuset forbids leaves the mask alone
    cgroup: v2
    status: fail
    event: 6
    seen: { splat: true }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/restore-fails.yaml
    name: a restore that the deadline policy forbids leaves the mask alone
    cgroup: v2
    status: fail
    event: 7
    seen: { splat: true }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when the task's own cpuset has moved away
    cgroup: v2
    status: fail
    event: 7
    seen: { splat: true }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when the task's own cpuset has moved away
    cgroup: v1
    status: fail
    event: 7
    seen: { splat: true }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails when all the saved CPUs have gone offline
    cgroup: v2
    status: fail
    event: 6
    seen: { splat: true }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/restore-fails.yaml
    name: a restore fails for a deadline task once admission control is back on
    cgroup: v2
    status: fail
    event: 7
    seen: { splat: true }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/restore-once.yaml
    name: a restore that fails drops the saved mask
    cgroup: v2
    status: fail
    event: 6
    seen: { splat: true }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/saved-mask.yaml
    name: a request drops the saved mask for later children only
    cgroup: v2
    status: fail
    event: 7
    seen: { affinity.younger: 0-3 }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/saved-mask.yaml
    name: a further 32-bit execve does not revive a dropped mask
    cgroup: v2
    status: fail
    event: 5
    seen: { affinity.app: 0-3 }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call drops the saved mask
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 0-3 }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call with 64-bit-only CPUs in it drops the saved mask
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 0-3 }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/setaffinity-saved.yaml
    name: a successful call that changes nothing drops the saved mask
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 0-3 }
    reason: "TODO: say why this is accepted"
  - engine: own
    file: scenarios/execve/walk.yaml
    name: a mask that was overridden is not restored
    cgroup: v2
    status: fail
    event: 4
    seen: { affinity.app: 0-1 }
    reason: "TODO: say why this is accepted"
