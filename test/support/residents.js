import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';

const END_MARK = randomUUID();
const ENDING = new RegExp(`${END_MARK}(\\d+)\n$`);

const residents = [];
const idle = new Set();

function startResident(file) {
  const script = join(import.meta.dirname, 'resident-command.cjs');
  const child = spawn(process.execPath, ['--no-turbo-inlining', script, file, END_MARK], {
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // Unlike a short program, it gains from the optimizer, though not from its inlining.
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8');
  residents.push(child);
  return child;
}

/** What the stream brings up to the end of a run, and the exit code if the process lives on. */
function readRun(stream) {
  return new Promise((resolve) => {
    let text = '';
    const end = (code) => {
      stream.off('data', add).off('end', end);
      resolve({ text: text.replace(ENDING, ''), code });
    };
    const add = (chunk) => {
      const ending = ENDING.exec((text += chunk).slice(-2 * END_MARK.length));
      if (ending) end(Number(ending[1]));
    };
    stream.on('data', add).on('end', end);
  });
}

/** Runs the command in a process that has run it before, if one is idle. */
export async function runInResident(file, args, cwd) {
  // The oldest has the most compiled.
  const child = residents.find((each) => idle.delete(each)) ?? startResident(file);
  const handles = [child, child.channel, child.stdout, child.stderr];
  const exited = new Promise((resolve) => child.once('exit', resolve));
  for (const handle of handles) handle.ref();
  child.send({ args, cwd, env: process.env });
  const [{ text: stdout, code }, { text: stderr }] = await Promise.all(
    [child.stdout, child.stderr].map(readRun),
  );
  if (code === undefined) return { code: await exited, stdout, stderr, output: stdout + stderr };
  child.removeAllListeners('exit');
  for (const handle of handles) handle.unref();
  idle.add(child);
  return { code, stdout, stderr, output: stdout + stderr };
}
