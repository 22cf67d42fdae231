#include "wire.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define STX '\002'
#define ETX '\003'
#define MAX_WORDS 64

/* It outlives its sending, in case the host asks for it again. */
static char *reply;
static size_t reply_length, reply_capacity;

void open_wire(void)
{
	struct termios settings;

	if (tcgetattr(STDIN_FILENO, &settings) < 0)
		return;
	cfmakeraw(&settings);
	tcsetattr(STDIN_FILENO, TCSANOW, &settings);
}

static void append(char byte)
{
	if (reply_length == reply_capacity) {
		reply_capacity = 2 * reply_capacity + 4096;
		reply = realloc(reply, reply_capacity);
		if (!reply)
			abort();
	}
	reply[reply_length++] = byte;
}

void reply_text(const char *text)
{
	static const char hex[] = "0123456789abcdef";

	append(reply_length == 0 ? STX : ' ');
	for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
		if (*byte > ' ' && *byte <= '~' && *byte != '%') {
			append(*byte);
		} else {
			append('%');
			append(hex[*byte >> 4]);
			append(hex[*byte & 15]);
		}
	}
}

void reply_number(long long number)
{
	char digits[24];

	snprintf(digits, sizeof digits, "%lld", number);
	reply_text(digits);
}

static void write_reply(void)
{
	for (size_t sent = 0; sent < reply_length;) {
		ssize_t count = write(STDOUT_FILENO, reply + sent, reply_length - sent);

		if (count < 0)
			exit(1);
		sent += count;
	}
}

void send_reply(void)
{
	append(ETX);
	write_reply();
}

static char *decode_in_place(char *word)
{
	char *to = word;

	for (const char *from = word; *from; to++) {
		if (from[0] == '%' && from[1] && from[2]) {
			*to = strtol((char[]){ from[1], from[2], '\0' }, NULL, 16);
			from += 3;
		} else {
			*to = *from++;
		}
	}
	*to = '\0';
	return word;
}

/* The kernel may print in the middle of a reply. The host then asks for it "again". */
static char *next_line(void)
{
	static char *line;
	static size_t capacity;

	for (;;) {
		if (getline(&line, &capacity, stdin) < 0)
			exit(1);
		if (strcmp(line, "again\n"))
			return line;
		write_reply();
	}
}

char **next_request(void)
{
	static char *words[MAX_WORDS];
	char *rest = next_line();

	rest[strcspn(rest, "\n")] = '\0';
	for (int i = 0; i < MAX_WORDS; i++)
		words[i] = rest && i < MAX_WORDS - 1 ? decode_in_place(strsep(&rest, " ")) : NULL;
	reply_length = 0;
	return words;
}

void give_up(const char *complaint)
{
	reply_length = 0;
	reply_text(complaint);
	reply_text("!");
	send_reply();
	for (;;)
		next_line();
}
