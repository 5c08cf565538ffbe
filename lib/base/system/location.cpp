#include "base/system/location.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <memory>

namespace fermatml::system {
namespace {

std::string resolved(const char* path) {
  const std::unique_ptr<char, void (*)(void*)> full(realpath(path, nullptr), std::free);
  return full ? full.get() : "";
}

}  // namespace

std::string program_path() {
  // The loader of Linux knows a program only by the name that it was called by.
  const std::string path = resolved("/proc/self/exe");
  return path.empty() ? library_path() : path;
}

std::string library_path() {
  Dl_info binary{};
  return dladdr(reinterpret_cast<void*>(&resolved), &binary) == 0 ? "" : resolved(binary.dli_fname);
}

}  // namespace fermatml::system
