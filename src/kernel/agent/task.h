/* A scenario's task. It takes orders from init on standard input and answers on standard output. */
#pragma once

#include <stdint.h>

#define NS_PER_SECOND 1000000000LL
#define DEADLINE_RUNTIME_NS 2000000
#define DEADLINE_PERIOD_NS 20000000

/* The FIFOs of the task with a given number. */
#define ORDERS_PATH "/orders-%d"
#define ANSWERS_PATH "/answers-%d"

enum order_kind {
	ORDER_REPORT,
	ORDER_FORK,
	ORDER_CLONE,
	ORDER_EXIT,
	ORDER_EXECVE,
	ORDER_PERSONALITY,
	ORDER_SETAFFINITY,
	ORDER_SETATTR,
	ORDER_VCPU_INIT,
	ORDER_VCPU_RUN,
};

/* Both structures are laid out alike for the two instruction sets. */
struct order {
	uint64_t kind;
	uint64_t argument;
	/* The task that a system call is about, or 0 for the caller. */
	int64_t target;
};

struct answer {
	uint64_t value;
	/* Its CPU time so far. */
	int64_t used_ns;
	/* A thread that executes a program takes the id of its process. */
	int32_t id;
	int32_t policy;
	uint32_t hwcaps;
	int32_t unused;
	int32_t error;
	int16_t bits;
	int16_t cpu;
};

/* Makes a new process or thread the task with this number. */
_Noreturn void become_task(int number);

/* Answers once, to say that the program has started, and then once for each order. */
_Noreturn void serve_init(void);
