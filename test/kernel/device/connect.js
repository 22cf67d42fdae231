// Usage: node connect.js SOCKET SCRIPT. It is to an emulated device what `ssh HOST SCRIPT` is to a board.
import { connect } from 'node:net';

const [path, script] = process.argv.slice(2);
const socket = connect({ path, allowHalfOpen: true });
socket.write(`${JSON.stringify(script)}\n`);
process.stdin.pipe(socket).pipe(process.stdout);
socket.on('end', () => process.stdout.write('', () => process.exit(0))).on('error', () => process.exit(255));
