import type { CpuSet } from '../../../src/cpus/cpu-set.js';
import { cpusOf } from '../../../src/scenario/observed-values.js';
import { plural } from '../../../src/support/plural.js';
import { EXPECTED_AS, outcomeOf, reasonFor } from '../../results/outcome.js';
import type { Mismatch, Place, Result } from '../../results/report.js';
import type { ScenarioResults } from '../../results/scenarios.js';
import { type DrawStrip, stripDrawer, wrongCpus } from './cpu-strip.js';
import { el, preformatted } from './dom.js';
import { badge } from './marks.js';
import type { Traces } from './page-data.js';
import { timeline } from './timeline.js';

async function inflate(base64: string): Promise<Traces> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return (await new Response(json).json()) as Traces;
}

function machineLine({ file, line, cgroup, topology, covers, results }: ScenarioResults): HTMLElement {
  const facts = [
    `${file}:${line}`,
    `${plural(topology.cpus, 'CPU')}, 32-bit on ${topology.aarch32 || 'none'}`,
    `cgroup ${cgroup}`,
    topology.cmdline,
    covers.join(' '),
    results[0]?.tags.join(' '),
  ];
  return el('p', { class: 'quiet' }, facts.filter(Boolean).join(' · '));
}

function source({ line, excerpt }: Place): HTMLElement | false {
  const width = String(line).length;
  const numbered = excerpt.map(
    (text, index) => `${String(line - excerpt.length + 1 + index).padStart(width)}  ${text}`,
  );
  return excerpt.length > 0 && preformatted(numbered);
}

function mismatchView(mismatch: Mismatch, draw: DrawStrip): HTMLElement {
  const side = (label: string, text: string, list: string | undefined, differing?: CpuSet): HTMLElement => {
    const cpus = cpusOf(list);
    return el(
      'div',
      { class: 'task' },
      el('span', { class: 'side' }, label),
      cpus && draw({ cpus, differing }),
      el('code', {}, text),
    );
  };
  return el(
    'div',
    { class: 'mismatch' },
    el(
      'div',
      {},
      el('p', {}, `Event ${mismatch.event}: ${mismatch.subject}`),
      side(EXPECTED_AS[mismatch.kind], mismatch.expected, mismatch.expectedCpus),
      side('actual', mismatch.actual, mismatch.actualCpus, wrongCpus(mismatch)),
    ),
    source(mismatch),
  );
}

function verdictView(result: Result, draw: DrawStrip): HTMLElement {
  const { engine, status, known, output = [] } = result;
  const mismatches = [...(result.mismatches ?? []), ...(result.later ?? [])];
  const lines = [...new Set(mismatches.flatMap(({ notes = [] }) => notes)), ...output];
  const listedAs = status !== 'xfail' && known && el('p', { class: 'quiet' }, `The baseline says: ${known}`);
  return el(
    'div',
    { class: 'result' },
    el('p', {}, badge(outcomeOf(result)), ' ', el('b', {}, engine), ' ', reasonFor(result)),
    listedAs,
    result.stepsOmitted !== undefined &&
      el(
        'p',
        { class: 'quiet' },
        `The timeline lacks the last ${plural(result.stepsOmitted, 'event')}, for want of room.`,
      ),
    ...mismatches.map((mismatch) => mismatchView(mismatch, draw)),
    lines.length > 0 && preformatted(lines),
  );
}

/** The machine, the timeline, and the verdict of each engine that did not simply pass. */
export async function scenarioDetail(scenario: ScenarioResults, packedTraces: string): Promise<HTMLElement> {
  const { results, topology } = scenario;
  const traces = await inflate(packedTraces);
  const lanes = results
    .map((result, index) => ({ result, steps: traces[index] ?? [] }))
    .filter(({ steps }) => steps.length > 0);
  const draw = stripDrawer(topology, [
    ...traces.flat().flatMap(({ saw }) => [saw.sysfs?.online, ...Object.values(saw.affinity ?? {})]),
    ...results.flatMap(({ mismatches = [] }) => mismatches.flatMap((m) => [m.expectedCpus, m.actualCpus])),
  ]);
  return el(
    'div',
    { class: 'detail' },
    machineLine(scenario),
    lanes.length > 0 && timeline(scenario, lanes, draw),
    ...results.filter((result) => outcomeOf(result) !== 'pass').map((result) => verdictView(result, draw)),
  );
}
