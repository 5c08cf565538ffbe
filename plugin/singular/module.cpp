// The Singular module behind fermatml.lib, and private to it.

#include <csignal>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "fermatml.h"
#include "singular/decode.hpp"
#include "singular/encode.hpp"
#include "singular/model_text.hpp"

namespace fermatml::singular {
namespace {

/// Walks a procedure's arguments.
class Parameters {
 public:
  explicit Parameters(leftv first) : next_(first) {}

  leftv take_any() {
    if (next_ == nullptr) misused();
    return std::exchange(next_, next_->next);
  }
  template <class T>
  T take(int type) {
    leftv value = take_any();
    if (value->Typ() != type) misused();
    return static_cast<T>(value->Data());
  }
  const char* text() { return take<const char*>(STRING_CMD); }

 private:
  [[noreturn]] static void misused() {
    throw std::invalid_argument("this module is for fermatml.lib alone");
  }

  leftv next_;
};

void return_text(leftv result, const char* text) {
  result->data = omStrDup(text);
  result->rtyp = STRING_CMD;
}

ring base_ring() {
  if (currRing == nullptr) throw std::invalid_argument("no basering is active");
  return currRing;
}

/// call(version of fermatml.lib, command, list of names and texts, verbosity): the answer.
void call(leftv result, Parameters parameters) {
  const std::string version = parameters.text();
  if (version != FERMATML_VERSION || version != fermatml_version()) {
    throw std::runtime_error("fermatml.lib has version " + version +
                             ", its module " FERMATML_VERSION " and libfermatml " +
                             fermatml_version() + "; install FermatML again");
  }
  const std::unique_ptr<fermatml_request, decltype(&fermatml_request_free)> owner(
      fermatml_request_new(parameters.text()), fermatml_request_free);
  fermatml_request* request = owner.get();
  const auto arguments = parameters.take<lists>(LIST_CMD);
  const bool verbose = reinterpret_cast<long>(parameters.take<void*>(INT_CMD)) >= 0;
  for (int i = 0; i < arguments->nr; i += 2) {
    fermatml_request_add(request, Parameters(&arguments->m[i]).text(),
                         Parameters(&arguments->m[i + 1]).text());
  }
  fermatml_request_add(request, "format", "host-value:singular");
  if (verbose) fermatml_request_show_progress(request);
  // Singular's own handler would stop to ask a question. An error goes straight to the prompt.
  fermatml_request_stop_on(request, SIGINT, 0);
  if (fermatml_run(request) != FERMATML_OK) throw std::runtime_error(fermatml_message(request));
  std::istringstream notes(verbose ? fermatml_notes(request) : "");
  for (std::string line; std::getline(notes, line);) Print("// %s\n", line.c_str());
  return_text(result, fermatml_output(request));
}

/// asIntegers(answer, names of fields) and asNumbers(the same)
template <bool kInRing>
void fields(leftv result, Parameters parameters) {
  const char* answer = parameters.text();
  to_value(answer, parameters.text(), kInRing ? base_ring() : nullptr, *result);
}

/// asIdeal(answer, list of numbers for the variables past the basering's)
void generators(leftv result, Parameters parameters) {
  const char* answer = parameters.text();
  to_ideal(answer, parameters.take<lists>(LIST_CMD), base_ring(), *result);
}

/// integerText(value), dataText(value) and pointDataText(value)
template <Role kRole>
void text(leftv result, Parameters parameters) {
  return_text(result, to_text(parameters.take_any(), kRole).c_str());
}

/// equationsText(ideal)
void equations(leftv result, Parameters parameters) {
  return_text(result, equations_text(parameters.take<ideal>(IDEAL_CMD)).c_str());
}

/// functionsText(list): the list of the functions, the parameters, and each one's name in the ring.
void formulas(leftv result, Parameters parameters) {
  base_ring();
  const FunctionsText found = functions_text(parameters.take<lists>(LIST_CMD));
  std::vector<std::string> texts{found.functions, found.parameters};
  texts.insert(texts.end(), found.names.begin(), found.names.end());
  auto* list = static_cast<lists>(omAllocBin(slists_bin));
  list->Init(static_cast<int>(texts.size()));
  for (std::size_t k = 0; k < texts.size(); ++k) return_text(&list->m[k], texts[k].c_str());
  result->data = list;
  result->rtyp = LIST_CMD;
}

template <void (*kProcedure)(leftv, Parameters)>
BOOLEAN guarded(leftv result, leftv arguments) {
  try {
    kProcedure(result, Parameters(arguments));
    return FALSE;
  } catch (const std::exception& error) {
    result->CleanUp();
    WerrorS(std::string("fermatml: ").append(error.what()).c_str());
    return TRUE;
  }
}

}  // namespace
}  // namespace fermatml::singular

extern "C" [[gnu::visibility("default")]] int mod_init(SModulFunctions* functions) {
  using namespace fermatml::singular;
  const auto add = [&](const char* name, BOOLEAN (*procedure)(leftv, leftv)) {
    functions->iiAddCproc("fermatml_module", name, FALSE, procedure);
  };
  add("call", guarded<call>);
  add("asIntegers", guarded<fields<false>>);
  add("asNumbers", guarded<fields<true>>);
  add("asIdeal", guarded<generators>);
  add("integerText", guarded<text<Role::integer>>);
  add("dataText", guarded<text<Role::data>>);
  add("pointDataText", guarded<text<Role::point_data>>);
  add("equationsText", guarded<equations>);
  add("functionsText", guarded<formulas>);
  return MAX_TOK;
}
