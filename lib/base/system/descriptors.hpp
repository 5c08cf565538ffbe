#pragma once

#include <array>

// New descriptors are closed on exec. A failure gives -1 and sets errno.
namespace fermatml::system {

/// A file without a name, for reading and writing.
int open_scratch_file();

/// The two ends of a local stream socket.
std::array<int, 2> open_socket_pair();

/// Closes every descriptor from `first` on.
void close_from(int first);

/// Waits until the other end of the socket has stopped writing. Takes no data from it.
void wait_for_hang_up(int socket);

}  // namespace fermatml::system
