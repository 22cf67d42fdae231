#include <sys/klog.h>
#include <sys/resource.h>
#include <sys/sysmacros.h>

/* The agent takes steps for the host and says what it then sees. It knows nothing of what should happen. */
#define SYSLOG_ACTION_CONSOLE_LEVEL 8

/* A file that every look reads. It stays open, as looking a path up costs more than reading it. */
struct watched {
	const char *key, *path;
	char *told;
	int fd;
	struct watched *next;
	const char *instead;
};

static struct watched *files, cgroup_files[MAX_TASKS];
static char *told_of_task[MAX_TASKS], *told_of_hwcaps;
static int kernel_log;

/* Each byte on a serial line is dear, so only news is told: "key=text", or the key of what has gone. */
static void tell(const char *key, const char *text, char **told) {
	if (text && *told ? !strcmp(text, *told) : text == *told)
		return;
	free(*told);
	*told = text ? strdup(text) : NULL;
	reply_text(text ? format("%s=%s", key, text) : key);
}

static void tell_file(struct watched *file) {
	char text[8192];
	int length = pread(file->fd, text, sizeof(text) - 1, 0);

	if (length < 0) {
		close(file->fd);
		file->fd = open(file->path, O_RDONLY | O_CLOEXEC);
		length = pread(file->fd, text, sizeof(text) - 1, 0);
	}
	if (length >= 0)
		text[length - (length && text[length - 1] == '\n')] = '\0';
	tell(file->key, length < 0 ? NULL : file->instead ?: text, &file->told);
}

/* The file need not exist yet. */
static int watch(const char *key, const char *path, bool is_for_every_user) {
	struct watched file = { strdup(key), path, NULL, -1, files, is_for_every_user ? hidden(path) : NULL };

	files = memcpy(malloc(sizeof(file)), &file, sizeof(file));
	return 0;
}

/* Its keys are its number, for "mask:bits:cpu:policy:hwcap:cpus_used" in hex or "killed", and that with a g. */
static void tell_task(struct task *task) {
	struct watched *cgroups = &cgroup_files[task - tasks];
	const struct answer *seen = &task->seen;
	char text[80] = "killed", path[32];

	if (task->pid) {
		snprintf(text, sizeof(text), "%llx:%x:%x:%x:%x:%llx", seen->mask, seen->bits, seen->cpu, seen->policy,
			 seen->hwcap, seen->cpus_used);
		snprintf(path, sizeof(path), "/proc/%d/cgroup", task->pid);
		if (!cgroups->path || strcmp(path, cgroups->path)) {
			if (cgroups->path)
				close(cgroups->fd);
			*cgroups = (struct watched){ format("%sg", task->name), strdup(path), NULL, -1 };
		}
		tell_file(cgroups);
	}
	tell(task->name, task->pid || task->was_killed ? text : NULL, &told_of_task[task - tasks]);
	task->was_killed = false;
}

/* The log comes last, since waking a task to ask it can add a line. Its lines have the empty key. */
static void look(void) {
	let_spinners_run();
	FOR_EACH(task) {
		/*
		 * Only a real wake-up mends a mask that the execve left with no usable CPU. A task that sleeps
		 * may stay on its run queue until that CPU schedules again, so the agent sleeps too.
		 */
		if (task->pid && task->seen.result == EXECUTED) {
			await_sleep(task);
			usleep(200);
		}
		(void)call(task, REPORT, 0);
	}
	FOR_EACH(task)
		tell_task(task);
	tell("hwcaps", loses_hwcaps() ? "lost" : NULL, &told_of_hwcaps);
	for (struct watched *file = files; file; file = file->next)
		tell_file(file);
	for (const char *line; (line = next_logged(kernel_log));)
		remark(line);
}

/* The host numbers tasks from 0. */
static struct task *task_at(const char *word) {
	int number = atoi(word);

	if (number >= MAX_TASKS - 1)
		give_up("no room for another task");
	for (int i = number; i >= 0 && !tasks[i].name; i--)
		tasks[i].name = format("%d", i);
	return &tasks[number];
}

static int begin(const char *version, int freeing_us) {
	CGROUP = strdup(version);
	FREEING_US = freeing_us;
	if (!enter_cpusets(version))
		return FAIL_WITH(ENODEV);
	return atexit(put_back);
}

