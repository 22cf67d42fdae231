#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#if WITH_HAS_HWCAP
#include <sys/auxv.h>
#endif
#if WITH_SET_POLICY
#include <time.h>

#define RUNTIME_NS 2000000

#define PERIOD_NS 20000000
#endif

THE_CALLS
struct answer { /* What a task says after each call. It is laid out alike for both widths. */
	u64 mask;
	int result, cpu, bits;
#if WITH_SET_POLICY || WITH_POLICY_OF
	int policy;
#endif
#if WITH_SET_POLICY
	long long used_ns;
#endif
#if WITH_HAS_HWCAP
	unsigned int hwcap;
#endif
#if WITH_INIT_VCPU
	uint64_t of_vcpu;
#endif
} mine = { .bits = 8 * sizeof(long) };
static sigset_t signals;
#if WITH_EXECUTE
static const char *program;
#endif

#if WITH_FORK_TASK || WITH_CLONE_TASK
static _Noreturn int serve(void);
#endif

static long long read_clock(clockid_t clock) {
	struct timespec time = { 0 };

	clock_gettime(clock, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

/* Older C libraries do not declare struct sched_attr. */
static int set_policy(pid_t pid, int policy) {
	struct {
		unsigned int size, policy;
		u64 flags, priority, runtime, deadline, period;
	} attr = { .size = sizeof(attr), .policy = policy };

	if (policy == SCHED_DEADLINE) {
		attr.runtime = RUNTIME_NS;
		attr.deadline = attr.period = PERIOD_NS;
	}
	return syscall(SYS_sched_setattr, pid, &attr, 0) ?:
	       CONFIRM(syscall(SYS_sched_getscheduler, pid) == policy);
}

#include <sys/personality.h>
static int set_persona(long persona) {
	if (syscall(SYS_personality, persona) < 0)
		return -1;
	return CONFIRM((syscall(SYS_personality, 0xffffffff) & PER_MASK) == persona);
}

#include <sys/resource.h>
/* The C library would change every thread. Without these limits, a machine could lend a user root's priorities. */
static int set_user(uid_t uid) {
	setrlimit(RLIMIT_RTPRIO, &(struct rlimit){ 0 });
	setrlimit(RLIMIT_NICE, &(struct rlimit){ 0 });
	/* 32-bit Arm has setuid32 as call 213. A new user also clears the signal for the parent's death. */
	return syscall(sizeof(long) == 4 ? 213 : SYS_setuid, uid) ?: prctl(PR_SET_PDEATHSIG, SIGKILL) ?:
	       CONFIRM(geteuid() == uid);
}

/* A fork, except that the main process becomes the parent, and so can wait for the child. */
static int fork_sibling(void) {
	return syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0) ?: serve();
}

#include <semaphore.h>
static void *serve_as_thread(void *started) {
	mine.result = syscall(SYS_gettid);
	sem_post(started);
	serve();
}

#include <pthread.h>
/* Gives the thread's id. Not every C library lets clone() make a thread. */
static int start_thread(void) {
	pthread_attr_t small;
	pthread_t thread;
	sem_t started;

	sem_init(&started, 0, 0);
	pthread_attr_init(&small);
	pthread_attr_setstacksize(&small, 1 << 18);
	errno = pthread_create(&thread, &small, serve_as_thread, &started);
	return errno || sem_wait(&started) ? -1 : mine.result;
}

static int make_call(enum call call, pid_t target, u64 value) {
	switch (call) {
	case REPORT: return syscall(SYS_sched_getaffinity, 0, sizeof(mine.mask), &mine.mask);
	case FORK_TASK: return fork_sibling();
	case CLONE_TASK: return start_thread();
	case END_TASK: return syscall(SYS_exit, 0);
	case EXECUTE: return execl(value == 32 ? format("%s32", program) : program, program, AS_TASK, NULL);
	case SET_PERSONA: return set_persona(value);
	case SET_USER: return set_user(value);
	case SET_AFFINITY: return syscall(SYS_sched_setaffinity, target, sizeof(value), &value);
	case SET_POLICY: return set_policy(target, value);
	case INIT_VCPU: return init_vcpu(&mine.of_vcpu);
	case RUN_VCPU: return run_vcpu(value, &mine.of_vcpu);
	}
	return FAIL_WITH(ENOSYS);
}

static void send_answer(int result) {
	mine.result = result < 0 ? -errno : result;
#if WITH_SET_POLICY || WITH_POLICY_OF
	mine.policy = syscall(SYS_sched_getscheduler, 0);
#endif
#if WITH_SET_POLICY
	mine.used_ns = read_clock(CLOCK_THREAD_CPUTIME_ID);
#endif
#if WITH_HAS_HWCAP
	mine.hwcap = getauxval(AT_HWCAP);
#endif
	if (syscall(SYS_getcpu, &mine.cpu, NULL, NULL) || write(1, &mine, sizeof(mine)) < 0)
		_exit(1);
}

/* A task sleeps until a SIGURG brings an order. Threads take turns, so they can share `mine`. */
static _Noreturn int serve(void) {
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (siginfo_t got;;)
		if (sigwaitinfo(&signals, &got) == SIGURG && got.si_code == SI_QUEUE)
			send_answer(make_call(got.si_errno, got.si_pid, (u64)got.si_uid << 32 | (unsigned)got.si_int));
}
