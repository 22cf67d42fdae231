#if WITH_CASES
static void play(void) {
	THE_SCENARIO
}

/* Plays one case in a process of its own, passes Ctrl-C on to it, and gives its exit code. */
static int play_apart(void) {
	pid_t pid = fork();
	int status = 0;

	if (pid == 0)
		play();
	NEED(pid > 0, "room for another process");
	while (!waitpid(pid, &status, WNOHANG)) {
		int number = sigwaitinfo(&signals, NULL);
		if (number > 0 && number <= SIGTERM)
			kill(pid, number);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : FAIL;
}

#endif
int main(int argc, char **argv) {
	NEED(!start(argv), "a pipe");
	setlinebuf(stdout);
#if WITH_CASES

	/* Each cgroup version is a test. One failure fails the whole, and one pass beats a skip. */
	int count = sizeof(cases) / sizeof(*cases), verdict = SKIP;
	printf("KTAP version 1\n1..%d\n", count);
	for (case_index = 0; case_index < count; case_index++) {
		int code = play_apart();
		if (code > 128)
			return code;
		if (code != SKIP && verdict != FAIL)
			verdict = code;
	}
	return verdict;
#else
	printf("KTAP version 1\n1..1\n");
	THE_SCENARIO
#endif
}
