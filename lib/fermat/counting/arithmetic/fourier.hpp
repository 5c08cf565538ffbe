#pragma once

#include <NTL/FFT.h>

#include <cstddef>
#include <span>
#include <vector>

#include "fermat/counting/arithmetic/series.hpp"

namespace fermatml::counting {

/// Products of long series by NTL's truncated Fourier transform (J. van der Hoeven, The truncated
/// Fourier transform and applications, ISSAC 2004).
///
/// An NTL built without threads has one modulus, one random generator and one scratch space for the
/// whole process, and its polynomials use all three. Its transforms use none of them while their
/// tables fit in the FFTPrimeInfo that they are given. So this class calls the transforms itself,
/// and objects of it can work side by side with any NTL.
class FourierProducts {
 public:
  explicit FourierProducts(const PrimeField& field);

  /// As SeriesRing::multiply.
  void multiply(WordSeries& a, std::span<const Word> b);

 private:
  /// How a series is cut, and the transform of each block.
  struct Blocks {
    explicit Blocks(std::size_t terms);
    std::size_t count, length;
    /// The transform has 2^order points. It reads the first `inputs` and gives the first `outputs`.
    long order, inputs, outputs;
  };
  void transform(std::span<const Word> series, const Blocks& blocks, std::vector<long>& values);

  PrimeField field_;
  NTL::FFTPrimeInfo prime_;
  std::vector<long> left_, right_;
};

}  // namespace fermatml::counting
