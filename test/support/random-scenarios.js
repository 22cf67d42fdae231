import { scriptOf } from '#runner/generate/candidate.js';
import { Generator } from '#runner/generate/generator.js';

/** The generator's candidates. By default they use all that the engines have, on any machine. */
export function randomCandidates(count, options) {
  const generator = new Generator({ minEvents: 12, fewTopologies: false, ...options });
  return Array.from({ length: count }, () => generator.next());
}

export const randomScripts = (count, options) => randomCandidates(count, options).map(scriptOf);
