/*
 * Process 1 for `boot`: runs one program, and passes its output on to the host.
 *
 * /names holds the names of the files /0, /1 and so on, and /arguments the program's argv, each ended by a NUL.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/klog.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <unistd.h>

#include "wire.h"

#define FOLDER "/work"
#define CHUNK 3072
#define SYSLOG_ACTION_CONSOLE_LEVEL 8
#define ALL_BUT_DEBUG 7

/* output-tap.ts describes these. */
#define STDOUT_FOLLOWS 0xfe
#define STDERR_FOLLOWS 0xff
#define SIX_BITS 0x80

static long long bytes_sent;

static char **read_strings(const char *path)
{
	FILE *file = fopen(path, "r");
	char **strings = NULL;

	for (int count = 0; file && (strings = reallocarray(strings, count + 1, sizeof *strings)); count++) {
		size_t capacity = 0;

		strings[count] = NULL;
		if (getdelim(&strings[count], &capacity, '\0', file) < 0) {
			strings[count] = NULL;
			fclose(file);
			unlink(path);
			return strings;
		}
	}
	give_up("the files did not fit into the machine's memory");
}

static void move_files(void)
{
	char **names = read_strings("/names");
	char from[16];

	if (mkdir(FOLDER, 0755) < 0 || chdir(FOLDER) < 0)
		give_up("cannot make " FOLDER);
	for (int i = 0; names[i]; i++) {
		snprintf(from, sizeof from, "/%d", i);
		if (rename(from, names[i]) < 0)
			give_up("the files did not fit into the machine's memory");
	}
}

/* Stands in for devtmpfs, which Android's kernels lack. */
static void make_devices(void)
{
	glob_t found;
	unsigned major, minor;
	char node[300];

	if (glob("/sys/class/mem/*/dev", 0, NULL, &found))
		return;
	glob("/sys/class/misc/*/dev", GLOB_APPEND, NULL, &found);
	for (char **path = found.gl_pathv; *path; path++) {
		FILE *file = fopen(*path, "r");

		*strrchr(*path, '/') = '\0';
		snprintf(node, sizeof node, "/dev%s", strrchr(*path, '/'));
		if (file && fscanf(file, "%u:%u", &major, &minor) == 2)
			mknod(node, S_IFCHR | 0666, makedev(major, minor));
		if (file)
			fclose(file);
	}
}

static int mount_at(const char *folder, const char *type)
{
	mkdir(folder, 0755);
	return mount(type, folder, type, 0, NULL);
}

/* The console is also the kernel's, and only bytes that its text lacks are safe from its messages. */
static void send_output(unsigned char stream, const unsigned char *bytes, size_t length)
{
	unsigned char coded[2 + CHUNK * 8 / 6];
	size_t size = 0;
	unsigned held = 0, bits = 0;

	coded[size++] = stream;
	for (size_t i = 0; i < length; i++) {
		held = held << 8 | bytes[i];
		for (bits += 8; bits >= 6; bits -= 6)
			coded[size++] = SIX_BITS | (held >> (bits - 6) & 0x3f);
	}
	if (bits)
		coded[size++] = SIX_BITS | (held << (6 - bits) & 0x3f);
	for (size_t sent = 0; sent < size;) {
		ssize_t count = write(STDOUT_FILENO, coded + sent, size - sent);

		if (count < 0)
			exit(1);
		sent += count;
	}
	bytes_sent += length;
}

/* Passes on what the pipe holds now, and no more: a child that the program has left behind may write for ever. */
static void relay(struct pollfd *pipe, unsigned char stream)
{
	unsigned char bytes[CHUNK];
	int left = 0;

	ioctl(pipe->fd, FIONREAD, &left);
	if (left == 0 && pipe->revents & POLLHUP)
		pipe->fd = -1;
	for (ssize_t length; left > 0 && (length = read(pipe->fd, bytes, sizeof bytes)) > 0; left -= length)
		send_output(stream, bytes, length);
}

