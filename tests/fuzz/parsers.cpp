// A libFuzzer target for the parsers of this project. The first byte picks one. Input may be
// refused only with the errors that the parser documents, and what is accepted must read back.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "fermat/partition.hpp"
#include "input/data.hpp"
#include "input/parse.hpp"
#include "input/polynomials/comments.hpp"
#include "input/polynomials/expressions.hpp"
#include "input/polynomials/model_file.hpp"
#include "input/polynomials/variables.hpp"
#include "input/tables/sheet.hpp"
#include "journal/journal.hpp"
#include "models/reader.hpp"
#include "wire/wire.hpp"

namespace fermatml {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

void read_journal(const std::string& text) {
  std::istringstream input(text);
  JournalReader reader(input, "fuzzed");
  while (const auto record = reader.next()) parse_counts(record->value, 2);
  require(reader.intact_bytes() <= text.size());
  require(reader.intact_bytes() == 0 || text[reader.intact_bytes() - 1] == '\n');
}

void read_messages(const std::string& text) {
  wire::Decoder decoder;
  decoder.feed(text);
  std::string again;
  while (const auto frame = decoder.next()) {
    again += wire::encode(frame->kind, frame->payload);
    require(text.starts_with(again));
    if (frame->kind == wire::Kind::done) wire::Outcome::decode(frame->payload);
    if (frame->kind == wire::Kind::deadline) require(wire::decode_number(frame->payload) >= 0);
    if (frame->kind == wire::Kind::request) {
      require(wire::pack(wire::unpack(frame->payload)) == frame->payload);
    }
  }
}

/// The rows, as text, when the bytes come `step` at a time.
std::string read_sheet(const std::string& text, std::size_t step) {
  std::size_t at = 0;
  Channel silent;
  // The length picks the options, so that the text stays a plain table.
  tables::Options options{.labels = text.size() % 7 == 0, .skip_faulty = text.size() % 2 == 0};
  if (text.size() % 5 == 0) options.columns = "a,2..3";
  if (text.size() % 11 == 0) options.header = static_cast<long>(text.size() % 3);
  if (text.size() % 13 == 0) options.skip = 2;
  tables::Sheet sheet(
      [&] { return text.substr(std::exchange(at, std::min(at + step, text.size())), step); }, 3,
      options, silent);
  std::string rows;
  for (long line = 0; const auto row = sheet.next();) {
    require(row->line > std::exchange(line, row->line) && row->counts.size() == 3);
    require(row->label.has_value() == sheet.has_labels());
    rows += row->label.value_or("") + ":" + to_string(row->counts) + "\n";
  }
  return rows;
}

models::Variety variety_of(const std::string& variables, const std::string& equations) {
  Channel silent;
  return models::read_variety(polynomials::option_source("variables", variables),
                              polynomials::option_source("equations", equations), silent);
}

/// Each node of the tree follows its operands, and has a place in the file.
void read_functions(const std::string& text) {
  const polynomials::ModelFile file = polynomials::split_model_file(text);
  if (file.contains("model")) polynomials::plain_text(file.at("model"));
  if (!file.contains("parameters") || !file.contains("functions")) return;
  Channel silent;
  const auto names = polynomials::read_variables(file.at("parameters"));
  const polynomials::Tree tree = polynomials::read_expressions(
      file.at("functions"), names, polynomials::Grammar::functions, silent);
  for (std::size_t place = 0; place < tree.nodes.size(); ++place) {
    const polynomials::Node& node = tree.nodes[place];
    for (const std::size_t operand : node.operands) require(operand < place);
    require(node.variable < names.size() && node.number >= 0);
    require(node.span.begin < node.span.end && node.span.end <= text.size());
  }
}

/// The first line has the variables. What is read must come back from a plain spelling of it.
void read_model(const std::string& text) {
  const std::size_t split = std::min(text.find('\n'), text.size());
  const auto first = variety_of(text.substr(0, split), text.substr(split));
  std::string names;
  for (int v = 0; v < first.coordinates; ++v) names += "v" + std::to_string(v) + " ";
  const auto spelled = [](const models::Variety& variety) {
    std::string equations = "0";
    for (const models::Form& f : variety.equations) {
      equations += ",0";
      for (const auto& [coefficient, monomial] : f) {
        equations += "+" + coefficient.get_str();
        for (std::size_t v = 0; v < monomial.size(); ++v) {
          equations += "*v" + std::to_string(v) + "^" + std::to_string(monomial[v]);
        }
      }
    }
    return equations;
  };
  require(spelled(variety_of(names, spelled(first))) == spelled(first));
}

void read(char parser, const std::string& text) {
  if (parser == 'd') {
    const ComplexData u = parse_list("data", text);
    require(parse_list("data", to_string(u)) == u);
  }
  if (parser == 'r') require(parse_range("n", text).size() >= 1);
  if (parser == 's') require(parse_shard(text).index <= parse_shard(text).total);
  if (parser == 'm') require(parse_size("memory", text) > 0);
  if (parser == 't') require(parse_seconds("timeout", text) >= 0);
  if (parser == 'p') require(parse_partition(text).size() >= 2);
  if (parser == 'c') require(read_sheet(text, 1) == read_sheet(text, 1000));
  if (parser == 'e') read_model(text);
  if (parser == 'f') read_functions(text);
  if (parser == 'j') read_journal(text);
  if (parser == 'w') read_messages(text);
}

}  // namespace
}  // namespace fermatml

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    if (size > 0) fermatml::read(static_cast<char>(bytes[0]), std::string(bytes + 1, bytes + size));
  } catch (const fermatml::Error& error) {
    fermatml::require(error.status() != fermatml::Status::failed);
  } catch (const fermatml::wire::Garbled&) {
  }
  return 0;
}
