import type { ChildProcess } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { EngineError } from '../../engine/engine-error.js';
import { ProcessGuard } from '../../support/process-guard.js';
import { systemReason } from '../../support/system-reason.js';

/** A private folder and the one process that works in it. Neither outlives this process, however it ends. */
export class Scratch {
  readonly folder = makePrivateFolder();

  readonly #guard = new ProcessGuard(this.folder);

  /** Starts a program in the folder. */
  start(
    command: string,
    args: readonly string[],
    stdio: readonly ('pipe' | 'ignore' | number)[],
  ): ChildProcess {
    return this.#guard.spawn(command, args, {
      cwd: this.folder,
      env: { ...process.env, LC_ALL: 'C', TMPDIR: this.folder },
      stdio: [...stdio],
    });
  }

  async write(name: string, content: string | Buffer): Promise<void> {
    await writeFile(join(this.folder, name), content).catch(blameScratch);
  }

  dispose(): void {
    this.#guard.dispose();
  }
}

export function blameScratch(error: unknown): never {
  throw new EngineError(`cannot write in ${tmpdir()}: ${systemReason(error)}. Set TMPDIR to move it.`);
}

function makePrivateFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), 'asym32-'));
  } catch (error) {
    throw new EngineError(
      `cannot make a folder in ${tmpdir()}: ${systemReason(error)}. Set TMPDIR to move it.`,
    );
  }
}

/** Gives `work` a scratch folder for as long as it runs, or until the signal aborts. */
export async function withScratch<T>(
  signal: AbortSignal | undefined,
  work: (scratch: Scratch) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const scratch = new Scratch();
  const dispose = (): void => scratch.dispose();
  signal?.addEventListener('abort', dispose);
  try {
    return await work(scratch);
  } finally {
    signal?.removeEventListener('abort', dispose);
    dispose();
  }
}
