import type { Topology } from './topology.js';

type Soc = Pick<Topology, 'cpus' | 'aarch32'>;

export const SOCS = {
  'snapdragon-8-gen-1': { part: 'SM8450', cpus: 8, aarch32: '4-6' },
  'snapdragon-8-plus-gen-1': { part: 'SM8475', cpus: 8, aarch32: '4-6' },
  'snapdragon-8-gen-2': { part: 'SM8550', cpus: 8, aarch32: '0-2,5-6' },
  'dimensity-9000': { part: 'MT6983', cpus: 8, aarch32: '4-6' },
  'exynos-2200': { part: 'S5E9925', cpus: 8, aarch32: '4-6' },
} as const satisfies Record<string, Soc & { part: string }>;

// A chip with a like name may have other cores, so none is ever suggested.
export const UNKNOWN_SOC_HINT = `the known ones are ${Object.keys(SOCS).join(', ')}; for any other, give \`cpus\` and \`aarch32\``;

function bare(name: string): string {
  // The trademark signs are escaped, since one character beyond ASCII slows the loading of the whole bundle.
  return name
    .toLowerCase()
    .replace('+', 'plus')
    .replace(/[\s_,\u00ae\u2122\p{Pd}-]/gu, '')
    .replace(/^(?:qualcomm|qcom|mediatek|samsung)/, '');
}

/** Letters after a part number, as in SM8550-AB or MT6983Z/CZA, tell a speed or a package and not other cores. */
const SUFFIX = /(?<=\d)[a-z]{1,3}(\/[a-z]{1,4})?$/;

/** Takes a name in any ordinary spelling, or a part number. */
export function socNamed(text: string): Soc | undefined {
  const [, soc] =
    Object.entries(SOCS).find(
      ([name, { part }]) => bare(name) === bare(text) || bare(part) === bare(text).replace(SUFFIX, ''),
    ) ?? [];
  return soc && { cpus: soc.cpus, aarch32: soc.aarch32 };
}
