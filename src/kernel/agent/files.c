#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "wire.h"

#define POLL_MICROSECONDS 1000
#define MAX_POLLS 2000

struct watched_file {
	char *path;
	int descriptor;
};

static struct watched_file *watched;
static int watched_count;
static int kernel_log;

/* Holds any one record of the kernel log. */
static char text[8192];

static ssize_t read_text(const char *path)
{
	int file = open(path, O_RDONLY);
	ssize_t length = file < 0 ? -1 : read(file, text, sizeof text - 1);

	if (file >= 0)
		close(file);
	text[length < 0 ? 0 : length] = '\0';
	return length;
}

void try_opening(const char *path)
{
	int file = open(path, O_RDONLY);

	reply_status(file);
	close(file);
}

void read_file(const char *path)
{
	reply_status(read_text(path));
	reply_text(text);
}

void write_file(const char *path, const char *value)
{
	int file = open(path, O_WRONLY);

	reply_status(file < 0 ? -1 : write(file, value, strlen(value)));
	close(file);
}

void await_empty_file(const char *path)
{
	int polls = 0;

	while (read_text(path) > 0 && ++polls < MAX_POLLS)
		usleep(POLL_MICROSECONDS);
	reply_number(polls < MAX_POLLS ? 0 : ETIMEDOUT);
}

void watch_files(char **paths)
{
	for (; **paths; paths++) {
		watched = reallocarray(watched, watched_count + 1, sizeof *watched);
		if (!watched)
			give_up("out of memory");
		watched[watched_count++] = (struct watched_file){ strdup(*paths), -1 };
	}
	reply_number(0);
}

/* Keeps the file open, as looking a path up costs more than reading it. Files come and go all the same. */
static ssize_t reread(struct watched_file *file, char *into, size_t size)
{
	ssize_t length = pread(file->descriptor, into, size, 0);

	if (length >= 0)
		return length;
	close(file->descriptor);
	file->descriptor = open(file->path, O_RDONLY | O_CLOEXEC);
	return pread(file->descriptor, into, size, 0);
}

void report_watched_files(void)
{
	for (int i = 0; i < watched_count; i++) {
		ssize_t length = reread(&watched[i], text + 1, sizeof text - 2);

		if (length > 0 && text[length] == '\n')
			length--;
		text[0] = length < 0 ? '-' : '=';
		text[length < 0 ? 1 : length + 1] = '\0';
		reply_text(text);
	}
}

void find_symbols(const char *names)
{
	FILE *table = fopen("/proc/kallsyms", "re");

	reply_status(table ? 0 : -1);
	if (!table)
		return;
	/* A line is "address type name". They are in order, and each is slow to make, so stop where the init code ends. */
	while (fgets(text, sizeof text, table) && !strstr(text, " _einittext\n")) {
		char *name = strrchr(text, ' ');

		*strchrnul(name, '\n') = ' ';
		if (strstr(names, name))
			reply_text(text);
	}
	fclose(table);
}

void open_kernel_log(void)
{
	kernel_log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (kernel_log < 0)
		give_up("cannot open /dev/kmsg: the kernel needs CONFIG_PRINTK");
	lseek(kernel_log, 0, SEEK_END);
}

void report_kernel_log(void)
{
	for (;;) {
		ssize_t length = read(kernel_log, text, sizeof text - 1);

		/* EPIPE says that old records were overwritten; the rest can still be read. */
		if (length < 0 && errno == EPIPE)
			continue;
		if (length <= 0)
			return;
		/* A record is "metadata;message", then lines of properties. */
		text[length] = '\0';
		text[strcspn(text, "\n")] = '\0';
		reply_text(text + strcspn(text, ";") + 1);
	}
}
