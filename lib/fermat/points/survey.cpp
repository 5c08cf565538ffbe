#include "fermat/points/survey.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <string>

#include "base/threads.hpp"
#include "fermat/points/tracking/batch.hpp"
#include "journal/journal.hpp"
#include "journal/ledger.hpp"

namespace fermatml::points {
namespace {

using Kind = Trace::Kind;

constexpr std::string_view kOrbits = " orbits";

/// Release 1.0.0 knows neither addition, and so takes such a journal for another problem's.
std::string journal_name(const System& system) {
  const Problem& problem = system.problem;
  return "points n=" + std::to_string(problem.n()) + " d=" + std::to_string(system.degree) +
         (problem.is_fermat() ? "" : " coefficients=" + join(problem.coefficients(), ",")) +
         " data=" + to_string(system.data) + std::string(system.tied() ? kOrbits : "");
}

std::vector<Trace> track_block(const System& system, std::uint64_t first, std::size_t count,
                               bool careful) {
  const Batch batch(system, first, count, careful);
  // The vector unit's tests stop at 2^100. With shorter entries, it has failed for a reason that
  // level 1 deals with better.
  const bool beyond_range = system.longest > 90;
  std::vector<Trace> traces;
  traces.reserve(count);
  for (std::size_t k = 0; k < count; ++k) {
    if (batch.start(k) != Start::path) {
      traces.push_back(Trace::without_path(batch.start(k)));
    } else if (batch.certified(k)) {
      traces.push_back(Trace::around(batch.disc(k)));
    } else if (const auto box = beyond_range ? batch.box(k) : std::nullopt) {
      traces.push_back(Trace::around(project(system, box->x, box->counts)));
    } else {
      traces.emplace_back(Kind::open);
    }
  }
  return traces;
}

}  // namespace

std::uint64_t Survey::block_size(std::uint64_t tuples) {
  // Small problems still spread over shards, and large blocks still fit in a core's cache.
  return std::clamp<std::uint64_t>(tuples / 64, 16, 2048);
}

std::optional<bool> Survey::journal_has_orbits(const Context& context) {
  std::error_code ignored;
  if (context.journals.empty() || !std::filesystem::is_regular_file(context.journals[0], ignored)) {
    return std::nullopt;
  }
  std::ifstream file(context.journals[0], std::ios::binary);
  if (!file) return std::nullopt;
  const auto header = JournalReader(file, context.journals[0]).header();
  return header ? std::optional(header->problem.ends_with(kOrbits)) : std::nullopt;
}

Survey::Survey(const System& system, const Context& context)
    : system_(system),
      block_size_(block_size(system.tuples.count())),
      blocks_((system.tuples.count() + block_size_ - 1) / block_size_) {
  const auto size_of = [&](std::size_t block) {
    return std::min(block_size_, system.tuples.count() - block * block_size_);
  };
  std::vector<std::string> keys;
  keys.reserve(blocks_.size());
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    keys.push_back(std::to_string(block * block_size_));
  }
  Ledger ledger(journal_name(system), std::move(keys), context,
                [&](std::size_t block, std::string_view value) {
                  blocks_[block] =
                      decode(system, block * block_size_, size_of(block), std::string(value));
                });

  const std::vector<std::size_t>& pending = ledger.pending();
  std::uint64_t total = 0;
  for (const std::size_t block : pending) total += size_of(block);
  // A shard cannot see a path that jumps to a point of another shard, so it takes short steps.
  const bool careful = context.shard.has_value();
  std::mutex mutex;
  std::uint64_t done = 0;
  parallel_for(pending.size(), context.jobs, [&](std::size_t k) {
    const std::size_t block = pending[k];
    blocks_[block] = track_block(system, block * block_size_, size_of(block), careful);
    const std::string value = context.journals.empty() ? "" : encode(blocks_[block]);
    const std::lock_guard lock(mutex);
    ledger.record(block, value);
    context.channel->progress(done += size_of(block), total, "paths");
  });
  add_up(context.jobs);
}

/// Counts the tuples of each kind. Only the sizes of orbits are work enough for threads.
void Survey::add_up(unsigned jobs) {
  std::mutex mutex;
  parallel_for(blocks_.size(), system_.tied() ? jobs : 1, [&](std::size_t block) {
    if (blocks_[block].empty()) return;
    std::array<unsigned long, 5> traces{};
    for (const Trace& trace : blocks_[block]) ++traces[static_cast<int>(trace.kind())];
    std::array<Integer, 4> sizes;
    if (system_.tied()) {
      Tuple tuple = system_.tuples.at(block * block_size_);
      for (const Trace& trace : blocks_[block]) {
        if (trace.kind() != Kind::repeat) {
          sizes[static_cast<int>(trace.kind())] += system_.tuples.orbit_size(tuple);
        }
        system_.tuples.advance(tuple);
      }
    } else {
      std::copy_n(traces.begin(), sizes.size(), sizes.begin());
    }
    const std::lock_guard lock(mutex);
    for (std::size_t kind = 0; kind < sizes.size(); ++kind) totals_[kind] += sizes[kind];
    simple_traces_ += traces[static_cast<int>(Kind::simple)];
  });
}

void Survey::replace(std::uint64_t index, const Trace& trace) {
  Trace& old = blocks_[index / block_size_][index % block_size_];
  if (old.kind() != trace.kind()) {
    const Integer size = system_.orbit_size(index);
    totals_[static_cast<int>(old.kind())] -= size;
    totals_[static_cast<int>(trace.kind())] += size;
    simple_traces_ += trace.kind() == Kind::simple ? 1 : 0;
    simple_traces_ -= old.kind() == Kind::simple ? 1 : 0;
  }
  old = trace;
}

}  // namespace fermatml::points
