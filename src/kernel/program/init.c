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
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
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
#define MORE_INPUT "\xfd"
#define END_INPUT "\xfc"

/* input-feed.ts describes these. */
#define MAX_FRAME 16384
#define BLOCK 4096
#define IN_MEMORY 0x8000
#define KILL 0xffff

static long long bytes_sent;

/* The frame that is on its way into the program's pipe, which is -1 once the input has ended. */
static struct { char *bytes; int pipe, length, passed; } input;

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

static void send_all(const void *bytes, size_t size)
{
	for (ssize_t count; size > 0; size -= count, bytes += count)
		if ((count = write(STDOUT_FILENO, bytes, size)) < 0)
			exit(1);
}

static void receive_all(void *bytes, size_t size)
{
	for (ssize_t count; size > 0; size -= count, bytes += count)
		if ((count = read(STDIN_FILENO, bytes, size)) <= 0)
			exit(1);
}

/* The kernel cannot move a page while a pipe refers to it. Without the marks, the host uses the serial port. */
static void make_input_buffer(const char *mark)
{
	int holder[2];

	input.bytes = mmap(NULL, MAX_FRAME, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
	if (input.bytes == MAP_FAILED)
		give_up("no memory for the program's input");
	if (!pipe2(holder, O_CLOEXEC) && vmsplice(holder[1], &(struct iovec){ input.bytes, MAX_FRAME }, 1, 0) == MAX_FRAME)
		for (int at = 0; at < MAX_FRAME; at += BLOCK)
			sprintf(input.bytes + at, "input %s %d", mark, at / BLOCK);
}

static void receive_frame(void)
{
	unsigned char header[2];
	int length;

	receive_all(header, sizeof header);
	length = header[0] << 8 | header[1];
	if (length == KILL) {
		kill(-1, SIGKILL);
	} else if (length == 0) {
		close(input.pipe);
		input.pipe = -1;
	} else {
		if (!(length & IN_MEMORY))
			receive_all(input.bytes, length);
		input.length = length & ~IN_MEMORY;
		input.passed = 0;
	}
}

/* If the program has closed its input, the host is asked for no more. */
static void pass_input(void)
{
	ssize_t count = write(input.pipe, input.bytes + input.passed, input.length - input.passed);

	if (count < 0 && errno != EAGAIN)
		input.passed = input.length;
	else if (count > 0 && (input.passed += count) == input.length)
		send_all(MORE_INPUT, 1);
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
	send_all(coded, size);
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

/* Relays until the program has ended, and gives its wait status. */
static int follow(pid_t program, int out, int err)
{
	struct pollfd pipes[] = { { out, POLLIN, 0 }, { err, POLLIN, 0 }, { STDIN_FILENO, POLLIN, 0 }, { -1 } };
	sigset_t none, child;
	int status;
	pid_t ended;

	sigemptyset(&none);
	sigemptyset(&child);
	sigaddset(&child, SIGCHLD);
	sigprocmask(SIG_BLOCK, &child, NULL);
	signal(SIGCHLD, wake);
	send_all(MORE_INPUT, 1);
	do {
		pipes[2].revents = 0;
		pipes[3] = (struct pollfd){ input.passed < input.length ? input.pipe : -1, POLLOUT, 0 };
		ended = waitpid(-1, &status, WNOHANG);
		if (ended == 0)
			ppoll(pipes, 4, NULL, &none);
		if (pipes[2].revents & POLLIN)
			receive_frame();
		if (input.passed < input.length)
			pass_input();
		relay(&pipes[0], STDOUT_FOLLOWS);
		relay(&pipes[1], STDERR_FOLLOWS);
	} while (ended != program);
	/* A frame that is still under way must not be taken for a request. */
	send_all(END_INPUT, 1);
	while (input.pipe >= 0)
		receive_frame();
	return status;
}

/* Replies with the exit code, the signal that ended it, the bytes that it wrote, and the errno of execve. */
static void run(char **arguments, const char *input_mark)
{
	char *environment[] = { "HOME=" FOLDER, "PATH=" FOLDER, NULL };
	int in[2], out[2], err[2], failure[2], error = 0, status;
	pid_t program;

	if (pipe2(in, O_CLOEXEC) || pipe2(out, O_CLOEXEC) || pipe2(err, O_CLOEXEC) || pipe2(failure, O_CLOEXEC) ||
	    (program = fork()) < 0)
		give_up("cannot start a process");
	if (program == 0) {
		setpriority(PRIO_PROCESS, 0, 0);
		setsid();
		dup2(input_mark ? in[0] : open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(err[1], STDERR_FILENO);
		execve(arguments[0], arguments, environment);
		_exit(write(failure[1], &errno, sizeof errno) < 0);
	}
	if (input_mark)
		make_input_buffer(input_mark);
	fcntl(input.pipe = in[1], F_SETFL, O_NONBLOCK);
	close(in[0]);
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
		char **request = (send_reply(), next_request());

		if (!strcmp(request[0], "run"))
			run(arguments, request[1]);
		else
			reply_online_cpus();
	}
}
