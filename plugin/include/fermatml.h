/* FermatML: the maximum likelihood degree of the Fermat hypersurface x_0^d + ... + x_n^d = 0.
 *
 * A request is a command of the program `fermatml` with its arguments, as text. Its output is what
 * that program prints, so numbers of any size cross as decimal strings:
 *
 *   fermatml_request* request = fermatml_request_new("degree");
 *   fermatml_request_add(request, "n", "15");
 *   fermatml_request_add(request, "d", "7");
 *   if (fermatml_run(request) == FERMATML_OK) fputs(fermatml_output(request), stdout);
 *   else fprintf(stderr, "%s\n", fermatml_message(request));
 *   fermatml_request_free(request);
 *
 * The work is done in worker processes, so no fault in it can harm the caller. The first request
 * starts a worker, which takes some milliseconds; later ones reuse it. Different threads may run
 * different requests at once. No function throws, exits or aborts, and each takes NULL as an error.
 */
#ifndef FERMATML_H
#define FERMATML_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The statuses, which are also the exit statuses of `fermatml`. */
enum {
  FERMATML_OK = 0,
  FERMATML_FAILED = 1,
  FERMATML_BAD_INPUT = 2,
  /* Out of reach, out of time or out of memory. */
  FERMATML_LIMIT = 3,
  FERMATML_INTERRUPTED = 130,
  /* Only from fermatml_run_for. */
  FERMATML_RUNNING = -1
};

typedef struct fermatml_request fermatml_request;

/* Receives `size` bytes, on the thread that runs the request. Returns 0 to go on; anything else
 * stops the request with FERMATML_INTERRUPTED. */
typedef int (*fermatml_sink)(void* user, const char* text, size_t size);

/* "MAJOR.MINOR.PATCH". */
const char* fermatml_version(void);

/* NULL if there is no memory. An unknown command is reported by fermatml_run. */
fermatml_request* fermatml_request_new(const char* command);
void fermatml_request_free(fermatml_request* request);

/* Adds an argument. `name` is "n", "d", "kind", or a long option without its dashes; a flag has
 * the value "1". Both texts are copied. If this fails, so does fermatml_run. */
int fermatml_request_add(fermatml_request* request, const char* name, const char* value);

/* Streams the output to `sink` instead of collecting it. */
int fermatml_request_on_output(fermatml_request* request, fermatml_sink sink, void* user);
/* The same for the notes, which come one line at a time. */
int fermatml_request_on_note(fermatml_request* request, fermatml_sink sink, void* user);

/* Shows the progress of long work on standard error, if that is a terminal. */
int fermatml_request_show_progress(fermatml_request* request);

/* Lets a signal such as SIGINT stop the request with FERMATML_INTERRUPTED. The caller's handler is
 * set aside during fermatml_run; if `raise_again` is nonzero, it gets the signal afterwards. An
 * ignored signal stays ignored. */
int fermatml_request_stop_on(fermatml_request* request, int signal_number, int raise_again);

/* Runs the request and returns its status. It may be run again. A run that ends in the middle of a
 * pipe or of standard input cannot give back what it read, so the next gives FERMATML_BAD_INPUT. */
int fermatml_run(fermatml_request* request);

/* For a caller that must stay responsive: begins a run, or goes on with it, and waits for at most
 * `milliseconds`. Returns its status, or FERMATML_RUNNING, and then must be called again. If a
 * second passes first, the work is dropped, and a later call starts it over on the same input,
 * which is kept in memory for that. Output and notes are collected, whatever sinks are set, and no
 * signal is watched. fermatml_request_free stops it. */
int fermatml_run_for(fermatml_request* request, int milliseconds);

/* Results of the last run, never NULL, and valid until the next run or fermatml_request_free.
 * After a status other than FERMATML_OK the output may be partial, and the message says why. */
const char* fermatml_output(const fermatml_request* request);
const char* fermatml_message(const fermatml_request* request);
/* Remarks that are no part of the result, such as the random data used. One a line. */
const char* fermatml_notes(const fermatml_request* request);

/* Ends the idle workers. They also end with the calling process, however that ends. */
void fermatml_shutdown(void);

#ifdef __cplusplus
}
#endif

#endif
