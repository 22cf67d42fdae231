import { type CpuList, CpuSet } from '../cpus/cpu-set.js';
import { MaskError, readMask } from '../cpus/mask-spelling.js';
import { LIMITS } from '../support/limits.js';
import { code, didYouMean } from '../support/suggest.js';
import type { Data } from '../yaml/plain-data.js';
import type { DataPath, Mistake } from '../yaml/problem.js';
import { parentPath } from './cpuset-path.js';
import type { Named } from './kinds.js';
import type { Matcher } from './scenario.js';
import { pathSpelling } from './spelling.js';
import { ThreadGroups } from './thread-groups.js';
import { type Action, lifeIn, taskStartedBy, verbsCreating } from './verbs.js';

const MOUNT_POINT = /^\/(?:dev\/cpuset|sys\/fs\/cgroup(?:\/cpuset|\/unified)?)(?=\/|$)/;

function remedyFor(what: Named): string {
  const verbs = verbsCreating(what)
    .map((verb) => code(verb))
    .join(', ');
  return `${what === 'task' ? 'start' : 'create'} it first with ${verbs.replace(/, (?=[^,]*$)/, ' or ')}`;
}

/**
 * What a scenario has introduced so far, against which its values are read. A bad value adds a mistake and
 * gives a stand-in, so that reading goes on and finds the rest.
 */
export class Scope {
  readonly mistakes: Mistake[] = [];
  /** The path that the paths given to the methods continue. */
  base: DataPath = [];
  cpuCount = 0;

  readonly #tasks = new Set<string>();
  readonly #liveTasks = new Set<string>();
  readonly #groups = new ThreadGroups();
  /** Those that have exited, whose start can fail, or that another thread can end. */
  readonly mayBeGone = new Set<string>();
  readonly #vcpus = new Set<string>();
  readonly #cpusets = new Set(['/']);

  complain(at: DataPath, message: string, hint?: string, atKey = false): void {
    this.mistakes.push({ path: [...this.base, ...at], message, hint, atKey });
  }

  mask(data: Data, at: DataPath): CpuList {
    if (!Array.isArray(data)) return this.#cpus(data as string, at).toString();
    const parts = data.map((item, index) => this.#cpus(item as string, [...at, index]));
    return parts.reduce((all, part) => all.or(part), CpuSet.EMPTY).toString();
  }

  cpu(data: Data, at: DataPath): number {
    const last = this.cpuCount - 1;
    if (Number(data) > last)
      this.complain(
        at,
        `CPU ${(data as string).slice(0, 20)} is outside the topology`,
        `the machine has CPUs ${CpuSet.range(0, last).toString()}`,
      );
    else this.#cpus(data as string, at);
    return Number(data);
  }

  name(data: Data, at: DataPath): string {
    if (data === null || data === '') this.complain(at, 'a name is missing here');
    return (data ?? '') as string;
  }

  newTask(data: Data, at: DataPath): string {
    const name = this.name(data, at);
    if (name !== '' && this.#liveTasks.has(name)) {
      this.complain(
        at,
        `there is already a task ${code(name)}`,
        'choose another name, or let that task `exit` first',
      );
    }
    this.#tasks.add(name);
    this.#add(this.#liveTasks, name, 'live tasks', at);
    return name;
  }

  /** Frees the names of the tasks that cannot be alive after an event whose errno is as the scenario says. */
  follow(action: Action, errno: Matcher): void {
    const outcomes =
      errno !== null && typeof errno === 'object' && 'one_of' in errno ? errno.one_of : [errno];
    const started = taskStartedBy(action);
    if (started !== undefined && !outcomes.includes(0)) this.#liveTasks.delete(started);
    // A task that fails to end itself was gone already.
    const goesOn = lifeIn(action.verb)?.ends === 'its other threads';
    if (goesOn && outcomes.some((outcome) => outcome !== 0)) return;
    for (const name of this.#groups.endedBy(action)) this.#liveTasks.delete(name);
  }

  task(data: Data, at: DataPath, atKey = false): string {
    return this.#known('task', this.name(data, at), at, atKey);
  }

  newVcpu(data: Data, at: DataPath): string {
    const name = this.name(data, at);
    this.#add(this.#vcpus, name, 'vCPUs', at);
    return name;
  }

  vcpu(data: Data, at: DataPath): string {
    return this.#known('vcpu', this.name(data, at), at, false, 'vCPU');
  }

  newCpuset(written: string, at: DataPath): string {
    const path = pathSpelling(written);
    if (/\/\.\.?(?:\/|$)|\p{Cc}/u.test(path)) {
      this.complain(at, 'a cpuset path cannot hold `.`, `..` or a control character');
    } else if (this.#cpusets.has(parentPath(path)) || !this.#refuseMountPoint(path, at, false)) {
      this.#known('cpuset', parentPath(path), at, false, 'parent cpuset');
    }
    this.#add(this.#cpusets, path, 'cpusets', at);
    return path;
  }

  cpuset(written: string, at: DataPath, atKey = false): string {
    const path = this.#cpusets.has(written) ? written : pathSpelling(written);
    if (!this.#cpusets.has(path) && this.#refuseMountPoint(path, at, atKey)) return path;
    return this.#known('cpuset', path, at, atKey);
  }

  #refuseMountPoint(path: string, at: DataPath, atKey: boolean): boolean {
    const [prefix] = MOUNT_POINT.exec(path) ?? [];
    if (prefix === undefined) return false;
    const hint = `drop ${code(prefix)}, and write ${code(path.slice(prefix.length) || '/')}`;
    this.complain(at, 'a cpuset path starts at the root cpuset, not at its mount point', hint, atKey);
    return true;
  }

  #cpus(text: string, at: DataPath): CpuSet {
    try {
      return readMask(text, this.cpuCount);
    } catch (error) {
      if (!(error instanceof MaskError)) throw error;
      this.complain(at, error.message, error.hint);
      return CpuSet.EMPTY;
    }
  }

  #add(names: Set<string>, name: string, kind: string, at: DataPath): void {
    if (names.size === LIMITS.names && !names.has(name)) {
      this.complain(at, `the scenario goes past the limit of ${LIMITS.names} ${kind}`);
    }
    names.add(name);
  }

  #known(what: Named, name: string, at: DataPath, atKey: boolean, kind: string = what): string {
    const names = what === 'task' ? this.#tasks : what === 'vcpu' ? this.#vcpus : this.#cpusets;
    if (names.has(name) || name === '') return name;
    // An empty name was reported where it should have been given, and may have been meant as this one.
    if (!names.has('')) {
      const others = names.size > LIMITS.names ? [] : [...names].filter((known) => known !== '/');
      this.complain(
        at,
        `no earlier event introduces the ${kind} ${code(name)}`,
        didYouMean(name, others) ?? remedyFor(what),
        atKey,
      );
    }
    // Later uses are the same mistake.
    names.add(name);
    return name;
  }
}
