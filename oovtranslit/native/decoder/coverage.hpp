// Which source words a hypothesis has translated, and the spans that it may take next.
#pragma once
#include "translation_options.hpp"

namespace oovtranslit::decoder {

using namespace common;

class Coverages {
 public:
  struct Move {
    const Span* span;
    uint32_t coverage;  // after the move
    uint32_t covered;
    float future;
  };

  // `options` and `settings` must outlive this object.
  Coverages(const TranslationOptions& options, const SearchSettings& settings,
            float distortion_weight)
      : options_(options), settings_(settings), jump_cost_(std::max(distortion_weight, 0.f)) {
    intern(std::string(options.size, 0));
  }

  // A byte for each source word: 1 if it is translated, else 0.
  const std::string& done(uint32_t coverage) const { return coverages_[coverage].done; }

  // Coverage 0 is the empty one. The reference lasts as long as this object.
  const std::vector<Move>& moves(uint32_t coverage) {
    Coverage& from = coverages_[coverage];
    if (from.expanded) return from.moves;
    from.expanded = true;
    const int limit = settings_.distortion_limit;
    for (uint32_t start = from.first_gap; start < options_.size; ++start) {
      const bool at_gap = start == from.first_gap;
      if (limit >= 0 && settings_.input_type != kLattice && start > from.first_gap + limit) break;
      const size_t free_until = std::min<size_t>(from.done.find('\1', start), options_.size);
      for (const Span& span : options_.spans[start]) {
        if (span.end > free_until) break;
        // The jump back to the first gap must stay possible.
        if (!at_gap && limit >= 0 && options_.distance(span.end, from.first_gap) > limit) continue;
        scratch_ = from.done;
        std::fill(&scratch_[start], &scratch_[0] + span.end, 1);
        const uint32_t next = intern(scratch_);
        const Coverage& to = coverages_[next];
        if (to.future == kImpossible) continue;
        const int jump = to.covered < options_.size ? options_.distance(span.end, to.first_gap) : 0;
        from.moves.push_back({&span, next, to.covered, to.future - jump_cost_ * jump});
      }
    }
    return from.moves;
  }

 private:
  struct Coverage {
    std::string done;
    uint32_t first_gap, covered;
    float future;  // with the jumps over translated words, which Moses leaves out
    bool expanded;
    std::vector<Move> moves;
  };

  uint32_t intern(const std::string& done) {
    const uint32_t id = index_.find_or_add(std::hash<std::string>()(done), coverages_.size());
    if (id < coverages_.size()) return id;
    const size_t size = done.size(), first_gap = std::min(done.find('\0'), size);
    Coverage coverage{done, uint32_t(first_gap), uint32_t(size), 0, false, {}};
    for (size_t start = first_gap; start < size;) {
      const size_t end = std::min(done.find('\1', start), size);
      coverage.future += options_.future(start, end);
      coverage.covered -= end - start;
      start = done.find('\0', end);
      if (start < size) coverage.future -= jump_cost_ * options_.distance(end, start);
    }
    coverages_.push_back(std::move(coverage));
    return id;
  }

  const TranslationOptions& options_;
  const SearchSettings& settings_;
  const float jump_cost_;
  std::deque<Coverage> coverages_;
  HashIndex index_;
  std::string scratch_;
};

}  // namespace oovtranslit::decoder
