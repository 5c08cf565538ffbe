#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <map>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "abi/input.hpp"
#include "fermatml.h"
#include "wire/wire.hpp"

namespace {

using ::testing::HasSubstr;
using Handle = std::unique_ptr<fermatml_request, decltype(&fermatml_request_free)>;

Handle request_for(const char* command, const std::map<std::string, std::string>& arguments) {
  Handle request(fermatml_request_new(command), fermatml_request_free);
  for (const auto& [name, value] : arguments) {
    fermatml_request_add(request.get(), name.c_str(), value.c_str());
  }
  return request;
}

std::string degree_of(const char* n, const char* d) {
  const Handle request = request_for("degree", {{"n", n}, {"d", d}, {"strategy", "6"}});
  return fermatml_run(request.get()) == FERMATML_OK ? fermatml_output(request.get())
                                                    : fermatml_message(request.get());
}

Handle long_request() {
  return request_for("degree", {{"n", "25"}, {"d", "11"}, {"strategy", "6"}});
}

bool has_worker() {
  siginfo_t child{};
  return waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0;
}

TEST(Abi, ErrorsCrossAsStatusAndMessage) {
  const Handle request = request_for("degree", {{"n", "1"}, {"d", "3"}});
  EXPECT_EQ(fermatml_run(request.get()), FERMATML_BAD_INPUT);
  EXPECT_THAT(fermatml_message(request.get()), HasSubstr("n must be"));
  fermatml_request_add(request.get(), "n", "8");
  EXPECT_EQ(fermatml_run(request.get()), FERMATML_OK);
  EXPECT_STREQ(fermatml_output(request.get()), "8271\n");
  EXPECT_STREQ(fermatml_message(request.get()), "");
}

TEST(Abi, NullIsAnError) {
  EXPECT_EQ(fermatml_run(nullptr), FERMATML_BAD_INPUT);
  EXPECT_STREQ(fermatml_output(nullptr), "");
  EXPECT_EQ(fermatml_run(request_for(nullptr, {}).get()), FERMATML_BAD_INPUT);
  const Handle request = request_for("degree", {{"n", "3"}, {"d", "3"}});
  EXPECT_EQ(fermatml_request_stop_on(request.get(), 9999, 0), FERMATML_BAD_INPUT);
  EXPECT_EQ(fermatml_request_add(request.get(), "char", nullptr), FERMATML_BAD_INPUT);
  EXPECT_EQ(fermatml_run(request.get()), FERMATML_BAD_INPUT);
}

TEST(Abi, ServesSeveralThreads) {
  std::vector<std::thread> threads;
  threads.reserve(6);
  for (int t = 0; t < 6; ++t) {
    threads.emplace_back([t] {
      for (int i = 0; i < 10; ++i) {
        EXPECT_EQ(degree_of(t % 2 == 0 ? "8" : "6", t % 2 == 0 ? "3" : "6"),
                  t % 2 == 0 ? "8271\n" : "55482\n");
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
}

TEST(Abi, AForkedHostGetsItsOwnWorker) {
  EXPECT_EQ(degree_of("3", "3"), "30\n");
  const pid_t child = fork();
  if (child == 0) _exit(degree_of("4", "4") == "320\n" ? 0 : 1);
  EXPECT_EQ(degree_of("3", "4"), "76\n");
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}

TEST(Abi, ASinkCanStopTheRequest) {
  const Handle request = request_for("degree", {{"n", "3"}, {"d", "3"}});
  fermatml_request_on_output(
      request.get(), [](void*, const char*, size_t) { return 1; }, nullptr);
  EXPECT_EQ(fermatml_run(request.get()), FERMATML_INTERRUPTED);
  EXPECT_EQ(degree_of("3", "3"), "30\n");
}

TEST(Abi, ASignalStopsTheRequestAndReachesTheHost) {
  static std::atomic<int> received;
  std::signal(SIGALRM, [](int) { ++received; });
  const Handle request = long_request();
  fermatml_request_stop_on(request.get(), SIGALRM, 1);
  fermatml_shutdown();
  std::thread sender([] {
    while (!has_worker()) usleep(1000);
    raise(SIGALRM);
  });
  EXPECT_EQ(fermatml_run(request.get()), FERMATML_INTERRUPTED);
  sender.join();
  EXPECT_EQ(received, 1);
}

TEST(Abi, NoProcessOutlivesATimeoutAndShutdown) {
  const Handle request = long_request();
  fermatml_request_add(request.get(), "timeout", "0.2");
  EXPECT_EQ(fermatml_run(request.get()), FERMATML_LIMIT);
  fermatml_shutdown();
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

TEST(Abi, ARunInSlicesSurvivesAnAbsenceAndEndsWithItsRequest) {
  const Handle request = request_for("degree", {{"n", "15"}, {"d", "8"}, {"strategy", "6"}});
  int status = fermatml_run_for(request.get(), 0);
  while (status == FERMATML_RUNNING) status = fermatml_run_for(request.get(), 1);
  EXPECT_EQ(status, FERMATML_OK);
  EXPECT_EQ(fermatml_output(request.get()), degree_of("15", "8"));

  fermatml_shutdown();
  Handle abandoned = long_request();
  EXPECT_EQ(fermatml_run_for(abandoned.get(), 200), FERMATML_RUNNING);
  while (!has_worker()) fermatml_run_for(abandoned.get(), 10);
  while (has_worker()) usleep(10000);
  while (!has_worker()) ASSERT_EQ(fermatml_run_for(abandoned.get(), 10), FERMATML_RUNNING);
  abandoned.reset();
  EXPECT_FALSE(has_worker());
}

/// A file of several chunks, of which a run that may start over has read the first.
class HalfReadFile : public ::testing::Test {
 protected:
  HalfReadFile() {
    std::ofstream(path_) << text_;
    input_.start_over();
    while (!input_.read(path_, 10)) continue;
  }
  ~HalfReadFile() override { std::remove(path_.c_str()); }

  /// All that a worker gets, or the message of an error.
  std::string rest() {
    std::string all;
    while (true) {
      const auto bytes = input_.read(path_, 10);
      if (!bytes) continue;
      if (bytes->status != FERMATML_OK) return bytes->text;
      if (bytes->text.empty()) return all;
      all += bytes->text;
    }
  }

  const std::string path_ = ::testing::TempDir() + "fermatml-input-" + std::to_string(getpid());
  const std::string text_ = "first" + std::string(200000, '.') + "last";
  fermatml::abi::InputFile input_;
};

TEST_F(HalfReadFile, StartsOverAsItWasThoughItIsReplaced) {
  std::remove(path_.c_str());
  std::ofstream(path_) << "another";
  for (int start = 0; start < 2; ++start) {
    input_.start_over();
    EXPECT_TRUE(rest() == text_);
  }
  input_.close();
  EXPECT_EQ(rest(), "another");
}

TEST_F(HalfReadFile, IsRefusedIfItIsWrittenOver) {
  std::ofstream(path_) << "new" << text_;
  input_.start_over();
  EXPECT_THAT(rest(), HasSubstr("changed while it was being read"));
  input_.close();
  EXPECT_TRUE(rest() == "new" + text_);
}

TEST(Wire, FramesSurviveAnySplit) {
  using namespace fermatml::wire;
  const std::string bytes = encode(Kind::note, "one") + encode(Kind::done, "");
  Decoder decoder;
  std::vector<std::string> payloads;
  for (const char byte : bytes) {
    decoder.feed({&byte, 1});
    if (const auto frame = decoder.next()) payloads.push_back(frame->payload);
  }
  EXPECT_THAT(payloads, ::testing::ElementsAre("one", ""));
  decoder.feed("Segmentation fault");
  EXPECT_THROW(decoder.next(), Garbled);
  EXPECT_THROW(Outcome::decode("7 unknown status"), Garbled);
}

}  // namespace
