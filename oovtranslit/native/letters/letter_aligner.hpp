// Many-to-many letter alignment by expectation maximisation (EM).
//
// A pair's lattice has a node (i, j) for "i source and j target letters are used up". An edge uses
// up one chunk, such as ش:sh, so each path from corner to corner is one alignment. The model is one
// probability for each chunk. It starts uniform, and `iterate` improves it:
//
// 1. Forward: sum the weights of all paths from the start to each node.
// 2. Backward: do the same from the end. An edge's share of the pair's likelihood is then
//    forward(from) * weight * backward(to) / total, which is added to its chunk's count.
// 3. Normalise the counts of all pairs into the next probabilities.
#pragma once
#include <tuple>
#include <utility>

#include "../common/basics.hpp"
#include "word.hpp"

namespace oovtranslit::letters {

using namespace common;

class LetterAligner {
 public:
  // A chunk may pair so many source and target letters; its probability is raised to `power`.
  using Shape = std::tuple<uint32_t, uint32_t, double>;

  std::vector<WordPair> chunks;

  // Throws std::invalid_argument if a pair's lattice would have more than kMostNodes nodes.
  LetterAligner(const std::vector<WordPair>& pairs, const std::vector<Shape>& shapes) {
    HashIndex chunk_index;
    for (const auto& [source, target] : pairs) {
      const uint32_t width = target.size() + 1, nodes = (source.size() + 1) * width;
      require(nodes <= kMostNodes, "a pair is too long to align");
      Lattice& lattice = lattices_.emplace_back(Lattice{nodes, {}});
      for (uint32_t from = 0; from < nodes; ++from) {
        const uint32_t i = from / width, j = from % width;
        for (const auto& [across, down, power] : shapes) {
          if (across + down == 0 || i + across > source.size() || j + down >= width) continue;
          uint64_t hash = combine(0, across);
          for (uint32_t k = 0; k < across; ++k) hash = combine(hash, source[i + k]);
          for (uint32_t k = 0; k < down; ++k) hash = combine(hash, target[j + k]);
          const uint32_t chunk = chunk_index.find_or_add(hash, chunks.size());
          if (chunk == chunks.size()) {
            chunks.emplace_back(source.substr(i, across), target.substr(j, down));
            powers_.push_back(power);
          }
          lattice.edges.push_back({uint16_t(from), uint16_t(from + across * width + down), chunk});
        }
      }
      lattice.edges.shrink_to_fit();
    }
    maximise(std::vector<double>(chunks.size(), 1));
  }

  // One EM step. `rivals` holds each pair's likelihood under a competing model, or zeros.
  // A pair counts by this model's posterior. Returns each pair's likelihood under this model.
  // Changes the model, so no other call may run at the same time.
  std::vector<double> iterate(const std::vector<double>& rivals) {
    require(rivals.size() == lattices_.size(), "one rival likelihood a pair is needed");
    std::vector<double> counts(chunks.size(), kLeastCount), likelihoods, forward, backward;
    for (const auto& [nodes, edges] : lattices_) {
      forward.assign(nodes, 0);
      backward.assign(nodes, 0);
      forward[0] = backward[nodes - 1] = 1;
      for (const Edge& edge : edges) forward[edge.to] += forward[edge.from] * weights_[edge.chunk];
      const double total = forward[nodes - 1] + rivals[likelihoods.size()] + kLeastLikelihood;
      likelihoods.push_back(forward[nodes - 1]);
      for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
        const double onward = weights_[edge->chunk] * backward[edge->to];
        backward[edge->from] += onward;
        counts[edge->chunk] += forward[edge->from] * onward / total;
      }
    }
    maximise(counts);
    return likelihoods;
  }

  // Each pair's likeliest sequence of chunks; empty where the shapes allow none.
  std::vector<std::vector<uint32_t>> best_paths() const {
    std::vector<std::vector<uint32_t>> paths;
    for (const auto& [nodes, edges] : lattices_) {
      std::vector<double> best(nodes, 0);
      std::vector<const Edge*> arrival(nodes, nullptr);
      best[0] = 1;
      for (const Edge& edge : edges) {
        const double score = best[edge.from] * weights_[edge.chunk];
        if (score > best[edge.to] * (1 + kTieMargin)) {
          best[edge.to] = score;
          arrival[edge.to] = &edge;
        }
      }
      auto& path = paths.emplace_back();
      for (const Edge* edge = arrival[nodes - 1]; edge; edge = arrival[edge->from])
        path.push_back(edge->chunk);
      std::reverse(path.begin(), path.end());
    }
    return paths;
  }

 private:
  static constexpr uint32_t kMostNodes = 0xffff;      // an edge holds its ends in 16 bits
  static constexpr double kLeastCount = 1e-9;         // keeps every chunk possible
  static constexpr double kLeastLikelihood = 1e-300;  // a pair without a path must not divide by 0
  // Settles ties between reorderings of the same chunks the same way each time.
  static constexpr double kTieMargin = 1e-9;

  struct Edge {
    uint16_t from, to;
    uint32_t chunk;
  };
  struct Lattice {
    uint32_t nodes;
    std::vector<Edge> edges;  // by rising `from`, so one pass visits them in order
  };

  void maximise(const std::vector<double>& counts) {
    double total = 0;
    for (double count : counts) total += count;
    weights_.resize(counts.size());
    for (size_t at = 0; at < counts.size(); ++at)
      weights_[at] = std::pow(counts[at] / total, powers_[at]);
  }

  std::vector<Lattice> lattices_;
  std::vector<double> powers_, weights_;
};

}  // namespace oovtranslit::letters
