/**
 * What an implementer may choose, since neither the document nor our readings of it decide: each choice with its
 * values, the default first. A value in capitals is the errno of a refusal.
 */
export const CHOICES = {
  // Boot
  personalityErrno: ['EINVAL', 'EPERM', 'ENOEXEC'],
  lateCpuErrno: ['EIO', 'EINVAL', 'EPERM'],
  secondTryAtRefusedCpu: ['same errno', 'EINVAL', 'EBUSY'],
  lateCapableCpuWithoutOptIn: ['comes online', 'EIO'],
  execveBeforeCapableCpu: ['ENOEXEC', 'EAGAIN'],
  personalityBeforeCapableCpu: ['refused', 'granted'],
  fileOnUniformMachine: ['present', 'absent'],

  // Users
  privilegeErrno: ['EPERM', 'EACCES'],
  userRaisesPriority: ['refused', 'allowed'],
  userForksIntoCpuset: ['EACCES', 'EPERM', 'allowed'],

  // Where tasks run
  cpusUsed: ['the lowest', 'the highest', 'all, before and after the event'],

  // execve
  execveBeforeMismatch: ['takes step 1', 'takes no step'],
  whollyCapableMask: ['takes the steps', 'is left alone'],
  offlineCpusInSavedMask: ['kept', 'dropped'],
  walkPastRoot: ['online capable CPUs', 'known capable CPUs', 'one CPU'],
  overrideWarning: ['steps 2 and 3', 'only in the race', 'after an offline too'],
  missingInterpreter: ['found out last', 'found out first'],
  restoreOutOfMemory: ['fails', 'succeeds'],

  // sched_setaffinity
  offlineCpusInRequest: ['dropped', 'kept'],
  requestAfterEscape: ['held to the walk', 'any capable CPU', 'EINVAL'],

  // What cpusets do to masks
  maskAfterCpusetChange: ['the cpuset', 'the last request within it', 'the old mask within it'],
  sameCpusResetMask: ['on a move', 'never', 'on a move or a write'],
  isolatedCpusAfterCpusetChange: ['given', 'left out'],
  attachWithoutCapableCpu: ['walks', 'keeps the mask', 'EINVAL', 'ENOSPC'],
  writeTakesLastCapableCpu: ['keeps the mask', 'walks', 'EBUSY'],
  escapedTask: ['stays', 'walks again'],

  // Cpusets themselves
  cpusetErrno: ['as Linux', 'EINVAL', 'EPERM'],
  childBeyondParent: ['allowed', 'refused'],
  emptyingCpusetWithTasks: ['refused', 'allowed'],
  tasksOnTwoLevels: ['allowed', 'refused in an inner cpuset', 'refused below a task'],
  offlineCpuUnderV1: ['struck', 'remembered'],
  impossiblePartition: ['acts as a member', 'refused'],
  overlappedPartition: ['acts as a member', 'keeps its CPUs'],

  // Hotplug
  rootTasksOnHotplug: ['keep their masks', 'lose an offline CPU for good', 'follow the cpuset'],
  lastResort: ['every usable CPU', 'the cpuset', 'one CPU'],
  pinIfFirstIsOffline: ['lowest online', 'earliest online', 'highest online', 'the first all the same'],
  lastCpuErrno: ['EBUSY', 'EINVAL', 'EPERM'],
  timekeeperOffline: ['EBUSY', 'EINVAL', 'allowed'],
  lastHousekeeperOffline: ['allowed', 'EBUSY'],
  offlineRefusedForHousekeeping: ['leaves no trace', 'is rolled back'],
  offlineWithoutBandwidth: ['refused outside a race', 'refused', 'allowed'],

  // SCHED_DEADLINE
  admissionErrno: ['EPERM', 'EINVAL', 'EBUSY'],
  mixedRootDomain: ['refuses', 'admits'],
  capableDefaultDomain: ['admits', 'refuses'],
  repeatedAdmission: ['changes nothing', 'is checked again'],
  execveBy32BitDeadlineTask: ['refused', 'allowed'],
  domainOfSpanningMask: ['lowest CPU', 'highest CPU'],
  narrowRequestErrno: ['EBUSY', 'EINVAL', 'EPERM'],
  deadlineRequestForNoCpu: ['EINVAL', 'EBUSY'],
  deadlineFork: ['EAGAIN', 'EPERM', 'ordinary child'],
  deadlineAttach: ['allowed', 'EBUSY'],
  bandwidth: ['counted', 'counted with a share set aside', 'not counted'],
  bandwidthErrno: ['EBUSY', 'ENOSPC'],
  runtimeAtBoot: [950_000, 1_000_000],
  runtimeRange: ['0 to the period', '1 to the period', 'cut down to the period'],
  runtimeRangeErrno: ['EINVAL', 'ERANGE'],
  admissionControlOverMisfits: ['comes on', 'EBUSY'],

  // KVM
  failEntryErrno: [0, 'EINVAL'],
  stoppedVcpuErrno: ['ENOEXEC', 'EINVAL', 'EPERM'],
  stoppedVcpuExitReason: ['none', 'KVM_EXIT_FAIL_ENTRY'],
  guestBeforeMismatch: ['offered and stopped', 'offered and run', 'not offered'],
  guestWhenIsolationMismatches: ['not offered', 'offered'],
  guestWithoutOptIn: ['stopped', 'not noticed'],
  modeErrno: ['EINVAL', 'EPERM'],
  modeOfStoppedVcpu: ['ENOEXEC', 'is written'],
  lateVcpuOfEarlyVm: ['goes by the host', 'goes by the VM'],
  vcpuFromBeforeMismatch: ['loses 32-bit EL0', 'keeps it'],
};

export const isErrno = (value) => /^E[A-Z]+$/.test(value);

/** The errno that a choice names, or 0 if it is no refusal. */
export const errnoOf = (value) => (isErrno(value) ? value : 0);

export function withDefaults(choices) {
  for (const [name, value] of Object.entries(choices))
    if (!CHOICES[name]?.includes(value)) throw new RangeError(`there is no choice ${name}: ${value}`);
  const defaults = Object.entries(CHOICES).map(([name, [first]]) => [name, first]);
  return { ...Object.fromEntries(defaults), ...choices };
}
