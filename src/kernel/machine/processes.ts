import type { Guest, AgentReply } from '../agent/guest.js';

/** The names that agent/children.c knows. */
type Order = 'exit' | 'execve' | 'personality' | 'setaffinity' | 'setattr' | 'vcpu-init' | 'vcpu-run';

interface GuestProcess {
  readonly number: number;
  readonly pid: string;
}

const NO_SUCH_PROCESS: AgentReply = { errno: 'ESRCH', words: [] };

/** Hands out the numbers by which the guest knows its processes. */
type Counter = () => number;

/** A set of named processes. A name never reaches the guest. */
export class Processes {
  readonly living = new Map<string, GuestProcess>();

  constructor(
    private readonly guest: Guest,
    private readonly nextNumber: Counter,
  ) {}

  spawn(name: string): Promise<AgentReply> {
    return this.#start(name, (number) => this.guest.ask('spawn', `${number}`));
  }

  fork(parent: string, child: string): Promise<AgentReply> {
    return this.#start(child, (number) => this.#send(parent, 'fork', number));
  }

  /** Has the process make a system call itself. */
  tell(name: string, order: Order, argument: number | bigint = 0): Promise<AgentReply> {
    return this.#send(name, order, argument);
  }

  async #send(name: string, order: Order | 'fork', argument: number | bigint): Promise<AgentReply> {
    const process = this.living.get(name);
    return process
      ? this.guest.ask('tell', `${process.number}`, order, argument.toString(16))
      : NO_SUCH_PROCESS;
  }

  async #start(name: string, create: (number: number) => Promise<AgentReply>): Promise<AgentReply> {
    const number = this.nextNumber();
    const reply = await create(number);
    if (reply.errno === 0) this.living.set(name, { number, pid: reply.words[0] ?? '' });
    return reply;
  }
}
