#include <fcntl.h>
#include <gtest/gtest.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <string>
#include <thread>

#include "base/system/descriptors.hpp"
#include "base/system/family.hpp"
#include "base/system/location.hpp"
#include "base/system/machine.hpp"

namespace fermatml::system {
namespace {

bool closes_on_exec(int descriptor) { return fcntl(descriptor, F_GETFD) == FD_CLOEXEC; }

int status_of(pid_t child) {
  int status = -1;
  waitpid(child, &status, 0);
  return status;
}

TEST(System, KnowsTheMachineAndTheProgram) {
  EXPECT_GE(available_cores(), 1);
  EXPECT_LE(available_cores(), sysconf(_SC_NPROCESSORS_CONF));
  EXPECT_GT(available_memory(), 1U << 26);
  EXPECT_TRUE(program_path().starts_with('/') && program_path().ends_with("_test"));
}

TEST(System, AScratchFileKeepsWhatIsWritten) {
  const int file = open_scratch_file();
  EXPECT_TRUE(closes_on_exec(file));
  ASSERT_EQ(write(file, "words", 5), 5);
  std::string text(5, ' ');
  EXPECT_EQ(pread(file, text.data(), text.size(), 0), 5);
  EXPECT_EQ(text, "words");
  close(file);
}

TEST(System, ClosesOnlyTheLaterDescriptors) {
  const pid_t child = fork();
  if (child == 0) {
    for (const int descriptor : {20, 21, 200}) dup2(STDERR_FILENO, descriptor);
    close_from(21);
    _exit(fcntl(20, F_GETFD) >= 0 && fcntl(21, F_GETFD) < 0 && fcntl(200, F_GETFD) < 0 ? 0 : 1);
  }
  EXPECT_EQ(status_of(child), 0);
}

TEST(System, DataIsNoHangUpAndIsLeftForTheReader) {
  const auto ends = open_socket_pair();
  EXPECT_TRUE(closes_on_exec(ends[0]) && closes_on_exec(ends[1]));
  std::atomic<bool> hung_up = false;
  std::thread watcher([&] {
    wait_for_hang_up(ends[0]);
    hung_up = true;
  });
  char byte = 'x';
  EXPECT_EQ(write(ends[1], &byte, 1), 1);
  poll(nullptr, 0, 50);
  EXPECT_FALSE(hung_up);
  EXPECT_EQ(recv(ends[0], &byte, 1, MSG_DONTWAIT), 1);
  shutdown(ends[1], SHUT_WR);
  watcher.join();
  for (const int end : ends) close(end);
}

TEST(System, AChildDiesWithItsParent) {
  const auto ends = open_socket_pair();
  const pid_t parent = fork();
  char byte = 'x';
  if (parent == 0) {
    const pid_t self = getpid();
    if (fork() == 0) {
      die_with_parent(self);
      if (write(ends[1], &byte, 1) == 1) poll(nullptr, 0, 60000);
      _exit(write(ends[1], &byte, 1) == 1 ? 0 : 1);
    }
    _exit(read(ends[0], &byte, 1) == 1 ? 0 : 1);
  }
  close(ends[1]);
  EXPECT_EQ(status_of(parent), 0);
  // Had the child lived, a second byte would come.
  EXPECT_EQ(read(ends[0], &byte, 1), 0);
  close(ends[0]);
}

}  // namespace
}  // namespace fermatml::system
