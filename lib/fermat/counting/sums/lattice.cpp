#include "fermat/counting/sums/lattice.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/error.hpp"

namespace fermatml::counting {
namespace {

/// What the allocator and a hash table add to an entry.
constexpr std::size_t kEntryOverhead = 96;

std::size_t bytes(const Element& element) {
  return sizeof(Element) + element.sum.bytes() + mpz_size(element.tuples.get_mpz_t()) * 8 +
         kEntryOverhead;
}

/// The number of tuples of least length that give each block its sum.
Integer interleavings(const std::vector<Lattice::Part>& parts) {
  Integer result = 1;
  long length = 0;
  for (const auto& [element, copies] : parts) {
    for (long copy = 0; element->length > 0 && copy < copies; ++copy) {
      length += element->length;
      result *= element->tuples;
      if (length > element->length) result *= binomial(length, element->length);
    }
  }
  return result;
}

/// Steps to the next root with every label at most last[axis]; false after the final one.
bool advance(std::vector<int>& root, const std::vector<int>& last) {
  for (std::size_t axis = 0; axis < root.size(); ++axis) {
    if (root[axis]++ < last[axis]) return true;
    root[axis] = 0;
  }
  return false;
}

}  // namespace

Lattice::Lattice(Primes primes, Meter& meter, Negation negation)
    : primes_(std::move(primes)), meter_(meter), negation_(negation) {}

std::vector<int> Lattice::always_fixed(std::size_t axes) const {
  std::vector<int> fixed(axes);
  if (negation_ == Negation::forbidden) fixed.back() = 2;
  return fixed;
}

std::vector<Lattice::Block> Lattice::split(const RootSum& alpha) const {
  std::vector<Block> blocks;
  long zeros = prime(alpha.axes(), 0);
  for (std::size_t row = 0, rows = alpha.rows(); row < rows; --zeros) {
    const int label = alpha.root(row)[0];
    RootSum sum(alpha.axes() - 1);
    for (; row < rows && alpha.root(row)[0] == label; ++row) {
      sum.append(alpha.root(row).subspan(1), alpha.count(row));
    }
    auto block = std::find_if(blocks.begin(), blocks.end(),
                              [&](const Block& other) { return other.sum == sum; });
    if (block == blocks.end()) block = blocks.insert(block, {std::move(sum), 0, {}});
    ++block->copies;
    block->labels.push_back(label);
  }
  if (zeros > 0) blocks.insert(blocks.begin(), {RootSum(alpha.axes() - 1), zeros, {}});
  return blocks;
}

void Lattice::for_each_shift(const RootSum& alpha, const long& bound, const Visit& visit) {
  search(alpha, split(alpha), bound, visit);
}

// A shift is found from its anchor, the first of the shortest blocks that it leaves. The anchor
// lies within bound / q of zero, and determines the other blocks.
void Lattice::search(const RootSum& alpha, const std::vector<Block>& blocks, const long& bound,
                     const Visit& visit) {
  const long q = prime(alpha.axes(), 0);
  const std::size_t size = blocks.size();

  // Minus a root is a sum of p - 1 roots, for the least prime p. So a shift of length t lengthens
  // each zero block by t and shortens no other by more than (p - 1) t. If zero blocks prevail, that
  // confines the shift, and they can be the only anchor.
  const long zeros = blocks[0].labels.empty() ? blocks[0].copies : 0;
  const long growth = zeros - (primes_[0] - 1) * (q - zeros);
  long unshifted = 0;
  for (std::size_t k = 1; growth > 0 && k < size; ++k) {
    unshifted += blocks[k].copies * remembered(blocks[k].sum).length;
  }
  const auto sparse_reach = [&] { return (std::max(bound, unshifted) - unshifted) / growth; };
  const bool sparse = growth > 0 && sparse_reach() <= bound / q;
  const std::size_t anchors = sparse ? 1 : size;

  // For each anchor, the blocks less that one. Adding its shifted value gives the shifted blocks.
  std::vector<RootSum> offsets(anchors * size, RootSum(alpha.axes() - 1));
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    offsets[i].assign_sum(blocks[i % size].sum, blocks[i / size].sum, -1);
  }
  // Only a symmetry that moves no label of alpha leaves the terms as they are.
  std::vector<int> fixed = alpha.extent();
  fixed.erase(fixed.begin());
  Spheres& spheres = spheres_for(fixed);
  std::vector<Part> parts(size);
  RootSum shifted(alpha.axes() - 1);

  for (long radius = 0; radius <= (sparse ? sparse_reach() : bound / q); ++radius) {
    if (radius == std::ssize(spheres)) grow(spheres, fixed);
    const long least = sparse ? 0 : radius;
    for (const Orbit& orbit : spheres[radius]) {
      for (std::size_t anchor = 0; anchor < anchors; ++anchor) {
        // A lower bound, which each block raises. A block that is shorter than the anchor, or as
        // short and before it, means that this shift belongs to another anchor.
        long length = q * least;
        std::size_t k = 0;
        for (; k < size; ++k) {
          const Element* element = &orbit.element;
          if (k != anchor) {
            shifted.assign_sum(offsets[anchor * size + k], orbit.element.sum);
            element = &remembered(shifted);
          }
          length += blocks[k].copies * (element->length - least);
          if (element->length < least + (k < anchor ? 1 : 0) || length > bound) break;
          parts[k] = {element, blocks[k].copies};
        }
        if (k == size) visit(parts, length, orbit.weight);
      }
    }
  }
}

const Element& Lattice::remembered(const RootSum& alpha) {
  if (const auto known = elements_.find(alpha); known != elements_.end()) return known->second;
  Element element = shortest(alpha);
  meter_.hold(alpha.bytes() + bytes(element));
  return elements_.emplace(alpha, std::move(element)).first->second;
}

