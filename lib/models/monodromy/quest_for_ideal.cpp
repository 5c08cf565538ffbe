// The quest of quest.hpp for a variety that is given by equations f_1, ..., f_k.
//
// In the chart where the coordinates add up to 1, the constraints are G_j = f_j + sum over l > c of
// R_jl f_l, for j up to the codimension c and a general R. A syzygy is a row A(x) with A f = 0.
// Where the G_j vanish it gives a linear equation for f_(c+1), ..., f_k alone. The guard holds k -
// c of those, so where it is invertible all the f_l vanish. At a smooth point of the model the
// syzygies have that rank.

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "models/chance.hpp"
#include "models/groebner/lagrange.hpp"
#include "models/monodromy/quest.hpp"
#include "models/monodromy/starts.hpp"

namespace fermatml::monodromy {
namespace {

using models::Form;
using models::Terms;

long degree_of_form(const Form& f) { return models::degree_of(f[0].monomial); }

long largest_bits(const Terms& terms) {
  long bits = 0;
  for (const kernel::Term& term : terms)
    bits = std::max(
        bits, bit_length(term.coefficient.get_num()) - bit_length(term.coefficient.get_den()) + 1);
  return bits;
}

/// With the highest degrees first, so that G_j has the degree of f_j.
models::Variety by_falling_degree(models::Variety variety) {
  std::stable_sort(
      variety.equations.begin(), variety.equations.end(),
      [](const Form& f, const Form& g) { return degree_of_form(f) > degree_of_form(g); });
  return variety;
}

int codimension_of(const CheckedVariety& model) {
  return model.variety.coordinates - 1 - model.dimension;
}

long height_of(const models::Variety& variety) {
  long height = 0;
  for (const Form& f : variety.equations) height = std::max(height, largest_bits(f));
  return height;
}

/// The equations and their syzygies over Q, from which the potentials are made.
class Lagrangian {
 public:
  Lagrangian(const CheckedVariety& model, std::uint64_t seed)
      : variety_(by_falling_degree(model.variety)),
        codimension_(codimension_of(model)),
        seed_(seed) {
    // Equations of one size give multipliers of one size.
    for (Form& f : variety_.equations) {
      const Integer size = power(2, largest_bits(f) - 1);
      for (kernel::Term& term : f) term.coefficient /= size;
    }
    height_ = height_of(model.variety);
    if (surplus() == 0) return;
    for (const auto& row : kernel::syzygies(ideal_of(ring_for(variety_, 0), variety_))) {
      std::vector<Terms>& entries = syzygies_.emplace_back();
      for (const kernel::Polynomial& entry : row) entries.push_back(entry.terms());
    }
  }

  int codimension() const { return codimension_; }
  long degree_of_constraint(int j) const { return degree_of_form(variety_.equations[j]); }

  /// Of the variety cut by general hyperplanes. The variables are the first coordinates, and each
  /// cut expresses the last of those by the others. So a further cut lies in the earlier ones.
  Potential potential(int cuts) const {
    const int free = variety_.coordinates - 1 - cuts;
    Potential result{
        .variables = free + codimension_, .multipliers = codimension_, .height = height_};
    Graph& graph = result.graph;
    Formulas& x = result.coordinates;
    for (int i = 0; i < variety_.coordinates - 1; ++i)
      x.push_back(i < free ? graph.input(i) : general_form(graph, x));
    x.push_back(graph.subtract(Graph::kOne, graph.sum(x)));

    Chance chance(seed_, Chance::Purpose::constraints);
    std::vector<Formulas> factors(codimension_);
    Formulas f;
    for (const Form& form : variety_.equations) f.push_back(formula_of(graph, form, x));
    Formulas constraints;
    Formulas multipliers;
    for (int j = 0; j < codimension_; ++j) {
      for (int l = 0; l < surplus(); ++l)
        factors[j].push_back(graph.constant(chance.coefficient()));
      constraints.push_back(
          graph.add(f[j], graph.dot(factors[j], std::span(f).subspan(codimension_))));
      multipliers.push_back(graph.input(free + j));
    }
    result.plain_terms = {graph.dot(multipliers, constraints)};
    result.guard = guard(graph, x, factors);
    return result;
  }

 private:
  int surplus() const { return static_cast<int>(variety_.equations.size()) - codimension_; }

