#include "base/system/descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

namespace fermatml::system {

int open_scratch_file() {
#ifdef FERMATML_HAS_MEMFD_CREATE
  // This needs no folder that can be written.
  return memfd_create("fermatml", MFD_CLOEXEC);
#else
  std::FILE* file = std::tmpfile();
  if (file == nullptr) return -1;
  const int descriptor = fcntl(fileno(file), F_DUPFD_CLOEXEC, 0);
  std::fclose(file);
  return descriptor;
#endif
}

std::array<int, 2> open_socket_pair() {
  std::array<int, 2> ends{};
#ifdef FERMATML_HAS_SOCK_CLOEXEC
  // In one step, since another thread of a host may start a program at any moment.
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return {-1, -1};
#else
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) return {-1, -1};
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
#endif
  return ends;
}

void close_from(int first) {
#ifdef FERMATML_HAS_CLOSEFROM
  closefrom(first);
#else
  // The limit may be a billion, and descriptors are dealt from the lowest up.
  const long end = std::clamp(sysconf(_SC_OPEN_MAX), 1024L, 16384L);
  for (int descriptor = first; descriptor < end; ++descriptor) close(descriptor);
#endif
}

void wait_for_hang_up(int socket) {
#ifdef FERMATML_HAS_POLLRDHUP
  pollfd watch{socket, POLLRDHUP, 0};
  while (poll(&watch, 1, -1) <= 0) {
  }
#else
  // The end of the stream shows once the socket's reader has taken what comes before it.
  while (true) {
    char byte = 0;
    const auto count = recv(socket, &byte, 1, MSG_PEEK);
    if (count == 0 || (count < 0 && errno != EINTR)) return;
    poll(nullptr, 0, 10);
  }
#endif
}

}  // namespace fermatml::system
