// Phrase tables: compiled from Moses' text format, looked up by hash.
#pragma once
#include "compiler.hpp"

namespace oovtranslit::decoder {

using namespace common;

constexpr uint64_t kEmptyPhrase = 1;

template <class Words>
uint64_t hash_phrase(const Words& words) {
  uint64_t hash = kEmptyPhrase;
  for (const auto& word : words) hash = combine(hash, hash_text(word));
  return hash;
}

// Borrows TableCompiler's file. Scores are natural logarithms.
//
// The entries lie in the text's order. Neighbours with one source form a stretch, which ends in
// kNone. The index leads from a source to the list of its stretches' offsets, which ends in 0.
// An entry is two sizes of 4 bytes, the scores, the target's words and the word alignment.
struct Table {
  static constexpr uint64_t kOnlyBegins = 0;  // for a source that only begins longer ones

  const CompiledFile* file = nullptr;
  FlatMap<uint64_t> index;
  size_t width = 0;

  Table() = default;
  Table(const CompiledFile& from, size_t scores)
      : file(&from), index(from, from.directory()[0], from.directory()[1]), width(scores) {}

  // Calls `visit(target, scores, alignment)`. `list` is a source's value in the index.
  template <class Visit>
  void for_each_entry(uint64_t list, Visit visit) const {
    if (list == kOnlyBegins) return;
    for (; uint64_t offset = file->at<uint64_t>(list); list += sizeof(uint64_t))
      while (file->at<uint32_t>(offset) != kNone) offset = read_entry(offset, visit);
  }

 private:
  // Returns where the next one starts.
  template <class Visit>
  uint64_t read_entry(uint64_t offset, Visit& visit) const {
    const CompiledArray<uint32_t> sizes{file, offset};
    const size_t target_size = sizes[0], alignment_size = sizes[1];
    const size_t size = width * sizeof(float) + target_size + alignment_size;
    offset += 2 * sizeof(uint32_t);
    const auto* scores = reinterpret_cast<const float*>(file->bytes(offset, size));
    const auto* text = reinterpret_cast<const char*>(scores + width);
    visit(Text(text, target_size), scores, Text(text + target_size, alignment_size));
    return offset + (size + sizeof(float) - 1) / sizeof(float) * sizeof(float);
  }
};

// The lines need not be sorted.
class TableCompiler : public Compiler {
 public:
  // With `has_factors`, each target word is cut down to its first factor.
  TableCompiler(size_t width, bool has_factors) : width_(width), has_factors_(has_factors) {}

  void read_line(Text line) override {
    split_words(line, words_);
    if (words_.empty()) return;
    const auto [source, target, listed, alignment] = split_fields<4>(words_);
    require(listed.size, "expected `source ||| target ||| scores`");
    require(source.size, "the source phrase is empty");
    require(listed.size == width_, "the number of scores differs from num-features");
    enter_source(source);
    text_.clear();
    file_.put(join(target));
    file_.put(join(alignment));
    for (Text score : listed) file_.put(parse_probability(score));
    file_.append(text_.data(), text_.size());
    file_.align(sizeof(float));
  }

 private:
  Directory write_rest() override {
    file_.put(kNone);
    file_.align(sizeof(uint64_t));
    uint64_t list = Table::kOnlyBegins;
    const auto add_stretch = [&](uint64_t offset) {
      if (offset == Table::kOnlyBegins) return;
      if (list == Table::kOnlyBegins) list = file_.offset();
      file_.put(offset);
    };
    const Index index = write_index(add_stretch, [&] {
      if (list != Table::kOnlyBegins) file_.put(uint64_t(0));
      return std::exchange(list, Table::kOnlyBegins);
    });
    return {index.offset, index.homes};
  }

  // Starts a stretch, unless the line before had this source too.
  void enter_source(View<Text> source) {
    hashes_.swap(previous_hashes_);
    hashes_.clear();
    uint64_t hash = kEmptyPhrase;
    for (Text word : source) hashes_.push_back(hash = combine(hash, hash_text(word)));
    if (hashes_ == previous_hashes_) return;
    for (size_t at = 0; at + 1 < hashes_.size(); ++at)
      if (at >= previous_hashes_.size() || hashes_[at] != previous_hashes_[at])
        keys_.add({hashes_[at], Table::kOnlyBegins});
    file_.put(kNone);
    keys_.add({hash, file_.offset()});
  }

  // Adds the words to `text_`, and returns their size.
  uint32_t join(View<Text> words) {
    const size_t before = text_.size();
    for (Text word : words) {
      const Text surface = word.substr(0, word.find('|'));
      require(has_factors_ || surface == word, "the table has more factors than output-factor");
      require(!surface.empty(), "a word's first factor is empty");
      if (text_.size() > before) text_.push_back(' ');
      text_.append(surface);
    }
    require(text_.size() < kNone, "the line is too long");
    return text_.size() - before;
  }

  size_t width_;
  bool has_factors_;
  std::string text_;
  std::vector<uint64_t> hashes_, previous_hashes_;  // of a source's first word, first two, and so on
};

}  // namespace oovtranslit::decoder
