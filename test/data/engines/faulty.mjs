// A program that speaks the protocol, and goes wrong in the way that its argument names when a task `boom` starts.
import { spawn } from 'node:child_process';
import { appendFileSync, closeSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';

const send = (answer) => process.stdout.write(`${JSON.stringify(answer)}\n`);
const seeing = (mask) => (id) => send({ id, result: { errno: 0, affinity: { boom: mask } } });

function hang() {
  const children = [false, true].map((detached) => spawn('sleep', ['600'], { detached, stdio: 'ignore' }));
  process.on('SIGTERM', () => {});
  appendFileSync('pids', [process, ...children].map(({ pid }) => `${pid}\n`).join(''));
  setInterval(() => {}, 1000);
}

function flood(text) {
  const pour = () => process.stdout.write(text.repeat(65536), pour);
  pour();
}

const FAULTS = {
  hang,
  crash: () => process.exit(7),
  killed: () => process.kill(process.pid, 'SIGKILL'),
  'half-line': () => process.stdout.write('{"id":', () => process.exit(0)),
  mute: () => closeSync(1),
  log: () => console.log('debug: starting boom'),
  'flood-lines': () => flood('y\n'),
  'flood-bytes': () => flood('x'),
  'wrong-id': (id) => send({ id: id + 1, result: { errno: 0, affinity: {} } }),
  'no-outcome': (id) => send({ id }),
  error: (id) => send({ id, error: 'the simulator is on fire' }),
  'numeric-errno': (id) => send({ id, result: { errno: 22, affinity: {} } }),
  'left-out': (id) => send({ id, result: { errno: 0 } }),
  'word-mask': seeing('banana'),
  'backward-mask': seeing('3-1'),
  'huge-mask': seeing('0-4000000000'),
  'foreign-mask': seeing('0-7'),
  'number-mask': seeing(15),
};

const [fault] = process.argv.slice(2);
appendFileSync('starts', 'x');
for await (const line of createInterface(process.stdin)) {
  const { id, method, params } = JSON.parse(line);
  if (method === 'hello') {
    send({ id, result: { protocol: fault === 'future' ? 2 : 1, name: 'faulty', capabilities: { observes: ['affinity'] } } });
  } else if (params.task === 'boom') {
    writeSync(2, 'my last words\n');
    FAULTS[fault](id);
  } else {
    send({ id, result: { errno: 0, affinity: { [params.task]: '0-3' } } });
  }
}
