/*
 * The keeper is the first process on a device, and the last. It starts an agent for each scenario, passes requests on
 * to it, and puts the device back as it was when the host goes, however that happens and whatever the agent is doing.
 */
#include <sys/file.h>

/* Bytes that no request holds. link.ts sends them. */
enum { PING = '\r', NEW_AGENT = '\f', GOODBYE = '\004' };

/* A cable can be pulled without a word to this end. The agent gets less, to end by itself. */
enum { HOST_SECONDS = 20, AGENT_SECONDS = 5 };

#define seconds_now() (read_clock(CLOCK_MONOTONIC) / 1e9)

static struct setting { const char *path, *old; } settings[3];
static u64 online_at_first;
static ino_t topologies_at_first[64];
static pid_t agent;
static int requests;

/* Never waits, since nobody may be reading. */
static void say(const char *text) {
	if (poll(&(struct pollfd){ 1, POLLOUT }, 1, 0) > 0)
		(void)!write(1, text, strlen(text));
}

static void complain(const char *what) {
	say(format("asym32 cannot put back %s: %s\n", what, strerror(errno)));
}

static void restore(const char *path, const char *old) {
	for (int tries = 50; strcmp(text_of(path), old) && put(path, old) && errno != ENOENT; usleep(20000))
		if (!tries--)
			return complain(path);
}

/* Somebody may have put a task of their own in it. */
static int remove_cpuset(const char *cpuset, const struct stat *stat, int type, struct FTW *at) {
	const char *members = IS_V2 ? "cgroup.procs" : "tasks";

	if (type != FTW_DP || strncmp(cpuset, OURS, strlen(OURS)))
		return 0;
	put(FILE_OF(cpuset, "cpus.partition"), "member");
	for (int tries = 500; rmdir(cpuset) && errno != ENOENT; usleep(2000)) {
		int pid = atoi(text_of(format("%s/%s", cpuset, members)));

		if (!tries--)
			return errno = EBUSY, complain(cpuset), 0;
		if (pid)
			put(members, format("%d", pid));
	}
	return 0;
}

/* The device's own tree of cgroups can be large, so only ours are entered. */
static void remove_cpusets(void) {
	DIR *root = opendir(".");

	for (struct dirent *entry; root && (entry = readdir(root));)
		if (!strncmp(entry->d_name, OURS + 2, strlen(OURS + 2)))
			nftw(format("./%s", entry->d_name), remove_cpuset, 16, FTW_DEPTH | FTW_PHYS);
	if (root)
		closedir(root);
}

static void start_agent(char **argv) {
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) || (agent = fork()) < 0)
		agent = 0;
	else if (agent) {
		setpgid(agent, agent);
		close(ends[0]);
		requests = ends[1];
	} else {
		dup2(ends[0], 0);
		close(ends[1]);
		changes = NULL;
		kernel_log = -1;
		own_log = open_log();
		for (start(argv);; send_reply())
			serve_request(next_request());
	}
}

static bool has_ended(pid_t who) {
	double limit = seconds_now() + AGENT_SECONDS;

	for (pid_t ended; (ended = waitpid(who, NULL, WNOHANG)) >= 0; usleep(ended ? 0 : 1000))
		if (seconds_now() > limit)
			return false;
	return true;
}

/* An agent undoes its scenario as it exits. The rest is for one that could not. */
static void end_agent(void) {
	if (agent) {
		close(requests);
		kill(agent, SIGTERM);
		has_ended(agent);
		kill(-agent, SIGKILL);
		has_ended(-agent);
	}
	remove_cpusets();
	restore(settings[0].path, settings[0].old);
	restore(settings[1].path, settings[1].old);
}

static void put_device_back(void) {
	u64 present = mask_of(text_of(CPU "present")), cycled = 0;
	int count = 0;

	for (int up = 1; up >= 0; up--)
		for (int cpu = 0; cpu < 64; cpu++)
			if (present >> cpu & 1 && (online_at_first >> cpu & 1) == up && (up || !shelter(cpu)))
				restore(format(CPU "cpu%d/online", cpu), up ? "1" : "0");
	for (int cpu = 0; cpu < 64; cpu++)
		cycled |= (u64)(!topologies_at_first[cpu] || topology_of(cpu) != topologies_at_first[cpu]) << cpu;
	/* What others have written meanwhile stays. A child must lie within its parent at every step. */
	for (struct loan *it = loans; count < MAX_LOANS && *it->cpuset; it++, count++)
		restore(FILE_OF(it->cpuset, "cpus"), list_of(cpus_of(it->cpuset) | (it->own & cycled & ONLINE)));
	while (count--) {
		u64 own = cpus_of(loans[count].cpuset) & ~loans[count].lent;

		if (own)
			restore(FILE_OF(loans[count].cpuset, "cpus"), list_of(own));
	}
	put_back();
	for (struct pin *pin = pins; pin; pin = pin->next)
		if (affinity_of(pin->pid) != pin->mask && !strcmp(folder_of(pin->pid), pin->cgroups))
			syscall(SYS_sched_setaffinity, pin->pid, sizeof(pin->mask), &pin->mask);
	restore(settings[2].path, settings[2].old);
}