  Formula general_form(Graph& graph, const Formulas& x) const {
    Chance chance(seed_, Chance::Purpose::constraints, x.size() + 1);
    // This keeps the coordinates from growing with each cut.
    const Rational scale = Rational(1) / power(2, bit_length(Integer(x.size())) / 2);
    Formula form = graph.constant(chance.coefficient());
    for (const Formula coordinate : x)
      form = graph.add(form, graph.scale(scale * chance.coefficient(), coordinate));
    return form;
  }

  static Formula formula_of(Graph& graph, const Terms& terms, const Formulas& x) {
    Formula total;
    for (const auto& [coefficient, monomial] : terms) {
      Formulas factors{graph.constant(coefficient)};
      for (std::size_t i = 0; i < monomial.size(); ++i)
        factors.push_back(graph.power(x[i], monomial[i]));
      total = graph.add(total, graph.product(factors));
    }
    return total;
  }

  Formulas guard(Graph& graph, const Formulas& x, const std::vector<Formulas>& factors) const {
    Chance chance(seed_, Chance::Purpose::witnesses);
    std::vector<Formulas> rows(surplus(), Formulas(variety_.equations.size()));
    for (const std::vector<Terms>& syzygy : syzygies_) {
      long bits = 0;
      Formulas entries;
      for (const Terms& entry : syzygy) {
        entries.push_back(formula_of(graph, entry, x));
        bits = std::max(bits, largest_bits(entry));
      }
      for (Formulas& row : rows) {
        const Formula factor = graph.constant(chance.coefficient() / power(2, bits));
        for (std::size_t l = 0; l < row.size(); ++l)
          row[l] = graph.add(row[l], graph.multiply(factor, entries[l]));
      }
    }
    Formulas matrix;
    for (const Formulas& row : rows) {
      for (int l = 0; l < surplus(); ++l) {
        Formula entry = row[codimension_ + l];
        for (int j = 0; j < codimension_; ++j)
          entry = graph.subtract(entry, graph.multiply(factors[j][l], row[j]));
        matrix.push_back(entry);
      }
    }
    return matrix;
  }

  models::Variety variety_;
  int codimension_;
  std::uint64_t seed_;
  long height_ = 0;
  std::vector<std::vector<Terms>> syzygies_;
};

/// The points in which a general linear space of the codimension meets the model. Each component
/// has some, and there are as many as the degree.
///
/// Paths lead to them from the solutions of x_j^(d_j) = a_j, where d_j is the degree of G_j. Those
/// are a second plain term, which gives way to the first. The constraints alone then move the x_j.
class Witnesses {
 public:
  Witnesses(const Lagrangian& lagrangian, int dimension, std::uint64_t seed)
      : chance_(seed, Chance::Purpose::witnesses, 1),
        system_(with_start_term(lagrangian, dimension)),
        data_(random_complex_data(system_.states(), chance_)),
        start_(system_.weights_as_given(data_, {{0}, {1}})),
        found_(system_, system_.weights_as_given(data_, {{1}, {0}})) {}

  void find(std::size_t degree, const Context& context, const Deadline& deadline) {
    Workshop workshop(system_, context, deadline);
    workshop.watcher = [&] {
      context.channel->progress(found_.size(), degree, "points of a linear section");
    };
    const long starts = std::accumulate(degrees_.begin(), degrees_.end(), 1L, std::multiplies<>());
    const auto batch = static_cast<long>(std::min(workshop.batch_size(), 4 * degree + 16));
    // Most paths lead off the model, and many to no simple point. So precision rises only if points
    // are missing at the end.
    for (int pass = 0; pass < 5 && found_.size() < degree; ++pass) {
      const int level = pass < 3 ? std::min(pass, 1) : workshop.top_level();
      const Complex phase = chance_.phase();
      for (long first = 0; first < starts && found_.size() < degree; first += batch) {
        std::vector<Leg> legs;
        for (long k = first; k < std::min(first + batch, starts); ++k) {
          legs.emplace_back(start_, found_.weights(), phase, start_point(k)).course.floor =
              std::exp2(-std::min(30.0 + 10 * pass + 2.0 * static_cast<double>(system_.height()),
                                  1000.0));
        }
        workshop.follow(legs, {level, pass < 2 ? 1 : 0.25});
        for (std::optional<Point>& end : workshop.certify_ends(legs, {std::max(level, 1)})) {
          if (end) found_.insert(std::move(*end));
        }
      }
    }
    if (found_.size() != degree) {
      throw LimitExceeded("a linear section gave " + std::to_string(found_.size()) +
                          " points, where the model's degree is " + std::to_string(degree) +
                          ", so a component may have no start");
    }
  }

