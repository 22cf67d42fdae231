import { spawn } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '#src/support/package-info.js';

export const CLI = packagePath('dist', 'asym32.cjs');

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** Starts a program. `stdout` and `stderr` grow as it runs, and `done` adds its exit `code`. */
export function start(file, args, { input = '', env, ...options } = {}) {
  const child = spawn(file, args, { ...options, env: { ...process.env, ...env } });
  const running = { child, stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (running[stream] += text));
  child.stdin.on('error', () => {}).end(input);
  running.done = new Promise((resolve) => {
    child.on('close', (code) => {
      const { stdout, stderr } = running;
      resolve({ code, stdout, stderr, output: stdout + stderr });
    });
  });
  return running;
}

/** A scratch folder with these files, in which the command can be run. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'asym32-test-')));
  folders.push(folder);
  const self = {
    folder,
    path: (name) => join(folder, name),
    read: (name, encoding = 'utf8') => readFileSync(self.path(name), encoding),
    json: (name) => JSON.parse(self.read(name)),
    write(name, content) {
      mkdirSync(dirname(self.path(name)), { recursive: true });
      writeFileSync(self.path(name), content);
    },
    /** As if asym32 were installed here. */
    withPackage() {
      self.write('package.json', '{ "type": "module" }');
      mkdirSync(self.path('node_modules'));
      symlinkSync(packagePath(), self.path('node_modules/asym32'));
      return self;
    },
    start: (args, options) => start(process.execPath, [CLI, ...args], { cwd: folder, ...options }),
    asym32: (...args) => self.start(args).done,
    shell: (command, options) => start('/bin/sh', ['-ec', command], { cwd: folder, ...options }).done,
  };
  for (const [name, content] of Object.entries(files)) self.write(name, content);
  return self;
}

export async function until(condition, what = String(condition)) {
  for (let waited = 0; !condition(); waited += 25) {
    if (waited > 60_000) throw new Error(`never true: ${what}`);
    await sleep(25);
  }
}

/** A zombie that nobody has reaped counts as ended. */
export function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
