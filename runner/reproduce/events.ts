// A scenario's events as straight-line C.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { HWCAP_BITS } from '../../src/scenario/hwcaps.js';
import { locate } from '../../src/scenario/locate.js';
import type { ObservationPath } from '../../src/scenario/observation.js';
import type { Check, Event } from '../../src/scenario/scenario.js';
import type { Action, ActionOf } from '../../src/scenario/verbs.js';
import { actionText } from '../../src/scenario/write.js';
import { code } from '../../src/support/suggest.js';
import { UsageError } from '../../src/support/usage-error.js';
import { defaultChecks } from '../verdict/matches.js';
import { matcherInWords, subjectInWords } from '../verdict/words.js';
import { callOf, cString, maskLiteral } from './c-text.js';
import { fileOf, FOLDER_PREFIX, folderOf } from './cpuset-folders.js';
import { RT_RUNTIME } from './machine-checks.js';
import { hasOwnOutcome, type Needs } from './needs.js';

/** The kernel's limit on the name of a folder, less our prefix. */
const MAX_NAME_BYTES = 255 - FOLDER_PREFIX.length;
/** Leaves room below PATH_MAX for the name of a file. */
const MAX_PATH_BYTES = 4000;

export interface Script {
  readonly statements: readonly string[];
  /** What a task does for each name of `enum call`. */
  readonly calls: ReadonlyMap<string, string>;
}

class EventWriter {
  readonly calls = new Map<string, string>();

  /** For each cpuset that an event has named, whether it surely exists by now. */
  readonly #isMade = new Map([['/', true]]);
  #index = 0;

  constructor(private readonly needs: Needs) {
    // The C library would answer for the first thread.
    this.calls.set('GETCPU', `return ${needs.features.THREADS ? 'current_cpu' : 'sched_getcpu'}();`);
  }

  statements(event: Event, index: number): string[] {
    this.#index = index;
    const { action, assume, expect } = event;
    const isPlain = !hasOwnOutcome(event);
    const start = callOf(isPlain ? 'EVENT' : 'TRY', cString(actionText(action)), this.#act(action));
    if (action.verb === 'cpuset')
      this.#isMade.set(action.path, isPlain || this.#isMade.get(action.path) === true);
    return [
      start,
      ...assume.map((check) => this.#check('assume', check, action)),
      ...[...(isPlain ? [] : defaultChecks(event)), ...expect].map((check) =>
        this.#check('expect', check, action),
      ),
    ];
  }

  /** An expression that acts, and fails as a system call does. */
  #act(action: Action): string | string[] {
    switch (action.verb) {
      case 'observe':
        return '0';
      case 'spawn':
        return `${this.#task(action.task)}->pid = fork() ?: serve()`;
      case 'fork':
        return `${this.#task(action.child)}->pid = ${this.#call(action.task, 'FORK', 'fork_sibling()')}`;
      case 'clone':
        this.calls.set('CLONE', 'return start_thread();');
        return `add_thread(${this.#task(action.task)}, ${this.#task(action.thread)})`;
      case 'exit':
        this.calls.set('EXIT', this.needs.features.THREADS ? 'return syscall(SYS_exit, 0);' : '_exit(0);');
        return `end(${this.#task(action.task)})`;
      case 'execve': {
        if (action.fault ?? action.during)
          this.#refuse(`no system call can stage ${code(action.fault ? 'fault' : 'during')}`);
        const file = action.bits === 32 ? 'format("%s32", program)' : 'program';
        const call = this.#call(
          action.task,
          `EXECVE_${action.bits}`,
          `execl(${file}, program, "--task", NULL)`,
        );
        return this.needs.features.THREADS ? [call, `outlive_threads(${this.#task(action.task)})`] : call;
      }
      case 'personality':
        return this.#call(action.task, `SET_${action.persona}`, `personality(${action.persona})`);
      case 'sched_setaffinity': {
        const name = action.cpus.replaceAll('-', 'to').replaceAll(',', '_') || 'NONE';
        const mask = maskLiteral(CpuSet.parse(action.cpus));
        return this.#callAbout(action, `SETAFFINITY_${name}`, 'set_affinity', mask);
      }
      case 'sched_setattr': {
        const call = this.#callAbout(action, `SETATTR_${action.policy}`, 'set_policy', action.policy);
        return action.policy === 'SCHED_OTHER' ? [call, 'await_bandwidth()'] : call;
      }
      case 'sysctl':
        return `put(${RT_RUNTIME}, "${action['kernel.sched_rt_runtime_us']}")`;
      case 'cpuset':
        return this.#configure(action);
      case 'attach':
        return this.needs.mayLoseTasks
          ? `attach(${this.#task(action.task)}, ${folderOf(action.cpuset)})`
          : `put(${folderOf(action.cpuset, '/cgroup.procs')}, format("%d", ${this.#task(action.task)}->pid))`;
      case 'offline':
      case 'online':
        return `${action.verb}(${action.cpu})`;
      case 'suspend':
        return 'suspend()';
      case 'kvm_vcpu_init':
        this.calls.set('VCPU_INIT', 'return init_vcpu(&value);');
        this.calls.set('VCPU_VALUE', 'return value;');
        return `reset_vcpu(${this.#vcpu(action)})`;
      case 'kvm_run':
        this.calls.set(`VCPU_RUN_${action.bits}`, `return run_vcpu(${action.bits}, &value);`);
        return `call(${this.#vcpu(action)}, VCPU_RUN_${action.bits})`;
    }
  }

