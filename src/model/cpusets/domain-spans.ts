import type { CpuSet } from '../../cpus/cpu-set.js';
import type { Cpuset } from '../state/cpuset.js';
import type { Journal } from '../state/journal.js';

/** generate_sched_domains() of Linux 6.1: each root domain is a group of load-balanced cpusets that overlap. */
export function balancedSpans(root: Cpuset): CpuSet[] {
  if (root.balanced && root.subpartitionCpus.isEmpty) return [root.effective];
  const spans = root.balanced ? [root.effective] : [];
  const visit = (cpuset: Cpuset): void => {
    const coveredByRoot = root.balanced && cpuset.cpus.isSubsetOf(root.effective);
    const leftToChildren = coveredByRoot || (!cpuset.balanced && !cpuset.cpus.isEmpty);
    if (!leftToChildren && cpuset.balanced && !cpuset.effective.isEmpty) spans.push(cpuset.effective);
    if (leftToChildren || cpuset.isPartition) cpuset.children.forEach(visit);
  };
  root.children.forEach(visit);
  return joinOverlapping(spans);
}

/** generate_sched_domains() of Linux 6.12: a root domain for each partition. */
export function partitionSpans(root: Cpuset, journal: Journal): CpuSet[] {
  if (root.subpartitionCpus.isEmpty) return [root.effective];
  const spansOf = (cpuset: Cpuset): CpuSet[] =>
    cpuset.isPartition ? [cpuset.effective, ...cpuset.children.flatMap(spansOf)] : [];
  const spans = spansOf(root).filter((span) => !span.isEmpty);
  // Partitions that overlap are counted as one but not joined, so the last in the list get no domain.
  const count = joinOverlapping(spans).length;
  if (count < spans.length) journal.warnOnce('two partitions share a CPU');
  return spans.slice(0, count);
}

function joinOverlapping(spans: readonly CpuSet[]): CpuSet[] {
  let groups: CpuSet[] = [];
  for (const span of spans) {
    const joined = groups
      .filter((group) => group.intersects(span))
      .reduce((all, group) => all.or(group), span);
    groups = [...groups.filter((group) => !group.intersects(span)), joined];
  }
  return groups;
}
