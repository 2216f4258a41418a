// Merges the frequency lists of many languages into one trie. See word_lists.py.
//
// There are millions of words, so each is kept as a short record of bytes until all are sorted.
#pragma once
#include <array>
#include <cstring>
#include <map>
#include <optional>
#include <utility>

#include "word.hpp"
#include "word_trie.hpp"

namespace oovtranslit::letters {

class ListMerger {
 public:
  // What the lists say of a word. Words of which they say the same share a row.
  struct Row {
    uint16_t home, foreign;  // the highest frequency in language 0, and in the others
    uint16_t languages;
    uint16_t is_written_so;  // or else it is only some word's plain form
  };

  // `plain` has each letter that a word may have, with what is left of it without an accent.
  ListMerger(const std::map<char32_t, Word>& plain, size_t longest) : longest_(longest) {
    for (const auto& [letter, replacement] : plain) letters_ += letter + replacement;
    std::sort(letters_.begin(), letters_.end());
    letters_.erase(std::unique(letters_.begin(), letters_.end()), letters_.end());
    require(!plain.empty() && letters_.size() < 256 && letters_.back() <= 0xffff,
            "the letters do not fit into a byte");
    codes_.resize(letters_.back() + 1);
    plain_codes_.resize(letters_.back() + 1);
    for (const auto& [letter, replacement] : plain) {
      codes_[letter] = char(letters_.find(letter) + 1);
      for (char32_t own : replacement) plain_codes_[letter] += char(letters_.find(own) + 1);
    }
  }

  // `words` has newlines between them. Each is also added in its plain form.
  void add(std::u32string_view words, uint8_t language, uint16_t frequency) {
    require(language < 32, "too many languages");
    std::string written, plain;
    while (!words.empty()) {
      const std::u32string_view word = words.substr(0, words.find(U'\n'));
      words.remove_prefix(std::min(word.size() + 1, words.size()));
      if (!accepts(word)) continue;
      written.clear();
      plain.clear();
      for (char32_t letter : word) {
        written += codes_[letter];
        for (char code : plain_codes_[letter]) plain += code;
      }
      add_record(written, {frequency, language, true});
      if (plain != written) add_record(plain, {frequency, language, false});
    }
  }

  // To be called once, after the last `add`.
  std::vector<Row> merge() {
    builder_.emplace(kNodesForARecord * record_count_);
    for (std::string& records : by_first_letter_) {
      merge_sorted(sorted(records));
      std::string().swap(records);
    }
    return std::move(rows_);
  }

  // `priors` has one for each row that `merge` returned.
  std::vector<WordTrie::Node> finish(View<uint8_t> priors) {
    require(builder_.has_value(), "the lists are not merged yet");
    return std::exchange(builder_, std::nullopt)->finish(priors);
  }

 private:
  // A little more than wordfreq's lists need: growing would hold all the nodes twice.
  static constexpr size_t kNodesForARecord = 3;
  static constexpr size_t kShortestAfterApostrophe = 3;  // o'neill, but not it's

  // A record is a word's codes, a zero byte, and this.
  struct Sighting {
    uint16_t frequency;
    uint8_t language;
    bool is_written_so;
  };
  struct Entry {
    uint64_t start;  // the first codes, which decide most comparisons
    const char* record;
  };

  bool accepts(std::u32string_view word) const {
    for (char32_t letter : word)
      if (letter >= codes_.size() || !codes_[letter]) return false;
    const size_t apostrophe = word.find(U'\'');
    if (apostrophe != word.npos && (apostrophe == 0 || apostrophe != word.rfind(U'\'') ||
                                    word.size() - apostrophe <= kShortestAfterApostrophe))
      return false;
    return !word.empty() && word.size() <= longest_;
  }

  void add_record(const std::string& codes, Sighting sighting) {
    std::string& records = by_first_letter_[uint8_t(codes[0])];
    records.append(codes.c_str(), codes.size() + 1);
    records.append(reinterpret_cast<const char*>(&sighting), sizeof sighting);
    ++record_count_;
  }

  static std::vector<Entry> sorted(const std::string& records) {
    std::vector<Entry> entries;
    for (size_t at = 0; at < records.size();) {
      const size_t length = std::strlen(&records[at]);
      uint64_t start = 0;
      for (size_t place = 1; place <= sizeof start; ++place)
        start = start << 8 | (place < length ? uint8_t(records[at + place]) : 0);
      entries.push_back({start, &records[at]});
      at += length + 1 + sizeof(Sighting);
    }
    std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
      if (a.start != b.start) return a.start < b.start;
      return (a.start & 0xff) && std::strcmp(a.record, b.record) < 0;
    });
    return entries;
  }

  void merge_sorted(const std::vector<Entry>& entries) {
    std::u16string word;
    for (size_t at = 0; at < entries.size();) {
      const char* codes = entries[at].record;
      word.clear();
      for (const char* code = codes; *code; ++code) word += char16_t(letters_[uint8_t(*code) - 1]);
      Row row{};
      uint32_t languages = 0;
      for (; at < entries.size() && !std::strcmp(entries[at].record, codes); ++at) {
        Sighting sighting;
        std::memcpy(&sighting, entries[at].record + word.size() + 1, sizeof sighting);
        uint16_t& highest = sighting.language ? row.foreign : row.home;
        highest = std::max(highest, sighting.frequency);
        languages |= 1u << sighting.language;
        row.is_written_so |= sighting.is_written_so;
      }
      row.languages = count_bits(languages);
      builder_->add(word, number_of(row));
    }
  }

  uint32_t number_of(const Row& row) {
    uint64_t packed;
    std::memcpy(&packed, &row, sizeof packed);
    const uint32_t number = row_numbers_.find_or_add(combine(0, packed), rows_.size());
    if (number == rows_.size()) rows_.push_back(row);
    return number;
  }

  size_t longest_, record_count_ = 0;
  Word letters_;  // sorted; a letter's code is its place here, plus 1
  std::vector<char> codes_;
  std::vector<std::string> plain_codes_;
  std::array<std::string, 256> by_first_letter_;
  std::optional<TrieBuilder> builder_;
  std::vector<Row> rows_;
  HashIndex row_numbers_;
};

}  // namespace oovtranslit::letters
