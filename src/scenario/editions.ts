import { code } from '../support/suggest.js';
import { UsageError } from '../support/usage-error.js';

/**
 * The editions of the document, each named for the release from which a kernel is held to it. The border at 6.14 is
 * only known to lie between 6.12 and 6.16.
 */
export const EDITIONS = ['5.15', '6.14', '7.0'] as const;
export type Edition = (typeof EDITIONS)[number];

export const FIRST_EDITION: Edition = '5.15';
export const NEWEST_EDITION = EDITIONS.at(-1) as Edition;

/** A number that is the same for all releases of one series, and grows with it. It takes `6.1.0-9` or `linux-6.1`. */
export function seriesOf(release: string): number {
  const [, major = 0, minor = 0] = /(\d+)\.(\d+)/.exec(release) ?? [];
  return Number(major) * 1000 + Number(minor);
}

/** The edition that came with a kernel, from its `uname -r`. One that is older than the document gets the first. */
export function editionOfRelease(release: string): Edition {
  return EDITIONS.findLast((edition) => seriesOf(edition) <= seriesOf(release)) ?? FIRST_EDITION;
}

/** The edition that a user means by any release: `7.3`, `v6.12` or `6.1.0-9-arm64`. */
export function editionNamed(release: string): Edition {
  if (/^v?\d+\.\d+(?:[-+.]\S+|\+)?$/.test(release)) return editionOfRelease(release.replace(/^v/, ''));
  throw new UsageError(`${code(release)} is no release of Linux; name the edition by one, as in 6.12 or 7.3`);
}
