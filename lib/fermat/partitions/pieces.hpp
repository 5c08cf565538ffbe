#pragma once

#include <functional>
#include <string>
#include <vector>

#include "fermat/partitions/rows.hpp"

// The algebra behind one row of the partition table, cut into pieces that can run anywhere.
namespace fermatml {

struct Piece {
  /// Pieces with equal keys have equal values.
  std::string key;
  /// The piece's share of the row's two degrees, each divided by alpha_a!.
  std::function<std::vector<Rational>(long characteristic)> compute;
};

/// d (d - 2)! / (d - s)!, since J_a is a complete intersection.
Integer partition_degree(const Partition& a, long d);

std::vector<Piece> pieces_of(const Partition& a, long d, PartitionMethod method);

/// The row, from the values of its pieces.
PartitionRow assemble_row(const Partition& a, long d, PartitionMethod method,
                          const std::vector<std::vector<Rational>>& values);

/// It is rough: see ideals/reach.hpp.
Cost row_cost(const Partition& a, long d, PartitionMethod method);

}  // namespace fermatml
