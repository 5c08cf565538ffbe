/* Every function of release 1.0.0. */
#include <fermatml.h>
#include <signal.h>
#include <stdio.h>

static int print(void* user, const char* text, size_t size) {
  return fwrite(text, 1, size, (FILE*)user) != size;
}

static fermatml_request* request_for(const char* command, const char* n, const char* d) {
  fermatml_request* request = fermatml_request_new(command);
  fermatml_request_add(request, "n", n);
  fermatml_request_add(request, "d", d);
  return request;
}

static void finish(fermatml_request* request) {
  const int status = fermatml_run(request);
  printf("%d [%s] [%s] [%s]\n", status, fermatml_output(request), fermatml_message(request),
         fermatml_notes(request));
  fermatml_request_free(request);
}

int main(void) {
  printf("%d %d %d %d %d %c\n", FERMATML_OK, FERMATML_FAILED, FERMATML_BAD_INPUT, FERMATML_LIMIT,
         FERMATML_INTERRUPTED, fermatml_version()[0]);
  finish(request_for("degree", "15", "7"));
  finish(request_for("degree", "1", "7"));
  finish(request_for("table", "2..3", "2..4"));

  fermatml_request* request = request_for("ideal", "2", "2");
  fermatml_request_add(request, "kind", "generic-fiber");
  fermatml_request_add(request, "unsaturated", "1");
  fermatml_request_add(request, "format", "json");
  finish(request);

  request = request_for("partitions", "8", "3");
  fermatml_request_add(request, "as-published", "true");
  fermatml_request_on_output(request, print, stdout);
  fermatml_request_on_note(request, print, stdout);
  fermatml_request_show_progress(request);
  fermatml_request_stop_on(request, SIGINT, 1);
  finish(request);
  fermatml_shutdown();
  return 0;
}
