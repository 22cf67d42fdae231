/** A way to run a shell script on a device, with its input and output connected. */
export interface Transport {
  /** The program to start on this host, with its arguments. */
  command(script: string): readonly [string, ...string[]];
  /** How to be root there. */
  readonly asRoot: string;
  /** The cause and the fix, for what the program says when it does not reach the device. */
  readonly hints: readonly (readonly [said: RegExp, hint: string])[];
}

/** `device:COMMAND`. The command may well be `ssh` or `adb`, so it gets their hints. */
export function byCommand(command: string, hints: Transport['hints']): Transport {
  return {
    command: (script) => ['/bin/sh', '-c', `${command} "$@"`, 'sh', script],
    asRoot: 'give a command that runs its argument as root',
    hints,
  };
}
