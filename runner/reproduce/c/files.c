#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *first_line(const char *path) {
	char text[4096] = "";
	int fd = open(path, O_RDONLY), length = read(fd, text, sizeof(text) - 1);
	close(fd);
	return length < 0 ? "no such file" : strdup(strtok(text, "\n") ?: "no CPU");
}

static int put(const char *path, const char *value) {
	FILE *file = fopen(path, "r+");
	return file && fprintf(file, "%s\n", value) > 0 ? fclose(file) : -1;
}

static u64 mask_of(const char *list) {
	u64 mask = 0;
	for (char *at = (char *)list; *at >= '0' && *at <= '9'; at += *at == ',') {
		int cpu = strtol(at, &at, 10);
		int last = *at == '-' ? strtol(at + 1, &at, 10) : cpu;
		for (; cpu <= last && cpu < 64; cpu++)
			mask |= 1ULL << cpu;
	}
	return mask;
}

static const char *list_of(u64 mask) {
	u64 has_previous = mask << 1, has_next = mask >> 1;
	const char *list = "";
	for (int cpu = 0; cpu < 64; cpu++)
		if ((mask & ~(has_previous & has_next)) >> cpu & 1)
			list = format("%s%c%d", list, has_previous >> cpu & 1 ? '-' : ',', cpu);
	return mask ? list + 1 : "no CPU";
}
