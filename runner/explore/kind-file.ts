import type { ClauseId } from '../../src/scenario/clauses.js';
import { scenarioText } from '../../src/scenario/write.js';
import { violationIn } from '../results/comparison.js';
import type { Kind } from './kinds.js';

/** A kind as a scenario file. The engine at fault fails it; where the document is silent, the second engine does. */
export function kindFile({ line, causes, finding, unstable }: Kind): { name: string; text: string } {
  const title = `${unstable ? 'unstable: ' : ''}${line}${causes.length > 0 ? ` after ${causes.join(', ')}` : ''}`;
  const text = scenarioText({
    name: title,
    description: `At the last event, ${finding.summary}.${unstable ? ' A second replay did not show the same.' : ''}`,
    covers: [violationIn(finding.disagreements)?.clause ?? []].flat() as ClauseId[],
    topology: finding.topology,
    events: finding.events(),
  });
  const words = title.toLowerCase().replace(/[^a-z0-9]+/g, '-');
  return { name: `${words.slice(0, 200)}.yaml`, text };
}
