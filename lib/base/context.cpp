#include "base/context.hpp"

namespace fermatml {

void Executor::run(std::size_t count, unsigned /*jobs*/, const Task& task, const Done& done) {
  for (std::size_t i = 0; i < count; ++i) done(i, task(i));
}

std::optional<std::string> Executor::run_within(double /*seconds*/,
                                                const std::function<std::string()>& task) {
  return task();
}

Context::Context() {
  static Channel silent;
  static Executor serial;
  channel = &silent;
  executor = &serial;
}

}  // namespace fermatml
