/* absent_caller PATH ACTION STEP...: fits the rows of PATH, in these steps.
 *
 *   start    repeats fermatml_run_for until a byte comes on the descriptor ACTION
 *   away     stays away until the library has dropped the work, says so, and waits for another byte
 *   pause    calls fermatml_run_for once, and sleeps for longer than the library waits
 *   finish   repeats fermatml_run_for to the end
 *   run      calls fermatml_run
 *   cut      calls fermatml_run, and stops it at its first output
 *
 * The last three print the status and the message, and all but `cut` the output.
 */
#include <fermatml.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static int stop(void* user, const char* text, size_t size) {
  (void)user, (void)text, (void)size;
  return 1;
}

static int has_worker(void) {
  siginfo_t child;
  return waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0;
}

static int told(int descriptor, int milliseconds) {
  struct pollfd watch = {descriptor, POLLIN, 0};
  char byte = 0;
  return poll(&watch, 1, milliseconds) > 0 && read(descriptor, &byte, 1) == 1;
}

int main(int argc, char** argv) {
  const int action = atoi(argv[2]);
  fermatml_request* request = fermatml_request_new("mle");
  fermatml_request_add(request, "n", "2");
  fermatml_request_add(request, "d", "2");
  fermatml_request_add(request, "digits", "4");
  fermatml_request_add(request, "coefficients", "1,1,-1");
  fermatml_request_add(request, "data-file", argv[1]);
  for (int k = 3; k < argc; ++k) {
    const char* step = argv[k];
    int status = FERMATML_RUNNING;
    if (strcmp(step, "start") == 0) {
      do {
        if (fermatml_run_for(request, 0) != FERMATML_RUNNING) return 1;
      } while (!told(action, 1));
    } else if (strcmp(step, "pause") == 0) {
      fermatml_run_for(request, 0);
      sleep(2);
    } else if (strcmp(step, "away") == 0) {
      while (has_worker()) usleep(10000);
      puts("dropped");
      fflush(stdout);
      told(action, -1);
    } else {
      fermatml_request_on_output(request, strcmp(step, "cut") == 0 ? stop : NULL, NULL);
      while (status == FERMATML_RUNNING) {
        status =
            strcmp(step, "finish") == 0 ? fermatml_run_for(request, 50) : fermatml_run(request);
      }
      printf("%d %s\n%s", status, fermatml_message(request), fermatml_output(request));
    }
  }
  fermatml_request_free(request);
  return 0;
}
