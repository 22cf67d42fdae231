import type { Option } from 'commander';

export interface CommandSpec {
  /** A command of a group starts with the group's name: `kernel fetch <version>`. */
  readonly usage: string;
  readonly summary: string;
  readonly options?: readonly Option[];
  readonly examples: readonly string[];
  /** Loads the command only when it is called. It takes the arguments, then the flags, and gives the exit code. */
  readonly load: () => Promise<(...args: never[]) => number | Promise<number>>;
}