/*
 * QEMU's CPUs take turns, so a panic would stop ours before we had passed on the program's last words. A pause
 * before each of the kernel's messages hands us a turn, and on the program's own CPU our priority does.
 */
static void stay_ahead_of_a_panic(void)
{
	int delay = open("/proc/sys/kernel/printk_delay", O_WRONLY);

	dprintf(delay, "1");
	close(delay);
	setpriority(PRIO_PROCESS, 0, -20);
}

static void wake(int signal)
{
	(void)signal;
}

/* Relays until the program has ended, and gives its wait status. Any key from the host kills it. */
static int follow(pid_t program, int out, int err)
{
	struct pollfd pipes[] = { { out, POLLIN, 0 }, { err, POLLIN, 0 }, { STDIN_FILENO, POLLIN, 0 } };
	sigset_t none, child;
	int status;
	pid_t ended;

	sigemptyset(&none);
	sigemptyset(&child);
	sigaddset(&child, SIGCHLD);
	sigprocmask(SIG_BLOCK, &child, NULL);
	signal(SIGCHLD, wake);
	do {
		ended = waitpid(-1, &status, WNOHANG);
		if (ended == 0)
			ppoll(pipes, 3, NULL, &none);
		if (pipes[2].revents & POLLIN) {
			kill(-1, SIGKILL);
			pipes[2] = (struct pollfd){ .fd = -1 };
		}
		relay(&pipes[0], STDOUT_FOLLOWS);
		relay(&pipes[1], STDERR_FOLLOWS);
	} while (ended != program);
	return status;
}

/* Replies with the exit code, the signal that ended it, the bytes that it wrote, and the errno of execve. */
static void run(char **arguments)
{
	char *environment[] = { "HOME=" FOLDER, "PATH=" FOLDER, NULL };
	int out[2], err[2], failure[2], error = 0, status;
	pid_t program;

	if (pipe2(out, O_CLOEXEC) || pipe2(err, O_CLOEXEC) || pipe2(failure, O_CLOEXEC) || (program = fork()) < 0)
		give_up("cannot start a process");
	if (program == 0) {
		setpriority(PRIO_PROCESS, 0, 0);
		setsid();
		dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(err[1], STDERR_FILENO);
		execve(arguments[0], arguments, environment);
		_exit(write(failure[1], &errno, sizeof errno) < 0);
	}
	close(out[1]);
	close(err[1]);
	close(failure[1]);
	status = follow(program, out[0], err[0]);
	reply_number(WIFEXITED(status) ? WEXITSTATUS(status) : 0);
	reply_number(WIFSIGNALED(status) ? WTERMSIG(status) : 0);
	reply_number(bytes_sent);
	reply_number(read(failure[0], &error, sizeof error) > 0 ? error : 0);
}

static void reply_online_cpus(void)
{
	char list[256] = "";
	FILE *file = fopen("/sys/devices/system/cpu/online", "r");

	reply_text(file && fscanf(file, "%255s", list) == 1 ? list : "");
	reply_number(0);
	if (file)
		fclose(file);
}

int main(void)
{
	char **arguments;

	open_wire();
	if (mount_at("/proc", "proc") < 0 || mount_at("/sys", "sysfs") < 0)
		give_up("cannot mount /proc and /sys: the kernel needs CONFIG_PROC_FS and CONFIG_SYSFS");
	if (mount_at("/dev", "devtmpfs") < 0)
		make_devices();
	umask(0);
	mkdir("/tmp", 01777);
	mkdir("/dev/shm", 01777);
	umask(022);
	/* Programs check that this is one. Without CONFIG_TMPFS it stays a plain folder. */
	mount_at("/dev/shm", "tmpfs");
	arguments = read_strings("/arguments");
	move_files();
	stay_ahead_of_a_panic();
	klogctl(SYSLOG_ACTION_CONSOLE_LEVEL, NULL, ALL_BUT_DEBUG);

	reply_number(0);
	for (;;) {
		send_reply();
		if (!strcmp(next_request()[0], "run"))
			run(arguments);
		else
			reply_online_cpus();
	}
}
