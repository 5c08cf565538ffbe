// The C functions. They only catch and convert.

#include "fermatml.h"

#include <exception>
#include <filesystem>
#include <memory>
#include <new>
#include <string>

#include "abi/call.hpp"
#include "abi/errand.hpp"
#include "abi/signals.hpp"
#include "abi/workers.hpp"

struct fermatml_request {
  fermatml::abi::Call call;
  fermatml::abi::InputFile input;
  /// Set when an argument could not be added, since the request then means something else.
  int fault = FERMATML_OK;
  std::string message;
  /// The run that fermatml_run_for has begun.
  std::unique_ptr<fermatml::abi::Errand> errand;
};

namespace {

void set_message(fermatml_request& request, const char* text) noexcept {
  try {
    request.message = text;
  } catch (const std::bad_alloc&) {
    request.message.clear();
  }
}

void begin_run(fermatml_request& request) {
  request.errand.reset();
  request.input.close();
  request.call.output.collected.clear();
  request.call.notes.collected.clear();
  std::error_code ignored;
  request.call.folder = std::filesystem::current_path(ignored);
}

int end_run(fermatml_request& request, fermatml::wire::Outcome outcome) {
  request.input.close();
  request.message = std::move(outcome.text);
  return outcome.status;
}

/// Runs `action`, which returns a status.
template <class Action>
int guarded(fermatml_request* request, const Action& action) noexcept {
  if (request == nullptr) return FERMATML_BAD_INPUT;
  try {
    return action();
  } catch (const std::bad_alloc&) {
    set_message(*request, "out of memory");
    return FERMATML_LIMIT;
  } catch (const std::exception& error) {
    set_message(*request, error.what());
  } catch (...) {
    set_message(*request, "a callback threw an exception");
  }
  return FERMATML_FAILED;
}

}  // namespace

const char* fermatml_version(void) { return FERMATML_VERSION; }

fermatml_request* fermatml_request_new(const char* command) {
  try {
    auto request = std::make_unique<fermatml_request>();
    request->call.fields.emplace_back(command == nullptr ? "" : command);
    return request.release();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void fermatml_request_free(fermatml_request* request) { delete request; }

int fermatml_request_add(fermatml_request* request, const char* name, const char* value) {
  const int status = guarded(request, [&] {
    if (name == nullptr || value == nullptr) {
      request->message = "the name and the value of an argument must not be NULL";
      return FERMATML_BAD_INPUT;
    }
    request->call.fields.emplace_back(name);
    request->call.fields.emplace_back(value);
    return FERMATML_OK;
  });
  if (request != nullptr && status != FERMATML_OK) request->fault = status;
  return status;
}

int fermatml_request_on_output(fermatml_request* request, fermatml_sink sink, void* user) {
  if (request == nullptr) return FERMATML_BAD_INPUT;
  request->call.output = {sink, user, {}};
  return FERMATML_OK;
}

int fermatml_request_on_note(fermatml_request* request, fermatml_sink sink, void* user) {
  if (request == nullptr) return FERMATML_BAD_INPUT;
  request->call.notes = {sink, user, {}};
  return FERMATML_OK;
}

int fermatml_request_show_progress(fermatml_request* request) {
  if (request == nullptr) return FERMATML_BAD_INPUT;
  request->call.show_progress = true;
  return FERMATML_OK;
}

int fermatml_request_stop_on(fermatml_request* request, int signal_number, int raise_again) {
  return guarded(request, [&] {
    if (!fermatml::abi::SignalWatch::can_watch(signal_number)) return FERMATML_BAD_INPUT;
    request->call.signals.emplace_back(signal_number, raise_again != 0);
    return FERMATML_OK;
  });
}

int fermatml_run(fermatml_request* request) {
  return guarded(request, [&] {
    if (request->fault != FERMATML_OK) return request->fault;
    begin_run(*request);
    return end_run(*request, fermatml::abi::perform(request->call, request->input));
  });
}

int fermatml_run_for(fermatml_request* request, int milliseconds) {
  return guarded(request, [&]() -> int {
    if (request->fault != FERMATML_OK) return request->fault;
    auto errand = std::move(request->errand);
    if (!errand) {
      begin_run(*request);
      errand = std::make_unique<fermatml::abi::Errand>(request->call, request->input);
    }
    auto outcome = errand->wait(std::chrono::milliseconds(milliseconds), request->call);
    if (!outcome) {
      request->errand = std::move(errand);
      return FERMATML_RUNNING;
    }
    return end_run(*request, std::move(*outcome));
  });
}

const char* fermatml_output(const fermatml_request* request) {
  return request == nullptr ? "" : request->call.output.collected.c_str();
}

const char* fermatml_message(const fermatml_request* request) {
  return request == nullptr ? "the request is NULL" : request->message.c_str();
}

const char* fermatml_notes(const fermatml_request* request) {
  return request == nullptr ? "" : request->call.notes.collected.c_str();
}

void fermatml_shutdown(void) { fermatml::abi::end_idle_workers(); }
