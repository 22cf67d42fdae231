enum { PASS = 0, FAIL = 1, SKIP = 4 };
static int kmsg, event, failed;

static void finish(int code, const char *note) {
	if (interruption())
		code = 128 + interruption(), note = " # ERROR interrupted";
#if WITH_CASES
	printf("%s %d %s (cgroup %s)%s\n", code == PASS || code == SKIP ? "ok" : "not ok",
	       case_index + 1, NAME, cases[case_index], note);
#else
	printf("%s 1 %s%s\n", code == PASS || code == SKIP ? "ok" : "not ok", NAME, note);
#endif
	put_back();
	exit(code);
}

#define NEED(holds, what) ((holds) ? (void)0 : finish(SKIP, format(" # SKIP needs %s", what)))

#define CPUS_IN(file) mask_of(text_of(CPU file))

#define cpus_in(path) (*text_of(path) ? text_of(path) : "no CPU")

#define NEED_CPUS(what, is, want) NEED(!strcmp(is, want), format(what " " want ", not %s", is))

#define mask_of_process(pid) ({ u64 mask = 0; syscall(SYS_sched_getaffinity, pid, 8, &mask); mask; })

/* Without the opt-in, the kernel allows this only if every CPU that booted runs 32-bit code. */
#define runs_32_bit_code() as_32_bit(0)

static void need_32_bit_build(const char *path) {
	char *elf = calloc(1, 1 << 24);
	NEED(!access(path, X_OK) && read(open(path, O_RDONLY), elf, 1 << 24) > 0, "its 32-bit build beside it");
	NEED(elf[18] == 40 /* EM_ARM */, format("%s to be built for 32-bit Arm", path));
	NEED(memmem(elf, 1 << 24, AS_TASK, strlen(AS_TASK)), format("%s to be built from this scenario", path));
}
