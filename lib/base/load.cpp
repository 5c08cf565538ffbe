#include "base/load.hpp"

#include <dlfcn.h>

#include <filesystem>

#include "base/error.hpp"
#include "base/system/location.hpp"

namespace fermatml {
namespace {

const std::filesystem::path kCoreFile = system::library_path();

}  // namespace

void* load_part(const std::string& name, const char* symbol) {
  const std::string path =
      kCoreFile.parent_path() / ("libfermatml_" + name + kCoreFile.extension().string());
  // libsingular's modules look for its symbols among the global ones.
  void* const part = dlopen(path.c_str(), RTLD_LAZY | RTLD_GLOBAL);
  if (part == nullptr) {
    throw Failure("cannot load a part of FermatML, or the memory is capped too low for it; tried " +
                  path + ": " + dlerror());
  }
  // A worker can outlive an upgrade.
  const auto version = reinterpret_cast<const char* (*)()>(dlsym(part, "fermatml_part_version"));
  void* const address = dlsym(part, symbol);
  if (version == nullptr || address == nullptr || version() != std::string(FERMATML_VERSION)) {
    throw Failure(path + " is not of version " FERMATML_VERSION "; install FermatML again");
  }
  return address;
}

}  // namespace fermatml
