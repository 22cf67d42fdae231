/* Requests about files. Each adds its answer to the reply. */
#pragma once

void try_opening(const char *path);
void read_file(const char *path);
void write_file(const char *path, const char *text);

/* Waits until the file is empty, or answers ETIMEDOUT. */
void await_empty_file(const char *path);

/* Adds files to those that every observation holds. They need not exist yet. An empty path ends the list. */
void watch_files(char **paths);

/* One word for each watched file: "=" and its text less the last newline, or "-" if it cannot be read. */
void report_watched_files(void);

void open_kernel_log(void);

/* One word for each record since the last report. */
void report_kernel_log(void);

/* Replies with the lines of /proc/kallsyms for these functions, given as " first second ". */
void find_symbols(const char *names);
