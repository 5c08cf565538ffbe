#include "fermat/counting/sums/orbits.hpp"

#include <cstdlib>
#include <utility>

#include "base/budget.hpp"
#include "numbers/modular/remainders.hpp"

namespace fermatml::counting {
namespace {

/// Follows a recipe in one prime field.
class Evaluator {
 public:
  Evaluator(const Recipe& recipe, const PrimeField& field)
      : recipe_(recipe), field_(field), ring_(field) {
    for (const Rational& weight : recipe.weights) weights_.push_back(field.from(weight));
  }

  /// z matters only if the signs are apart.
  WordSeries series(const Factorials& factorials, Word z) {
    std::vector<WordSeries> series;
    long stride = recipe_.primes[0];
    for (std::size_t i = 0; i < recipe_.counts.size(); ++i) {
      const long length = recipe_.levels[0].nodes[i].precision / stride + 1;
      series.push_back(prime_series(stride, recipe_.counts[i], length, field_, factorials));
    }
    const Word reciprocal = recipe_.integers.empty() ? z : field_.inverse(z);
    for (std::size_t i = 0; i < recipe_.integers.size(); ++i) {
      const int k = recipe_.integers[i];
      const Word weight = field_.power(k < 0 ? reciprocal : z, std::abs(k));
      for (Word& term : series[i]) term = field_.multiply(term, weight);
    }
    return ascend(std::move(series), stride);
  }

  /// From the series of the lowest level, which are in x^stride.
  WordSeries ascend(std::vector<WordSeries> series, long stride) {
    for (std::size_t level = recipe_.lowest_level + 1; level < recipe_.levels.size(); ++level) {
      series = next_level(recipe_.levels[level], series, std::exchange(stride, 1));
    }
    return std::move(series[0]);
  }

 private:
  /// The series below are in x^stride, and the new ones in x.
  std::vector<WordSeries> next_level(const Recipe::Level& level,
                                     const std::vector<WordSeries>& below, long stride) {
    std::vector<WordSeries> series;
    series.reserve(level.nodes.size());
    auto term = level.terms.begin();
    const Recipe::Factor* factors = level.factors.data();
    for (const Recipe::Node& node : level.nodes) {
      WordSeries& sum = series.emplace_back(node.precision + 1);
      for (std::size_t left = node.terms; left > 0; --left, factors += term++->factors) {
        const std::size_t length = (node.precision - term->offset) / stride + 1;
        multiply_out({factors, term->factors}, below, length);
        add_multiple(field_, std::span(sum).subspan(term->offset), stride, product_,
                     weights_[term->weight]);
      }
    }
    return series;
  }

  void multiply_out(std::span<const Recipe::Factor> factors, const std::vector<WordSeries>& below,
                    std::size_t length) {
    ring_.power(product_, {below[factors[0].node].data(), length}, factors[0].exponent);
    for (const auto& [node, exponent] : factors.subspan(1)) {
      if (exponent > 1) ring_.power(power_, {below[node].data(), length}, exponent);
      ring_.multiply(product_, exponent > 1 ? power_ : below[node]);
    }
  }

  const Recipe& recipe_;
  const PrimeField& field_;
  SeriesRing ring_;
  std::vector<Word> weights_;
  WordSeries product_;
  WordSeries power_;
};

}  // namespace

WordSeries prime_series(long p, const std::vector<int>& counts, std::size_t length,
                        const PrimeField& field, const Factorials& factorials) {
  WordSeries series(length);
  for (std::size_t shift = 0; shift < length; ++shift) {
    Word term = field.power(factorials.inverse[shift], p - counts.size());
    for (const int count : counts) term = field.multiply(term, factorials.inverse[count + shift]);
    series[shift] = term;
  }
  return series;
}

std::vector<Integer> orbit_counts(const Primes& primes, long last, const Context& context) {
  return follow(make_recipe(primes, last, context), last, context);
}

std::vector<Integer> follow(
    const Recipe& recipe, long last, const Context& context,
    const std::function<std::vector<WordSeries>(const PrimeField&)>& lowest) {
  return modular::from_remainders(last + 1, power(product(recipe.primes), last),
                                  fitted(context, recipe.cost), [&](const PrimeField& field) {
                                    const Factorials factorials(field, last);
                                    Evaluator evaluator(recipe, field);
                                    WordSeries counts =
                                        lowest ? evaluator.ascend(lowest(field), 1)
                                               : evaluator.series(factorials, field.one());
                                    factorials.to_counts(field, counts);
                                    return counts;
                                  });
}

WordSeries signed_series(const Recipe& recipe, long last, const PrimeField& field, Word z) {
  return Evaluator(recipe, field).series(Factorials(field, last), z);
}

}  // namespace fermatml::counting
