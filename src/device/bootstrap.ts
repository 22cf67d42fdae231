// What gets the agent onto a device: its programs, and the shell script that takes them in.
import { gzipSync } from 'node:zlib';
import type { OpenOptions } from '../engine/engine.js';
import { agentSource, compile, entryFor } from '../kernel/agent/initramfs.js';
import { GCC_32, GCC_64 } from '../kernel/host/tools.js';

/** The kernel's log knows our tasks by it. With `32` after it, it just fits a task's name. */
export const PROGRAM = 'asym32-agent';

/** The script's replies start with this, which tells them from a banner. */
export const MARK = '\x02asym32 ';

export const FOLDERS = '/data/local/tmp /tmp /dev/shm /run /var/tmp /dev';

/** They come before the agent's own steps of the same name. */
const STEPS = [
  'if (IS(survey)) return survey();',
  'if (IS(keep_online)) return keep_online(NUMBER(0));',
  'if (IS(look_around)) return look_around();',
  'if (IS(hotplug) && !NUMBER(1) && shelter(NUMBER(0))) return -1;',
  'if (IS(find_or_make_cpuset)) return find_or_make_cpuset(TEXT(0)) ?: guard_cpuset(TEXT(0));',
];

/** The 64-bit program and the 32-bit one, compressed. The compilers are needed only until they are in the cache. */
export function obtainPrograms(options: OpenOptions): Promise<Buffer[]> {
  const source = agentSource({
    steps: STEPS,
    before: ['src/device/neighbours.c', 'src/device/steps.c'],
    after: ['src/device/keeper.c'],
  });
  const obtain = [GCC_64, GCC_32].map(async (compiler) =>
    gzipSync(
      await entryFor(source, [compiler]).obtain(() => compile(source, compiler, options), options.signal),
    ),
  );
  return Promise.all(obtain);
}

/**
 * It changes nothing before it knows that it is root on arm64. It asks for each program in turn, since `head` may read
 * ahead. A copy of the shell shows whether a folder allows execution.
 */
export function scriptFor([wide, narrow]: readonly Buffer[]): string {
  return `box() {
  if command -v "$1" >/dev/null; then "$@"; elif command -v toybox >/dev/null; then toybox "$@"; else busybox "$@"; fi
}
say() { box printf "\\002asym32 %s 0\\003" "$*"; }
refuse() { say "$@"; exit 1; }
take() { say send; box head -c "$1" | box zcat >"$2" && box chmod 755 "$2" || refuse lost "$dir"; }
system=$(box uname -sm)
case $system in "Linux aarch64" | "Linux armv8l") ;; *) refuse system "$system" ;; esac
[ "$(box id -u)" = 0 ] || refuse user "$(box id -u)"
[ -e /proc/self/exe ] || refuse proc
[ -t 0 ] && box stty raw -echo
dir=
trap "exit 1" HUP INT PIPE TERM
trap "[ -z \\"\\$dir\\" ] || box rm -rf \\"\\$dir\\"" EXIT
for base in "\${TMPDIR:-/tmp}" ${FOLDERS} "$HOME" "$PWD"; do
  box mkdir -m 755 "$base/asym32.$$" || continue
  dir=$base/asym32.$$
  box cat /proc/$$/exe >"$dir/sh" && box chmod 755 "$dir/sh" && "$dir/sh" -c : && box rm "$dir/sh" && break
  box rm -rf "$dir"
  dir=
done </dev/null 2>/dev/null
[ -n "$dir" ] || refuse folder
take ${wide?.length} "$dir/${PROGRAM}"
take ${narrow?.length} "$dir/${PROGRAM}32"
"$dir/${PROGRAM}"`;
}
