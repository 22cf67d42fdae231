// A short run ends before optimised code has paid for its compilation, which takes a core from the other tests.
require('node:v8').setFlagsFromString('--no-opt');
