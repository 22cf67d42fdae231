// A module engine runs in this process of its own, where an endless loop can be killed and a crash harms no report.
// Answers go to descriptor 3, which leaves standard output free for the module's logs.
import { Socket } from 'node:net';
import { loadModuleEngine } from './module-engine.js';
import { serve } from './serve.js';

const answers = new Socket({ fd: 3, readable: false });
await serve(
  () => loadModuleEngine(process.argv[2] ?? ''),
  process.stdin,
  (text) => answers.write(text),
);
answers.end();
