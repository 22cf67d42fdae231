#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#if WITH_HAS_HWCAP || WITH_LOSES_HWCAPS
#include <sys/auxv.h>
#endif
#if WITH_SET_POLICY || WITH_SPIN
#include <time.h>

#define RUNTIME_NS 2000000

#define PERIOD_NS 20000000
#endif

THE_CALLS
__thread struct answer { /* What a task says after each call. It is laid out alike for both widths. */
	u64 mask, cpus_used; /* Those that it has noted since its last REPORT. */
	int result, cpu, bits;
#if WITH_SET_POLICY || WITH_POLICY_OF
	int policy;
#endif
#if WITH_SET_POLICY
	long long used_ns;
#endif
#if WITH_HAS_HWCAP || WITH_LOSES_HWCAPS
	unsigned int hwcap, hwcap2;
#endif
#if WITH_INIT_VCPU
	uint64_t of_vcpu;
#endif
#if WITH_SPIN
	u64 spins;
#endif
} mine = { .bits = 8 * sizeof(long) };
static sigset_t signals;
#if WITH_EXECUTE || WITH_EXECUTE_UNLOADABLE
static const char *program;
#endif

#if WITH_FORK_TASK || WITH_FORK_INTO || WITH_CLONE_TASK
static _Noreturn int serve(void);
#endif

