#include <sys/resource.h>

#include <csignal>

#include "base/error.hpp"
#include "journal/journal.hpp"
#include "journal/ledger.hpp"
#include "support/command.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

namespace fermatml {
namespace {

using testing::read_file;
using testing::run_command;

class Journals : public ::testing::Test {
 protected:
  /// Records "value" for up to `most` pending pieces, and returns how many were pending.
  static std::size_t work(std::vector<std::string> journals, std::optional<Shard> shard = {},
                          std::size_t most = 5, const std::string& problem = "problem") {
    Context context;
    context.journals = std::move(journals);
    context.shard = shard;
    Ledger ledger(problem, {"a", "b", "c", "d", "e"}, context,
                  [](std::size_t, std::string_view value) { EXPECT_EQ(value, "value"); });
    for (const std::size_t piece : ledger.pending()) {
      if (most > 0) --most, ledger.record(piece, "value");
    }
    return ledger.pending().size();
  }

  void expect_refused(const std::string& text, const std::string& reason) {
    const std::string path = scratch.write("refused", text);
    EXPECT_ERROR(work({path}), BadInput, reason);
    EXPECT_EQ(read_file(path), text);
  }

  std::string finished() {
    work({scratch.path("finished")});
    return read_file(scratch.path("finished"));
  }

  testing::Scratch scratch;
};

TEST_F(Journals, ResumeFromEveryPointOfInterruption) {
  const std::string whole = finished();
  for (std::size_t size = 0; size <= whole.size(); ++size) {
    const std::string kept = whole.substr(0, size);
    const std::string path = scratch.write("torn", kept);
    const auto records = std::max<long>(std::count(kept.begin(), kept.end(), '\n') - 1, 0);
    EXPECT_EQ(work({path}), 5U - records);
    EXPECT_EQ(read_file(path), whole);
  }
}

TEST_F(Journals, AnyDamagedByteIsRefused) {
  const std::string whole = finished();
  for (std::size_t at = 0; at + 1 < whole.size(); ++at) {
    std::string damaged = whole;
    damaged[at] ^= 4;
    expect_refused(damaged, "left untouched");
  }
}

TEST_F(Journals, OtherFilesAreRefused) {
  expect_refused("my thesis", "not a FermatML journal");
  expect_refused("fermatml-journal 2\tanything\n", "format version 2");
  const std::string whole = finished();
  expect_refused(whole + whole.substr(whole.find("\ne\t") + 1), "recorded twice");
  EXPECT_ERROR(work({scratch.path("finished")}, {}, 5, "other"), BadInput, "another problem");
  EXPECT_ERROR(work({scratch.path("finished")}, Shard{1, 2}), BadInput, "not of shard 1/2");
  EXPECT_EQ(read_file(scratch.path("finished")), whole);
  EXPECT_ERROR(work({scratch.path("")}), BadInput, "regular file");
}

TEST_F(Journals, OneRunAtATime) {
  const JournalWriter other(scratch.path("busy"));
  EXPECT_ERROR(work({scratch.path("busy")}), Failure, "in use");
}

TEST_F(Journals, AFailedWriteLosesNothing) {
  const std::string whole = finished();
  const std::string path = scratch.path("full");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{whole.size() - 20, before.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(work({path}), Failure);
  setrlimit(RLIMIT_FSIZE, &before);
  EXPECT_EQ(work({path}), 2U);
  EXPECT_EQ(read_file(path), whole);
}

TEST_F(Journals, ShardsMustCoverTheProblemOnce) {
  const std::string one = scratch.path("1");
  const std::string two = scratch.path("2");
  EXPECT_EQ(work({one}, Shard{1, 2}), 3U);
  EXPECT_ERROR(work({one}), Failure, "shard 2/2 is missing");
  EXPECT_ERROR(work({one, one}), BadInput, "covered twice");
  EXPECT_EQ(work({two}, Shard{2, 2}, 1), 2U);
  EXPECT_ERROR(work({one, two}), Failure, "unfinished");
  EXPECT_EQ(work({two}, Shard{2, 2}), 1U);
  EXPECT_EQ(work({two, one}), 0U);
  work({scratch.path("3")}, Shard{3, 3});
  EXPECT_ERROR(work({one, two, scratch.path("3")}), BadInput, "one split");
}

// These samples were written by the first release. They must open in every later one.
TEST_F(Journals, FormatOneSamplesOpenWhole) {
  const auto sample = [&](const std::string& name, const std::string& command,
                          std::vector<Arguments::Entry> arguments, int shards) {
    std::map<std::string, std::string> copies;
    for (int k = 1; k <= shards; ++k) {
      const std::string file = name + "-" + std::to_string(k) + ".journal";
      const std::string text = read_file(FERMATML_TEST_DATA "/journals-1/" + file);
      arguments.emplace_back("journal", scratch.write(file, text));
      copies[scratch.path(file)] = text;
    }
    std::string output = run_command(command, Arguments(arguments));
    for (const auto& [path, text] : copies) EXPECT_EQ(read_file(path), text) << "work was redone";
    return output;
  };
  EXPECT_EQ(sample("degree", "degree", {{"n", "8"}, {"d", "3"}, {"strategy", "5"}}, 1), "8271\n");
  EXPECT_EQ(sample("shards", "degree", {{"n", "6"}, {"d", "6"}}, 2), "55482\n");
  const std::string table = "n\\d   2   3   4\n2     6   9  18\n3    14  30  76\n";
  EXPECT_EQ(sample("columns", "table", {{"n", "2..3"}, {"d", "2..4"}}, 2), table);
  EXPECT_EQ(sample("cells", "table", {{"n", "2..3"}, {"d", "2..4"}, {"strategy", "6"}}, 2), table);
}

}  // namespace
}  // namespace fermatml
