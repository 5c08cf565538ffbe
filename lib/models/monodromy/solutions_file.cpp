#include "models/monodromy/solutions_file.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <utility>

#include "base/error.hpp"
#include "input/parse.hpp"
#include "journal/journal.hpp"
#include "models/monodromy/position_text.hpp"

namespace fermatml::monodromy {
namespace {

constexpr std::string_view kKind = "general-points ";
constexpr std::string_view kFormat = "format=1 ";
constexpr std::string_view kSeedField = " seed=";

bool file_exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

}  // namespace

struct SolutionsFile::Contents {
  std::uint64_t intact_bytes = 0;
  bool complete = false;
};

SolutionsFile::SolutionsFile(std::string path) : path_(std::move(path)) {
  if (!file_exists(path_)) return;
  std::ifstream file = open_journal(path_);
  const JournalReader reader(file, path_);
  const std::optional<JournalHeader>& header = reader.header();
  if (!header) return;
  const std::string_view problem = header->problem;
  const std::size_t seed_at = problem.rfind(kSeedField);
  if (!problem.starts_with(kKind) || seed_at == std::string_view::npos) {
    throw BadInput("'" + path_ +
                   "' is a journal of other work, and no file of solutions; it was left untouched");
  }
  if (!problem.substr(kKind.size()).starts_with(kFormat)) {
    throw BadInput("the solutions in '" + path_ +
                   "' have a newer format than this FermatML reads; they were left untouched");
  }
  seed_ = parse_integer("the file's seed", problem.substr(seed_at + kSeedField.size())).get_ui();
}

SolutionsFile::~SolutionsFile() = default;

SolutionsFile::Contents SolutionsFile::read(Workshop& workshop, Fiber& hub,
                                            const std::string& header) const {
  if (!file_exists(path_)) return {};
  std::ifstream file = open_journal(path_);
  JournalReader reader(file, path_);
  const std::optional<JournalHeader>& found = reader.header();
  if (!found) return {};
  if (found->problem != header) {
    const auto record = reader.next();
    throw BadInput("the solutions in '" + path_ + "' belong to another model" +
                   (record && record->key == "model" ? ", " + cite(record->value) : "") +
                   "; they were left untouched");
  }
  std::vector<Position> batch;
  std::size_t checked = 0;
  const auto check_batch = [&] {
    for (std::optional<Point>& point :
         certify(workshop.system(), hub.weights(), std::exchange(batch, {}), {workshop.top_level()},
                 workshop.jobs())) {
      ++checked;
      if (!point) {
        throw BadInput("point " + std::to_string(checked) + " in '" + path_ +
                       "' is not a critical point of this model. The file was left untouched; "
                       "delete that line, or start a new file");
      }
      hub.insert(std::move(*point));
    }
    workshop.pause();
  };
  std::string passed;
  while (const auto record = reader.next()) {
    if (record->key == "complete") {
      passed = record->value;
    } else if (record->key == "point") {
      try {
        batch.push_back(position_in(record->value, workshop.system().variables()));
      } catch (const BadInput& fault) {
        reader.damaged(fault.what());
      }
      if (batch.size() == workshop.batch_size()) check_batch();
    } else if (record->key != "model") {
      reader.damaged("the record " + cite(record->key) + " does not belong in it");
    }
  }
  check_batch();
  return {reader.intact_bytes(), passed == std::to_string(hub.size())};
}

bool SolutionsFile::restore(Workshop& workshop, Fiber& hub, std::uint64_t seed,
                            const std::string& description) {
  workshop.stage = "checking the file";
  const std::string header =
      fmt::format("{}{}{}{}{}", kKind, kFormat, workshop.system().name(), kSeedField, seed);
  Contents contents = read(workshop, hub, header);
  if (contents.complete) return true;
  writer_ = std::make_unique<JournalWriter>(path_);
  // Another run may have written to it until the lock was ours.
  std::error_code ignored;
  if (std::filesystem::file_size(path_, ignored) != contents.intact_bytes)
    contents = read(workshop, hub, header);
  writer_->start({header, std::nullopt}, contents.intact_bytes);
  if (contents.intact_bytes == 0) writer_->append("model", description);
  written_ = hub.size();
  return contents.complete;
}

void SolutionsFile::append(const Fiber& hub) {
  for (; written_ < hub.size(); ++written_) writer_->append("point", to_text(hub[written_].at));
}

void SolutionsFile::mark_complete(const Fiber& hub) {
  append(hub);
  writer_->append("complete", std::to_string(hub.size()));
}

}  // namespace fermatml::monodromy
