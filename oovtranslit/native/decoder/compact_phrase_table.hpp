// A phrase table as processPhraseTableMin writes it: the index, a header, the words, the codes,
// and for each source phrase a bit string of its entries.
//
// An entry is target symbols up to a 0, its scores, and perhaps word links up to (255, 255). A
// symbol is a word's number. Two encodings also have symbols that depend on the source phrase, and
// that imply their links:
//   REnc:  the n-th likeliest translation of a source word, in a lexicon that the file holds;
//   PREnc: the n-th entry of a part of the source phrase.
// Where such a symbol or a link does not fit the phrase, the index has mistaken it for another.
#pragma once
#include <memory>
#include <mutex>
#include <unordered_map>

#include "compact_index.hpp"

namespace oovtranslit::decoder {

using namespace common;

struct CompactEntry {
  using Link = std::pair<uint32_t, uint32_t>;  // source position, target position

  std::string target;
  uint32_t length = 0;
  std::vector<Link> links;
  std::vector<float> scores;

  void append(Text words, uint32_t count) {
    // Entries that double one another would otherwise fill the memory.
    constexpr size_t kMostBytes = 1 << 14;
    expect(target.size() + words.size() < kMostBytes, "a phrase has no end");
    if (length && count) target.push_back(' ');
    target.append(words);
    length += count;
  }
};

// Borrows the file's bytes. Safe across threads. Any call may throw UnreadableTable.
class CompactPhraseTable {
 public:
  using Entries = std::vector<std::shared_ptr<const CompactEntry>>;

  // With `has_factors`, each target word is cut down to its first factor.
  CompactPhraseTable(std::string name, Bytes file, bool has_factors)
      : name_(std::move(name)), has_factors_(has_factors) {
    naming_damage(name_, kBinariser, [&] {
      Cursor cursor(file);
      read_parts(cursor);
      for (const auto& [key, place] : index_.sample())
        entries(key.substr(0, key.rfind(kAfterPhrase)));
    });
  }

  size_t width() const { return score_codes_.width(); }
  size_t longest_source() const { return longest_source_; }

  // In the file's order. Null if the table lacks the phrase.
  std::shared_ptr<const Entries> entries(Text source) const {
    std::vector<Text> words;
    split_words(source, words);
    if (words.empty() || words.size() > longest_source_) return nullptr;
    forget_if_full();
    const auto found = naming_damage(name_, kBinariser, [&] { return find(view(words)); });
    if (!found || !found->is_whole) return nullptr;
    return {found, &found->entries};
  }

 private:
  enum Encoding : uint32_t { kPlain, kRanks, kPhrasalRanks };
  struct Decoded {
    Entries entries;  // up to the first that does not fit
    bool is_whole = false;
  };
  using Words = View<Text>;

  static constexpr const char* kBinariser = "processPhraseTableMin";
  static constexpr uint64_t kLongestPossibleSource = 1000;
  static constexpr size_t kMostRemembered = 100000;

  void read_parts(Cursor& cursor) {
    index_ = CompactIndex(cursor);
    encoding_ = Encoding(cursor.number<uint32_t>());
    const uint64_t width = cursor.number<uint64_t>();
    has_links_ = cursor.flag();
    rank_limit_ = cursor.number<uint64_t>();
    longest_source_ = cursor.number<uint64_t>();
    expect(encoding_ <= kPhrasalRanks && longest_source_ - 1 < kLongestPossibleSource,
           "its header is not a phrase table's");
    if (encoding_ == kRanks) {
      source_words_ = StringList(cursor, 4);
      lexicon_starts_ = cursor.array(8);
      lexicon_ = cursor.array(8);
    }
    target_words_ = StringList(cursor, 4);
    symbol_code_ = HuffmanCode<uint32_t>(cursor);
    score_codes_ = ScoreCodes(cursor, width);
    if (has_links_) link_code_ = HuffmanCode<uint16_t>(cursor);
    rows_ = StringList(cursor, 8);
    expect(rows_.size() == index_.size(), "its index has the wrong length");
  }

  // What was decoded is remembered, because longer phrases are built from the same short ones.
  std::shared_ptr<const Decoded> find(Words source) const {
    std::string key(source[0]);
    for (size_t at = 1; at < source.size; ++at) key.append(" ").append(source[at]);
    key.append(kAfterPhrase);
    {
      std::lock_guard lock(memo_mutex_);
      if (auto known = memo_.find(key); known != memo_.end()) return known->second;
    }
    const std::optional<uint64_t> place = index_.find(key);
    if (!place) return nullptr;
    auto decoded = std::make_shared<const Decoded>(decode(source, BitReader(rows_[*place])));
    std::lock_guard lock(memo_mutex_);
    memo_size_ += decoded->entries.size() + 1;
    return memo_[key] = decoded;
  }

  void forget_if_full() const {
    std::lock_guard lock(memo_mutex_);
    if (memo_size_ <= kMostRemembered) return;
    memo_.clear();
    memo_size_ = 0;
  }

