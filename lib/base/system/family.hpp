#pragma once

#include <sys/types.h>

namespace fermatml::system {

/// Called in a forked child: ends it when `parent` dies, at once if that has happened. The thread
/// that forked must outlive the child.
void die_with_parent(pid_t parent);

/// Makes this process the one to reap its children's orphans. Where it cannot be, init reaps them.
void adopt_orphans();

}  // namespace fermatml::system