/* Replies with the lines of /proc/kallsyms for these functions, given as " first second ". */
static int find_symbols(const char *names) {
	FILE *table = fopen("/proc/kallsyms", "re");
	char line[1024];

	/* A line is "address type name". They are in order, and each is slow to make, so stop where the init code ends. */
	while (table && fgets(line, sizeof(line), table) && !strstr(line, " _einittext\n")) {
		char *name = strrchr(line, ' ');

		*strchrnul(name, '\n') = ' ';
		if (strstr(names, name))
			reply_text(line);
	}
	return table ? fclose(table) : -1;
}

/* A step is its name and its operands. Those of steps.ts come first. */
static int take_step(const char *name, char **operand) {
#define IS(step) !strcmp(name, #step)
#define TASK(index) task_at(operand[index])
#define TEXT(index) operand[index]
#define NUMBER(index) strtoull(operand[index], NULL, 10)
	THE_STEPS
	if (IS(order)) return order(TASK(0), NUMBER(1), NUMBER(2), NULL);
	if (IS(poll)) return poll(&(struct pollfd){ answers[0], POLLIN }, 1, 1) ? 0 : FAIL_WITH(EAGAIN);
	if (IS(hear)) return hear(TASK(0));
	if (IS(of_vcpu)) return reply_text(format("vcpu=%d", (int)TASK(0)->seen.of_vcpu)), 0;
	if (IS(look)) return look(), 0;
	if (IS(begin)) return begin(operand[0], NUMBER(1));
	if (IS(watch)) return watch(operand[0], format(CPU "%s", operand[0]), NUMBER(1));
	if (IS(watch_cpuset))
		return watch(format("%s:c", operand[0]), FILE_OF(operand[0], "cpus"), false) ?:
		       watch(format("%s:e", operand[0]), FILE_OF(operand[0], EFFECTIVE), false);
	if (IS(open)) return can_open(operand[0]) ? 0 : FAIL_WITH(ENODEV);
	if (IS(read)) return access(operand[0], R_OK) ?: (reply_text(text_of(operand[0])), 0);
	if (IS(write)) return put(operand[0], operand[1]);
	if (IS(mount)) return mkdir(operand[0], 0755) ?: mount("none", operand[0], operand[1], 0, operand[2]);
	if (IS(symbols)) return find_symbols(operand[0]);
	give_up("unknown request");
}

/* The word ";" goes on to the next step unless one has failed, and "&" in any case. The first errno counts. */
static void serve_request(char **word) {
	int error = 0;

	for (bool must = true; *word; must = *word && **word++ == '&') {
		if ((must || !error) && take_step(word[0], word + 1) < 0 && !error)
			error = errno;
		while (*word && strcmp(*word, ";") && strcmp(*word, "&"))
			word++;
	}
	reply_number(error);
}

static void mount_or_give_up(const char *folder, const char *type, const char *complaint) {
	mkdir(folder, 0755);
	if (mount("none", folder, type, 0, NULL) < 0)
		give_up(complaint);
}

/* What a machine's own init would have done. */
static void set_up_guest(void) {
	/* The host gets the log in replies. A panic or an oops still raises the level by itself. */
	klogctl(SYSLOG_ACTION_CONSOLE_LEVEL, NULL, 1);
	mount_or_give_up("/proc", "proc", "cannot mount /proc: the kernel needs CONFIG_PROC_FS");
	mount_or_give_up("/sys", "sysfs", "cannot mount /sys: the kernel needs CONFIG_SYSFS");
	/* Android's kernels have no devtmpfs. These numbers are fixed, and a node without its driver does not open. */
	mkdir("/dev", 0755);
	mknod("/dev/kmsg", S_IFCHR | 0600, makedev(1, 11));
	mknod("/dev/snapshot", S_IFCHR | 0600, makedev(10, 231));
	mknod("/dev/kvm", S_IFCHR | 0600, makedev(10, 232));
}

#if !WITH_DEVICE
int main(int argc, char **argv) {
	if (getpid() == 1)
		set_up_guest();
	if (start(argv))
		give_up("cannot make a pipe");
	open_wire();
	/* Every task and every cpuset keeps a file or two open here. */
	setrlimit(RLIMIT_NOFILE, &(struct rlimit){ MAX_TASKS, MAX_TASKS });
	kernel_log = open_log();
	if (kernel_log < 0)
		give_up("cannot open /dev/kmsg: the kernel needs CONFIG_PRINTK");
	reply_number(0);
	for (;;) {
		send_reply();
		serve_request(next_request());
	}
}
#endif
