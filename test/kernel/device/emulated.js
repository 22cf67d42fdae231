// A machine under `boot --stdin` that stays up, so that a test can look at it and meddle while asym32 is connected.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { packagePath } from '#src/support/package-info.js';
import { CLI, project } from '../../support/cli.js';
import { OPT_IN } from '../fixtures.js';
import { build } from '../programs/build.js';
import { quickKernel } from '../source-tree.js';
import { userland } from './userland.js';

export const GEN_2 = ['--soc', 'snapdragon-8-gen-2', '--cmdline', OPT_IN];

export const CPU = '/sys/devices/system/cpu';

/** Fitting empties `camera` and its child, and takes the only CPU of one task. */
export const android = (options = '') => `
  mkdir -p /dev/cpuset /data/local/tmp; mount -t cgroup -o cpuset,noprefix${options} none /dev/cpuset
  mount -t ramfs -o noexec none /tmp
  for each in top-app:0-7 background:0-2 camera:6-7 camera/hal:7; do
    at=/dev/cpuset/\${each%:*}; mkdir $at; echo \${each#*:} >$at/cpus; echo 0 >$at/mems
    sleep 9999 >/dev/null & echo $! >$at/tasks
  done
  taskset 40 sleep 9999 >/dev/null &
  sleep 0.2`;

export const SYSTEMD = `
  mount -t cgroup2 none /sys/fs/cgroup; cd /sys/fs/cgroup; echo +pids >cgroup.subtree_control
  mkdir -p init.scope system.slice/ssh.service
  sleep 9999 >/dev/null & echo $! >init.scope/cgroup.procs
  taskset 80 sleep 9999 >/dev/null & echo $! >system.slice/ssh.service/cgroup.procs
  sleep 0.2`;

/** All that a run must leave as it was. */
const STATE = `
  cat ${CPU}/online /proc/sys/kernel/sched_rt_runtime_us /proc/sys/kernel/printk_ratelimit /proc/mounts
  find /dev/cpuset /sys/fs/cgroup -type d 2>/dev/null | sort
  find /dev/cpuset /sys/fs/cgroup -name cpus -o -name sched_load_balance -o -name cgroup.subtree_control 2>/dev/null | sort | xargs grep -H ^ /dev/null
  for pid in $(pidof sleep | tr ' ' '\\n' | sort); do cat /proc/$pid/cgroup; taskset -p $pid; done
  find /tmp /data /dev/shm /run /work 2>/dev/null | sort; ls /dev; pidof asym32-agent asym32-agent32`;

export class EmulatedDevice {
  #sessions = [];
  #unread = Buffer.alloc(0);
  /** The session of the latest connection to `socket`. */
  cable;

  /** @param packages Debian's, to unpack over the root folder. */
  static async boot({ kernel, machine = GEN_2, packages = [] } = {}) {
    const device = new EmulatedDevice();
    const [place, folder] = [project(), await userland(...packages)];
    await build(place, packagePath('test/kernel/programs/sessions.c'), 'sessions');
    const copies = ['--copy', `${folder}/busybox`, '--copy', `${folder}/root.tar`];
    device.kernel = kernel ?? (await quickKernel());
    const args = [
      CLI,
      'boot',
      '--stdin',
      '--timeout',
      '3600',
      '-e',
      device.kernel,
      ...machine,
      ...copies,
      './sessions',
    ];
    device.child = spawn(process.execPath, args, { cwd: place.folder });
    device.child.stdin.on('error', () => {});
    device.child.stdout.on('data', (bytes) => device.#hear(bytes));
    device.child.stderr.on('data', (text) => (device.stderr = `${device.stderr ?? ''}${text}`));
    device.ended = once(device.child, 'close').then(() =>
      device.#sessions.forEach(({ output }) => output.end()),
    );
    device.socket = place.path('socket');
    device.server = createServer({ allowHalfOpen: true }, (socket) => device.#accept(socket)).listen(
      device.socket,
    );
    device.command = `${process.execPath} ${packagePath('test/kernel/device/connect.js')} ${device.socket}`;
    device.engine = `phone=device:${device.command}`;
    if ((await device.sh('tar -xf root.tar -C /; echo up')) !== 'up\n') throw new Error(device.stderr);
    return device;
  }

  /** Runs a script in busybox's shell, and gives its output. */
  async sh(script, input = '') {
    const session = this.start(script);
    session.write(Buffer.from(input));
    session.send('e');
    return (await buffer(session.output)).toString();
  }

  state() {
    return this.sh(STATE);
  }

  start(script) {
    const number = this.#sessions.length + 1;
    const send = (letter, bytes = Buffer.alloc(0)) => {
      const header = Buffer.from([letter.charCodeAt(0), number, bytes.length >> 8, bytes.length]);
      this.child.stdin.write(Buffer.concat([header, bytes]));
    };
    const write = (bytes) => {
      for (let at = 0; at < bytes.length; at += 16384) send('d', bytes.subarray(at, at + 16384));
    };
    const session = { send, write, output: new PassThrough(), isCut: false };
    this.#sessions.push(session);
    send('s', Buffer.from(script));
    return session;
  }

  /** Connects a socket of this host to a script. */
  join(socket, script) {
    const session = this.start(script);
    session.socket = socket;
    session.output.pipe(socket).on('error', () => {});
    socket.on('end', () => session.isCut || session.send('e'));
    socket.on('data', (bytes) => session.isCut || session.write(bytes));
    return session;
  }

  /** With `hangUp`, the device kills the login's processes. Without, it just hears no more. */
  pullCable({ hangUp }) {
    this.cable.isCut = true;
    this.cable.socket.destroy();
    if (hangUp) this.cable.send('h');
  }

  async close() {
    this.server.close();
    this.child.kill();
    await this.ended;
  }

  #accept(socket) {
    let head = Buffer.alloc(0);
    const greet = (bytes) => {
      head = Buffer.concat([head, bytes]);
      const end = head.indexOf('\n');
      if (end < 0) return;
      socket.off('data', greet);
      this.cable = this.join(socket, JSON.parse(head.subarray(0, end)));
      socket.emit('data', head.subarray(end + 1));
    };
    socket.on('data', greet);
  }

  #hear(bytes) {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    for (
      let end;
      this.#unread.length >= 4 && this.#unread.length >= (end = 4 + this.#unread.readUInt16BE(2));
    ) {
      const { output } = this.#sessions[this.#unread[1] - 1];
      if (end === 4) output.end();
      else output.write(this.#unread.subarray(4, end));
      this.#unread = this.#unread.subarray(end);
    }
  }
}
