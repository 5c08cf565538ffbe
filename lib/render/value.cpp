#include "render/value.hpp"

#include "base/error.hpp"

namespace fermatml::render {

Record&& Record::with(std::string_view name, Value value) && {
  return std::move(add(name, std::move(value)));
}

Record& Record::add(std::string_view name, Value value) {
  // Long lists have millions of small records, and this spares each two allocations.
  if (entries_.empty()) entries_.reserve(4);
  entries_.emplace_back(name, std::move(value));
  return *this;
}

const Value* Record::find(std::string_view name) const {
  for (const auto& [key, value] : entries_) {
    if (key == name) return &value;
  }
  return nullptr;
}

const Value& Record::at(std::string_view name) const {
  if (const Value* value = find(name)) return *value;
  throw Failure("internal error: a result lacks its field " + std::string(name));
}

}  // namespace fermatml::render