// With one axis the blocks are counts, and the best shift makes the least of them zero.
Element Lattice::shortest_on_one_axis(const RootSum& alpha) const {
  const std::size_t rows = alpha.rows();
  int least = std::cmp_less(rows, primes_[0]) ? 0 : alpha.count(0);
  for (std::size_t row = 0; row < rows; ++row) least = std::min(least, alpha.count(row));
  RootSum line(1);
  for (int label = 0; least != 0 && label < primes_[0]; ++label) line.append({&label, 1}, least);

  Element element{RootSum(1)};
  element.sum.assign_sum(alpha, line, -1);
  for (std::size_t row = 0; row < element.sum.rows(); ++row) {
    const long count = element.sum.count(row);
    element.length += count;
    element.squares += count * count;
    if (row > 0) element.tuples *= binomial(element.length, count);
  }
  return element;
}

Element Lattice::shortest(const RootSum& alpha) {
  if (alpha.axes() == 1) return shortest_on_one_axis(alpha);
  const std::vector<Block> blocks = split(alpha);
  Element element{RootSum(alpha.axes()), 0, std::numeric_limits<long>::max()};
  for (const Block& block : blocks) element.length += block.copies * remembered(block.sum).length;

  // Search the shifts that are no longer, lowering the bound as shorter ones turn up. The shortest
  // all add to the tuples, and the one with the least squares is kept.
  std::vector<Part> best;
  Rational tuples;
  search(alpha, blocks, element.length,
         [&](const std::vector<Part>& parts, long length, const Rational& weight) {
           long squares = 0;
           for (const Part& part : parts) squares += part.copies * part.element->squares;
           if (length < element.length) tuples = 0;
           if (length < element.length || squares < element.squares) {
             best = parts;
             element.length = length;
             element.squares = squares;
           }
           tuples += weight * interleavings(parts);
         });
  if (tuples.get_den() != 1) throw Failure("internal error: a count of tuples is not an integer");
  element.tuples = tuples.get_num();

  // The labels that no other block claims are those of the zero block, which comes first.
  const bool zeros_stay = !blocks[0].labels.empty() || best[0].element->length == 0;
  std::vector<std::size_t> owner(zeros_stay ? alpha.extent()[0] : prime(alpha.axes(), 0));
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    for (const int label : blocks[k].labels) owner[label] = k;
  }
  for (std::size_t label = 0; label < owner.size(); ++label) {
    element.sum.append_block(static_cast<int>(label), best[owner[label]].element->sum);
  }
  return element;
}

Lattice::Spheres& Lattice::spheres_for(std::vector<int>& fixed) {
  if (negation_ == Negation::forbidden) fixed.back() = 2;
  // A single free label cannot move either, and saying so lets more callers share them.
  for (std::size_t axis = 0; axis < fixed.size(); ++axis) {
    if (fixed[axis] + 1 == prime(fixed.size(), axis)) ++fixed[axis];
  }
  Spheres& spheres = spheres_[fixed];
  if (spheres.empty()) spheres.push_back({{Element{RootSum(fixed.size())}, 1}});
  return spheres;
}

const std::vector<Lattice::Orbit>& Lattice::sphere(std::vector<int> fixed, long radius) {
  Spheres& spheres = spheres_for(fixed);
  while (std::ssize(spheres) <= radius) grow(spheres, fixed);
  return spheres[radius];
}

// Every start of a shortest tuple is a shortest tuple. So the tuples that end in each class of the
// next sphere can be counted by one more step, and the points there are the tuples divided by the
// tuples to a point. No orbit needs to be recognised as such.
void Lattice::grow(Spheres& spheres, const std::vector<int>& fixed) {
  const std::size_t axes = fixed.size();
  std::unordered_map<RootSum, Rational, RootSum::Hash> reached;
  RootSum moved(axes);
  for (const auto& [element, weight] : spheres.back()) {
    const Rational tuples = weight * element.tuples;
    // On each axis the first free label stands for all of them.
    std::vector<int> last = element.sum.extent();
    for (std::size_t axis = 0; axis < axes; ++axis) {
      last[axis] = std::min<long>(std::max(last[axis], fixed[axis]), prime(axes, axis) - 1);
    }
    std::vector<int> root(axes);
    do {
      Integer alike = 1;
      for (std::size_t axis = 0; axis < axes; ++axis) {
        if (root[axis] == last[axis]) alike *= prime(axes, axis) - last[axis];
      }
      RootSum step(axes);
      step.append(root, 1);
      moved.assign_sum(element.sum, step);
      const auto [entry, fresh] = reached.try_emplace(moved.relabelled(fixed));
      if (fresh) meter_.hold(moved.bytes() + bytes(element));
      entry->second += tuples * alike;
    } while (advance(root, last));
  }

  // Keep the sums that are in fact one step further out.
  std::vector<Orbit> next;
  std::unordered_map<RootSum, std::size_t, RootSum::Hash> places;
  while (!reached.empty()) {
    const auto entry = reached.extract(reached.begin());
    Element element = shortest(entry.key());
    if (element.length != std::ssize(spheres)) continue;
    element.sum = element.sum == entry.key() ? entry.key() : element.sum.relabelled(fixed);
    const Rational weight = entry.mapped() / element.tuples;
    const auto [place, fresh] = places.try_emplace(element.sum, next.size());
    if (fresh) next.push_back({std::move(element), 0});
    next[place->second].weight += weight;
  }
  spheres.push_back(std::move(next));
}

}  // namespace fermatml::counting
