#include <poll.h>
#include <sys/wait.h>

static struct task {
	const char *name;
	pid_t pid, process; /* `pid` is 0 while it does not live. */
	bool was_killed;
	struct answer seen;
#if WITH_SET_POLICY
	long long paid_at_ns; /* When its share of the CPU will have paid for the time that it has used. */
#endif
THE_TASKS
static int answers[2];

#define EXECUTED 0x7fffffff /* The result of an execve, which no other call gives. */

#if !WITH_SET_POLICY
#define forget(task) ((task)->pid = 0)

#endif
#define adopt(it, pid, process) (*(it) = (struct task){ (it)->name, pid, process }, 0)

#define lose(task) ((task)->was_killed = true, forget(task), FAIL_WITH(ESRCH))

#define call_about(task, name, value, target) (order(task, name, value, target) ?: hear(task))

#define call(task, name, value) call_about(task, name, value, NULL)

#define FOR_EACH(each) for (struct task *each = tasks; each->name; each++)

/* The first pending signal up to SIGTERM, such as Ctrl-C's, or 0. */
static int interruption(void) {
	u64 pending = 0;
	return syscall(SYS_rt_sigpending, &pending, sizeof(pending)) ?: __builtin_ffs(pending & 0x7fff);
}

/* Waits until it is gone, or its letter in /proc is none of these. */
static void await_state_but(struct task *task, const char *letters) {
	int file = open(format("/proc/%d/stat", task->pid), O_RDONLY);

	for (char stat[64] = ""; pread(file, stat, sizeof(stat) - 1, 0) > 0; usleep(20)) {
		const char *name_end = strrchr(stat, ')');

		if (!name_end || !strchr(letters, name_end[2]) || interruption())
			break;
	}
	close(file);
}

/* Hotplug and the deadline class treat a runnable task differently, so they must meet it asleep. */
static void await_sleep(struct task *task) {
#if WITH_SPIN
	if (task->pid && !task->seen.spins)
#else
	if (task->pid)
#endif
		await_state_but(task, "R");
}

/* Gives the load balancer several ticks, and a deadline task a period, in which to go astray. */
static void let_spinners_run(void) {
	FOR_EACH(task)
		if (task->pid && task->seen.spins) {
			usleep(25000);
			return;
		}
}

/*
 * A deadline task earns its runtime over its period, so what it has used is paid for only later. When it
 * leaves the class, the kernel frees its bandwidth from a timer at that "0-lag time". No file shows the
 * timer on every kernel. One more period covers what the task did after it last read its clock.
 */
static void charge(struct task *task, long long used_ns, bool has_left) {
	long long now = read_clock(CLOCK_MONOTONIC);

	if (task->seen.policy != SCHED_DEADLINE)
		return;
	if (task->paid_at_ns < now)
		task->paid_at_ns = now;
	task->paid_at_ns += used_ns * (PERIOD_NS / RUNTIME_NS);
#if WITH_SPIN
	/* One that spins is throttled at each tick that finds it in debt, so it owes for 10 ms at most. */
	if (task->seen.spins)
		task->paid_at_ns = now + 10000000LL * (PERIOD_NS / RUNTIME_NS);
#endif
	if (has_left)
		usleep((task->paid_at_ns + PERIOD_NS - now) / 1000);
}

#if WITH_SET_POLICY
static void forget(struct task *task) {
	/* An exit cannot be measured, and takes less than one runtime. */
	if (task->pid)
		charge(task, RUNTIME_NS, true);
	task->pid = 0;
}

#endif
static int start_task(struct task *task) {
	pid_t pid = fork() ?: (dup2(answers[1], 1), serve()); /* An execve could change its mask. */
	return pid < 0 ? -1 : adopt(task, pid, pid);
}

static int find_or_start_task(struct task *task) {
	return task->pid ? 0 : start_task(task);
}

/* Has a task begin a call, about itself unless there is a target. */
static int order(struct task *task, enum call call, u64 value, struct task *target) {
	siginfo_t order = { .si_code = SI_QUEUE, .si_errno = call };
	order.si_pid = target ? target->pid : 0, order.si_uid = value >> 32, order.si_int = value;
	if (!task->pid || (target && !target->pid))
		return FAIL_WITH(ESRCH);
#if WITH_SET_POLICY
	if (call == SET_POLICY)
		await_sleep(target ?: task);
#endif
#if WITH_EXECUTE_UNLOADABLE
	if (call == EXECUTE_UNLOADABLE && write_unloadable(UNLOADABLE(getpid(), value), value))
		return -1;
#endif
	return syscall(SYS_rt_tgsigqueueinfo, task->process, task->pid, SIGURG, &order) ? lose(task) : 0;
}

/* Events follow each other so closely that none would otherwise meet what an ended task has freed. */
#define await_frees() (FREEING_US ? (void)usleep(FREEING_US) : (void)0)

#if WITH_CLONE_TASK && WITH_EXECUTE
/* A thread that executes a program takes the id of its process, and the kernel should end the others. */
static void outlive_threads(struct task *task) {
	int ended = 0;

	task->pid = task->process;
	FOR_EACH(other)
		if (other != task && other->pid && other->process == task->process &&
		    (other->pid == task->pid || syscall(SYS_tgkill, other->process, other->pid, 0)))
			forget(other), ended++;
	if (ended)
		await_frees();
}

#endif
/* Waits for the result of the call, or for the end of the task. */
static int hear(struct task *task) {
	while (poll(&(struct pollfd){ answers[0], POLLIN }, 1, 50) < 1)
		if (interruption() || waitpid(task->process, NULL, WNOHANG))
			return lose(task);
#if WITH_SET_POLICY
	struct answer now;

	if (read(answers[0], &now, sizeof(now)) < 0)
		return -1;
#if WITH_SPIN
	task->seen.spins = now.spins;
#endif
	if (now.policy == SCHED_DEADLINE || task->seen.policy == SCHED_DEADLINE)
		await_sleep(task);
	charge(task, now.used_ns - task->seen.used_ns, now.policy != SCHED_DEADLINE);
	task->seen = now;
#else
	if (read(answers[0], &task->seen, sizeof(task->seen)) < 0)
		return -1;
#endif
#if WITH_CLONE_TASK && WITH_EXECUTE
	if (task->seen.result == EXECUTED)
		outlive_threads(task);
#endif
	return task->seen.result < 0 ? FAIL_WITH(-task->seen.result) : 0;
}

static int fork_task(struct task *task, struct task *child) {
	return call(task, FORK_TASK, 0) ?: adopt(child, task->seen.result, task->seen.result);
}

static int fork_into(struct task *task, struct task *child, const char *cpuset) {
	int cgroup = task->pid ? open(cpuset, O_RDONLY) : FAIL_WITH(ESRCH);
	int result = cgroup < 0 ? -1 : call(task, FORK_INTO, cgroup) ?: adopt(child, task->seen.result, task->seen.result);

	if (cgroup >= 0)
		close(cgroup);
	return result;
}

static int clone_task(struct task *task, struct task *thread) {
	return call(task, CLONE_TASK, 0) ?: adopt(thread, task->seen.result, task->process);
}

static int find_or_clone_task(struct task *task, struct task *thread) {
	return thread->pid ? 0 : clone_task(task, thread);
}

static int end_task(struct task *task) {
	if (order(task, END_TASK, 0, NULL))
		return -1;
	await_state_but(task, "RSD");
	/* It leaves its cgroup and its scheduling class only as it leaves the CPU. */
	usleep(200);
	waitpid(task->process, NULL, WNOHANG);
	forget(task);
	await_frees();
	return 0;
}

#include <sys/personality.h>
/* Does some work under PER_LINUX32, and is false if the kernel refuses that. */
#define as_32_bit(work) ({ long old = syscall(SYS_personality, PER_LINUX32); old >= 0 && ((void)(work), syscall(SYS_personality, old) >= 0); })

/* Some programs take their features from the first CPU of /proc/cpuinfo, which has 32-bit ones under PER_LINUX32. */
static bool cpuinfo_lacks_hwcaps(void) {
	static const char *line;

	if (!line)
		(void)as_32_bit(line = strstr(text_of("/proc/cpuinfo"), "Features"));
	return line && !memmem(line, strcspn(line, "\n"), " neon", 5);
}

#include <sys/utsname.h>
/* Whether a 32-bit task lacks an optional feature that we are offered. Not AES, which an erratum can take from it. */
static bool loses_hwcaps(void) {
	unsigned long ours = getauxval(AT_HWCAP);
	unsigned int due = 0, due2 = (ours >> 4 & 0xf) << 1; /* pmull, sha1, sha2 and crc32 */
	struct utsname kernel;

	if (!uname(&kernel) && strverscmp(kernel.release, "6.3") >= 0) /* Linux 6.1 offers none of these. */
		due = (ours >> 9 & 3) << 22 | (ours >> 20 & 1) << 24; /* fphp, asimdhp and asimddp */
	FOR_EACH(task)
		if (task->pid && task->seen.bits == 32 &&
		    (due & ~task->seen.hwcap || due2 & ~task->seen.hwcap2 || cpuinfo_lacks_hwcaps()))
			return true;
	return false;
}

/* Ends our tasks and undoes our changes. */
static void put_back(void) {
	FOR_EACH(task)
		if (task->process && !waitpid(task->process, NULL, WNOHANG) && !kill(task->process, SIGKILL))
			waitpid(task->process, NULL, 0);
#if WITH_SET_POLICY
	FOR_EACH(task)
		forget(task);
#endif
	for (struct change *it = changes; it; it = it->next)
		if ((it->old ? put(it->path, it->old) : remove(it->path)) && errno != ENOENT && errno != ESRCH)
			printf("# cannot put back: %s: %s\n", it->path, strerror(errno));
}

/* The same program is the main process and, after an execve, a task. Only the first returns. */
static int start(char **argv) {
	sigfillset(&signals);
#if WITH_DEVICE
	sigdelset(&signals, SIGILL); /* It ends a task whether a CPU sends it or a process does. */
#endif
	sigprocmask(SIG_BLOCK, &signals, NULL);
#if WITH_EXECUTE && WITH_SPIN
	mine.spins = argv[0] && argv[1] && argv[2] && !strcmp(argv[1], AS_TASK);
#endif
#if WITH_EXECUTE
	if ((program = argv[0]) && argv[1] && !strcmp(argv[1], AS_TASK))
#if WITH_CLONE_TASK
		send_answer(EXECUTE, EXECUTED), serve();
#else
		send_answer(EXECUTE, 0), serve();
#endif
#endif
#if WITH_EXECUTE || WITH_EXECUTE_UNLOADABLE
	program = realpath("/proc/self/exe", NULL);
#endif
	return pipe2(answers, O_CLOEXEC);
}
