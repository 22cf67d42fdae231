/*
 * The conversation with the host, on standard input and output.
 *
 * A request is one line of words. A reply is words between the bytes STX and ETX; its last word is an
 * errno, or "!" when the guest cannot go on. In a word, any byte may be written as %XX.
 */
#pragma once

void open_wire(void);

/* Waits for a request. Its words are followed by NULL. */
char **next_request(void);

void reply_text(const char *text);
void reply_number(long long number);

void send_reply(void);

/* Tells the host why the guest cannot go on, and waits to be ended. */
_Noreturn void give_up(const char *complaint);
