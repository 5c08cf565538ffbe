#include "fermat/field.hpp"

#include "base/error.hpp"
#include "fermat/partition.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

TEST(Characteristic, FaultsAreNamed) {
  EXPECT_ERROR(parse_characteristic("32001"), BadInput, "composite");
  for (const char* text : {"1", "-7", "2147483659"}) {
    EXPECT_ERROR(parse_characteristic(text), BadInput, "0 or a prime up to 2147483647");
  }
  EXPECT_ERROR(require_admissible({6, 3}, 7), BadInput, "at most n + 1");
  EXPECT_ERROR(require_admissible({3, 7}, 7), BadInput, "divides d(d - 1)");
  EXPECT_ERROR(require_admissible({3, 8}, 7), BadInput, "divides d(d - 1)");
}

TEST(Characteristic, IsGoodByTheNormBound) {
  // For (6,6) the bound is p^f > 7^4 = 2401, with f the order of p modulo 5.
  EXPECT_FALSE(proved_good({6, 6}, 101));
  EXPECT_FALSE(proved_good({6, 6}, 2381));
  EXPECT_TRUE(proved_good({6, 6}, 2411));
  EXPECT_FALSE(proved_good({6, 6}, 29));
  EXPECT_TRUE(proved_good({6, 6}, 59));
  EXPECT_TRUE(proved_good({6, 6}, 13));
}

TEST(Characteristic, FallsBackToLargePrimesAndThenToQ) {
  EXPECT_GT(good_characteristic({15, 25}), 65536);
  EXPECT_EQ(good_characteristic({15, 121}), 0);
}

TEST(Characteristic, ReducesData) {
  EXPECT_EQ(to_string(reduce(parse_data("1/2,-1,7", 3), 7)), "4,6,0");
  EXPECT_ERROR(reduce(parse_data("1/14,1,1", 3), 7), BadInput, "divides the denominator");
  EXPECT_ERROR(reduce(parse_data("7,14,0", 3), 7), BadInput, "all zeros");
}

TEST(Characteristic, GenericDataIsPositiveAndSumsBelowIt) {
  for (const long p : {5, 11, 101}) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      const Data u = generic_data({3, 3}, p, seed);
      EXPECT_LT(sum(u), p);
      EXPECT_GT(*std::min_element(u.begin(), u.end()), 0);
    }
  }
}

TEST(Partitions, CountSetPartitions) {
  const auto all = partitions_of(10, 10, 1000).value();
  Integer set_partitions = 1;
  for (const Partition& a : all) set_partitions += multinomial(a) / symmetries(a);
  EXPECT_EQ(all.size(), 41U);
  EXPECT_EQ(set_partitions, 115975) << "the tenth Bell number";
  EXPECT_FALSE(partitions_of(1000000000, 1000, 1000));
}

}  // namespace
}  // namespace fermatml
