#include "fermat/counting/clusters/product_sums.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/progress.hpp"
#include "base/threads.hpp"

namespace fermatml::counting {

ProductSums::ProductSums(long stride, Meter& meter)
    : stride_(stride), meter_(meter), powers_(meter), pairs_(meter) {}

void ProductSums::begin(ExactSeries::Window window, Word divisor) {
  meter_.hold(2 * (sizeof(window) + sizeof(divisor) + sizeof(std::size_t)));
  windows_.push_back(window);
  divisors_.push_back(divisor);
  starts_.push_back(addends_.size());
}

std::uint32_t ProductSums::product(WordMap& known, std::uint32_t left, std::uint32_t right) {
  const Word key = Word{left} << 32 | right;
  if (const std::uint32_t index = known.find(key); index != WordMap::kNone) return index;
  // A growing vector may hold twice what it needs.
  meter_.hold(2 * sizeof(Product));
  known.insert(key, products_.size());
  products_.push_back({left, right, &known == &powers_});
  return static_cast<std::uint32_t>(products_.size() - 1);
}

void ProductSums::add(std::span<Power> powers, long length, Word weight) {
  const auto [least, precision] = windows_.back();
  const long offset = length - least;
  if (offset < 0) throw Failure("internal error: a sum of roots is shorter than its length");
  std::sort(powers.begin(), powers.end(), [](Power a, Power b) { return a.input < b.input; });
  if (powers.back().input >= precisions_.size()) precisions_.resize(powers.back().input + 1, -1);

  std::uint32_t whole = WordMap::kNone;
  for (std::size_t i = 0; i < powers.size();) {
    Power power = powers[i];
    while (++i < powers.size() && powers[i].input == power.input) {
      power.exponent += powers[i].exponent;
    }
    precisions_[power.input] = std::max(precisions_[power.input], precision - offset);
    const std::uint32_t factor = product(powers_, power.input, power.exponent);
    whole = whole == WordMap::kNone ? factor : product(pairs_, whole, factor);
  }

  // The factors determine the offset.
  std::uint32_t& latest = products_[whole].addend;
  if (latest != WordMap::kNone && latest >= starts_.back()) {
    addends_[latest].weight += weight;
    return;
  }
  meter_.hold(2 * sizeof(Addend));
  meter_.expect(addends_.size(), kTableEntries);
  latest = static_cast<std::uint32_t>(addends_.size());
  addends_.push_back({whole, static_cast<std::uint32_t>(offset), weight});
}

// A product needs as many terms and primes as any sum or later product that uses it.
void ProductSums::pass_needs_down(const ExactSeries& exact) {
  const auto need = [&](std::uint32_t index, std::size_t terms, std::size_t primes) {
    Product& one = products_[index];
    one.terms = std::max<std::uint32_t>(one.terms, terms);
    one.primes = std::max<std::uint16_t>(one.primes, primes);
  };
  for (std::size_t sum = 0; sum < windows_.size(); ++sum) {
    for (std::size_t i = starts_[sum]; i < starts_[sum + 1]; ++i) {
      const auto left = static_cast<std::uint32_t>(windows_[sum].precision - addends_[i].offset);
      need(addends_[i].product, left / static_cast<std::uint32_t>(stride_) + 1,
           exact.primes_for(sum));
    }
  }
  for (auto one = products_.rbegin(); one != products_.rend(); ++one) {
    if (one->is_power) continue;
    need(one->left, one->terms, one->primes);
    need(one->right, one->terms, one->primes);
  }
}

ProductSums::Images ProductSums::multiply_out(std::size_t prime, const PrimeField& field,
                                              const Source& source) const {
  std::size_t words = 0;
  for (const Product& one : products_) words += one.primes > prime ? one.terms : 0;
  Images images;
  auto& [values, places] = images;
  values.reserve(words);
  places.resize(products_.size());
  SeriesRing ring(field);
  WordSeries base, series;
  for (std::size_t i = 0; i < products_.size(); ++i) {
    const Product& one = products_[i];
    if (one.primes <= prime) continue;
    if (one.is_power) {
      base.resize(one.terms);
      source(one.left, base);
      ring.power(series, base, one.right);
    } else {
      series.assign(places[one.left], places[one.left] + one.terms);
      ring.multiply(series, {places[one.right], one.terms});
    }
    values.insert(values.end(), series.begin(), series.end());
    places[i] = &values[values.size() - one.terms];
  }
  return images;
}

void ProductSums::add_up(std::size_t prime, const PrimeField& field, const Images& images,
                         ExactSeries& exact) const {
  // So many products fit in two words, and are reduced together.
  constexpr std::size_t kBatch = 255;
  // Addends between asking for memory and using it.
  constexpr std::size_t kAhead = 8;
  const std::vector<const Word*>& places = images.places;
  WordSeries series;
  const Factorials factorials(field, exact.last());
  std::vector<DoubleWord> pending;
  for (std::size_t sum = 0; sum < windows_.size(); ++sum) {
    if (exact.primes_for(sum) <= prime) continue;
    const std::size_t terms = windows_[sum].precision + 1;
    const Word scale =
        divisors_[sum] == 1 ? field.one() : field.inverse(field.from(divisors_[sum]));
    series.assign(terms, 0);
    for (std::size_t first = starts_[sum]; first < starts_[sum + 1]; first += kBatch) {
      pending.assign(terms, 0);
      for (std::size_t i = first; i < std::min(first + kBatch, starts_[sum + 1]); ++i) {
        // A large table is read in no order, and the wait for memory would be most of the time.
        if (i + 2 * kAhead < addends_.size()) {
          __builtin_prefetch(&places[addends_[i + 2 * kAhead].product]);
          __builtin_prefetch(places[addends_[i + kAhead].product]);
        }
        const Word weight = field.multiply(field.from(addends_[i].weight), scale);
        const Word* value = places[addends_[i].product];
        for (std::size_t k = addends_[i].offset; k < terms; k += stride_) {
          pending[k] += DoubleWord{weight} * *value++;
        }
      }
      for (std::size_t k = 0; k < terms; ++k) {
        series[k] = field.add(series[k], field.reduce_sum(pending[k]));
      }
    }
    exact.set_image(sum, prime, series, field, factorials);
  }
}

ExactSeries ProductSums::evaluate(const Integer& r,
                                  const std::function<Source(const PrimeField&)>& source,
                                  const Context& context) {
  ExactSeries exact(windows_, r, meter_);
  starts_.resize(windows_.size() + 1, addends_.size());
  pass_needs_down(exact);

  double job_bytes = 0;
  for (const Product& one : products_) job_bytes += (one.terms + 1) * sizeof(Word);
  meter_.expect({0, 0, job_bytes});
  const auto jobs =
      static_cast<unsigned>(std::min<double>(context.jobs, meter_.bytes_left() / job_bytes));

  Progress progress(*context.channel, exact.primes().size(), "primes");
  parallel_for(exact.primes().size(), jobs, [&](std::size_t prime) {
    const PrimeField field(exact.primes()[prime]);
    add_up(prime, field, multiply_out(prime, field, source(field)), exact);
    progress.step();
  });
  exact.combine(jobs);
  return exact;
}

}  // namespace fermatml::counting
