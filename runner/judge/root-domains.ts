// Root domains, in the plain cases on which all kernels agree.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import type { Cpuset, Knowledge, Task } from './knowledge.js';

export interface RootDomain {
  /** Its online CPUs. */
  readonly span: CpuSet;
  readonly isDefault: boolean;
}

/** A task is in the domain of the CPU that it is on, so that is known only if its mask lies within one. */
export function rootDomainOf(machine: Knowledge, { mask }: Task): RootDomain | undefined {
  if (machine.areDomainsTangled) return undefined;
  return (machine.cgroup === 'v2' ? partitions(machine) : balanced(machine))
    .map(({ span, isDefault }) => ({ span: span.minus(machine.boot.isolated), isDefault }))
    .find(({ span }) => mask.most.isSubsetOf(span));
}

function partitions({ cpusets }: Knowledge): RootDomain[] {
  return [...cpusets]
    .filter(([path, { splitsDomain }]) => path === '/' || splitsDomain)
    .map(([path, { effective = CpuSet.EMPTY }]) => ({ span: effective, isDefault: path === '/' }));
}

/** Whether the partitions are children of the root that share out the online CPUs with it, and with no other cpuset. */
export function arePartitionsPlain(machine: Knowledge): boolean {
  const domains = partitions(machine);
  const all = domains.reduce((sum, { span }) => sum.or(span), CpuSet.EMPTY);
  const isInPlace = ([path, { splitsDomain, effective }]: [string, Cpuset]): boolean =>
    splitsDomain
      ? parentPath(path) === '/'
      : effective?.isSubsetOf(machine.effectiveOf(parentPath(path)) ?? CpuSet.EMPTY) === true;
  return (
    all.equals(machine.online) &&
    domains.every((each) => isApart(each, domains)) &&
    [...machine.cpusets].every(isInPlace)
  );
}

/** Where the root does not balance load, each of its children that shares no CPU with another has a domain. */
function balanced({ cpusets, online }: Knowledge): RootDomain[] {
  if (!cpusets.get('/')?.splitsDomain) return [{ span: online, isDefault: true }];
  const children = [...cpusets].filter(([path]) => path !== '/' && parentPath(path) === '/');
  const domains = children.map(([, { effective = CpuSet.EMPTY }]) => ({ span: effective, isDefault: false }));
  const isPlain = children.every(
    ([, { cpus, effective, splitsDomain }]) => !splitsDomain && cpus && effective?.isSubsetOf(cpus),
  );
  return isPlain ? domains.filter((each) => isApart(each, domains)) : [];
}

function isApart(domain: RootDomain, all: readonly RootDomain[]): boolean {
  return (
    !domain.span.isEmpty && all.every((other) => other === domain || !other.span.intersects(domain.span))
  );
}
