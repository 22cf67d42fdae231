import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { onExit } from 'signal-exit';

// No handler runs after SIGKILL, but the pipe to this script closes, and it then cleans up in our place.
const SCRIPT = `
family() { echo "$1"; for child in $(grep -l "^PPid:.$1\\$" /proc/[0-9]*/status | cut -d/ -f3); do family "$child"; done; }
while read line; do leader=$line; done
[ -z "$leader" ] || kill -KILL "-$leader" $(family "$leader")
[ -z "$1" ] || rm -rf -- "$1"`;

/** Starts one child process at a time. Neither it, nor its descendants, nor `folder` outlive this process, however it ends. */
export class ProcessGuard {
  readonly #shell: ChildProcess;
  readonly #unhook = onExit(() => this.dispose());
  #child: ChildProcess | undefined;
  /** Once their parent has ended, those that left its group can no longer be found. */
  readonly #descendants = new Set<number>();

  constructor(private readonly folder = '') {
    this.#shell = spawn('/bin/sh', ['-c', SCRIPT, 'asym32-guard', folder], {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
    });
    // Without the shell, only SIGKILL leaves anything behind.
    this.#shell.on('error', () => undefined);
    this.#shell.stdin?.on('error', () => undefined);
  }

  /** A group of its own lets one signal reach its children, and keeps the terminal's Ctrl-C for us. */
  spawn(file: string, args: readonly string[], options: SpawnOptions): ChildProcess {
    const child = spawn(file, args, { ...options, detached: true });
    this.#child = child;
    this.#shell.stdin?.write(`${child.pid ?? ''}\n`);
    return child;
  }

  /** Call it before asking the child to end, so that a later signal reaches all that it leaves. */
  noteDescendants(): void {
    const child = this.#child;
    if (child?.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    for (const pid of descendantsOf(child.pid)) this.#descendants.add(pid);
  }

  signalAll(signal: NodeJS.Signals): void {
    if (this.#child?.pid === undefined) return;
    this.noteDescendants();
    for (const id of [-this.#child.pid, ...this.#descendants]) {
      try {
        process.kill(id, signal);
      } catch {
        // It has ended already.
      }
    }
  }

  dispose(): void {
    this.#unhook();
    this.signalAll('SIGKILL');
    this.#child = undefined;
    if (this.folder !== '') rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    this.#shell.kill('SIGKILL');
  }
}

/** Where there is no /proc, it finds none. */
function descendantsOf(ancestor: number): number[] {
  const parents = processIds().map((pid) => ({ pid, parent: parentOf(pid) }));
  const family = [ancestor];
  for (const member of family)
    family.push(...parents.filter(({ parent }) => parent === member).map(({ pid }) => pid));
  return family.slice(1);
}

function processIds(): number[] {
  try {
    return readdirSync('/proc').map(Number).filter(Number.isInteger);
  } catch {
    return [];
  }
}

function parentOf(pid: number): number | undefined {
  try {
    // The line is `pid (name) state parent …`, and the name may hold anything.
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2]);
  } catch {
    return undefined;
  }
}
