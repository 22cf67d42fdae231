#include <stddef.h>
#include <stdint.h>
/* The one KVM guest of a process, with a vCPU for each thread that asks for one. 32-bit Arm has no KVM. */
#ifdef __aarch64__
# include <linux/kvm.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#define CORE_REGISTER(name) (KVM_REG_ARM64 | KVM_REG_SIZE_U64 | KVM_REG_ARM_CORE | KVM_REG_ARM_CORE_REG(name))
#define ID_AA64PFR0_EL1 ARM64_SYS_REG(3, 0, 0, 4, 0)
#define EL0_FIELD 0xf
#define EL0_BOTH_WIDTHS 2
#define AARCH32_USER_MODE 0x10
#define EL1_WITH_INTERRUPTS_MASKED 0x3c5

/* One page of any size, at address 0. A store beyond it is an MMIO exit. */
#define MEMORY_SIZE 0x10000

/* Both entries start at EL1. The 32-bit one does what a broken guest would: it drops to an AArch32 EL0. */
extern const char guest_code[], guest_entry_32[], guest_entry_64[], guest_code_end[];
__asm__(".pushsection .rodata\n"
	".global guest_code, guest_entry_32, guest_entry_64, guest_code_end\n"
	".balign 4\n"
	"guest_code:\n"
	"guest_entry_64:\n"
	"	mov	x0, #0x20000\n"
	"1:	str	w0, [x0]\n"
	"	b	1b\n"
	"guest_entry_32:\n"
	"	mov	x0, #0x20000\n"
	"	mov	x1, #0x1d0\n" /* AArch32 user mode, interrupts masked */
	"	msr	spsr_el1, x1\n"
	"	adr	x1, 2f\n"
	"	msr	elr_el1, x1\n"
	"	eret\n"
	"2:	.word	0xe5800000\n" /* A32: str r0, [r0] */
	"	.word	0xeafffffd\n" /* A32: b 2b */
	"guest_code_end:\n"
	".popsection");

static int kvm, vm = -1, vcpu_count;
static struct kvm_vcpu_init target;
static __thread int vcpu = -1;
static __thread struct kvm_run *shared;

static int access_register(unsigned long request, uint64_t id, uint64_t *value) {
	struct kvm_one_reg one = { .id = id, .addr = (uintptr_t)value };

	return ioctl(vcpu, request, &one);
}

static int add_memory(void) {
	void *memory = mmap(NULL, MEMORY_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	struct kvm_userspace_memory_region region = {
		.memory_size = MEMORY_SIZE,
		.userspace_addr = (uintptr_t)memory,
	};

	if (memory == MAP_FAILED)
		return -1;
	memcpy(memory, guest_code, guest_code_end - guest_code);
	return ioctl(vm, KVM_SET_USER_MEMORY_REGION, &region);
}

static int create_vm(void) {
	kvm = open("/dev/kvm", O_RDWR);
	vm = kvm < 0 ? -1 : ioctl(kvm, KVM_CREATE_VM, 0);
	return vm < 0 || add_memory() < 0 ? -1 : ioctl(vm, KVM_ARM_PREFERRED_TARGET, &target);
}

static int create_vcpu(void) {
	int created = vm < 0 && create_vm() < 0 ? -1 : ioctl(vm, KVM_CREATE_VCPU, vcpu_count++);

	if (created < 0)
		return -1;
	shared = mmap(NULL, ioctl(kvm, KVM_GET_VCPU_MMAP_SIZE, 0), PROT_READ | PROT_WRITE, MAP_SHARED, created, 0);
	return shared == MAP_FAILED ? -1 : created;
}

/* Creates the guest if need be and resets its vCPU. Tells whether its EL0 is said to run AArch32. */
int init_vcpu(uint64_t *has_aarch32) {
	uint64_t features;

	if (vcpu < 0)
		vcpu = create_vcpu();
	if (vcpu < 0 || ioctl(vcpu, KVM_ARM_VCPU_INIT, &target) < 0)
		return -1;
	if (access_register(KVM_GET_ONE_REG, ID_AA64PFR0_EL1, &features) < 0)
		return -1;
	*has_aarch32 = (features & EL0_FIELD) == EL0_BOTH_WIDTHS;
	return 0;
}

int set_vcpu_mode(int bits) {
	uint64_t state = bits == 32 ? AARCH32_USER_MODE : PSR_MODE_EL0t;

	return access_register(KVM_SET_ONE_REG, CORE_REGISTER(regs.pstate), &state);
}

/* KVM steps past an MMIO store on the next entry, which would move a program counter set meanwhile. */
static void finish_store(void) {
	shared->immediate_exit = 1;
	ioctl(vcpu, KVM_RUN, 0);
	shared->immediate_exit = 0;
}

/* Runs code of 32 or 64 bits until its next exit. The reason stays 0 if KVM gives none. */
int run_vcpu(int bits, uint64_t *exit_reason) {
	uint64_t state = EL1_WITH_INTERRUPTS_MASKED;
	uint64_t entry = (bits == 32 ? guest_entry_32 : guest_entry_64) - guest_code;
	int result;

	if (vcpu < 0)
		return ioctl(vcpu, KVM_RUN, 0);
	/* A vCPU that KVM has stopped refuses these. The outcome is that of KVM_RUN alone. */
	access_register(KVM_SET_ONE_REG, CORE_REGISTER(regs.pstate), &state);
	access_register(KVM_SET_ONE_REG, CORE_REGISTER(regs.pc), &entry);
	shared->exit_reason = KVM_EXIT_UNKNOWN;
	result = ioctl(vcpu, KVM_RUN, 0);
	*exit_reason = shared->exit_reason;
	if (result == 0 && shared->exit_reason == KVM_EXIT_MMIO)
		finish_store();
	return result;
}

#else
# define init_vcpu(...) FAIL_WITH(ENOSYS)
# define set_vcpu_mode(...) FAIL_WITH(ENOSYS)
# define run_vcpu(...) FAIL_WITH(ENOSYS)
#endif
