#include <elf.h>
#include <stddef.h>
#include <sys/stat.h>

#define UNLOADABLE(owner, bits) format("%s.%d.unloadable%d", program, owner, (int)(bits))

#define WRITE_ELF(fd, N, machine, flags) ({ \
	struct image { Elf##N##_Ehdr head; Elf##N##_Phdr segment; char loader[32]; } image = { \
		{ .e_ident = { 0x7f, 'E', 'L', 'F', ELFCLASS##N, ELFDATA2LSB, EV_CURRENT }, .e_type = ET_EXEC, \
		  .e_machine = machine, .e_version = EV_CURRENT, .e_flags = flags, .e_ehsize = sizeof(image.head), \
		  .e_phoff = offsetof(struct image, segment), .e_phentsize = sizeof(image.segment), .e_phnum = 1 }, \
		{ .p_type = PT_INTERP, .p_offset = offsetof(struct image, loader), .p_filesz = sizeof(image.loader) }, \
		"/no-such-loader" }; \
	write(fd, &image, sizeof(image)); })

/* A program that has nothing but the name of a loader. It is a file, since not every kernel has memfd_create(). */
static int write_unloadable(const char *path, int bits) {
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW, 0700);

	if (fd < 0)
		return -1;
	remember(path, NULL);
	long written = bits == 32 ? WRITE_ELF(fd, 32, EM_ARM, 0x05000000 /* EABI 5 */) : WRITE_ELF(fd, 64, EM_AARCH64, 0);
	return (written | fchmod(fd, 0755) | close(fd)) < 0 ? -1 : 0;
}
