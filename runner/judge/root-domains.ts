// Root domains, in the plain cases on which all kernels agree.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import type { Knowledge, Task } from './knowledge.js';

export interface RootDomain {
  /** Its online CPUs. */
  readonly span: CpuSet;
  readonly isDefault: boolean;
}

/** A task is in the domain of the CPU that it is on, so that is known only if its mask lies within one. */
export function rootDomainOf(machine: Knowledge, { mask }: Task): RootDomain | undefined {
  const domains = machine.areDomainsTangled
    ? []
    : machine.cgroup === 'v2'
      ? partitions(machine)
      : balanced(machine);
  return domains
    .map(({ span, isDefault }) => ({ span: span.minus(machine.boot.isolated), isDefault }))
    .find(({ span }) => mask.most.isSubsetOf(span));
}

/** Children of the root that share out the online CPUs with it. Nested or overlapping partitions give none. */
function partitions({ cpusets, online }: Knowledge): RootDomain[] {
  const roots = [...cpusets].filter(([path, { splitsDomain }]) => path === '/' || splitsDomain);
  const domains = roots.map(([path, { effective = CpuSet.EMPTY }]) => ({
    span: effective,
    isDefault: path === '/',
  }));
  const isFlat = roots.every(([path]) => parentPath(path) === '/');
  const all = domains.reduce((sum, { span }) => sum.or(span), CpuSet.EMPTY);
  return isFlat && all.equals(online) && domains.every((each) => isApart(each, domains)) ? domains : [];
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
