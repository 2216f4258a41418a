// A joint n-gram model whose words are chunks of letters, such as ش:sh.
#pragma once
#include <map>
#include <tuple>

#include "grouped_ngrams.hpp"
#include "word.hpp"
#include "word_trie.hpp"

namespace oovtranslit::letters {

// Chunk i is word kFirstWord + i of the model. The chunks with one source side are a group.
class ChunkModel {
 public:
  // What the search needs of a chunk's target side.
  struct Target {
    std::u32string_view letters;
    uint32_t first_slot;  // the bit of its first letter in a trie; 0 if it has none
  };

  static Groups groups_of(const std::vector<WordPair>& chunks) {
    std::map<std::pair<size_t, Word>, uint32_t> numbers;  // single letters first
    for (const auto& [source, target] : chunks) {
      require(!source.empty(), "a chunk has no source letter");
      numbers[{source.size(), source}];
    }
    Groups groups;
    for (auto& [source, number] : numbers) number = groups.count++;
    groups.of_word.assign(kFirstWord, groups.count++);
    for (const auto& [source, target] : chunks)
      groups.of_word.push_back(numbers[{source.size(), source}]);
    return groups;
  }

  // `records` were compiled with the `groups_of` these chunks.
  ChunkModel(View<uint64_t> records, std::vector<WordPair> chunks)
      : ngrams(records, groups_of(chunks)), chunks_(std::move(chunks)), targets_(kFirstWord) {
    for (const auto& [source, target] : chunks_)
      all_targets_.insert(all_targets_.end(), target.begin(), target.end());
    const char32_t* letters = all_targets_.data();
    for (const auto& [source, target] : chunks_) {
      sources_[source].group = ngrams.group_of(targets_.size());
      sources_[source].chunks.push_back(targets_.size() - kFirstWord);
      longest_source = std::max(longest_source, source.size());
      targets_.push_back(
          {{letters, target.size()}, target.empty() ? 0 : 1u << WordTrie::slot_of(target[0])});
      letters += target.size();
    }
  }
  ChunkModel(ChunkModel&&) = default;  // a copy's targets would point into the original

  const Target& target(uint32_t word) const { return targets_[word]; }

  // Null if no chunk has this source side.
  const GroupedNgrams::Group* group(std::u32string_view source) const {
    const auto found = sources_.find(source);
    return found == sources_.end() ? nullptr : &found->second.group;
  }

  // The likeliest chunks that spell `source` as `target`; empty if there are none.
  std::vector<WordPair> align(const Word& source, const Word& target) const {
    struct Path {
      float logprob;
      const Path* before;
      uint32_t chunk;
    };
    std::map<std::tuple<size_t, size_t, uint32_t>, Path> paths;
    paths[{0, 0, ngrams.begin_state()}] = {0, nullptr, 0};
    const std::vector<std::vector<uint32_t>> starting = chunks_starting_in(source, target);
    const Path* best = &paths.begin()->second;
    float best_total = kImpossible;
    for (const auto& [place, path] : paths) {  // new entries always sort after the current one
      const auto [i, j, state] = place;
      for (uint32_t at : starting[i]) {
        const auto& [from, to] = chunks_[at];
        if (target.compare(j, to.size(), to)) continue;
        uint32_t next = state;
        const Path longer{path.logprob + ngrams.score(next, at + kFirstWord), &path, at};
        auto [slot, fresh] = paths.try_emplace({i + from.size(), j + to.size(), next}, longer);
        if (!fresh && longer.logprob > slot->second.logprob) slot->second = longer;
      }
      if (i < source.size() || j < target.size()) continue;
      const float total = path.logprob + ngrams.context(state).end_logprob;
      if (total > best_total) std::tie(best, best_total) = std::pair(&path, total);
    }
    std::vector<WordPair> chunks;
    for (; best->before; best = best->before) chunks.push_back(chunks_[best->chunk]);
    return {chunks.rbegin(), chunks.rend()};
  }

  GroupedNgrams ngrams;
  size_t longest_source = 0;

 private:
  struct Source {
    GroupedNgrams::Group group;
    std::vector<uint32_t> chunks;
  };

  // For each place in `source`, the chunks that fit there and somewhere in `target`.
  std::vector<std::vector<uint32_t>> chunks_starting_in(std::u32string_view source,
                                                        const Word& target) const {
    std::vector<std::vector<uint32_t>> starting(source.size() + 1);
    for (size_t at = 0; at < source.size(); ++at) {
      for (size_t length = 1; length <= std::min(longest_source, source.size() - at); ++length) {
        const auto found = sources_.find(source.substr(at, length));
        if (found == sources_.end()) continue;
        for (uint32_t chunk : found->second.chunks)
          if (target.find(chunks_[chunk].second) != target.npos) starting[at].push_back(chunk);
      }
    }
    return starting;
  }

  std::vector<WordPair> chunks_;
  std::vector<char32_t> all_targets_;
  std::vector<Target> targets_;  // by word
  std::map<Word, Source, std::less<>> sources_;
};

}  // namespace oovtranslit::letters
