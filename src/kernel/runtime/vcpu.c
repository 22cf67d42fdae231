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

/* Two pages of any size: the code at address 0, and one to fault on. A store beyond them is an MMIO exit. */
#define PAGE_BYTES 0x10000

/* Every entry starts at EL1. All but the first do what a broken guest would: they drop to an AArch32 EL0. */
extern const char guest_code[], guest_entry_32[], guest_page_fault[], guest_interrupt[], guest_code_end[];
__asm__(".pushsection .rodata\n"
	".global guest_code, guest_entry_32, guest_page_fault, guest_interrupt, guest_code_end\n"
	".balign 4\n"
	"guest_code:\n"
	"	msr	cntv_ctl_el0, xzr\n"
	"	mrs	x1, id_aa64pfr0_el1\n"
	"	mov	x0, #0x20000\n"
	"1:	str	w1, [x0]\n"
	"	b	1b\n"
	"guest_entry_32:\n"
	"	mov	x0, #0x20000\n"
	"2:	mov	x1, #0x1d0\n" /* AArch32 user mode, interrupts masked */
	"	adr	x2, 4f\n"
	"3:	msr	spsr_el1, x1\n"
	"	msr	elr_el1, x2\n"
	"	eret\n"
	"4:	.word	0xe5800000\n" /* A32: str r0, [r0] */
	"	.word	0xef000000\n" /* A32: svc 0 */
	"guest_page_fault:\n"
	"	msr	vbar_el1, xzr\n"
	"	mov	x0, #0x10000\n"
	"	b	2b\n"
	"guest_interrupt:\n"
	"	mov	x1, #0x100\n" /* EL0 may start the virtual timer, which is due at once. */
	"	msr	cntkctl_el1, x1\n"
	"	msr	cntv_cval_el0, xzr\n"
	"	mov	x0, #1\n"
	"	mov	x1, #0x1f0\n" /* The same mode, in Thumb state */
	"	adr	x2, 5f\n"
	"	b	3b\n"
	"5:	.hword	0xee0e, 0x0f33\n" /* T32: mcr of r0 to CNTV_CTL */
	"	.hword	0xe7fe, 0\n" /* T32: b . */
	"guest_code_end:\n"
	".popsection");

/* With the vectors at address 0, the svc comes here. The instruction is a branch back to address 0. */
#define SVC_VECTOR 0x600
#define BRANCH_TO_START (0x18000000 - SVC_VECTOR / 4)

enum { THROUGH_PAGE_FAULT = 1, THROUGH_INTERRUPT };

static char *memory;
static int kvm, vm = -1, vcpu_count;
static struct kvm_vcpu_init target;
static __thread int vcpu = -1;
static __thread struct kvm_run *shared;

static int access_register(unsigned long request, uint64_t id, uint64_t *value) {
	struct kvm_one_reg one = { .id = id, .addr = (uintptr_t)value };

	return ioctl(vcpu, request, &one);
}

static int add_memory(void) {
	struct kvm_userspace_memory_region region = { .memory_size = 2 * PAGE_BYTES };

	memory = mmap(NULL, 2 * PAGE_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (memory == MAP_FAILED)
		return -1;
	memcpy(memory, guest_code, guest_code_end - guest_code);
	*(uint32_t *)(memory + SVC_VECTOR) = BRANCH_TO_START;
	region.userspace_addr = (uintptr_t)memory;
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

/* Creates the guest if need be and resets its vCPU. Tells whether its EL0 is said to run AArch32, once we have asked for that. */
int init_vcpu(uint64_t *has_aarch32) {
	uint64_t features;

	if (vcpu < 0)
		vcpu = create_vcpu();
	if (vcpu < 0 || ioctl(vcpu, KVM_ARM_VCPU_INIT, &target) < 0)
		return -1;
	if (access_register(KVM_GET_ONE_REG, ID_AA64PFR0_EL1, &features) < 0)
		return -1;
	features = (features & ~EL0_FIELD) | EL0_BOTH_WIDTHS;
	access_register(KVM_SET_ONE_REG, ID_AA64PFR0_EL1, &features);
	if (access_register(KVM_GET_ONE_REG, ID_AA64PFR0_EL1, &features) < 0)
		return -1;
	*has_aarch32 = (features & EL0_FIELD) == EL0_BOTH_WIDTHS;
	return 0;
}

int misinit_vcpu(void) {
	struct kvm_vcpu_init wrong = target;

	wrong.features[0] |= 1U << 31;
	return ioctl(vcpu, KVM_ARM_VCPU_INIT, &wrong);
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

static int enter_guest(const char *code) {
	uint64_t state = EL1_WITH_INTERRUPTS_MASKED, entry = code - guest_code;

	/* A vCPU that KVM has stopped refuses these. The outcome is that of KVM_RUN alone. */
	access_register(KVM_SET_ONE_REG, CORE_REGISTER(regs.pstate), &state);
	access_register(KVM_SET_ONE_REG, CORE_REGISTER(regs.pc), &entry);
	shared->exit_reason = KVM_EXIT_UNKNOWN;
	return ioctl(vcpu, KVM_RUN, 0);
}

/* Runs code of 32 or 64 bits, or one of the THROUGH programs, up to its store. The reason stays 0 if KVM gives none. */
int run_vcpu(int program, uint64_t *exit_reason) {
	const char *code = program == THROUGH_PAGE_FAULT ? guest_page_fault :
			   program == THROUGH_INTERRUPT ? guest_interrupt :
			   program == 32 ? guest_entry_32 : guest_code;
	uint64_t features = 0;
	int result;

	if (vcpu < 0)
		return ioctl(vcpu, KVM_RUN, 0);
	if (program == THROUGH_PAGE_FAULT)
		mmap(memory + PAGE_BYTES, PAGE_BYTES, PROT_READ | PROT_WRITE, MAP_FIXED | MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	result = enter_guest(code);
	/* The VM has no interrupt controller, so KVM comes back to tell us each time that the timer's line changes. */
	for (int changes = 0; shared->exit_reason == KVM_EXIT_INTR && changes < 4; changes++) {
		if (shared->s.regs.device_irq_level & KVM_ARM_DEV_EL1_VTIMER)
			code = guest_code;
		result = enter_guest(code);
	}
	*exit_reason = shared->exit_reason;
	if (result < 0 || shared->exit_reason != KVM_EXIT_MMIO)
		return result;
	finish_store();
	/* 64-bit code stores its ID register. What the guest reads of its EL0 must be what its VMM reads. */
	access_register(KVM_GET_ONE_REG, ID_AA64PFR0_EL1, &features);
	return CONFIRM(program == 32 || !((shared->mmio.data[0] ^ features) & EL0_FIELD));
}

#else
# define init_vcpu(...) FAIL_WITH(ENOSYS)
# define misinit_vcpu() FAIL_WITH(ENOSYS)
# define set_vcpu_mode(...) FAIL_WITH(ENOSYS)
# define run_vcpu(...) FAIL_WITH(ENOSYS)
#endif
