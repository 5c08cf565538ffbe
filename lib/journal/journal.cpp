#include "journal/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <filesystem>
#include <thread>
#include <utility>

#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml {
namespace {

constexpr std::string_view kMagic = "fermatml-journal ";
constexpr std::string_view kVersion = "1";
constexpr std::string_view kWhole = "whole";

std::string checksum(std::string_view text) {
  std::array<char, 9> digits{};
  const auto crc = crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
  std::snprintf(digits.data(), digits.size(), "%08x", static_cast<unsigned>(crc));
  return digits.data();
}

/// The workers of a run that was just killed hold the lock for a moment longer.
bool lock_patiently(int descriptor) {
  for (int attempt = 0; attempt < 100; ++attempt) {
    // Some network file systems have no locks at all; that is no reason to refuse.
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

}  // namespace

std::ifstream open_journal(const std::string& path) {
  std::ifstream file;
  std::error_code ignored;
  if (std::filesystem::exists(path, ignored) && !std::filesystem::is_regular_file(path, ignored)) {
    throw BadInput("journal '" + path + "' must be a regular file");
  }
  file.open(path, std::ios::binary);
  if (!file) throw BadInput("cannot read journal '" + path + "': " + std::strerror(errno));
  return file;
}

JournalReader::JournalReader(std::istream& input, std::string name)
    : input_(input), name_(std::move(name)) {
  const bool whole_line = read_line();
  if (!whole_line && kMagic.starts_with(line_)) return;
  if (!line_.starts_with(kMagic)) {
    throw BadInput("'" + name_ + "' is not a FermatML journal; it was left untouched");
  }
  const std::string version = line_.substr(kMagic.size(), line_.find('\t') - kMagic.size());
  if (!whole_line && kVersion.starts_with(version)) return;
  if (version != kVersion) {
    throw BadInput("journal '" + name_ + "' has format version " + abbreviate(version) +
                   ", newer than this FermatML reads (" + std::string(kVersion) +
                   "); it was left untouched");
  }
  const std::string_view fields = checked_fields().value;
  const auto tab = fields.find('\t');
  if (tab == std::string_view::npos) damaged("the header names no shard");
  header_ = JournalHeader{std::string(fields.substr(0, tab)), std::nullopt};
  if (fields.substr(tab + 1) != kWhole) header_->shard = parse_shard(fields.substr(tab + 1));
}

bool JournalReader::read_line() {
  std::getline(input_, line_);
  if (input_.bad()) throw Failure("cannot read journal '" + name_ + "'");
  if (!input_.good()) return false;
  ++line_number_;
  intact_bytes_ += line_.size() + 1;
  // A copy that passed through Windows is still the same journal.
  if (line_.ends_with('\r')) line_.pop_back();
  return true;
}

JournalReader::Record JournalReader::checked_fields() const {
  const std::string_view line = line_;
  const auto first = line.find('\t');
  const auto last = line.rfind('\t');
  if (first == last || line.substr(last + 1) != checksum(line.substr(0, last))) {
    damaged("its checksum does not match");
  }
  return {line.substr(0, first), line.substr(first + 1, last - first - 1)};
}

std::optional<JournalReader::Record> JournalReader::next() {
  if (!header_ || !read_line()) return std::nullopt;
  return checked_fields();
}

void JournalReader::damaged(const std::string& reason) const {
  throw BadInput("journal '" + name_ + "' is damaged at line " + std::to_string(line_number_) +
                 ": " + reason +
                 ". It was left untouched; delete that line to compute its piece "
                 "again, or start a new journal");
}

JournalWriter::JournalWriter(std::string path)
    : path_(std::move(path)),
      descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666)) {
  if (descriptor_ < 0) {
    if (errno == ENOSPC || errno == EDQUOT) fail(errno);
    throw BadInput("cannot open journal '" + path_ + "': " + std::strerror(errno));
  }
  if (!lock_patiently(descriptor_)) {
    close(descriptor_);
    throw Failure("journal '" + path_ + "' is in use by another run");
  }
}

JournalWriter::~JournalWriter() {
  fsync(descriptor_);
  close(descriptor_);
}

void JournalWriter::start(const JournalHeader& header, std::uint64_t intact_bytes) {
  size_ = intact_bytes;
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) fail(errno);
  const auto size = static_cast<off_t>(size_);
  if (status.st_size > size && ftruncate(descriptor_, size) != 0) fail(errno);
  if (size_ > 0) return;
  const std::string shard = header.shard ? to_string(*header.shard) : std::string(kWhole);
  append(std::string(kMagic).append(kVersion), header.problem + "\t" + shard);
}

void JournalWriter::append(std::string_view key, std::string_view value) {
  std::string line = std::string(key).append("\t").append(value);
  line += "\t" + checksum(line) + "\n";
  for (std::size_t done = 0; done < line.size();) {
    const auto count =
        pwrite(descriptor_, &line[done], line.size() - done, static_cast<off_t>(size_ + done));
    if (count < 0 && errno != EINTR) fail(errno);
    if (count > 0) done += count;
  }
  size_ += line.size();
  // A killed process loses nothing that it wrote; a power cut loses what was not yet synced.
  if (const std::int64_t now = std::time(nullptr); now != synced_at_) {
    if (fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
    synced_at_ = now;
  }
}

void JournalWriter::fail(int error) const {
  throw Failure("cannot write journal '" + path_ + "': " + std::strerror(error) +
                ". Its earlier records are kept, and the same command resumes from them");
}

}  // namespace fermatml
