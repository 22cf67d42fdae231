import { asEngineError } from '../../../src/engine/engine-error.js';
import {
  fetchDebianKernel,
  fetchedSeries,
  isDebianVersion,
  isFetched,
  NoSuchSeries,
  withDebianBuilds,
} from '../../../src/kernel/image/debian.js';
import { code } from '../../../src/support/suggest.js';
import { EXIT } from '../../results/exit-code.js';
import { print, tell, tellEngineError } from '../common/terminal.js';

interface MirrorFlags {
  readonly mirror?: string;
}

/** `asym32 kernel fetch VERSION`: gets Debian's newest build, also where the cache holds an older one. */
export async function fetchKernelCommand(version: string, { mirror }: MirrorFlags): Promise<number> {
  if (!isDebianVersion(version)) {
    tell(`error: there is no kernel ${code(version)} to fetch: name a series, such as 6.12, or latest`);
    return EXIT.usage;
  }
  try {
    print(`${await fetchDebianKernel(version, { refresh: true, mirror, onProgress: tell })}\n`);
    return EXIT.ok;
  } catch (error) {
    tellEngineError(`kernel:${version}`, asEngineError(error));
    return error instanceof NoSuchSeries ? EXIT.usage : EXIT.engine;
  }
}

/** `asym32 kernel list`: the series that Debian has now, and those that only the cache still has. */
export async function listKernelsCommand({ mirror }: MirrorFlags): Promise<number> {
  const printRow = (series: string, release: string, remarks: readonly string[]): void =>
    print(`${`${`kernel:${series}`.padEnd(13)} ${release.padEnd(30)} ${remarks.join(', ')}`.trimEnd()}\n`);
  try {
    await withDebianBuilds({ mirror, onProgress: tell }, (builds, apt) => {
      for (const line of apt.faults) tell(line);
      const fetched = fetchedSeries();
      for (const series of fetched.filter((held) => !builds.some((build) => build.series === held)))
        printRow(series, '', ['only in the cache']);
      for (const build of builds) {
        const held = isFetched(build) ? 'fetched' : 'another build is fetched';
        printRow(build.series, build.release, [
          ...(build === builds.at(-1) ? ['latest'] : []),
          ...(fetched.includes(build.series) ? [held] : []),
        ]);
      }
    });
    return EXIT.ok;
  } catch (error) {
    tellEngineError('kernel list', asEngineError(error));
    return EXIT.engine;
  }
}
