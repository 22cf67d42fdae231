// Spells scenarios and their parts as YAML that the reader reads back the same.
import { isRecord } from '../support/dictionary.js';
import { isList } from './observed-values.js';
import type { Check, Matcher, Scenario } from './scenario.js';
import { type Action, VERBS } from './verbs.js';

/** Checks as they nest under `expect`. */
export type CheckTree = Map<string, CheckTree | Matcher | string[]>;

type Draft = Pick<Scenario, 'name' | 'description' | 'topology' | 'events'> &
  Partial<Pick<Scenario, 'covers'>>;

const PLAIN = /^(?:(?:0|[1-9]\d*)(?:-\d+)?|[\p{L}_/](?:[\p{L}\p{N}_./+= -]*[\p{L}\p{N}_./])?)$/u;
const RESERVED = /^(?:null|true|false|yes|no|on|off|y|n)$/i;

export function checkTree(checks: readonly Check[]): CheckTree {
  const tree: CheckTree = new Map();
  for (const { path, matcher } of checks) {
    let branch = tree;
    for (const key of path.slice(0, -1)) {
      if (!branch.has(key)) branch.set(key, new Map());
      branch = branch.get(key) as CheckTree;
    }
    branch.set(path.at(-1) as string, isList(path) ? (matcher as string).split(' ') : matcher);
  }
  return tree;
}

/** A value on one line. With `json`, the line is JSON as well. */
export function flowText(value: unknown, json = false): string {
  if (Array.isArray(value)) return `[${value.map((item) => flowText(item, json)).join(', ')}]`;
  if (isRecord(value)) {
    const entries = value instanceof Map ? [...(value as CheckTree)] : Object.entries(value);
    return `{ ${entries.map(([key, item]) => `${flowText(key, json)}: ${flowText(item, json)}`).join(', ')} }`;
  }
  const plain = !json && typeof value === 'string' && PLAIN.test(value) && !RESERVED.test(value);
  return plain ? value : JSON.stringify(value);
}

/** An action as a scenario has it, on one line. */
export function actionText({ verb, ...values }: Action): string {
  if (verb === 'observe') return 'observe';
  const given = Object.values(values);
  if (given.length === 0) return `${verb}:`;
  return `${verb}: ${flowText(VERBS[verb].bare && given.length === 1 ? given[0] : values)}`;
}

export function scenarioText({ name, description, covers = [], topology, events }: Draft): string {
  const lines = [`name: ${flowText(name)}`];
  if (description !== undefined) lines.push(`description: ${flowText(description)}`);
  if (covers.length > 0) lines.push(`covers: ${flowText(covers)}`);
  lines.push('topology:', `  cpus: ${topology.cpus}`, `  aarch32: ${flowText(topology.aarch32)}`);
  if (topology.cmdline !== '') lines.push(`  cmdline: ${flowText(topology.cmdline)}`);
  if (topology.cgroup !== 'v2') lines.push(`  cgroup: ${topology.cgroup}`);
  lines.push('events:');
  for (const { action, assume, expect, covers: about } of events) {
    const keys = action.verb === 'observe' ? [] : [actionText(action)];
    if (assume.length > 0) keys.push(`assume: ${flowText(checkTree(assume))}`);
    if (expect.length > 0) keys.push(`expect: ${flowText(checkTree(expect))}`);
    if (about) keys.push(`covers: ${flowText(about)}`);
    lines.push(`  - ${keys.join('\n    ') || '{}'}`);
  }
  return `${lines.join('\n')}\n`;
}
