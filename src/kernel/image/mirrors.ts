import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EngineError } from '../../engine/engine-error.js';
import { hostDistribution } from '../host/distribution.js';
import { askTool, commonTool } from '../host/tools.js';

export interface Mirrors {
  readonly main: string;
  readonly security?: string | undefined;
}

const DEBIANS_OWN: Mirrors = {
  main: 'http://ftp.debian.org/debian',
  security: 'http://security.debian.org/debian-security',
};

/** Debian moves these names along at each release, so they never go out of date. */
const RELEASES = ['stable', 'oldstable', 'oldoldstable'];

/** A mirror at `…/debian` usually has the security archive beside it. */
export function namedMirrors(text: string): Mirrors {
  const isUrl = /^[a-z][a-z0-9+]*:/.test(text);
  if (isUrl ? /[\s#[\]"]/.test(text.replace(/\/\/\[[\da-f:]+\]/i, '')) : !existsSync(text))
    throw new EngineError(`the mirror ${JSON.stringify(text)} is neither a URL nor a folder`);
  // With file:, apt would leave a package where it is.
  const main = (isUrl ? text : pathToFileURL(resolve(text)).href)
    .replace(/^file:/, 'copy:')
    .replace(/\/+$/, '');
  return { main, security: /[^/]\/debian$/.test(main) ? `${main}-security` : undefined };
}

/** @param sources A line `URL SUITE COMPONENT` for each of a Debian host's sources. */
export function mirrorsAmong(sources: string, codename: string): Mirrors {
  const entries = sources.split('\n').map((line) => line.split(' '));
  const urlsOf = (suffix: string): string[] =>
    entries
      .filter(
        ([, suite, component]) =>
          component === 'main' &&
          [codename, ...RELEASES, 'testing', 'unstable', 'sid'].some((name) => suite === name + suffix),
      )
      .map(([url = '']) => url);
  // A vendor's repository may have a suite of the same name, but none for updates.
  const main = urlsOf('-updates')[0] ?? urlsOf('').find((url) => url.endsWith('/debian/')) ?? urlsOf('')[0];
  return main === undefined ? DEBIANS_OWN : { main, security: urlsOf('-security')[0] };
}

/** The one that was asked for, or else a Debian host's own, or else Debian's. */
export async function chooseMirrors(given = process.env['ASYM32_MIRROR']): Promise<Mirrors> {
  if (given) return namedMirrors(given);
  const { id, codename } = hostDistribution();
  if (id !== 'debian') return DEBIANS_OWN;
  const format = ['--format', '$(REPO_URI) $(RELEASE) $(COMPONENT)'];
  return mirrorsAmong(
    await askTool(commonTool('apt-get'), 'indextargets', '--no-release-info', ...format),
    codename,
  );
}

/** No mirror has every one of these suites, and apt goes on without those that it lacks. */
export function sourcesList({ main, security }: Mirrors, keyring: string): string {
  const line = (url: string, suite: string): string => `deb [signed-by=${keyring}] ${url} ${suite} main\n`;
  return RELEASES.flatMap((release) => [
    line(main, release),
    line(main, `${release}-backports`),
    security === undefined ? '' : line(security, `${release}-security`),
  ]).join('');
}
