import { EngineError } from '../../engine/engine-error.js';
import type { Skip } from '../../engine/engine.js';
import { parentPath } from '../../scenario/cpuset-path.js';
import type { Observation } from '../../scenario/observation.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { ActionOf } from '../../scenario/verbs.js';
import { put } from '../../support/dictionary.js';
import type { AgentReply, Guest } from '../agent/guest.js';
import type { Observer, Sighting } from './observer.js';

type Errno = AgentReply['errno'];

const MOUNTS = {
  v2: { folder: '/v2', type: 'cgroup2', options: '' },
  v1: { folder: '/v1', type: 'cgroup', options: 'cpuset' },
  'v1+cpuset_v2_mode': { folder: '/v12', type: 'cgroup', options: 'cpuset,cpuset_v2_mode' },
} as const satisfies Record<CgroupVersion, unknown>;

export function skipForCgroup(version: CgroupVersion): Skip {
  return { skip: `this kernel has no cpusets under cgroup ${version}` };
}

/** Tells whether the kernel has cpusets under this version. */
export async function mountCpusets(guest: Guest, version: CgroupVersion): Promise<boolean> {
  const { folder, type, options } = MOUNTS[version];
  if ((await guest.ask('mount', folder, type, options)).errno !== 0) return false;
  if (version !== 'v2') return true;
  // cgroup_init() leaves the root's files of the last controller hidden until a write such as this one.
  if (!(await guest.canOpen(`${folder}/cpuset.cpus.effective`)))
    return (await guest.write(`${folder}/cgroup.subtree_control`, '+cpuset')) === 0;
  return true;
}

/** A mounted hierarchy. Its folders are numbered, so no text of a scenario becomes part of a path. */
export class Cpusets {
  readonly #folders = new Map<string, string>();
  readonly #stuck = new Set<string>();
  readonly #effectiveFile: string;

  private constructor(
    private readonly guest: Guest,
    private readonly observer: Observer,
    private readonly version: CgroupVersion,
  ) {
    this.#effectiveFile = version === 'v2' ? 'cpuset.cpus.effective' : 'cpuset.effective_cpus';
  }

  static async mount(guest: Guest, observer: Observer, version: CgroupVersion): Promise<Cpusets | undefined> {
    if (!(await mountCpusets(guest, version))) return undefined;
    const cpusets = new Cpusets(guest, observer, version);
    await cpusets.#add('/', MOUNTS[version].folder);
    return cpusets;
  }

  async configure({
    path,
    cpus,
    partition,
    sched_load_balance: balance,
  }: ActionOf<'cpuset'>): Promise<Errno> {
    let errno = this.#folders.has(path) ? 0 : await this.#create(path);
    const values = [
      ['cpuset.cpus', cpus],
      ['cpuset.cpus.partition', partition],
      ['cpuset.sched_load_balance', balance === undefined ? undefined : Number(balance)],
    ] as const;
    for (const [file, value] of values) {
      if (errno === 0 && value !== undefined) errno = await this.#write(path, file, value);
    }
    return errno;
  }

  attach(pid: number, path: string): Promise<Errno> {
    return this.#write(path, 'cgroup.procs', pid);
  }

  /** @param cgroups A task's `cgroup` file in /proc. */
  pathIn(cgroups: string): string {
    const [, inner = '?'] = (this.version === 'v2' ? /^0::(.*)/m : /:cpuset:(.*)/).exec(cgroups) ?? [];
    const wanted = MOUNTS[this.version].folder + inner.replace(/\/$/, '');
    const [path] = [...this.#folders].find(([, folder]) => folder === wanted) ?? [];
    if (path === undefined)
      throw new EngineError(`a task is in no cpuset of ours: ${JSON.stringify(cgroups)}`);
    return path;
  }

  /**
   * Hotplug itself waits for cpusets, except that newer kernels move tasks out of an emptied v1 cpuset later.
   * Gives the cpusets that have been emptied just now and still hold tasks.
   */
  async awaitHotplug(): Promise<string[]> {
    if (this.version !== 'v1') return [];
    const stuck: string[] = [];
    for (const [path, folder] of this.#folders) {
      const isEmptied = (await this.guest.read(`${folder}/cpuset.cpus`)) === '';
      const isStuck = isEmptied && (await this.guest.ask('await-empty', `${folder}/tasks`)).errno !== 0;
      if (isStuck && !this.#stuck.has(path)) stuck.push(path);
      if (isStuck) this.#stuck.add(path);
      else this.#stuck.delete(path);
    }
    // A move holds the lock that this file needs until the tasks have their new masks.
    await this.guest.read('/proc/self/cgroup');
    return stuck;
  }

  describe({ files }: Sighting): Observation['cpusets'] {
    const cpusets: Record<string, { cpus: string | null; effective: string }> = {};
    for (const [path, folder] of this.#folders) {
      const effective = files.get(`${folder}/${this.#effectiveFile}`);
      if (effective === undefined) throw new EngineError(`the cpuset ${path} has no ${this.#effectiveFile}`);
      put(cpusets, path, { cpus: files.get(`${folder}/cpuset.cpus`) ?? null, effective });
    }
    return cpusets;
  }

  async #create(path: string): Promise<Errno> {
    if (!/^(\/(?!\.\.?(\/|$))[^/\0\n]+)+$/.test(path)) return 'EINVAL';
    const parent = parentPath(path);
    const parentFolder = this.#folders.get(parent);
    if (parentFolder === undefined) return 'ENOENT';
    const folder = `${parentFolder}/${this.#folders.size}`;
    const enabling =
      this.version === 'v2' ? await this.#write(parent, 'cgroup.subtree_control', '+cpuset') : 0;
    const errno = enabling || (await this.guest.ask('mkdir', folder)).errno;
    if (errno !== 0) return errno;
    await this.#add(path, folder);
    return this.version === 'v2' ? 0 : this.#write(path, 'cpuset.mems', 0);
  }

  async #add(path: string, folder: string): Promise<void> {
    this.#folders.set(path, folder);
    await this.observer.watch([`${folder}/cpuset.cpus`, `${folder}/${this.#effectiveFile}`]);
  }

  async #write(path: string, file: string, value: string | number): Promise<Errno> {
    const folder = this.#folders.get(path);
    return folder === undefined ? 'ENOENT' : this.guest.write(`${folder}/${file}`, value);
  }
}
