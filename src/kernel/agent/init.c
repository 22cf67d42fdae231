/* Process 1. It knows how to make system calls, and nothing of what they should give. */
#include "init.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/suspend_ioctls.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "children.h"
#include "files.h"
#include "wire.h"

static void mount_at(const char *folder, const char *type, const char *options)
{
	mkdir(folder, 0755);
	reply_status(mount("none", folder, type, 0, options));
}

/* The errno with which the kernel says that a CPU stayed up. A pending wake-up logs none, and means EBUSY. */
static int why_abandoned(int log)
{
	char record[8192] = "";
	int error = EBUSY;

	while (read(log, record, sizeof(record) - 1) > 0 || errno == EPIPE)
		sscanf(record, "%*[^;];Error taking CPU%*d down: -%d", &error);
	return error;
}

/* Freezes tasks, takes the secondary CPUs down and undoes both, as hibernation does around its image. */
static void suspend(void)
{
	int in_suspend = 0, log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	int device = open("/dev/snapshot", O_RDONLY);
	int result = device < 0 ? -1 : ioctl(device, SNAPSHOT_FREEZE);

	lseek(log, 0, SEEK_END);
	if (result == 0)
		result = ioctl(device, SNAPSHOT_CREATE_IMAGE, &in_suspend);
	/* create_image() loses its error unless it came far enough to set this flag, with the CPUs down. */
	reply_number(result < 0 ? errno : in_suspend ? 0 : why_abandoned(log));
	close(log);
	close(device);
}

/* The log comes last, since waking a task to ask it can add a line. */
static void observe(void)
{
	reply_number(0);
	report_children();
	report_watched_files();
	report_kernel_log();
}

static void tell(char **word, bool waits)
{
	order_child(atoi(word[1]), word[2], strtoull(word[3], NULL, 16), atoi(word[4]));
	if (waits)
		hear_child(atoi(word[1]));
	else
		reply_number(0);
}

static void dispatch(char **word)
{
	const char *request = word[0];

	if (!strcmp(request, "observe"))
		observe();
	else if (!strcmp(request, "spawn"))
		spawn_child(atoi(word[1]));
	else if (!strcmp(request, "tell") || !strcmp(request, "order"))
		tell(word, !strcmp(request, "tell"));
	else if (!strcmp(request, "poll"))
		poll_child(atoi(word[1]));
	else if (!strcmp(request, "hear"))
		hear_child(atoi(word[1]));
	else if (!strcmp(request, "symbols"))
		find_symbols(word[1]);
	else if (!strcmp(request, "read"))
		read_file(word[1]);
	else if (!strcmp(request, "write"))
		write_file(word[1], word[2]);
	else if (!strcmp(request, "watch"))
		watch_files(&word[1]);
	else if (!strcmp(request, "await-empty"))
		await_empty_file(word[1]);
	else if (!strcmp(request, "open"))
		try_opening(word[1]);
	else if (!strcmp(request, "mkdir"))
		reply_status(mkdir(word[1], 0755));
	else if (!strcmp(request, "mount"))
		mount_at(word[1], word[2], word[3]);
	else if (!strcmp(request, "suspend"))
		suspend();
	else
		give_up("unknown request");
}

static void mount_or_give_up(const char *folder, const char *type, const char *complaint)
{
	mkdir(folder, 0755);
	if (mount("none", folder, type, 0, NULL) < 0)
		give_up(complaint);
}

/* Android's kernels have no devtmpfs. These numbers are fixed, and a node without its driver does not open. */
static void make_devices(void)
{
	mkdir("/dev", 0755);
	mknod("/dev/kmsg", S_IFCHR | 0600, makedev(1, 11));
	mknod("/dev/snapshot", S_IFCHR | 0600, makedev(10, 231));
	mknod("/dev/kvm", S_IFCHR | 0600, makedev(10, 232));
}

void serve_host(void)
{
	/* Every task and every cpuset keeps a few files open here. */
	const struct rlimit open_files = { 65536, 65536 };

	setrlimit(RLIMIT_NOFILE, &open_files);
	signal(SIGPIPE, SIG_IGN);
	open_wire();
	mount_or_give_up("/proc", "proc", "cannot mount /proc: the kernel needs CONFIG_PROC_FS");
	mount_or_give_up("/sys", "sysfs", "cannot mount /sys: the kernel needs CONFIG_SYSFS");
	make_devices();
	open_kernel_log();

	reply_number(0);
	for (;;) {
		send_reply();
		dispatch(next_request());
	}
}
