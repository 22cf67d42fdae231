#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CPU "/sys/devices/system/cpu/"

#define format(...) ({ char *made; asprintf(&made, __VA_ARGS__) < 0 ? "" : made; })

#define FAIL_WITH(error) (errno = (error), -1)

#define CONFIRM(happened) ((happened) ? 0 : FAIL_WITH(ECANCELED)) /* A call may return 0 in vain. */

#define set(path, value) (put(path, value) ?: CONFIRM(!strcmp(text_of(path), value)))

typedef unsigned long long u64;

static const char *text_of(const char *path) {
	char text[8192];
	int fd = open(path, O_RDONLY), length = read(fd, text, sizeof(text));
	close(fd);
	return length < 0 ? "no such file" : strndup(text, length - (length && text[length - 1] == '\n'));
}

static int put(const char *path, const char *value) {
	int fd = open(path, O_WRONLY);
	return fd < 0 || (write(fd, format("%s\n", value), strlen(value) + 1) | close(fd)) < 0 ? -1 : 0;
}

static bool can_open(const char *path) {
	return !close(open(path, O_RDONLY));
}

#include <sys/stat.h>
/* What another user would find in place of a file's text, if root alone can read it. */
static const char *hidden(const char *path) {
	struct stat found;
	return stat(path, &found) || found.st_mode & S_IROTH ? NULL : "unreadable but for root";
}

static u64 mask_of(const char *list) {
	u64 mask = 0;
	for (char *at = (char *)list; *at >= '0' && *at <= '9'; at += *at == ',') {
		int cpu = strtol(at, &at, 10), last = *at == '-' ? strtol(at + 1, &at, 10) : cpu;
		for (; cpu <= last && cpu < 64; cpu++)
			mask |= 1ULL << cpu;
	}
	return mask;
}

static const char *list_of(u64 mask) {
	const char *list = "";
	for (int cpu = 0; cpu < 64; cpu++)
		if ((mask & ~(mask << 1 & mask >> 1)) >> cpu & 1)
			list = format("%s%c%d", list, mask << 1 >> cpu & 1 ? '-' : ',', cpu);
	return mask ? list + 1 : "no CPU";
}

/* What to put back, newest first: a file's old text, or with none a cpuset or file to remove. */
static struct change { const char *path, *old; struct change *next; } *changes;
void remember(const char *path, const char *old) {
	struct change change = { path, old, changes };
	changes = memcpy(malloc(sizeof(change)), &change, sizeof(change));
}

/* Sets a file that belongs to the machine, and not to a cpuset of ours. */
static int change_file(const char *path, const char *value) {
#if WITH_AGENT && !WITH_DEVICE
	/* A snapshot undoes it. Reading sched_rt_runtime_us first would rebuild the root domains, and change the answer. */
	return set(path, value);
#else
	const char *old = text_of(path);

	if (set(path, value))
		return -1;
	remember(strdup(path), old);
	return 0;
#endif
}
