import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { EngineError } from '../../engine/engine-error.js';
import { blameScratch, type Scratch } from '../host/scratch.js';
import { inspectTool, remedies, runTool, type Tool } from '../host/tools.js';
import { chooseMirrors, sourcesList } from './mirrors.js';

const APT: Tool = { command: 'apt-get', packages: { apt: 'apt' } };
const KEYS: Tool = { command: "Debian's archive keyring", packages: { apt: 'debian-archive-keyring' } };
const DEBIANS_KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** Read after the system's settings, so that proxies hold, but not its hooks nor its choice among releases. */
function settings(folder: string): string {
  return `
#clear APT::Architectures;
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Update::Post-Invoke-Stats;
#clear APT::Default-Release;
APT::Architecture "arm64";
APT::Architectures { "arm64"; };
Acquire::Languages "none";
Acquire::Retries "3";
Acquire::GzipIndexes "false";
Acquire::IndexTargets::deb::DEP-11::DefaultEnabled "false";
Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled "false";
Dir::State::Lists "${folder}/lists";
Dir::State::status "${folder}/status";
Dir::Cache "${folder}/cache";
Dir::Cache::pkgcache "pkgcache.bin";
Dir::Etc::SourceList "${folder}/sources.list";
Dir::Etc::SourceParts "${folder}/none";
Dir::Etc::Preferences "${folder}/none/preferences";
Dir::Etc::PreferencesParts "${folder}/none";
`;
}

function findKeyring(): string {
  const chosen = process.env['ASYM32_KEYRING'];
  const keyring = resolve(chosen || DEBIANS_KEYRING);
  if (existsSync(keyring)) return keyring;
  throw new EngineError(
    chosen
      ? `ASYM32_KEYRING names ${chosen}, which does not exist`
      : `it takes Debian's keys: ${remedies([KEYS]).join('; ')}, or set ASYM32_KEYRING`,
  );
}

/** apt for Debian on arm64, with all of its state in a scratch folder. It needs no root. */
export class PrivateApt {
  /** What apt said of the suites that it could not read. */
  complaints: readonly string[] = [];

  private constructor(private readonly scratch: Scratch) {}

  static async open(scratch: Scratch, mirror?: string): Promise<PrivateApt> {
    const { folder } = scratch;
    if ('problem' in (await inspectTool(APT))) throw new EngineError('it takes apt, which this host lacks');
    for (const name of ['lists/partial', 'cache/archives/partial', 'none']) {
      await mkdir(join(folder, name), { recursive: true }).catch(blameScratch);
    }
    await scratch.write('status', '');
    await scratch.write('sources.list', sourcesList(await chooseMirrors(mirror), findKeyring()));
    await scratch.write('apt.conf', settings(folder));
    const apt = new PrivateApt(scratch);
    // A suite that is missing need not matter, so this is judged by whether the package is found.
    await apt.#run('apt-get', 'update', '--error-on=any').catch((error: unknown) => {
      if (!(error instanceof EngineError) || error.output.length === 0) throw error;
      apt.complaints = error.output.filter((line) => !/unsandboxed|Conflicting distribution/.test(line));
    });
    return apt;
  }

  /** The complaints but for those of suites that the mirror does not have, as no mirror has them all. */
  get faults(): string[] {
    return this.complaints.filter((line) => !line.includes('does not have a Release file'));
  }

  async packagesStartingWith(prefix: string): Promise<string[]> {
    return (await this.#run('apt-cache', 'pkgnames', prefix)).split('\n');
  }

  /** apt has checked the package against the signed lists. */
  async download(name: string): Promise<Buffer> {
    await this.#run('apt-get', 'download', name);
    const archive = (await readdir(this.scratch.folder)).find((file) => file.startsWith(`${name}_`));
    if (!archive) throw new EngineError(`apt downloaded nothing for ${name}`);
    return readFile(join(this.scratch.folder, archive));
  }

  async #run(command: string, ...args: string[]): Promise<string> {
    return (await runTool(this.scratch, command, ['--config-file', 'apt.conf', ...args])).toString();
  }
}
