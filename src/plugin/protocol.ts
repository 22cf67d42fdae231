// The lines that pass between the runner and an engine in another process: see schema/protocol.schema.json.
import type { ErrorObject } from 'ajv';
import { type CpuList, CpuSet } from '../cpus/cpu-set.js';
import { type Crash, ProtocolError } from '../engine/engine-error.js';
import type { Topology } from '../scenario/topology.js';
import type { Action } from '../scenario/verbs.js';
import { type ProtocolPart, protocolValidator } from '../support/schema-validator.js';
import { code } from '../support/suggest.js';

export const PROTOCOL_VERSION = 1;

export type Call =
  | { readonly method: 'hello'; readonly params: { readonly protocol: number } }
  | { readonly method: 'boot'; readonly params: Topology }
  | { readonly method: 'apply'; readonly params: Action }
  | { readonly method: 'stop'; readonly params: object }
  | { readonly method: 'close'; readonly params: object };

/** Sent only to an engine whose greeting lists them in `methods`. */
export const OPTIONAL_METHODS = ['stop', 'close'] as const;

export type OptionalMethod = (typeof OPTIONAL_METHODS)[number];

export type Request = Call & { readonly id: number };

export type Reply =
  | { readonly result: object }
  | { readonly skip: string }
  | { readonly error: string; readonly output?: readonly string[]; readonly crash?: Crash };

export type Answer = Reply & { readonly id: number };

export function checkShape(part: ProtocolPart, value: unknown): void {
  const validate = protocolValidator(part);
  if (validate(value)) return;
  const error = validate.errors?.find(
    ({ keyword, schemaPath }) => keyword !== 'if' && !/\/(?:any|one)Of\//.test(schemaPath),
  );
  throw new ProtocolError(error ? describe(part, error) : `the ${part} is malformed`);
}

function describe(
  part: ProtocolPart,
  { keyword, instancePath, params, parentSchema, data }: ErrorObject,
): string {
  const path = instancePath.slice(1).replaceAll('/', '.').replaceAll('~1', '/').replaceAll('~0', '~');
  const subject = path === '' ? `the ${part}` : `${code(path)} in the ${part}`;
  if (keyword === 'required') return `${subject} lacks ${code(String(params.missingProperty))}`;
  return `${subject} must be ${String(parentSchema?.title)}, not ${code(shown(data))}`;
}

function shown(value: unknown): string {
  try {
    return value === undefined ? 'undefined' : JSON.stringify(value);
  } catch {
    return 'a value that JSON cannot hold';
  }
}

/** The kernel's spelling of a list that must name CPUs of the machine, which a schema cannot check. */
export function checkedMask(
  list: CpuList,
  { part, key }: { part: ProtocolPart; key: string },
  cpuCount: number,
): CpuList {
  const cpus = CpuSet.tryParse(list);
  if (cpus?.fitsMachine(cpuCount)) return cpus.toString();
  const fault = cpus
    ? `has CPU ${String(cpus.last)}, on a machine of ${cpuCount} CPUs`
    : `must be a CPU list such as "0-2,5", not ${code(shown(list))}`;
  throw new ProtocolError(`${code(key)} in the ${part} ${fault}`);
}

export function parseLine(part: 'request', line: string): Request;
export function parseLine(part: 'answer', line: string): Answer;
export function parseLine(part: 'request' | 'answer', line: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    throw new ProtocolError(`${line.trim() === '' ? 'an empty line' : `the line ${code(line)}`} is not JSON`);
  }
  checkShape(part, value);
  return value;
}