  /// All coordinates.
  Balls enclose_point(std::size_t index, long bits) const {
    const auto enclosure = enclose(system_, found_.weights(), found_[index].at, bits,
                                   2 * bits_of_level(top_level_for(system_.height())));
    if (!enclosure) throw Failure("a point of a linear section could not be refined");
    return enclosure->coordinates;
  }

 private:
  Potential with_start_term(const Lagrangian& lagrangian, int dimension) {
    Potential potential = lagrangian.potential(dimension);
    Graph& graph = potential.graph;
    const int c = lagrangian.codimension();
    Formula term;
    for (int j = 0; j < c; ++j) {
      degrees_.push_back(lagrangian.degree_of_constraint(j));
      const Rational value = abs(chance_.coefficient());
      values_.push_back(value.get_d());
      const Formula equation =
          graph.subtract(graph.power(graph.input(j), degrees_[j]), graph.constant(value));
      term = graph.add(term, graph.multiply(graph.input(c + j), equation));
    }
    potential.plain_terms.push_back(term);
    return potential;
  }

  /// The equations are linear in the multipliers, so the first Newton step finds those.
  Position start_point(long number) const {
    Position position{std::vector<Doubled>(system_.variables())};
    for (std::size_t j = 0; j < degrees_.size(); number /= degrees_[j++]) {
      const auto degree = static_cast<double>(degrees_[j]);
      const double angle =
          2 * std::numbers::pi * static_cast<double>(number % degrees_[j]) / degree;
      const double modulus = std::pow(values_[j], 1 / degree);
      position.x[j] = {{modulus * std::cos(angle), 0}, {modulus * std::sin(angle), 0}};
    }
    return position;
  }

  Chance chance_;
  std::vector<long> degrees_;
  std::vector<double> values_;
  System system_;
  ComplexData data_;
  Weights start_;
  Fiber found_;
};

}  // namespace

std::optional<Obstacle> obstacle_for(const CheckedVariety& model, const Context& context) {
  const models::Variety variety = by_falling_degree(model.variety);
  const int codimension = codimension_of(model);
  double starts = 1;
  for (int j = 0; j < codimension; ++j)
    starts *= static_cast<double>(degree_of_form(variety.equations[j]));
  const Budget budget(context);
  for (const auto& obstacle :
       {budget.obstacle(variety.coordinates, {200, "variables", Cap::fixed}),
        budget.obstacle(static_cast<double>(largest_degree(variety)),
                        {1000, "for a degree", Cap::fixed}),
        budget.obstacle(static_cast<double>(height_of(variety)),
                        {models::kLargestHeight, "bits in a coefficient", Cap::fixed}),
        budget.obstacle(static_cast<double>(variety.equations.size()) - codimension,
                        {200, "equations beyond the codimension", Cap::fixed}),
        budget.obstacle(starts, {1e15, "paths to a linear section", Cap::fixed}),
        budget.obstacle(starts, {1e6, "paths to a linear section"})}) {
    if (obstacle) return obstacle;
  }
  return std::nullopt;
}

Quest quest_for(const CheckedVariety& model, std::uint64_t seed, int cuts) {
  const auto lagrangian = std::make_shared<const Lagrangian>(model, seed);
  const int free = model.variety.coordinates - 1 - cuts;
  return {lagrangian->potential(cuts),
          [=, dimension = model.dimension, degree = model.degree.get_ui()](
              const Context& context, const Deadline& deadline) {
            const auto witnesses = std::make_shared<Witnesses>(*lagrangian, dimension, seed);
            witnesses->find(degree, context, deadline);
            return ModelPoints{degree, [=](std::size_t index, long bits) {
                                 Balls x = witnesses->enclose_point(index, bits);
                                 x.resize(free);
                                 return x;
                               }};
          }};
}

}  // namespace fermatml::monodromy
