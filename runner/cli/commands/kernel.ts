import { asEngineError } from '../../../src/engine/engine-error.js';
import { DEBIAN_VERSIONS, fetchDebianKernel, isDebianVersion } from '../../../src/kernel/image/debian.js';
import { code } from '../../../src/support/suggest.js';
import { EXIT } from '../../results/exit-code.js';
import { print, tell, tellEngineError } from '../common/terminal.js';

/** `asym32 kernel fetch VERSION`: gets Debian's newest build, also where the cache holds an older one. */
export async function fetchKernelCommand(version: string): Promise<number> {
  if (!isDebianVersion(version)) {
    tell(`error: there is no kernel ${code(version)} to fetch: choose ${DEBIAN_VERSIONS.join(' or ')}`);
    return EXIT.usage;
  }
  try {
    print(`${await fetchDebianKernel(version, { refresh: true, onProgress: tell })}\n`);
    return EXIT.ok;
  } catch (error) {
    tellEngineError(`kernel:${version}`, asEngineError(error));
    return EXIT.engine;
  }
}
