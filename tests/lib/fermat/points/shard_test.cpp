#include <filesystem>
#include <fstream>

#include "base/error.hpp"
#include "fixtures.hpp"
#include "journal/journal.hpp"

namespace fermatml::points {
namespace {

class PointsShards : public ::testing::Test {
 protected:
  void SetUp() override {
    folder_ = ::testing::TempDir() + "points-XXXXXX";
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string path(long k) const { return folder_ + "/" + std::to_string(k); }
  Context shard(long k, long total) const {
    Context context;
    context.shard = Shard{k, total};
    context.journals = {path(k)};
    return context;
  }
  Context merge(long total) const {
    Context context;
    for (long k = 1; k <= total; ++k) context.journals.push_back(path(k));
    return context;
  }

  /// The value of a journal's first record.
  std::string first_value(long k) const {
    std::ifstream file(path(k));
    JournalReader reader(file, path(k));
    const auto record = reader.next();
    return record ? std::string(record->value) : "";
  }

  /// Gives the first record of a journal another value, with a valid checksum.
  void forge(long k, const std::string& value) const {
    std::stringstream old;
    old << std::ifstream(path(k)).rdbuf();
    JournalReader reader(old, path(k));
    JournalWriter writer(path(k));
    writer.start(reader.header().value_or(JournalHeader{}), 0);
    for (bool first = true; const auto record = reader.next(); first = false) {
      writer.append(record->key, first ? value : record->value);
    }
  }

  const Arguments general_{{"n", "4"}, {"d", "4"}, {"data", "2,3,5,7,11"}};
  std::string folder_;
};

TEST_F(PointsShards, CoverThePointsOnceAndMerge) {
  std::vector<std::string> together;
  for (long k = 1; k <= 3; ++k) {
    const std::vector<std::string> share = rows(run(general_, shard(k, 3)));
    EXPECT_GT(share.size(), 80U);
    together.insert(together.end(), share.begin(), share.end());
  }
  const std::string whole = run(general_);
  EXPECT_THAT(together, ::testing::UnorderedElementsAreArray(rows(whole)));
  EXPECT_EQ(run(general_, merge(3)), whole);
  EXPECT_ERROR(run(general_, merge(2)), Failure, "shard 3/3 is missing");
  EXPECT_ERROR(run({{"n", "4"}, {"d", "4"}, {"data", "2,3,5,7,12"}}, merge(3)), BadInput,
               "another problem");
}

TEST_F(PointsShards, ClaimNoTotalAndLeaveMultiplePointsToTheMerge) {
  const Arguments special{{"n", "5"}, {"d", "3"}, {"data", "-3,-3,3,4,4,4"}, {"summary", "1"}};
  EXPECT_EQ(run(special, shard(1, 2)), "shard: 1/2\n");
  EXPECT_EQ(run(special, shard(2, 2)), "shard: 2/2\n");
  EXPECT_EQ(run(special, merge(2)), run(special));
}

TEST_F(PointsShards, MergeForComplexAndForHugeData) {
  for (const char* data : {"1+2i,3,-1/2i,5", "1,2,-3,1e-15", "1,2,-3,1e-50"}) {
    const Arguments arguments{{"n", "3"}, {"d", "3"}, {"data", data}};
    const auto share = [&](long k) { return rows(run(arguments, shard(k, 2))).size(); };
    EXPECT_EQ(share(1) + share(2), 30U);
    expect_same_points(rows(run(arguments, merge(2))), rows(run(arguments)));
    EXPECT_ERROR(run({{"n", "3"}, {"d", "3"}, {"data", "1-2i,3,1/2i,5"}}, merge(2)), BadInput,
                 "another problem");
    for (const long k : {1, 2}) std::filesystem::remove(path(k));
  }
}

TEST_F(PointsShards, AMergeFindsAPointThatTwoShardsBothHave) {
  run(general_, shard(1, 2));
  run(general_, shard(2, 2));
  // Tuples 15 and 31, the last of each shard's first block, both start paths.
  const std::string first = first_value(1);
  const std::string second = first_value(2);
  forge(2, second.substr(0, second.rfind(' ')) + first.substr(first.rfind(' ')));
  expect_same_points(rows(run(general_, merge(2))), rows(run(general_)));

  forge(2, second.substr(0, second.rfind(' ')) + " 100,100,1e-10");
  EXPECT_ERROR(run(general_, merge(2)), Failure, "path 31 does not lead to the point on record");
  for (const char* last : {"", " -", " 1,2", " 1,2,0", " nan,2,1", " 1,2,3 ?"}) {
    forge(2, second.substr(0, second.rfind(' ')) + last);
    EXPECT_ERROR(run(general_, merge(2)), BadInput, "unreadable value");
  }
}

TEST_F(PointsShards, ResumeAfterAKill) {
  const std::string whole = run(general_, merge(1));
  const auto size = std::filesystem::file_size(path(1));
  std::filesystem::resize_file(path(1), size / 2);
  EXPECT_EQ(run(general_, merge(1)), whole);
  EXPECT_EQ(std::filesystem::file_size(path(1)), size);
}

TEST_F(PointsShards, ReadTheJournalsOfEarlierReleases) {
  const auto sample = [](const char* data, const char* coefficients = "1,1,1,1") {
    return Arguments{{"n", "3"}, {"d", "3"}, {"data", data}, {"coefficients", coefficients}};
  };
  for (const auto& [name, arguments] : {std::pair{"v1", sample("2,3,5,6")},
                                        {"v1-tied", sample("2,2,5,5")},
                                        {"complex", sample("1+2i,3,-1/2i,5")},
                                        {"coefficients", sample("2,3,5,6", "1,-4,4,1000")},
                                        {"orbits", sample("2,5,2,5", "1,-20,1,-20")}}) {
    std::filesystem::copy_file(FERMATML_TEST_DATA "/points-" + std::string(name) + ".journal",
                               path(1));
    const auto size = std::filesystem::file_size(path(1));
    const std::vector<std::string> expected = rows(run(arguments));
    expect_same_points(rows(run(arguments, merge(1))), expected);
    EXPECT_EQ(std::filesystem::file_size(path(1)), size);
    std::filesystem::resize_file(path(1), size - 10);
    expect_same_points(rows(run(arguments, merge(1))), expected);
    EXPECT_ERROR(run(sample("2,3,5,6", "1,-4,4,1001"), merge(1)), BadInput, "another problem");
    std::filesystem::remove(path(1));
  }
}

TEST_F(PointsShards, FollowOrbitsWhenAskedToOrWhenNothingElseIsInReach) {
  const Arguments orbits{{"n", "5"}, {"d", "3"}, {"data", "-3,-3,3,4,4,4"}, {"orbits", "1"}};
  const Arguments summary{{"n", "5"}, {"d", "3"}, {"data", "-3,-3,3,4,4,4"}, {"summary", "1"}};
  for (const long k : {1, 2}) EXPECT_GT(rows(run(orbits, shard(k, 2))).size(), 10U);
  expect_same_points(rows(run(orbits, merge(2))), rows(run(orbits)));
  EXPECT_EQ(run(summary, merge(2)), run(summary));
  std::filesystem::remove(path(2));
  run(summary, shard(2, 2));
  EXPECT_ERROR(run(summary, merge(2)), BadInput, "another problem");

  for (const long k : {1, 2}) std::filesystem::remove(path(k));
  const Arguments large{
      {"n", "15"}, {"d", "4"}, {"data", "1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1"}, {"summary", "1"}};
  for (const long k : {1, 2}) run(large, shard(k, 2));
  EXPECT_THAT(run(large, merge(2)), ::testing::HasSubstr("with multiplicity: 1399950972\n"));
}

}  // namespace
}  // namespace fermatml::points
