// Splitting the lines of model files.
#pragma once
#include <cstdlib>

#include "basics.hpp"

using Text = std::string_view;

inline void split_words(Text text, std::vector<Text>& words) {
  words.clear();
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
  for (size_t at = 0; at < text.size(); ++at) {
    const size_t start = at;
    while (at < text.size() && !is_space(text[at])) ++at;
    if (at > start) words.push_back(text.substr(start, at - start));
  }
}

inline float parse_number(Text text) {
  const std::string terminated(text);
  char* end = nullptr;
  const float value = std::strtof(terminated.c_str(), &end);
  require(end == terminated.c_str() + terminated.size() && !std::isnan(value) && value < 1e30f,
          "a score is not a number");
  return value;
}

inline bool is_utf8(Text text) {
  for (size_t at = 0; at < text.size();) {
    const unsigned char lead = text[at++];
    if (lead < 0x80) continue;
    if (lead < 0xc2 || lead > 0xf4) return false;
    for (int rest = 1 + (lead >= 0xe0) + (lead >= 0xf0); rest > 0; --rest)
      if (at == text.size() || (text[at++] & 0xc0) != 0x80) return false;
  }
  return true;
}

// Moses floors log-probabilities at -100.
inline float floored_log(float probability) { return std::max(std::log(probability), -100.f); }

// Feeds blocks of whole lines to `Reader::read_line`, counting them for error messages.
template <class Reader>
struct LineReader {
  size_t line_number = 0;

  void feed(Text block) {
    while (!block.empty()) {
      const size_t end = std::min(block.find('\n'), block.size());
      ++line_number;
      require(is_utf8(block.substr(0, end)), "the line is not UTF-8 text");
      static_cast<Reader*>(this)->read_line(block.substr(0, end));
      block.remove_prefix(std::min(end + 1, block.size()));
    }
  }
};
