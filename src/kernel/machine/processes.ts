import type { AgentReply, Guest } from '../agent/guest.js';

/** The names that agent/children.c knows. */
type Order = 'exit' | 'execve' | 'personality' | 'setaffinity' | 'setattr' | 'vcpu-init' | 'vcpu-run';

interface GuestProcess {
  readonly number: number;
  /** As it last reported it. */
  pid?: number;
}

const NO_SUCH_PROCESS: AgentReply = { errno: 'ESRCH', words: [] };

/** Hands out the numbers by which the guest knows its processes. */
type Counter = () => number;

/** A set of named processes and threads. A name never reaches the guest. */
export class Processes {
  readonly living = new Map<string, GuestProcess>();

  constructor(
    private readonly guest: Guest,
    private readonly nextNumber: Counter,
  ) {}

  spawn(name: string): Promise<AgentReply> {
    return this.#start(name, (number) => this.guest.ask('spawn', `${number}`));
  }

  fork(parent: string, child: string, order: 'fork' | 'clone'): Promise<AgentReply> {
    return this.#start(child, (number) => this.#ask('tell', parent, order, number.toString(16)));
  }

  /** Has a system call made about the task: by itself, or `by` another. */
  async tell(name: string, order: Order, argument: number | bigint = 0, by?: string): Promise<AgentReply> {
    const target = by === undefined ? 0 : this.living.get(name)?.pid;
    return target === undefined
      ? NO_SUCH_PROCESS
      : this.#ask('tell', by ?? name, order, argument.toString(16), `${target}`);
  }

  /** The same, but `meanwhile` runs before the answer is waited for. It can ask whether that has come. */
  async tellWhile(
    name: string,
    order: Order,
    argument: number,
    meanwhile: (hasAnswered: () => Promise<boolean>) => Promise<void>,
  ): Promise<AgentReply> {
    const sent = await this.#ask('order', name, order, argument.toString(16));
    if (sent.errno !== 0) return sent;
    await meanwhile(async () => (await this.#ask('poll', name)).errno === 0);
    return this.#ask('hear', name);
  }

  async #ask(request: string, name: string, ...words: string[]): Promise<AgentReply> {
    const process = this.living.get(name);
    return process ? this.guest.ask(request, `${process.number}`, ...words) : NO_SUCH_PROCESS;
  }

  async #start(name: string, create: (number: number) => Promise<AgentReply>): Promise<AgentReply> {
    const number = this.nextNumber();
    const reply = await create(number);
    if (reply.errno === 0) this.living.set(name, { number });
    return reply;
  }
}
