/* A program for `boot` to run. Its first argument says what it does. */
#define _GNU_SOURCE
#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/statfs.h>
#include <unistd.h>

static void put(const char *path, const char *text)
{
	int file = open(path, O_WRONLY);

	if (write(file, text, strlen(text)) < 0)
		exit(99);
	close(file);
}

static void list(const char *folder)
{
	struct dirent **names;
	int count = scandir(folder, &names, NULL, alphasort);

	for (int i = 0; i < count; i++)
		if (names[i]->d_name[0] != '.')
			fprintf(stderr, "%s/%s\n", folder, names[i]->d_name);
}

/* Copies a file to standard output while the kernel prints, and tells standard error where it finds itself. */
static int describe(int argc, char **argv)
{
	unsigned long mask = 0;
	char bytes[1000];
	int file = open(argv[2], O_RDONLY);

	put("/proc/sys/kernel/printk", "8");
	for (ssize_t length; (length = read(file, bytes, sizeof bytes)) > 0;) {
		put("/dev/kmsg", "the kernel has something to say\n");
		if (write(STDOUT_FILENO, bytes, length) != length)
			return 99;
	}
	sched_getaffinity(0, sizeof mask, (cpu_set_t *)&mask);
	fprintf(stderr, "uid %d, %d bits, mask %lx, input %d\n", getuid(), 8 * (int)sizeof(long), mask, getchar());
	for (int i = 3; i < argc; i++)
		fprintf(stderr, "[%s]\n", argv[i]);
	list(".");
	/* A child that is left behind must not keep the machine up. */
	if (fork() == 0)
		pause();
	return 42;
}

static int has_shared_memory(void)
{
	struct statfs shm;

	return memfd_create("probe", 0) >= 0 && !statfs("/dev/shm", &shm) && shm.f_type == 0x01021994 /* TMPFS_MAGIC */;
}

int main(int argc, char **argv)
{
	if (!strcmp(argv[1], "describe"))
		return describe(argc, argv);
	if (!strcmp(argv[1], "share"))
		return !has_shared_memory();
	printf("last words");
	fflush(stdout);
	if (!strcmp(argv[1], "panic"))
		put("/proc/sysrq-trigger", "c");
	if (!strcmp(argv[1], "abort"))
		abort();
	return pause();
}
