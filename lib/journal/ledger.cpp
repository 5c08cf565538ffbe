#include "journal/ledger.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "input/parse.hpp"
#include "journal/journal.hpp"

namespace fermatml {
namespace {

bool owns(const std::optional<Shard>& shard, std::size_t piece) {
  return !shard || static_cast<long>(piece % shard->total) == shard->index - 1;
}

std::string describe(const std::optional<Shard>& shard) {
  if (!shard) return "a run without shards";
  return "shard " + std::to_string(shard->index) + "/" + std::to_string(shard->total);
}

/// A journal opened for reading, and known to be of this problem.
struct OpenJournal {
  OpenJournal(const std::string& path, const std::string& problem)
      : file(open_journal(path)), reader(file, path) {
    if (reader.header() && reader.header()->problem != problem) {
      throw BadInput("journal '" + path + "' belongs to another problem (" +
                     reader.header()->problem + "), not to this one (" + problem +
                     "); it was left untouched");
    }
  }

  std::ifstream file;
  JournalReader reader;
};

/// Hands journals' records to the caller, each piece at most once.
class Restorer {
 public:
  Restorer(const std::vector<std::string>& keys, const Ledger::Restore& restore)
      : restore_(restore), seen_(keys.size()) {
    for (std::size_t i = 0; i < keys.size(); ++i) index_.emplace(keys[i], i);
  }

  void read(JournalReader& reader) {
    while (const auto record = reader.next()) {
      const std::string piece = "the piece '" + abbreviate(record->key) + "'";
      const auto found = index_.find(record->key);
      if (found == index_.end() || !owns(reader.header()->shard, found->second)) {
        reader.damaged(piece + " does not belong in it");
      }
      if (seen_[found->second]) reader.damaged(piece + " is recorded twice");
      seen_[found->second] = true;
      try {
        restore_(found->second, record->value);
      } catch (const std::invalid_argument&) {
        reader.damaged(piece + " has an unreadable value");
      } catch (const BadInput&) {
        reader.damaged(piece + " has an unreadable value");
      }
    }
  }

  std::vector<std::size_t> missing(const std::optional<Shard>& shard) const {
    std::vector<std::size_t> pieces;
    for (std::size_t i = 0; i < seen_.size(); ++i) {
      if (!seen_[i] && owns(shard, i)) pieces.push_back(i);
    }
    return pieces;
  }

 private:
  const Ledger::Restore& restore_;
  std::unordered_map<std::string_view, std::size_t> index_;
  std::vector<bool> seen_;
};

bool is_merge(const std::string& problem, const Context& context) {
  if (context.journals.size() > 1) return true;
  std::error_code ignored;
  if (context.shard || !std::filesystem::exists(context.journals[0], ignored)) return false;
  const OpenJournal journal(context.journals[0], problem);
  return journal.reader.header() && journal.reader.header()->shard;
}

void merge(const std::string& problem, const Context& context, Restorer& restorer) {
  if (context.shard) throw BadInput("a shard writes one journal; merge several without --shard");
  std::map<long, std::string> paths;
  long total = 0;
  for (const std::string& path : context.journals) {
    OpenJournal journal(path, problem);
    if (!journal.reader.header()) throw Failure("journal '" + path + "' is empty: run its shard");
    const auto shard = journal.reader.header()->shard;
    if (!shard || (total != 0 && shard->total != total)) {
      throw BadInput("journal '" + path + "' is of " + describe(shard) +
                     "; a merge takes the shards of one split");
    }
    total = shard->total;
    if (const auto [first, fresh] = paths.emplace(shard->index, path); !fresh) {
      throw BadInput(describe(shard) + " is covered twice, by '" + first->second + "' and '" +
                     path + "'");
    }
    restorer.read(journal.reader);
  }
  for (long k = 1; k <= total; ++k) {
    if (!paths.contains(k)) {
      throw Failure("the journals do not cover the problem: " + describe(Shard{k, total}) +
                    " is missing");
    }
  }
  if (const auto missing = restorer.missing(std::nullopt); !missing.empty()) {
    const Shard shard{static_cast<long>(missing[0] % total) + 1, total};
    throw Failure("the journals do not cover the problem: " + describe(shard) + " ('" +
                  paths[shard.index] + "') is unfinished. Run it again to resume");
  }
}

}  // namespace

Ledger::Ledger(const std::string& problem, std::vector<std::string> keys, const Context& context,
               const Restore& restore)
    : keys_(std::move(keys)) {
  Restorer restorer(keys_, restore);
  if (!context.journals.empty() && is_merge(problem, context)) {
    merge(problem, context, restorer);
  } else if (!context.journals.empty()) {
    const std::string& path = context.journals[0];
    writer_ = std::make_unique<JournalWriter>(path);
    OpenJournal journal(path, problem);
    const auto& header = journal.reader.header();
    if (header && header->shard != context.shard) {
      throw BadInput("journal '" + path + "' is of " + describe(header->shard) + ", not of " +
                     describe(context.shard) + "; it was left untouched");
    }
    restorer.read(journal.reader);
    writer_->start({problem, context.shard}, journal.reader.intact_bytes());
  }
  pending_ = restorer.missing(context.shard);
}

Ledger::~Ledger() = default;

void Ledger::record(std::size_t piece, std::string_view value) {
  if (writer_) writer_->append(keys_[piece], value);
}

}  // namespace fermatml
