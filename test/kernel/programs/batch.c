/*
 * Runs reproducers one after another in one boot. Each argument is a step:
 *
 *   run:PROGRAM                prints "@run PROGRAM", its output, "@exit CODE", and "@state ..." before and after
 *   interrupt:PROGRAM:TEXT     the same, with a Ctrl-C for it and its tasks once it has printed TEXT
 *   log:PROGRAM:TEXT:MESSAGE   the same, with MESSAGE in the kernel's log once it has printed TEXT
 *   mount:FOLDER:TYPE:OPTIONS, mkdir:FOLDER, write:FILE:TEXT   set the scene; writing 0 to `tasks` moves this process
 *   park:FILE                  starts a process that stays, and writes its pid to FILE
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void must(int result, const char *what)
{
	if (result < 0) {
		perror(what);
		exit(99);
	}
}

static void put(const char *path, const char *text)
{
	char line[256];
	int file = open(path, O_WRONLY);

	must(write(file, line, snprintf(line, sizeof line, "%s\n", text)), path);
	close(file);
}

/* Prints the lines of a file that hold `part`. */
static void show(const char *path, const char *part)
{
	char line[512];
	FILE *file = fopen(path, "r");

	while (file && fgets(line, sizeof line, file))
		if (strstr(line, part))
			printf(" %s=%.*s;", path, (int)strcspn(line, "\n"), line);
	if (file)
		fclose(file);
}

static int show_cgroup(const char *path, const struct stat *stat, int type, struct FTW *place)
{
	const char *name = path + place->base + (strncmp(path + place->base, "cpuset.", 7) ? 0 : 7);

	if (type == FTW_D)
		printf(" %s;", path);
	else if (!strcmp(name, "cpus") || !strcmp(name, "sched_load_balance") || !strcmp(name, "cgroup.subtree_control") ||
		 (!strcmp(name, "tasks") && place->level > 1))
		show(path, "");
	return 0;
}

static int count_our_processes(void)
{
	glob_t found;
	char target[8];
	int count = 0;

	glob("/proc/[0-9]*/exe", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		count += readlink(found.gl_pathv[i], target, sizeof target) > 0;
	globfree(&found);
	return count;
}

/* All that a reproducer may change. Where no hierarchy is mounted, one is mounted just for a look. */
static void show_state(void)
{
	printf("@state %d processes;", count_our_processes());
	show("/sys/devices/system/cpu/online", "");
	show("/proc/sys/kernel/sched_rt_runtime_us", "");
	show("/proc/sys/kernel/printk_ratelimit", "");
	show("/proc/mounts", "cgroup");
	nftw("/dev/cpuset", show_cgroup, 8, FTW_PHYS);
	mkdir("/look", 0755);
	must(mount("none", "/look", "cgroup2", 0, NULL), "cgroup2");
	show("/look/cgroup.controllers", "");
	nftw("/look", show_cgroup, 8, FTW_PHYS);
	umount("/look");
	printf("\n");
}

static void run(const char *program, const char *cue, const char *message)
{
	char line[1024];
	int output[2], status;
	FILE *lines;
	pid_t pid;

	printf("@run %s\n", program);
	show_state();
	must(pipe2(output, O_CLOEXEC), "pipe");
	must(pid = fork(), "fork");
	if (pid == 0) {
		setpgid(0, 0);
		dup2(output[1], STDOUT_FILENO);
		must(execl(program, program, NULL), program);
	}
	close(output[1]);
	lines = fdopen(output[0], "r");
	while (fgets(line, sizeof line, lines)) {
		fputs(line, stdout);
		if (cue && strstr(line, cue))
			message ? put("/dev/kmsg", message) : must(kill(-pid, SIGINT), "kill");
	}
	fclose(lines);
	waitpid(pid, &status, 0);
	printf("@exit %d\n", WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status));
	show_state();
}

static void park(const char *path)
{
	char number[16];
	pid_t pid = fork();

	if (pid == 0)
		_exit(pause());
	snprintf(number, sizeof number, "%d", pid);
	put(path, number);
}

int main(int argc, char **argv)
{
	setlinebuf(stdout);
	for (int i = 1; i < argc; i++) {
		char *rest = argv[i], *step = strsep(&rest, ":"), *first = strsep(&rest, ":"), *second = strsep(&rest, ":");

		if (!strcmp(step, "mount") || !strcmp(step, "mkdir"))
			mkdir(first, 0755);
		if (!strcmp(step, "mount"))
			must(mount("none", first, second, 0, rest), first);
		else if (!strcmp(step, "write"))
			put(first, second);
		else if (!strcmp(step, "park"))
			park(first);
		else if (strcmp(step, "mkdir"))
			run(first, second, rest);
	}
	return 0;
}
