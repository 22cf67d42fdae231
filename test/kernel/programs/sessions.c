/*
 * Runs several shell scripts at once over one input and output, so that many tests share a boot.
 * A frame is a letter, the number of a session, two bytes of length, and that many bytes.
 *
 * In: s starts a script, d is its input, e ends that, and h hangs up. Out: d is its output, and e ends that.
 */
#define _GNU_SOURCE
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum { SESSIONS = 256 };

static struct pollfd outputs[SESSIONS] = { { 0, POLLIN }, [1 ... SESSIONS - 1] = { -1 } };
static int shells[SESSIONS];
static unsigned char frame[4 + 65536];

static void receive(unsigned char *to, int length)
{
	for (int count; length > 0; length -= count, to += count)
		if ((count = read(0, to, length)) <= 0)
			exit(0);
}

static void start(int session, char *script)
{
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends))
		exit(1);
	/* A script that is slow to read must not hold up the others. */
	setsockopt(ends[0], SOL_SOCKET, SO_SNDBUFFORCE, &(int){ 1 << 22 }, sizeof(int));
	if (!(shells[session] = fork())) {
		setsid();
		signal(SIGPIPE, SIG_DFL);
		signal(SIGCHLD, SIG_DFL);
		dup2(ends[1], 0);
		dup2(ends[1], 1);
		_exit(execl("./busybox", "sh", "-c", script, NULL));
	}
	close(ends[1]);
	outputs[session] = (struct pollfd){ ends[0], POLLIN };
}

static void end(int *fd)
{
	close(*fd);
	*fd = -1;
}

static void obey(void)
{
	receive(frame, 4);
	int session = frame[1], length = frame[2] << 8 | frame[3];

	receive(frame + 4, length);
	frame[4 + length] = '\0';
	if (*frame == 's')
		start(session, (char *)frame + 4);
	if ((*frame == 'd' && write(outputs[session].fd, frame + 4, length) < 0) || *frame == 'e')
		shutdown(outputs[session].fd, SHUT_WR);
	if (*frame == 'h') {
		end(&outputs[session].fd);
		kill(-shells[session], SIGKILL);
	}
}

static void pass_on(int session)
{
	int length = read(outputs[session].fd, frame + 4, 4096);

	if (length <= 0)
		end(&outputs[session].fd), length = 0;
	frame[0] = length ? 'd' : 'e', frame[1] = session, frame[2] = length >> 8, frame[3] = length;
	if (write(1, frame, 4 + length) < 0)
		exit(1);
}

int main(void)
{
	signal(SIGPIPE, SIG_IGN);
	signal(SIGCHLD, SIG_IGN);
	while (poll(outputs, SESSIONS, -1) > 0) {
		for (int session = 1; session < SESSIONS; session++)
			if (outputs[session].revents)
				pass_on(session);
		if (outputs->revents)
			obey();
	}
	return 1;
}
