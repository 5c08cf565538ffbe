#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#include "base/context.hpp"

// The journal's file format, version 1. docs/long-runs.md describes it.
namespace fermatml {

struct JournalHeader {
  std::string problem;
  std::optional<Shard> shard;
};

/// Throws BadInput unless it is a regular file that can be read.
std::ifstream open_journal(const std::string& path);

/// Reads a journal from start to end. Errors are BadInput and name the file and the line.
class JournalReader {
 public:
  struct Record {
    std::string_view key;
    std::string_view value;
  };

  JournalReader(std::istream& input, std::string name);

  /// Nothing if the file is empty, or was cut off within its first line.
  const std::optional<JournalHeader>& header() const { return header_; }
  /// Valid until the next call. A torn last line counts as the end.
  std::optional<Record> next();
  /// The length of the whole lines read so far.
  std::uint64_t intact_bytes() const { return intact_bytes_; }
  /// Throws the error for a fault in the line read last.
  [[noreturn]] void damaged(const std::string& reason) const;

 private:
  bool read_line();
  Record checked_fields() const;

  std::istream& input_;
  std::string name_;
  std::string line_;
  std::uint64_t line_number_ = 0;
  std::uint64_t intact_bytes_ = 0;
  std::optional<JournalHeader> header_;
};

/// Holds a journal open and locked against other runs. Changes nothing until `start`.
class JournalWriter {
 public:
  explicit JournalWriter(std::string path);
  ~JournalWriter();
  JournalWriter(const JournalWriter&) = delete;
  JournalWriter& operator=(const JournalWriter&) = delete;

  /// Drops what follows `intact_bytes`, and writes the header if that leaves nothing.
  void start(const JournalHeader& header, std::uint64_t intact_bytes);
  /// On failure the file keeps every earlier record.
  void append(std::string_view key, std::string_view value);

 private:
  [[noreturn]] void fail(int error) const;

  std::string path_;
  int descriptor_;
  std::uint64_t size_ = 0;
  std::int64_t synced_at_ = 0;
};

}  // namespace fermatml
