#include "task.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "vcpu.h"

#define STACK_BYTES 65536

/* The first version of the kernel's struct sched_attr, which older C libraries do not declare. */
struct scheduling {
	uint32_t size, policy;
	uint64_t flags;
	int32_t nice;
	uint32_t priority;
	uint64_t runtime, deadline, period;
};

static long set_policy(pid_t target, uint32_t policy)
{
	struct scheduling wanted = { .size = sizeof wanted, .policy = policy };

	if (policy == SCHED_DEADLINE) {
		wanted.runtime = DEADLINE_RUNTIME_NS;
		wanted.deadline = wanted.period = DEADLINE_PERIOD_NS;
	}
	return syscall(SYS_sched_setattr, target, &wanted, 0);
}

/* A fork in every way, except that init is told of the child's end, and so can wait for it. */
static long fork_task(int number, uint64_t *child)
{
	long pid = syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0);

	if (pid == 0)
		become_task(number);
	*child = pid;
	return pid;
}

static int start_thread(void *number)
{
	become_task((intptr_t)number);
}

/* It has descriptors of its own, so that its end closes its FIFOs. Threads take turns, and can share errno. */
static long clone_task(intptr_t number, uint64_t *thread)
{
	char *stack = mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int flags = CLONE_VM | CLONE_FS | CLONE_SIGHAND | CLONE_THREAD;
	long id = stack == MAP_FAILED ? -1 : clone(start_thread, stack + STACK_BYTES, flags, (void *)number);

	*thread = id;
	return id;
}

/* Gives a negative number and sets errno on failure, as a system call does. */
static long obey(struct order order, uint64_t *value)
{
	switch (order.kind) {
	case ORDER_REPORT:
		return syscall(SYS_sched_getaffinity, 0, sizeof *value, value);
	case ORDER_FORK:
		return fork_task(order.argument, value);
	case ORDER_CLONE:
		return clone_task(order.argument, value);
	case ORDER_EXIT:
		return syscall(SYS_exit, 0);
	case ORDER_EXECVE:
		return execl(order.argument == 32 ? "/task32" : "/init", "task", NULL);
	case ORDER_PERSONALITY:
		return syscall(SYS_personality, (unsigned long)order.argument);
	case ORDER_SETAFFINITY:
		return syscall(SYS_sched_setaffinity, (pid_t)order.target, sizeof order.argument, &order.argument);
	case ORDER_SETATTR:
		return set_policy(order.target, order.argument);
#ifdef __aarch64__
	case ORDER_VCPU_INIT:
		return init_vcpu(value);
	case ORDER_VCPU_RUN:
		return run_vcpu(order.argument, value);
#endif
	default:
		errno = ENOSYS;
		return -1;
	}
}

static void answer(int error, uint64_t value)
{
	struct answer answer = { .value = value, .error = error, .bits = 8 * sizeof(void *) };
	struct timespec used = { 0 };
	unsigned int cpu = 0;

	/* The C library would answer for the first thread. */
	syscall(SYS_getcpu, &cpu, NULL, NULL);
	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
	answer.cpu = cpu;
	answer.used_ns = used.tv_sec * NS_PER_SECOND + used.tv_nsec;
	answer.id = syscall(SYS_gettid);
	answer.policy = sched_getscheduler(0);
	answer.hwcaps = getauxval(AT_HWCAP);

	if (write(STDOUT_FILENO, &answer, sizeof answer) != sizeof answer)
		_exit(1);
}

void serve_init(void)
{
	struct order order;

	answer(0, 0);
	while (read(STDIN_FILENO, &order, sizeof order) == sizeof order) {
		uint64_t value = 0;
		int error = obey(order, &value) < 0 ? errno : 0;

		answer(error, value);
	}
	_exit(1);
}

static void redirect(int descriptor, const char *pattern, int number, int mode)
{
	char path[32];
	int fifo;

	snprintf(path, sizeof path, pattern, number);
	fifo = open(path, mode);
	if (fifo < 0 || dup2(fifo, descriptor) < 0)
		_exit(1);
	close(fifo);
}

void become_task(int number)
{
	redirect(STDOUT_FILENO, ANSWERS_PATH, number, O_WRONLY);
	redirect(STDIN_FILENO, ORDERS_PATH, number, O_RDONLY);
	serve_init();
}
