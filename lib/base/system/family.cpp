#include "base/system/family.hpp"

#include <unistd.h>

#ifdef FERMATML_HAS_PR_SET_CHILD_SUBREAPER
#include <sys/prctl.h>

#include <csignal>
#else
#include <chrono>
#include <thread>
#endif

namespace fermatml::system {

void die_with_parent(pid_t parent) {
#ifdef FERMATML_HAS_PR_SET_CHILD_SUBREAPER
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#else
  std::thread([parent] {
    while (getppid() == parent) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    _exit(1);
  }).detach();
#endif
  if (getppid() != parent) _exit(1);
}

void adopt_orphans() {
#ifdef FERMATML_HAS_PR_SET_CHILD_SUBREAPER
  prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

}  // namespace fermatml::system
