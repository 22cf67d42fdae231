import type { CpuSet } from '../../cpus/cpu-set.js';
import type { Cpuset } from '../state/cpuset.js';
import type { CpusetHost } from './cpuset-rules.js';

/** generate_sched_domains() of Linux 6.1: each root domain is a group of load-balanced cpusets that overlap. */
export function balancedSpans({ root, processors: { isolated } }: CpusetHost): CpuSet[] {
  if (root.balanced && root.subpartitionCpus.isEmpty) return [root.effective.minus(isolated)];
  const spans = root.balanced ? [root.effective] : [];
  const visit = (cpuset: Cpuset): void => {
    const coveredByRoot = root.balanced && cpuset.cpus.isSubsetOf(root.effective);
    const balancesNothing = !cpuset.balanced || cpuset.cpus.isSubsetOf(isolated);
    const leftToChildren = coveredByRoot || (balancesNothing && !cpuset.cpus.isEmpty);
    if (!leftToChildren && cpuset.balanced && !cpuset.effective.isEmpty) spans.push(cpuset.effective);
    if (leftToChildren || cpuset.isPartition) cpuset.children.forEach(visit);
  };
  root.children.forEach(visit);
  return joinOverlapping(spans).map((span) => span.minus(isolated));
}

/** The effective CPUs of each partition that has any, parents first. The root's are without the isolated ones. */
export function partitionCpus(root: Cpuset, isolated: CpuSet): CpuSet[] {
  const below = ({ children }: Cpuset): CpuSet[] =>
    children.flatMap((child) => (child.isPartition ? [child.effective, ...below(child)] : []));
  const subpartitions = root.subpartitionCpus.isEmpty ? [] : below(root).filter((cpus) => !cpus.isEmpty);
  return root.effective.isEmpty ? subpartitions : [root.effective.minus(isolated), ...subpartitions];
}

/** generate_sched_domains() of Linux 6.12: a root domain for each partition. */
export function partitionSpans({ root, processors, journal }: CpusetHost): CpuSet[] {
  const spans = partitionCpus(root, processors.isolated);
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