static long long read_clock(clockid_t clock) {
	struct timespec time = { 0 };

	clock_gettime(clock, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

#define note_cpu() (syscall(SYS_getcpu, &mine.cpu, NULL, NULL) ? 0 : (mine.cpus_used |= 1ULL << mine.cpu))

#define policy_of_thread(pid) (syscall(SYS_sched_getscheduler, pid) & ~SCHED_RESET_ON_FORK)

#define IS_REAL_TIME(policy) ((policy) == SCHED_FIFO || (policy) == SCHED_RR)

/* Older C libraries do not declare struct sched_attr. */
static int set_policy(pid_t pid, int policy) {
	struct {
		unsigned int size, policy;
		u64 flags;
		unsigned int nice, priority;
		u64 runtime, deadline, period;
	} attr = { .size = sizeof(attr), .policy = policy & ~SCHED_RESET_ON_FORK };

	attr.flags = !!(policy & SCHED_RESET_ON_FORK);
	attr.priority = IS_REAL_TIME(attr.policy);
	if (attr.policy == SCHED_DEADLINE) {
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
	return CONFIRM((syscall(SYS_personality, 0xffffffff) & PER_MASK) == (persona & PER_MASK));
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

static int serve_as_child(void) {
	mine = (struct answer){ .bits = mine.bits };
	return serve();
}

/* A fork, except that the main process becomes the parent, and so can wait for the child. */
static int fork_sibling(void) {
	return syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0) ?: serve_as_child();
}

/* The same into a cgroup, which the main process has open. Older C libraries declare nothing of clone3(). */
static int fork_sibling_into(int descriptor) {
	int cgroup = open(format("/proc/%d/fd/%d", getppid(), descriptor), O_RDONLY);
	u64 arguments[11] = { CLONE_PARENT | 1ULL << 33 /* CLONE_INTO_CGROUP */, [10] = cgroup };
	int pid = cgroup < 0 ? -1 : syscall(435, arguments, sizeof(arguments));

	if (cgroup >= 0)
		close(cgroup);
	return pid ?: serve_as_child();
}

#if WITH_CLONE_TASK
#include <semaphore.h>
struct birth { sem_t started; pid_t id; };

#endif
static void *serve_as_thread(void *birth) {
	struct birth *its = birth;

	its->id = syscall(SYS_gettid);
	sem_post(&its->started);
	serve();
}

#include <pthread.h>
/* Gives the thread's id. Not every C library lets clone() make a thread. */
static int start_thread(void) {
	pthread_attr_t small;
	pthread_t thread;
	struct birth birth;

	sem_init(&birth.started, 0, 0);
	pthread_attr_init(&small);
	pthread_attr_setstacksize(&small, 1 << 18);
	errno = pthread_create(&thread, &small, serve_as_thread, &birth);
	return errno || sem_wait(&birth.started) ? -1 : birth.id;
}

static int make_call(enum call call, pid_t target, u64 value) {
	switch (call) {
	case REPORT: return syscall(SYS_sched_getaffinity, 0, sizeof(mine.mask), &mine.mask);
	case FORK_TASK: return fork_sibling();
	case FORK_INTO: return fork_sibling_into(value);
	case CLONE_TASK: return start_thread();
	case END_TASK: return syscall(SYS_exit, 0);
#if WITH_SPIN
	case SPIN: return mine.spins = true, 0;
	case EXECUTE: return execl(value == 32 ? format("%s32", program) : program, program, AS_TASK, mine.spins ? "spins" : NULL, NULL);
#else
	case EXECUTE: return execl(value == 32 ? format("%s32", program) : program, program, AS_TASK, NULL);
#endif
	case EXECUTE_UNLOADABLE: return execl(UNLOADABLE(getppid(), value), program, NULL);
	case SET_PERSONA: return set_persona(value);
	case SET_USER: return set_user(value);
	case SET_AFFINITY: return syscall(SYS_sched_setaffinity, target, sizeof(value), &value);
	case SET_POLICY: return set_policy(target, value);
	case INIT_VCPU: return init_vcpu(&mine.of_vcpu);
	case MISINIT_VCPU: return misinit_vcpu();
	case RUN_VCPU: return run_vcpu(value, &mine.of_vcpu);
	case SET_VCPU_MODE: return set_vcpu_mode(value);
	}
	return FAIL_WITH(ENOSYS);
}

static void send_answer(enum call call, int result) {
	mine.result = result < 0 ? -errno : result;
#if WITH_SET_POLICY || WITH_POLICY_OF
	mine.policy = policy_of_thread(0);
#endif
#if WITH_SET_POLICY
	mine.used_ns = read_clock(CLOCK_THREAD_CPUTIME_ID);
#endif
#if WITH_HAS_HWCAP || WITH_LOSES_HWCAPS
	mine.hwcap = getauxval(AT_HWCAP), mine.hwcap2 = getauxval(AT_HWCAP2);
#endif
	if (!note_cpu() || write(1, &mine, sizeof(mine)) < 0)
		_exit(1);
	mine.cpus_used = call == REPORT ? 0 : mine.cpus_used;
}

/*
 * One turn of a task that spins. Real-time tasks take turns, and all sleep through the last quarter of every 4 ms, or
 * they would starve the tasks and kernel threads that an event waits for.
 */
static int spin_for_signal(siginfo_t *got) {
	struct timespec pause = { 0 };
	int policy = policy_of_thread(0);

	(void)note_cpu();
	/* An emulator whose clock counts instructions gets through these fastest, and turns to another CPU at a yield. */
	for (int left = 1000; left; left--)
		__asm__ volatile(".rept 64\n\tnop\n\t.endr");
#if __ARM_ARCH >= 7
	__asm__ volatile("yield");
#endif
	if (IS_REAL_TIME(policy) && !sched_yield()) {
		long left_ns = 4000000 - read_clock(CLOCK_MONOTONIC) % 4000000;

		pause.tv_nsec = left_ns < 1000000 ? left_ns : 0;
	}
	return sigtimedwait(&signals, got, &pause);
}

/* A task sleeps until a SIGURG brings an order. It notes its CPU first, which a sleep could change. */
static _Noreturn int serve(void) {
	(void)note_cpu(), prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (siginfo_t got;;)
#if WITH_SPIN
		if ((mine.spins ? spin_for_signal(&got) : sigwaitinfo(&signals, &got)) == SIGURG && got.si_code == SI_QUEUE)
#else
		if (sigwaitinfo(&signals, &got) == SIGURG && got.si_code == SI_QUEUE)
#endif
			send_answer(got.si_errno, make_call(got.si_errno, got.si_pid, (u64)got.si_uid << 32 | (unsigned)got.si_int));
}
