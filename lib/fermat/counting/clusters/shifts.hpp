#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "fermat/counting/clusters/atlas.hpp"
#include "fermat/counting/clusters/product_sums.hpp"

namespace fermatml::counting {

/// Writes G_alpha, for alpha in Z[zeta_spq], as the sum over the shifts gamma in Z[zeta_sp] of the
/// products of the G_(beta_i + gamma). The inputs of those products are the orbits of the atlas.
///
/// If alpha is not zero, elements of Z[zeta_sp] are held as their coordinates, packed into one word
/// so that words add as the elements do.
class Shifts {
 public:
  /// The p vertices of each block beta_i, where blocks that are zero may be left out.
  using Blocks = std::vector<std::vector<Vertex>>;

  /// The longest element whose coordinates fit a word.
  static long longest_packed(long s, long p);

  Shifts(const Tiling& tiling, Atlas& atlas, long p, long q, Meter& meter);

  /// Adds G_alpha as the next of the sums.
  void expand(const Blocks& alpha, ExactSeries::Window window, ProductSums& sums, Channel& channel);

 private:
  /// Packed blocks, sorted, each once and with its number of copies.
  using Packed = std::vector<std::pair<Word, std::uint32_t>>;
  struct Shift {
    Word packed;
    std::uint32_t orbit;
  };

  void expand_zero(ExactSeries::Window window, ProductSums& sums, Channel& channel);
  Word pack(std::span<const Vertex> element) const;
  void unpack(Word packed, std::span<Vertex> element) const;
  std::uint32_t orbit_of(Word packed);
  const std::vector<Shift>& sphere(long radius);
  double symmetry_gain(long radius) const;
  std::vector<Packed> images(const Packed& alpha, double most) const;
  void add_terms(const Packed& alpha, std::span<const Shift> shifts, long bound, Word weight,
                 ProductSums& sums);

  const Tiling& tiling_;
  Atlas& atlas_;
  long p_;
  long q_;
  /// Of a packed coordinate.
  int bits_;
  Meter& meter_;
  WordMap orbits_;
  std::vector<std::vector<Shift>> spheres_;
};

}  // namespace fermatml::counting