  /** Has the task itself evaluate the expression. */
  #call(task: string, name: string, expression: string): string {
    this.calls.set(name, `return ${expression};`);
    return `call(${this.#task(task)}, ${name})`;
  }

  /** A call about a task, which it makes itself unless the event says `by`. */
  #callAbout(
    { task, by }: { task: string; by?: string },
    name: string,
    helper: string,
    argument: string,
  ): string {
    if (by === undefined) return this.#call(task, name, `${helper}(0, ${argument})`);
    this.calls.set(`${name}_OF_TARGET`, `return ${helper}(target, ${argument});`);
    return `call_about(${this.#task(task)}, ${this.#task(by)}, ${name}_OF_TARGET)`;
  }

  /** The first step that fails ends the chain. */
  #configure({ path, cpus, partition, sched_load_balance: balance }: ActionOf<'cpuset'>): string[] {
    const folder = folderOf(path);
    const isTooLong = (name: string): boolean => Buffer.byteLength(name) > MAX_NAME_BYTES;
    if (Buffer.byteLength(folder) > MAX_PATH_BYTES || path.split('/').some(isTooLong))
      this.#refuse('the path of this cpuset is too long for a folder');
    const isMade = this.#isMade.get(path);
    const values = { cpus, 'cpus.partition': partition, sched_load_balance: balance };
    const steps = [
      ...(isMade ? [] : [`${isMade === false ? 'find_or_' : ''}make_cpuset(${folder})`]),
      ...Object.entries(values)
        .filter(([, value]) => value !== undefined)
        .map(
          ([name, value]) =>
            `put(${fileOf(path, name)}, "${typeof value === 'string' ? value : Number(value)}")`,
        ),
    ];
    return steps.length > 0 ? steps : ['0'];
  }

  #check(kind: 'assume' | 'expect', { path, matcher }: Check, action: Action): string {
    const wanted = cString(matcherInWords(path, matcher));
    if (path[0] !== 'hwcaps')
      return callOf(kind, cString(subjectInWords(path)), this.#seen(path, action), wanted);

    this.calls.set('GET_HWCAPS', 'return sizeof(long) == 4 ? getauxval(AT_HWCAP) & 0xffffff : 0;');
    const names = (matcher as string).split(' ') as (keyof typeof HWCAP_BITS)[];
    const hasIt = (name: keyof typeof HWCAP_BITS): string =>
      callOf(
        kind,
        cString(`${name} in the ${subjectInWords(path)}`),
        `has_hwcap(${this.#task(path[1] ?? '')}, ${HWCAP_BITS[name]})`,
        '"true"',
      );
    return names.map(hasIt).join('\n');
  }

  /** An expression for a value, in the words of `valueInWords`. */
  #seen([key, name = '', file = '']: ObservationPath, action: Action): string {
    switch (key) {
      case 'errno':
        return 'last_errno';
      case 'splat':
      case 'override_warning':
        return key;
      case 'affinity':
        return this.needs.mayLoseTasks
          ? `affinity_of(${this.#task(name)})`
          : `list_of(affinity(${this.#task(name)}->pid))`;
      case 'bits':
        return `bits_of(${this.#task(name)})`;
      case 'policy':
        return `policy_of(${this.#task(name)})`;
      case 'attached':
        return `cpuset_of(${this.#task(name)})`;
      case 'hwcaps':
        throw new Error('each feature is checked by itself');
      case 'sysfs':
        return `first_line(CPU "${name}")`;
      case 'cpusets':
        return `${file === 'effective' ? 'effective_' : ''}cpus_of(${folderOf(name)})`;
      case 'exit_reason':
        return action.verb === 'kvm_run' ? `exit_reason_of(${this.#vcpu(action)})` : '"none"';
      case 'guest_aarch32':
        return action.verb === 'kvm_vcpu_init' ? `guest_aarch32_of(${this.#vcpu(action)})` : '"none"';
    }
  }

  #task(name: string): string {
    return this.needs.tasks.get(name) as string;
  }

  #vcpu({ vcpu }: { readonly vcpu: string }): string {
    return this.needs.vcpus.get(vcpu) as string;
  }

  #refuse(reason: string): never {
    const { origin } = this.needs.scenario;
    const { line, column } = locate(origin, ['events', this.#index]);
    throw new UsageError(`${origin.file}:${line}:${column}: this event cannot be written in C: ${reason}`);
  }
}

/** @throws UsageError For an event that no program can play. */
export function scriptOf(needs: Needs): Script {
  const writer = new EventWriter(needs);
  const statements = needs.scenario.events.flatMap((event, index) => writer.statements(event, index));
  return { statements, calls: writer.calls };
}