  Decoded decode(Words source, BitReader reader) const {
    Decoded decoded;
    do {
      CompactEntry entry;
      while (const uint32_t symbol = symbol_code_.read(reader))
        if (!add_symbol(entry, symbol, source, decoded.entries)) return decoded;
      entry.scores.resize(width());
      score_codes_.read(reader, entry.scores.data(), width());
      if (!finish_links(entry, source, reader)) return decoded;
      decoded.entries.push_back(std::make_shared<const CompactEntry>(std::move(entry)));
    } while (reader.bits_left() > 8);  // Moses takes even a whole last byte for padding
    decoded.is_whole = true;
    return decoded;
  }

  // This and the next functions return whether what they read fits the source phrase.
  bool add_symbol(CompactEntry& entry, uint32_t symbol, Words source, const Entries& own) const {
    if (encoding_ == kPhrasalRanks && symbol >> 31) return add_part(entry, symbol, source, own);
    if (encoding_ == kRanks && symbol >> 30) return add_translation(entry, symbol, source);
    add_word(entry, symbol);
    return true;
  }

  // The symbol has the bits 01, a source position of 6 bits and a rank. Or it has the bits 10 and
  // a rank, and the position is that of the target word.
  bool add_translation(CompactEntry& entry, uint32_t symbol, Words source) const {
    const bool has_position = symbol >> 30 == 1;
    const uint32_t position = has_position ? symbol >> 24 & 63 : entry.length;
    const uint32_t rank = symbol & (has_position ? 0xffffff : 0x3fffffff);
    if (position >= source.size) return false;
    const uint64_t word =
        source_words_.count_leading([&](Text other) { return other < source[position]; });
    if (word == source_words_.size()) return false;
    const uint64_t pair = lexicon_starts_.element<uint64_t>(word) + rank;
    if (pair >= lexicon_.size() / 8) return false;
    entry.links.emplace_back(position, entry.length);
    add_word(entry, lexicon_.element<uint32_t>(pair * 2 + 1));  // after the source word's number
    return true;
  }

  // After its top bit, the symbol has two numbers of 6 bits, each 32 too high, and a rank. They say
  // how far right of the target position the part starts, and how many source words follow it.
  bool add_part(CompactEntry& entry, uint32_t symbol, Words source, const Entries& own) const {
    const int size = source.size;
    const int start = int(entry.length) + int(symbol >> 25 & 63) - 32;
    const int end = size - (int(symbol >> 19 & 63) - 32);
    const uint32_t rank = symbol & 0x7ffff;
    if (start < 0 || start >= end || end > size) return false;

    std::shared_ptr<const Decoded> shorter;
    if (end - start < size) {
      shorter = find({source.data + start, size_t(end - start)});
      // Moses reads a part's entries only up to the highest rank that a symbol may have.
      const bool is_enough = shorter && rank_limit_ && shorter->entries.size() >= rank_limit_;
      if (!shorter || !(shorter->is_whole || is_enough)) return false;
    }
    const Entries& ranked = shorter ? shorter->entries : own;
    if (rank >= ranked.size()) return false;
    for (const auto& [from, to] : ranked[rank]->links)
      entry.links.emplace_back(start + from, entry.length + to);
    entry.append(ranked[rank]->target, ranked[rank]->length);
    return true;
  }

  void add_word(CompactEntry& entry, uint32_t number) const {
    const Text word = target_words_[number].text();
    const Text surface = word.substr(0, word.find('|'));
    expect(!surface.empty() && word.find_first_of(" \n") == word.npos && is_utf8(word),
           "a target word is no word of UTF-8 text");
    if (surface != word && !has_factors_)
      throw UnreadableTable(name_ + ": the table has more factors than output-factor; " +
                            "mend its feature line");
    entry.append(surface, 1);
  }

  bool finish_links(CompactEntry& entry, Words source, BitReader& reader) const {
    constexpr uint16_t kEndOfLinks = 0xffff;
    auto& links = entry.links;
    for (uint16_t link; has_links_ && (link = link_code_.read(reader)) != kEndOfLinks;)
      links.emplace_back(link & 0xff, link >> 8);
    std::sort(links.begin(), links.end());
    links.erase(std::unique(links.begin(), links.end()), links.end());
    return std::all_of(links.begin(), links.end(), [&](CompactEntry::Link link) {
      return link.first < source.size && link.second < entry.length;
    });
  }

  std::string name_;
  bool has_factors_, has_links_ = false;
  Encoding encoding_ = kPlain;
  uint64_t rank_limit_ = 0, longest_source_ = 0;
  CompactIndex index_;
  StringList source_words_, target_words_, rows_;
  Bytes lexicon_starts_, lexicon_;
  HuffmanCode<uint32_t> symbol_code_;
  HuffmanCode<uint16_t> link_code_;
  ScoreCodes score_codes_;

  mutable std::mutex memo_mutex_;
  mutable std::unordered_map<std::string, std::shared_ptr<const Decoded>> memo_;
  mutable size_t memo_size_ = 0;
};

}  // namespace oovtranslit::decoder
