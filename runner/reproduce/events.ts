// A scenario's events as straight-line C.
import { vcpuCalled, spellOperands, type Spelling, stepsOf } from '../../src/kernel/runtime/steps.js';
import { HWCAP_BITS } from '../../src/scenario/hwcaps.js';
import { locate } from '../../src/scenario/locate.js';
import { isForEveryUser, type Observable, OBSERVED, type SysfsFile } from '../../src/scenario/observation.js';
import type { Check, Event } from '../../src/scenario/scenario.js';
import type { Action } from '../../src/scenario/verbs.js';
import { actionText } from '../../src/scenario/write.js';
import { code } from '../../src/support/suggest.js';
import { UsageError } from '../../src/support/usage-error.js';
import { defaultChecks } from '../verdict/matches.js';
import { matcherInWords, subjectInWords } from '../verdict/words.js';
import { callOf, cString, FOLDER_PREFIX, folderOf } from './c-text.js';
import { hasOwnOutcome, type Needs } from './needs.js';

/** The kernel's limit on the name of a folder, less our prefix. */
const MAX_NAME_BYTES = 255 - FOLDER_PREFIX.length;
/** Leaves room below PATH_MAX for the name of a file. */
const MAX_PATH_BYTES = 4000;

/** The arguments that only a debugger can bring about. */
const STAGED = ['fault', 'during'];

interface Subject {
  /** What the value is keyed by, and which of its files is meant. */
  readonly name: string;
  readonly file: string;
  /** An expression for the task of that name. */
  readonly task: string;
  /** A call of the function on the vCPU on which the event makes this call. Any other event has no such value. */
  readonly ofVcpu: (call: 'INIT_VCPU' | 'RUN_VCPU', name: string) => string;
}

/** An expression for each value, in the words of `valueInWords`. A list has one for each word, which says if it is there. */
const SEEN: Readonly<Record<Observable, (subject: Subject, word: string) => string>> = {
  errno: () => 'last_errno',
  affinity: ({ task }) => `mask_seen_by(${task})`,
  bits: ({ task }) => `width_of(${task})`,
  policy: ({ task }) => `policy_of(${task})`,
  attached: ({ task }) => `cpuset_of(${task})`,
  hwcaps: ({ task }, word) => `has_hwcap(${task}, ${HWCAP_BITS[word as keyof typeof HWCAP_BITS]})`,
  hwcaps_lost: () => 'loses_hwcaps() ? "true" : "false"',
  ran_on: ({ task }) => `cpus_used_by(${task})`,
  sysfs: ({ name }) => `${isForEveryUser(name as SysfsFile) ? 'told_by' : 'cpus_in'}(CPU "${name}")`,
  cpusets: ({ name, file }) => `cpus_of(${folderOf(name)}, ${file === 'cpus' ? '"cpus"' : 'EFFECTIVE'})`,
  override_warning: () => 'overridden',
  splat: () => 'splat',
  exit_reason: ({ ofVcpu }) => ofVcpu('RUN_VCPU', 'reason_of'),
  guest_aarch32: ({ ofVcpu }) => ofVcpu('INIT_VCPU', 'offers_aarch32'),
};

function checkText(
  needs: Needs,
  kind: 'assume' | 'expect',
  { path, matcher }: Check,
  action: Action,
): string {
  const [key, name = '', file = ''] = path;
  const ofVcpu: Subject['ofVcpu'] = (call, helper) => {
    const vcpu = vcpuCalled(action, call);
    return vcpu === undefined ? '"none"' : `${helper}(${needs.vcpus.get(vcpu)})`;
  };
  const seen = (word = ''): string =>
    SEEN[key]({ name, file, task: needs.tasks.get(name) ?? '', ofVcpu }, word);
  const subject = subjectInWords(path);
  if (OBSERVED[key].value.is !== 'list')
    return callOf(kind, cString(subject), seen(), cString(matcherInWords(path, matcher)));
  const words = (matcher as string).split(' ');
  return words
    .map((word) => callOf(kind, cString(`${word} in the ${subject}`), seen(word), '"true"'))
    .join('\n');
}

function eventText(needs: Needs, event: Event, index: number): string[] {
  const refuse = (reason: string): never => {
    const { origin } = needs.scenario;
    const { line, column } = locate(origin, ['events', event.written ?? index]);
    throw new UsageError(`${origin.file}:${line}:${column}: this event cannot be written in C: ${reason}`);
  };
  const spelling: Spelling = {
    task: (task) =>
      (typeof task === 'string'
        ? needs.tasks.get(task)
        : 'vm' in task
          ? needs.vms.get(task.vm)
          : needs.vcpus.get(task.vcpu)) as string,
    call: (call) => call,
    number: (number) => (typeof number === 'number' ? `${number}` : number.spelling),
    text: cString,
    cpuset: (path) =>
      Buffer.byteLength(folderOf(path)) > MAX_PATH_BYTES ||
      path.split('/').some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)
        ? refuse('the path of this cpuset is too long for a folder')
        : folderOf(path),
  };
  const { action, assume, expect } = event;
  const staged = STAGED.find((name) => name in action);
  if (staged) refuse(`no system call can stage ${code(staged)}`);
  const calls = stepsOf(action).map((step) => `${step[0]}(${spellOperands(step, spelling).join(', ')})`);
  const isPlain = !hasOwnOutcome(event);
  return [
    callOf(isPlain ? 'EVENT' : 'TRY', cString(actionText(action)), calls.length > 0 ? calls : '0'),
    ...assume.map((check) => checkText(needs, 'assume', check, action)),
    ...[...(isPlain ? [] : defaultChecks(event)), ...expect].map((check) =>
      checkText(needs, 'expect', check, action),
    ),
  ];
}

/** @throws UsageError For an event that no program can play. */
export function scriptOf(needs: Needs): string[] {
  return needs.scenario.events.flatMap((event, index) => eventText(needs, event, index));
}
