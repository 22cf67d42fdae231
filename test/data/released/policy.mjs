// A policy that spreads none of ours, and so has no key but those of the first release.
const grant = (task, system, cpus, rule) => {
  if (!system.deadlineAllows(task, cpus)) return 'EBUSY';
  return task.setMask(cpus, rule) ? 0 : 'EINVAL';
};

export default {
  name: 'own',
  machine: { linux: '6.1', skipUnrepeatable: false },
  execve32(task, system) {
    if (system.outOfMemory) return system.skip('no step 3');
    task.saved ??= task.mask;
    if (!task.deadline && task.setMask(task.mask.and(system.aarch32), 'narrowed')) return;
    system.logOverride();
    task.setMask(task.walkCpusets(), 'walked');
  },
  execve64(task, system) {
    if (!task.saved) return task.keepMask('nothing saved');
    if (grant(task, system, task.saved.and(task.cpuset.effective), 'restored')) system.warnOnce('not restored');
    task.saved = undefined;
  },
  request: (task, system, cpus) => grant(task, system, cpus.and(task.walkCpusets()), 'requested'),
  cpusetChanged(task, system, { from }) {
    const cpus = task.cpuset.parent ? task.walkCpusets() : task.usable.minus(system.partitioned);
    task.setMask(cpus, from ? `left ${from.path}` : 'followed');
  },
  noCpuLeft(task, system) {
    if (!task.setMask(task.usable.and(system.possible), 'anywhere')) system.warn('nowhere to run');
  },
};
