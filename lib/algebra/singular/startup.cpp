#include <array>
#include <csignal>
#include <string>
#include <utility>

#include "algebra/kernel.hpp"
#include "base/error.hpp"
#include "base/system/location.hpp"

#include "algebra/singular/singular.hpp"

#include <Singular/feOpt.h>

namespace fermatml::kernel {
namespace {

std::string reports;

void collect(const char* text) { reports.append(reports.empty() ? "" : "; ").append(text); }

void start() {
  // libsingular's handlers try to carry on after a crash. A crashed worker must die instead.
  constexpr std::array kSignals{SIGINT, SIGTERM, SIGSEGV, SIGBUS, SIGFPE,
                                SIGILL, SIGABRT, SIGCHLD, SIGPIPE};
  std::array<struct sigaction, kSignals.size()> saved{};
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], nullptr, &saved[i]);
  feSetOptValue(FE_OPT_NO_STDLIB, 1);
  std::string program = system::library_path();
  siInit(program.data());
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], &saved[i], nullptr);
  // Warnings count as errors: they tell of overflow, or of a missing module of fast procedures.
  WerrorS_callback = collect;
  WarnS_callback = collect;
}

}  // namespace

void check_reports() {
  if (errorreported == 0 && reports.empty()) return;
  errorreported = 0;
  const bool modules = reports.find("p_Procs") != std::string::npos;
  throw Failure("Singular's kernel reported: " + std::exchange(reports, "") +
                (modules ? ". Install the package singular-modules" : ""));
}

}  // namespace fermatml::kernel

const fermatml::kernel::Backend* fermatml_start_kernel() {
  fermatml::kernel::start();
  static const auto* const backend = new fermatml::kernel::Libsingular;
  return backend;
}
