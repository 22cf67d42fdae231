// What the agent finds when it looks around after an event, and which of it is the scenario's own.
import { CpuSet } from '../cpus/cpu-set.js';
import { OVERRIDE, readKernelLog } from '../kernel/runtime/kernel-log.js';
import { PROGRAM } from './bootstrap.js';
import { valuesOf } from './survey.js';

/** The kernel's own threads work for everyone, so their warnings count only in the code that the policy runs through. */
const KERNEL_THREAD = /^(kworker|cpuhp|migration|swapper|ksoftirqd)\//;
const POLICY_CODE =
  /kernel\/(sched\/|cgroup\/|cpu\.c|stop_machine)|arch\/arm64\/(kvm|kernel\/(process|cpufeature))|cpuset|sched_domain/;

/** Files whose change the kernel does not announce by itself. */
const WRITTEN_BY_HAND = /^((cpuset\.)?(cpus|sched_load_balance)|tasks|cgroup\.(procs|threads))$/;

export interface Traces {
  /** The kernel's lines, less those on other tasks' masks. */
  readonly log: readonly string[];
  readonly foreignWarning: string | undefined;
  /** The CPUs that have gone down, also if they are up again. */
  readonly cycled: CpuSet;
  /** A file of one of our cpusets that somebody wrote to. */
  readonly written: string | undefined;
  /** The signal that ended one of our tasks. */
  readonly signal: number | undefined;
}

const isSplat = (line: string): boolean => readKernelLog([line]).splat === true;

/** @param lines A splat, from its head on. */
function isOurs(lines: readonly string[]): boolean {
  const task = /\bComm: (\S+)/.exec(lines.join('\n'))?.[1];
  const place = lines.filter((line, index) => index === 0 || /\bpc : /.test(line)).join();
  if (/\bdrivers\//.test(place)) return false;
  return task === undefined || KERNEL_THREAD.test(task) ? POLICY_CODE.test(place) : task.startsWith(PROGRAM);
}

export function tracesIn(words: readonly string[]): Traces {
  const log = valuesOf(words, 'kernel').filter(
    (line) => !line.match(OVERRIDE) || line.includes(`(${PROGRAM}`),
  );
  const heads = log.flatMap((line, index) => (isSplat(line) ? index : []));
  // Many warnings come once in a boot, so ours is not given up for another's.
  const hasOurs = heads.some((start, index) => isOurs(log.slice(start, heads[index + 1])));
  return {
    log,
    foreignWarning: hasOurs ? undefined : [...log, ...valuesOf(words, 'user')].find(isSplat),
    cycled: CpuSet.of(valuesOf(words, 'cycled').map(Number)),
    written: valuesOf(words, 'written').find((name) => WRITTEN_BY_HAND.test(name)),
    signal: valuesOf(words, 'signal').map(Number)[0],
  };
}
