// Splitting the lines of model files.
#pragma once
#include <array>
#include <charconv>
#include <cstdlib>

#include "../common/basics.hpp"

namespace oovtranslit::decoder {

using namespace common;

using Text = std::string_view;

// Replaces the contents of `words` with views into `text`.
inline void split_words(Text text, std::vector<Text>& words) {
  words.clear();
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
  for (size_t at = 0; at < text.size(); ++at) {
    const size_t start = at;
    while (at < text.size() && !is_space(text[at])) ++at;
    if (at > start) words.push_back(text.substr(start, at - start));
  }
}

// The words between a table line's `|||` marks. Fields that the line lacks are empty.
template <size_t kCount>
std::array<View<Text>, kCount> split_fields(const std::vector<Text>& words) {
  std::array<View<Text>, kCount> fields;
  const Text *start = words.data(), *const line_end = start + words.size();
  for (View<Text>& field : fields) {
    const Text* end = std::find(start, line_end, "|||");
    field = {start, size_t(end - start)};
    start = end == line_end ? end : end + 1;
  }
  return fields;
}

constexpr float kLargestScore = 1e30f;  // leaves room to add scores up

// Throws std::invalid_argument unless all of `text` is a number. Minus infinity is one.
inline float parse_number(Text text) {
#ifdef __cpp_lib_to_chars  // several times as fast, and rounds alike, but knows fewer forms
  float quick;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), quick);
  if (error == std::errc() && stop == text.data() + text.size() && quick < kLargestScore)
    return quick;
#endif
  const std::string terminated(text);
  char* end = nullptr;
  const float value = std::strtof(terminated.c_str(), &end);
  require(
      end == terminated.c_str() + terminated.size() && !std::isnan(value) && value < kLargestScore,
      "a score is not a number");
  return value;
}

inline bool is_utf8(Text text) {
  for (size_t at = 0; at < text.size();) {
    const unsigned char lead = text[at++];
    if (lead < 0x80) continue;
    if (lead < 0xc2 || lead > 0xf4) return false;
    const int continuation_bytes = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    // These leads can also begin a surrogate, a needlessly long form or a number beyond Unicode.
    const unsigned char next = at < text.size() ? text[at] : 0;
    if ((lead == 0xe0 && next < 0xa0) || (lead == 0xed && next > 0x9f) ||
        (lead == 0xf0 && next < 0x90) || (lead == 0xf4 && next > 0x8f))
      return false;
    for (int count = 0; count < continuation_bytes; ++count)
      if (at == text.size() || (text[at++] & 0xc0) != 0x80) return false;
  }
  return true;
}

constexpr float kLeastLogprob = -100;  // as in Moses
constexpr float kLn10 = 2.302585093f;

// Returns the natural logarithm.
inline float parse_probability(Text text) {
  const float probability = parse_number(text);
  require(probability >= 0, "a score is negative, but must be a probability");
  return std::max(std::log(probability), kLeastLogprob);
}

// Reads a model file in blocks, and counts its lines for error messages. Not safe across threads.
class LineReader {
 public:
  size_t line_number = 0;

  virtual ~LineReader() = default;

  // `block` must hold whole lines. A wrong line throws std::invalid_argument; `line_number` then
  // names it, and the reader is of no further use.
  void feed(Text block) {
    while (!block.empty()) {
      const size_t end = std::min(block.find('\n'), block.size());
      ++line_number;
      require(is_utf8(block.substr(0, end)), "the line is not UTF-8 text");
      read_line(block.substr(0, end));
      block.remove_prefix(std::min(end + 1, block.size()));
    }
  }

  virtual void read_line(Text line) = 0;
};

}  // namespace oovtranslit::decoder
