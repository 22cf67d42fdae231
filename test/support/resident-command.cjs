// Runs the bundled command again and again in one process, so that its libraries are loaded and compiled only once.
// Each run evaluates the bundle anew, and ends as a process would: when nothing is left for it to wait for.
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');

const [node, , file, endMark] = process.argv;
const command = new Function('require', '__filename', readFileSync(file, 'utf8').replace(/^#!.*/, ''));
const requireFromBundle = createRequire(file);

const listeners = () =>
  [process, process.stdout, process.stderr].flatMap((emitter) =>
    emitter
      .eventNames()
      .flatMap((event) => emitter.listeners(event).map((listener) => ({ emitter, event, listener }))),
  );

function finish(before) {
  for (const { emitter, event, listener } of listeners()) {
    if (before.has(listener)) continue;
    emitter.off(event, listener);
    if (event === 'exit') listener(process.exitCode ?? 0);
  }
  process.channel?.ref();
  for (const stream of [process.stdout, process.stderr]) stream.write(`${endMark}${process.exitCode ?? 0}\n`);
  process.exitCode = undefined;
}

process.on('message', ({ args, cwd, env }) => {
  process.argv = [node, file, ...args];
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  const before = new Set(listeners().map(({ listener }) => listener));
  process.channel.unref();
  process.once('beforeExit', () => finish(before));
  command(requireFromBundle, file);
});
