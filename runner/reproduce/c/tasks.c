#include <sched.h>
#include <sys/prctl.h>
#if WITH_FORK || WITH_DEADLINE
#include <sys/syscall.h>
#endif

static u64 affinity(pid_t pid) {
	u64 mask = 0;
	return sched_getaffinity(pid, sizeof(mask), (void *)&mask) ? 0 : mask;
}

static int set_affinity(u64 mask) {
	return sched_setaffinity(0, sizeof(mask), (void *)&mask);
}

/* A deadline task gets 2 ms in every 20. Older C libraries do not declare struct sched_attr. */
static int set_policy(int policy) {
	struct {
		unsigned int size, policy;
		u64 flags, priority, runtime, deadline, period;
	} attr = { .size = sizeof(attr), .policy = policy };

	if (policy == SCHED_DEADLINE) {
		attr.runtime = 2000000;
		attr.deadline = attr.period = 20000000;
	}
	return syscall(SYS_sched_setattr, 0, &attr, 0);
}

#if WITH_FORK
static _Noreturn int serve(void);

/* A fork, except that the main process becomes the parent, and so can wait for the child. */
static int fork_sibling(void) {
	return syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0) ?: serve();
}

#endif
static int make_call(enum call call) {
#if WITH_KVM
	static uint64_t value;

#endif
	switch (call) {
	THE_CALLS
	default: return 8 * sizeof(long); /* GET_BITS */
	}
}

/* A task sleeps until a SIGURG names a call, makes that call, and signals the result back. */
static _Noreturn int serve(void) {
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (siginfo_t order;;)
		if (sigwaitinfo(&signals, &order) == SIGURG) {
			int ret = make_call(order.si_int);
			sigqueue(getppid(), SIGURG, (union sigval){ ret < 0 ? -errno : ret });
		}
}

/* Hotplug and the deadline class treat a runnable task differently, so events meet it asleep. */
static void await_sleep(struct task *task) {
	for (int tries = 10000; tries; tries--, usleep(100)) {
		const char *name_end = strrchr(first_line(format("/proc/%d/stat", task->pid)), ')');
		if (!name_end || !strchr("RD", name_end[2]))
			return;
	}
}

/* Has a task make a call. Signals up to SIGTERM, such as Ctrl-C, end the test here. */
static int call(struct task *task, enum call call) {
	siginfo_t answer = { 0 };
	sigqueue(task->pid, SIGURG, (union sigval){ call });
	while (task->pid > 0 && answer.si_signo != SIGURG) {
		if (sigwaitinfo(&signals, &answer) > 0 && answer.si_signo <= SIGTERM)
			finish(128 + answer.si_signo, " # ERROR interrupted");
		if (answer.si_signo == SIGCHLD)
			finish(FAIL, " # a task was killed");
	}
#if WITH_SETTLE
	await_sleep(task);
#endif
	errno = task->pid > 0 ? -answer.si_int : ESRCH;
	return errno > 0 ? -1 : answer.si_int;
}

static int end(struct task *task) {
	if (call(task, GETCPU) < 0)
		return -1;
#if WITH_DEADLINE
	bool was_deadline = sched_getscheduler(task->pid) == SCHED_DEADLINE;
#endif
	sigset_t child;

	sigemptyset(&child);
	sigaddset(&child, SIGCHLD);
	sigqueue(task->pid, SIGURG, (union sigval){ EXIT });
	waitpid(task->pid, NULL, 0);
	sigwaitinfo(&child, NULL);
	task->pid = 0;
#if WITH_DEADLINE
	if (was_deadline)
		await_bandwidth();
#endif
	return 0;
}

static int leave_deadline(struct task *task) {
	int result = call(task, SETATTR_SCHED_OTHER);
	if (!result)
		await_bandwidth();
	return result;
}

static const char *affinity_of(struct task *task) {
	return task->pid > 0 ? list_of(affinity(task->pid)) : "no such task";
}

static const char *bits_of(struct task *task) {
	return task->pid > 0 ? format("%d", call(task, GET_BITS)) : "no such task";
}
