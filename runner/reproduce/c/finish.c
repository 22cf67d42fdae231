#if WITH_PERSONALITY || WITH_UNIFORMITY_PROBE
#include <sys/personality.h>
#endif
#include <sys/wait.h>

#define PROCESS_OF(task) ((task)->leader ?: (task)->pid)

/* The kernel frees a deadline task's bandwidth from a timer, a few periods later at most. */
static int await_bandwidth(void) {
	return usleep(200000);
}

static void finish(int code, const char *remark) {
#if WITH_CASES
	printf("%s %d %s (cgroup %s)%s\n", code == PASS || code == SKIP ? "ok" : "not ok",
	       case_index + 1, NAME, cases[case_index], remark);
#else
	printf("%s 1 %s%s\n", code == PASS || code == SKIP ? "ok" : "not ok", NAME, remark);
#endif
	for (struct task *task = tasks; task->name; task++)
#if WITH_THREADS
		if (task->pid > 0 && !kill(PROCESS_OF(task), SIGKILL))
			waitpid(PROCESS_OF(task), NULL, 0);
#else
		if (task->pid > 0 && !kill(task->pid, SIGKILL))
			waitpid(task->pid, NULL, 0);
#endif
#if WITH_DEADLINE
	await_bandwidth();
#endif
	exit(code);
}

#define NEED(holds, what) ((holds) ? (void)0 : finish(SKIP, format(" # SKIP needs %s", what)))

#define NEED_CPUS(what, is, want) NEED(!strcmp(is, want), format(what " " want ", not %s", is))

#define UNDO(call) ((call) && errno != ENOENT ? printf("# cannot put back: %s: %m\n", #call) : 0)

/* Without the opt-in, the kernel allows this only if every CPU that booted runs 32-bit code. */
static bool runs_32_bit_code(void) {
	int old = personality(PER_LINUX32);
	return old >= 0 && personality(old) >= 0;
}
