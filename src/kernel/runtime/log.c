#define open_log() ({ int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK); lseek(fd, 0, SEEK_END); fd; })

/* A record is "metadata;message", then lines of properties. EPIPE says that some were overwritten. */
static const char *next_logged(int log) {
	static char record[8192];
	while (read(log, record, sizeof(record) - 1) <= 0)
		if (errno != EPIPE)
			return NULL;
	return strchr(strtok(record, "\n"), ';') + 1;
}