/* Returns when the host has gone. The log goes to it as it comes, since a device that dies cannot be asked. */
static void relay(char **argv, int log) {
	struct pollfd inputs[] = { { 0, POLLIN }, { log, POLLIN } };
	char bytes[4096], text[600];
	bool is_kernels;

	for (double heard = seconds_now(); agent && !interruption();) {
		int length = 0;

		poll(inputs, 2, 500);
		for (const char *line; inputs[1].revents && length++ < 100 && (line = next_record(log, &is_kernels));)
			sprintf(text, "%s%.500s\n", is_kernels ? "" : "(a process) ", line), say(text);
		if (waitpid(agent, NULL, WNOHANG))
			return say("asym32's agent was killed\n");
		if (!inputs[0].revents) {
			if (seconds_now() > heard + HOST_SECONDS)
				return say("asym32 has left, as it heard nothing from the host\n");
			continue;
		}
		if ((length = read(0, bytes, sizeof(bytes) - 1)) <= 0)
			return;
		bytes[length] = '\0';
		for (char *at = bytes; *at; at += length ?: 1) {
			length = strcspn(at, (char[]){ PING, NEW_AGENT, GOODBYE, 0 });
			if (*at == GOODBYE || write(requests, at, length) < 0)
				return;
			if (*at == PING)
				say("\r");
			if (*at == NEW_AGENT)
				end_agent(), start_agent(argv);
		}
		heard = seconds_now();
	}
}

/* The keeper of an earlier run may still be at work. The lock needs no file of its own. */
static bool is_taken(void) {
	int lock = open(CPU, O_RDONLY | O_CLOEXEC);

	for (int tries = 10 * (HOST_SECONDS + 2 * AGENT_SECONDS); tries--; usleep(100000))
		if (!flock(lock, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
			return false;
	return true;
}

/* Gives the reason why this device cannot be used, if there is one. */
static const char *move_in(int log) {
	static const char *const versions[] = { "v2", "v1", "v1+cpuset_v2_mode" };

	if (!(online_at_first = ONLINE))
		return "cannot read " CPU "online; mount sysfs on /sys";
	if (!affinity_of(0))
		return "the device has more than 64 CPUs; boot it with nr_cpus=64";
	if (log < 0)
		return format("cannot read /dev/kmsg: %s; it takes the real root, outside any container", strerror(errno));
	if (is_taken())
		return "another asym32 is using the device; wait for it to end";
	for (int i = 0; !CGROUP && i < (cpuset_hierarchy().id ? 3 : 1); i++)
		CGROUP = enter_cpusets(versions[i]) ? versions[i] : NULL;
	if (!CGROUP)
		return "cannot enter the root cpuset; it takes CONFIG_CPUSETS and the real root, outside any container";
	loans = mmap(NULL, MAX_LOANS * sizeof(*loans), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (loans == MAP_FAILED)
		return "the device is out of memory";
	remove_cpusets();
	nftw(".", note_cpuset, 16, FTW_PHYS);
	for (int cpu = 0; cpu < 64; cpu++)
		topologies_at_first[cpu] = topology_of(cpu);
	/* If it were switched off while CPUs are down, the device's tasks would not get those back. */
	if (IS_V2)
		put("cgroup.subtree_control", "+cpuset");
	settings[0].path = "/proc/sys/kernel/sched_rt_runtime_us";
	settings[1].path = FILE_OF(".", "sched_load_balance");
	settings[2].path = "/proc/sys/kernel/printk_ratelimit";
	for (int i = 0; i < 3; i++)
		settings[i].old = text_of(settings[i].path);
	/* The kernel would drop "Overriding affinity" after the first few. */
	put(settings[2].path, "0");
	return NULL;
}

static int remove_program(const char *path, const struct stat *stat, int type, struct FTW *at) {
	if (!at->level || !strncmp(path, program, strlen(program)))
		remove(path);
	return 0;
}

int main(int argc, char **argv) {
	const char *obstacle = start(argv) ? "cannot make a pipe" : NULL;
	int log = open_log();

	/* Neither the end of the login's session nor what it has handed down may reach a scenario. */
	setsid();
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	syscall(SYS_personality, PER_LINUX);
	set_policy(0, SCHED_OTHER);
	setrlimit(RLIMIT_CORE, &(struct rlimit){ 0 });
	setrlimit(RLIMIT_NOFILE, &(struct rlimit){ MAX_TASKS, MAX_TASKS });
	put("/proc/self/oom_score_adj", "-1000");
	if ((obstacle = obstacle ?: move_in(log))) {
		reply_text(obstacle);
		reply_number(0);
		send_reply();
	} else {
		start_agent(argv);
		say("\0020\003");
		relay(argv, log);
		end_agent();
		put_device_back();
	}
	/* The script does this too, unless its shell has been killed. */
	nftw(strndup(program, strrchr(program, '/') - program), remove_program, 2, FTW_DEPTH | FTW_PHYS);
	_exit(0);
}
