import type { Engine } from '../../src/engine/engine.js';
import type { Policy } from '../../src/model/policies/policy.js';
import { code } from '../../src/support/suggest.js';
import { UsageError } from '../../src/support/usage-error.js';
import { type EngineSource, engineSource } from './engine-spec.js';

/** What `--engine` takes, or an engine or policy to run in this process. */
export type EngineChoice = string | Engine | Policy;

/** With no choice, `reference`. An engine that is given twice gets a number, since labels identify results. */
export async function engineSources(choices: readonly EngineChoice[] = []): Promise<EngineSource[]> {
  const sources: EngineSource[] = [];
  const uses = new Map<string, number>();
  for (const choice of choices.length > 0 ? choices : ['reference']) {
    const source = typeof choice === 'string' ? await engineSource(choice) : inProcess(choice);
    const use = (uses.get(source.label) ?? 0) + 1;
    uses.set(source.label, use);
    if (use > 1 && typeof choice === 'string' && choice !== source.label) {
      throw new UsageError(`two engines are labelled ${code(source.label)}`);
    }
    sources.push(use > 1 ? { ...source, label: `${source.label} (${use})` } : source);
  }
  return sources;
}

function inProcess(supplied: Engine | Policy): EngineSource {
  return {
    label: supplied.name,
    kind: 'in-process',
    open: async () => (await import('../../src/plugin/module-engine.js')).engineOf(supplied),
  };
}
