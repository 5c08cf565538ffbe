/* The function that release 1.1.0 added, and its new commands. */
#include <fermatml.h>
#include <stdio.h>

static int refuse(void* user, const char* text, size_t size) {
  (void)user, (void)text, (void)size;
  return 1;
}

/* `words` has the command, then names and values, then NULL. */
static fermatml_request* request_for(const char* const* words) {
  fermatml_request* request = fermatml_request_new(words[0]);
  for (++words; *words; words += 2) fermatml_request_add(request, words[0], words[1]);
  return request;
}

static int poll_to_end(fermatml_request* request, int milliseconds) {
  int status;
  while ((status = fermatml_run_for(request, milliseconds)) == FERMATML_RUNNING) continue;
  return status;
}

static void show(const fermatml_request* request, int status) {
  printf("%d [%s] %s\n", status, fermatml_output(request),
         *fermatml_message(request) ? "with a message" : "without a message");
}

static void finish(const char* const* words) {
  fermatml_request* request = request_for(words);
  show(request, poll_to_end(request, 50));
  fermatml_request_free(request);
}

int main(void) {
  printf("%d %d\n", FERMATML_RUNNING, fermatml_run_for(NULL, 0));
  finish((const char*[]){"sectional", "n", "4", "d", "3", NULL});
  finish((const char*[]){"degree", "n", "2", "d", "5", "coefficients", "1,1,-1", NULL});
  finish((const char*[]){"degree", "n", "1", "d", "5", NULL});
  finish((const char*[]){"degree", "n", "1000000000", "d", "3", NULL});

  /* Sinks are not used, and a request may be run again in either way. */
  fermatml_request* request = request_for((const char*[]){
      "model", "variables", "a,b,c", "equations", "b^2-a*c", "sectional", "1", NULL});
  show(request, fermatml_run(request));
  fermatml_request_on_output(request, refuse, NULL);
  fermatml_request_on_note(request, refuse, NULL);
  show(request, poll_to_end(request, 0));
  show(request, poll_to_end(request, 1000));
  printf("%s\n", *fermatml_notes(request) ? "with notes" : "without notes");
  fermatml_request_free(request);

  double x[3] = {0, 0, 0};
  request = request_for((const char*[]){"mle", "n", "2", "d", "2", "coefficients", "1,1,-1", "data",
                                        "30,41,29", NULL});
  printf("%d", poll_to_end(request, 50));
  sscanf(fermatml_output(request), "estimate: %lf %lf %lf", x, x + 1, x + 2);
  printf(" %.9f %.9f %.9f\n", x[0], x[1], x[2]);
  fermatml_request_free(request);

  /* Work of minutes, which freeing the request stops. */
  request = request_for((const char*[]){"degree", "n", "25", "d", "11", "strategy", "6", NULL});
  printf("%d\n", fermatml_run_for(request, 10));
  fermatml_request_free(request);
  finish((const char*[]){"degree", "n", "15", "d", "7", NULL});
  fermatml_shutdown();
  return 0;
}
