/* What the agent can do on a device, beside the steps that it takes in any guest. */
#include <sys/inotify.h>

static int own_log, writes = -1;

static int survey(void) {
	u64 stuck = 0;

	for (int cpu = 0; cpu < 64; cpu++)
		stuck |= (u64)!can_open(format(CPU "cpu%d/online", cpu)) << cpu;
	reply_text(format("cgroup=%s", CGROUP));
	reply_text(format("compat=%d", as_32_bit(0)));
	reply_text(format("stuck=%s", stuck ? list_of(stuck) : ""));
	reply_text(format("granted=%s", text_of(FILE_OF(".", EFFECTIVE))));
	reply_text(format("balances=%s", text_of(FILE_OF(".", "sched_load_balance"))));
	nftw(".", tell_obstacle, 16, FTW_PHYS);
	return 0;
}

/* Leaves just these CPUs online, with the agent free to run on all of them, as init is. It lasts past the scenario. */
static int keep_online(u64 wanted) {
	u64 online = ONLINE, all = ~0ULL;

	for (int up = 1; up >= 0; up--)
		for (int cpu = 63; cpu >= 0; cpu--) {
			if ((wanted >> cpu & 1) != up || (online >> cpu & 1) == up)
				continue;
			if (!up && shelter(cpu))
				return -1;
			if (put(format(CPU "cpu%d/online", cpu), up ? "1" : "0"))
				return reply_text(format("cpu=%d", cpu)), -1;
		}
	return affinity_of(0) == wanted ? 0 : syscall(SYS_sched_setaffinity, 0, sizeof(all), &all);
}

/* Without inotify, only a write that leaves another value is noticed. */
static int guard_cpuset(const char *cpuset) {
	if (writes < 0)
		writes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	inotify_add_watch(writes, cpuset, IN_MODIFY);
	return 0;
}

/* Unlike next_logged(), it tells the kernel's own lines from those that a process wrote. */
static const char *next_record(int log, bool *is_kernels) {
	static char record[8192];

	while (read(log, record, sizeof(record) - 1) <= 0)
		if (errno != EPIPE)
			return NULL;
	*is_kernels = atoi(record) < 8;
	return strchr(strtok(record, "\n"), ';') + 1;
}

/* Follows each look, with the log and with the traces that others have left. */
static int look_around(void) {
	static ino_t topologies[64];
	char events[4096] __attribute__((aligned(8)));
	struct inotify_event *event;
	u64 online = ONLINE;
	siginfo_t death;
	sigset_t child;
	bool is_kernels;

	/* A CPU that is going down leaves the masks before it leaves sysfs. Its own file waits for the end of that. */
	for (int cpu = 0, is_unsettled = affinity_of(0) != online; is_unsettled && cpu < 64; cpu++)
		if (online >> cpu & 1)
			text_of(format(CPU "cpu%d/online", cpu));
	for (int cpu = 0; cpu < 64; cpu++) {
		ino_t now = online >> cpu & 1 ? topology_of(cpu) : 0;

		if (topologies[cpu] && topologies[cpu] != now)
			reply_text(format("cycled=%d", cpu));
		topologies[cpu] = now;
	}
	for (ssize_t length; (length = read(writes, events, sizeof(events))) > 0;)
		for (char *at = events; at < events + length; at += sizeof(*event) + event->len)
			if ((event = (struct inotify_event *)at)->len)
				reply_text(format("written=%s", event->name));
	sigemptyset(&child);
	sigaddset(&child, SIGCHLD);
	if (sigtimedwait(&child, &death, &(struct timespec){ 0 }) > 0 && death.si_code != CLD_EXITED)
		reply_text(format("signal=%d", death.si_status));
	for (const char *line; (line = next_record(own_log, &is_kernels));)
		reply_text(format("%s=%s", is_kernels ? "kernel" : "user", line));
	return 0;
}
