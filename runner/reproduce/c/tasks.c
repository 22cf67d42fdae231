#include <sched.h>
#include <sys/prctl.h>
#if WITH_HWCAPS
#include <sys/auxv.h>
#endif
#if WITH_FORK || WITH_DEADLINE || WITH_THREADS
#include <sys/syscall.h>
#endif

static u64 affinity(pid_t pid) {
	u64 mask = 0;
	return sched_getaffinity(pid, sizeof(mask), (void *)&mask) ? 0 : mask;
}

static int set_affinity(pid_t pid, u64 mask) {
	return sched_setaffinity(pid, sizeof(mask), (void *)&mask);
}

/* A deadline task gets 2 ms in every 20. Older C libraries do not declare struct sched_attr. */
static int set_policy(pid_t pid, int policy) {
	struct {
		unsigned int size, policy;
		u64 flags, priority, runtime, deadline, period;
	} attr = { .size = sizeof(attr), .policy = policy };

	if (policy == SCHED_DEADLINE) {
		attr.runtime = 2000000;
		attr.deadline = attr.period = 20000000;
	}
	return syscall(SYS_sched_setattr, pid, &attr, 0);
}

#if WITH_FORK || WITH_THREADS
static _Noreturn int serve(void);

static int serve_as_thread(void *unused) {
	serve();
}

/* Threads take turns, so they can share the C library's state. */
static int start_thread(void) {
	return clone(serve_as_thread, (char *)malloc(65536) + 65536, CLONE_VM | CLONE_SIGHAND | CLONE_THREAD, NULL);
}

static int current_cpu(void) {
	unsigned int cpu;
	return syscall(SYS_getcpu, &cpu, NULL, NULL) ?: cpu;
}

/* A fork, except that the main process becomes the parent, and so can wait for the child. */
static int fork_sibling(void) {
	return syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0) ?: serve();
}

#endif
static int make_call(enum call call) {
#if WITH_KVM
	static uint64_t value;

#endif
#if WITH_BY
	static pid_t target;

	if ((int)call < 0) /* Not a call, but the task that the next one is about. */
		return target = -(int)call;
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

static void order_thread(struct task *task, enum call call) {
	siginfo_t order = { .si_code = SI_QUEUE };

	order.si_int = call;
	syscall(SYS_rt_tgsigqueueinfo, PROCESS_OF(task), task->pid, SIGURG, &order);
}

/* Has a task make a call. Signals up to SIGTERM, such as Ctrl-C, end the test here. */
static int call(struct task *task, enum call call) {
	siginfo_t answer = { 0 };
#if WITH_THREADS
	order_thread(task, call);
#else
	sigqueue(task->pid, SIGURG, (union sigval){ call });
#endif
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

static int call_about(struct task *task, struct task *caller, enum call name) {
	errno = ESRCH;
	return task->pid <= 0 || call(caller, -task->pid) < 0 ? -1 : call(caller, name);
}

static int add_thread(struct task *task, struct task *thread) {
	thread->pid = call(task, CLONE);
	thread->leader = thread->pid > 0 ? PROCESS_OF(task) : 0;
	return thread->pid;
}

/* After an execve: it takes the id of its process, and the kernel should have ended the other threads. */
static int outlive_threads(struct task *task) {
	pid_t process = PROCESS_OF(task);

	for (struct task *other = tasks; other->name; other++)
		if (PROCESS_OF(other) == process && (other->pid == process || !affinity(other->pid)))
			other->pid = other->leader = 0;
	task->pid = process;
#if WITH_DEADLINE
	await_bandwidth();
#endif
	return task->leader = 0;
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
#if WITH_THREADS
	pid_t process = PROCESS_OF(task);
	bool is_last = true;

	order_thread(task, EXIT);
	await_sleep(task);
	task->pid = task->leader = 0;
	for (struct task *other = tasks; other->name; other++)
		is_last &= PROCESS_OF(other) != process;
	if (is_last && waitpid(process, NULL, 0) > 0)
		sigwaitinfo(&child, NULL);
#else
	sigqueue(task->pid, SIGURG, (union sigval){ EXIT });
	waitpid(task->pid, NULL, 0);
	sigwaitinfo(&child, NULL);
	task->pid = 0;
#endif
#if WITH_DEADLINE
	if (was_deadline)
		await_bandwidth();
#endif
	return 0;
}

static const char *policy_of(struct task *task) {
	int policy = task->pid > 0 ? sched_getscheduler(task->pid) : -1;

	if (policy == SCHED_OTHER || policy == SCHED_DEADLINE)
		return policy == SCHED_OTHER ? "SCHED_OTHER" : "SCHED_DEADLINE";
	return policy < 0 ? "no such task" : format("policy %d", policy);
}

static const char *has_hwcap(struct task *task, int bit) {
	return task->pid <= 0 ? "no such task" : call(task, GET_HWCAPS) >> bit & 1 ? "true" : "false";
}

static const char *affinity_of(struct task *task) {
	return task->pid > 0 ? list_of(affinity(task->pid)) : "no such task";
}

static const char *bits_of(struct task *task) {
	return task->pid > 0 ? format("%d", call(task, GET_BITS)) : "no such task";
}
