#include "commands/framework/generators.hpp"

#include <utility>

#include <memory>
#include <utility>

namespace fermatml::commands {
namespace {

using render::List;

List terms_of(const kernel::Polynomial& f) {
  std::vector<kernel::Term> found = f.primitive().terms();
  List terms;
  terms.reserve(found.size());
  for (kernel::Term& term : found) {
    List pair;
    pair.reserve(2);
    pair.emplace_back(Integer(std::move(term.coefficient.get_num())));
    pair.emplace_back(std::move(term.monomial));
    terms.emplace_back(std::move(pair));
  }
  return terms;
}

}  // namespace

render::Stream generators_of(kernel::Ideal ideal) {
  const auto kept = std::make_shared<const kernel::Ideal>(std::move(ideal));
  return {[kept](const render::Stream::Take& take) {
    constexpr std::size_t kBatchTerms = 256;
    for (auto f = kept->generators.begin(); f != kept->generators.end();) {
      List batch;
      for (std::size_t terms = 0; terms < kBatchTerms && f != kept->generators.end(); ++f) {
        terms += batch.emplace_back(terms_of(*f)).as<List>().size();
      }
      take(std::move(batch))();
    }
  }};
}

}  // namespace fermatml::commands
