#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "fermat/counting/clusters/tiling.hpp"
#include "fermat/counting/clusters/word_map.hpp"

namespace fermatml::counting {

/// The orbits of Z[zeta_sp] near zero, for a prime p >= 5.
///
/// An element is a list of p vertices of Z[zeta_s], fixed up to a common shift. Its orbit is a
/// *cluster*: the vertices in no order, up to shifts and the symmetries of the tiling. There are at
/// most 12 of those, so a cluster has a normal form that is quick to find.
class Atlas {
 public:
  /// The size of an orbit, at most 12 p!, must fit a word.
  static constexpr long kLargestPrime = 19;

  Atlas(const Tiling& tiling, long p, Meter& meter);

  /// Lists the orbits of one more length.
  void grow();
  long radius() const { return std::ssize(ends_) - 1; }
  /// Orbits are numbered by increasing length. Those of a length up to radius() are first..end-1.
  std::uint32_t first(long length) const { return length == 0 ? 0 : ends_[length - 1]; }
  std::uint32_t end(long length) const { return ends_[length]; }

  /// The orbit of any p vertices, for which the atlas grows if it must.
  std::uint32_t orbit_of(std::span<const Vertex> element);

  /// The fewest roots of unity that add up to an element of the orbit.
  int length(std::uint32_t orbit) const { return lengths_[orbit]; }
  Word size(std::uint32_t orbit) const { return sizes_[orbit]; }
  /// An element, sorted, whose vertices have that length together.
  std::span<const Vertex> vertices(std::uint32_t orbit) const {
    return {&vertices_[orbit * p_], p_};
  }

 private:
  /// The places of the vertices relative to their centre, each as one number, in decreasing order.
  using NormalForm = std::array<int, kLargestPrime>;
  struct Lookup {
    NormalForm form{};
    /// The symmetries of the tiling that lead to this form.
    int ways = 0;
    /// In `orbits_`: the key that holds it, or a free one.
    Word key = 0;
    std::uint32_t orbit = WordMap::kNone;
  };

  Lookup look_up(std::span<const Vertex> element) const;
  void add_if_new(std::span<const Vertex> element);

  const Tiling& tiling_;
  std::size_t p_;
  Meter& meter_;
  WordMap orbits_;
  std::vector<int> forms_;
  std::vector<Vertex> vertices_;
  std::vector<int> lengths_;
  std::vector<Word> sizes_;
  std::vector<std::uint32_t> ends_;
};

}  // namespace fermatml::counting
