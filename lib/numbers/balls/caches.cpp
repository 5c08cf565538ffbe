#include <flint/flint.h>

#include "base/threads.hpp"

namespace fermatml {
namespace {

// FLINT and Arb keep caches for each thread, which would leak when it ends.
[[gnu::constructor]] void free_caches_with_their_threads() { at_thread_end(flint_cleanup); }

}  // namespace
}  // namespace fermatml
