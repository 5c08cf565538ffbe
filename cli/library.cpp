#include "library.hpp"

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>
#include <string>

#include "base/system/location.hpp"

namespace fermatml::cli {

void* Library::open() {
  const std::string path =
      std::filesystem::path(system::program_path()).parent_path().parent_path() / FERMATML_LIBRARY;
  void* handle = dlopen(path.c_str(), RTLD_NOW);
  if (handle == nullptr)
    throw std::runtime_error("cannot open libfermatml; tried " + std::string(dlerror()));
  const auto version =
      reinterpret_cast<decltype(&fermatml_version)>(dlsym(handle, "fermatml_version"));
  const std::string found = version == nullptr ? "unknown" : version();
  if (found != FERMATML_VERSION) {
    throw std::runtime_error("this command has version " FERMATML_VERSION ", but " + path +
                             " has version " + found + "; install FermatML again");
  }
  return handle;
}

void* Library::address_of(const char* name) const {
  if (void* function = dlsym(handle_, name)) return function;
  throw std::runtime_error(dlerror());
}

}  // namespace fermatml::cli
