import { shellWord } from '../support/shell.js';
import type { Transport } from './transport.js';

export const ADB_HINTS: Transport['hints'] = [
  [
    /no (devices|emulators).* found/,
    'adb finds no device; connect one with USB debugging on, until `adb devices` lists it',
  ],
  [
    /more than one (device|emulator)/,
    'adb finds several devices; choose one of `adb devices` with -e adb:SERIAL',
  ],
  [/device '.*' not found/, 'adb finds no device with that serial; `adb devices` lists those that there are'],
  [
    /device (unauthorized|still authorizing)/,
    'the device does not trust this host; allow USB debugging on its screen',
  ],
  [/device (offline|still connecting)/, 'the device is offline; connect it again, or run `adb reconnect`'],
  [
    /(insufficient|no) permissions/,
    'adb may not open the USB device; add a udev rule for it, or join the group plugdev',
  ],
  [/only supports allocating a pty/, 'its adbd is older than Android 7, and changes bytes; use ssh:'],
];

/** Where adbd is not root: the `su` of Android's debug builds, or that of a rooted phone. Neither may read our input. */
function throughSu(script: string): string {
  return `script=${shellWord(script)}
is_root() { [ "$("$@" </dev/null 2>/dev/null)" = 0 ]; }
if is_root id -u; then eval "$script"
elif is_root su 0 id -u; then su 0 sh -c "$script"
elif is_root su -c 'id -u'; then su -c "$script"
else eval "$script"; fi`;
}

/** `adb:` and `adb:SERIAL`. */
export function byAdb(serial: string): Transport {
  return {
    // adb passes the words after `shell` to the device's shell as they are. With -T it changes no byte of the streams.
    command: (script) => ['adb', ...(serial === '' ? [] : ['-s', serial]), 'shell', '-T', throughSu(script)],
    asRoot: 'run `adb root`, or let the shell use `su`',
    hints: ADB_HINTS,
  };
}
