#include "fermat/counting/clusters.hpp"

#include <algorithm>
#include <utility>

#include "fermat/counting/clusters/shifts.hpp"
#include "fermat/counting/sums/orbits.hpp"

namespace fermatml::counting {
namespace {

/// The index of p.
std::size_t tiling_axes(long s) { return s == 6 ? 2 : 1; }

/// The labels of a root are those for q and p, and then those for 3 and 2, as far as s has them.
Shifts::Blocks blocks_of(const RootSum& alpha, long s, long p) {
  constexpr Vertex kThirdRoots[] = {{1, 0}, {0, 1}, {-1, -1}};
  Shifts::Blocks blocks;
  for (std::size_t row = 0; row < alpha.rows(); ++row) {
    const std::span<const int> root = alpha.root(row);
    if (row == 0 || root[0] != alpha.root(row - 1)[0]) blocks.emplace_back(p);
    const int sign = s != 3 && root.back() == 1 ? -1 : 1;
    Vertex& vertex = blocks.back()[root[1]];
    vertex = vertex + sign * alpha.count(row) * kThirdRoots[s == 2 ? 0 : root[2]];
  }
  return blocks;
}

/// G_alpha for each orbit of the atlas, up to the power precisions[orbit] beyond its lowest.
ExactSeries cluster_series(Tiling& tiling, const Atlas& atlas, long p,
                           const std::vector<long>& precisions, Meter& meter,
                           const Context& context) {
  ProductSums sums(tiling.stride(), meter);
  std::vector<ProductSums::Power> powers;
  std::vector<std::pair<Vertex, std::uint32_t>> distinct;
  for (std::uint32_t orbit = 0; orbit < precisions.size(); ++orbit) {
    sums.begin({atlas.length(orbit), precisions[orbit]});
    if (precisions[orbit] < 0) continue;
    distinct.clear();
    long way_back = 0;
    for (const Vertex v : atlas.vertices(orbit)) {
      if (distinct.empty() || distinct.back().first != v) distinct.emplace_back(v, 0);
      ++distinct.back().second;
      way_back += tiling.locate(-1 * v).length;
    }
    powers.resize(distinct.size());
    const long bound = atlas.length(orbit) + precisions[orbit];
    // |shift| <= |v + shift| + |-v|, summed over the p vertices.
    for (const Vertex shift : tiling.ball((bound + way_back) / p)) {
      long total = 0;
      for (std::size_t k = 0; k < distinct.size(); ++k) {
        const Tiling::Place place = tiling.locate(distinct[k].first + shift);
        total += place.length * static_cast<long>(distinct[k].second);
        powers[k] = {place.orbit, distinct[k].second};
      }
      if (total <= bound) sums.add(powers, total, 1);
    }
    if (orbit % 1024 == 0 || orbit + 1 == precisions.size()) {
      context.channel->progress(orbit + 1, precisions.size(), "clusters");
    }
  }
  const Tiling::Generator generator(tiling, sums.precisions());
  return sums.evaluate(
      tiling.order() * p,
      [&](const PrimeField& field) {
        return [series = generator.series(field)](std::uint32_t orbit, std::span<Word> image) {
          std::copy_n(series[orbit].begin(), image.size(), image.begin());
        };
      },
      context);
}

/// The series of the recipe's lowest level.
ExactSeries lowest_series(const Recipe& recipe, long s, long p, long q, const Context& context) {
  Meter meter = orbit_meter(context);
  meter.hold(recipe.cost.shared_bytes);
  Tiling tiling(s);
  Atlas atlas(tiling, p, meter);
  ProductSums sums(1, meter);
  {
    Shifts shifts(tiling, atlas, p, q, meter);
    for (std::size_t i = 0; i < recipe.lowest.size(); ++i) {
      const auto& [alpha, length] = recipe.lowest[i];
      const long precision = recipe.levels[recipe.lowest_level].nodes[i].precision;
      shifts.expand(blocks_of(alpha, s, p), {length, precision}, sums, *context.channel);
      context.channel->progress(i + 1, recipe.lowest.size(), "orbits");
    }
  }
  const ExactSeries below = cluster_series(tiling, atlas, p, sums.precisions(), meter, context);
  return sums.evaluate(
      Integer(s * p) * q,
      [&](const PrimeField& field) {
        return [reader = ExactSeries::Reader(below, field)](
                   std::uint32_t orbit, std::span<Word> image) { reader.read(orbit, image); };
      },
      context);
}

}  // namespace

long tiling_order(const Primes& primes) {
  long s = 1;
  for (const long p : primes) s *= p <= 3 ? p : 1;
  return s;
}

bool clusters_apply(const Primes& primes, long last) {
  // The mixed radix of ExactSeries takes time and memory quadratic in the number of its primes.
  constexpr long kLongest = 4000;
  const long s = tiling_order(primes);
  const std::size_t axes = tiling_axes(s);
  if (s == 1 || primes.size() < axes + 2 || last > kLongest) return false;
  const long p = primes[axes];
  if (primes.size() == axes + 2) return p <= Atlas::kLargestPrime;
  // Shifts go out to about last / q, and the blocks that they move are short.
  return p <= 7 && last / primes[axes + 1] + 4 <= Shifts::longest_packed(s, p);
}

std::vector<Integer> cluster_counts(const Primes& primes, long last, const Context& context) {
  const long s = tiling_order(primes);
  const std::size_t axes = tiling_axes(s);
  const Recipe recipe = make_recipe(primes, last, context, Negation::allowed, axes + 1);
  const ExactSeries lowest = lowest_series(recipe, s, primes[axes], primes[axes + 1], context);
  return follow(recipe, last, context, [&](const PrimeField& field) {
    const ExactSeries::Reader reader(lowest, field);
    std::vector<WordSeries> series;
    for (const Recipe::Node& node : recipe.levels[recipe.lowest_level].nodes) {
      WordSeries& image = series.emplace_back(node.precision + 1);
      reader.read(series.size() - 1, image);
    }
    return series;
  });
}

}  // namespace fermatml::counting
