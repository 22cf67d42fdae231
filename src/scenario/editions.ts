/** The editions of the document, each named for the first Linux release that shipped it. */
export const EDITIONS = ['5.15', '6.14', '7.0'] as const;
export type Edition = (typeof EDITIONS)[number];

export const FIRST_EDITION: Edition = '5.15';
export const NEWEST_EDITION = EDITIONS.at(-1) as Edition;

function orderOf(release: string): number {
  const [major = 0, minor = 0] = release.split('.').map((part) => parseInt(part, 10));
  return major * 1000 + minor;
}

/** The edition that came with a kernel, from its `uname -r`. One that is older than the document gets the first. */
export function editionOfRelease(release: string): Edition {
  return EDITIONS.findLast((edition) => orderOf(edition) <= orderOf(release)) ?? FIRST_EDITION;
}
