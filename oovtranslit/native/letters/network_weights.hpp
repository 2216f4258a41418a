// The weights of the character Transformer, and the rows that it works on.
//
// joint/transformer.py defines the network, and joint/network_graph.py reads its weights.
#pragma once
#include <functional>
#include <new>

#include "../common/basics.hpp"

namespace oovtranslit::letters {

using namespace common;

constexpr size_t kWidth = 128, kHeads = 4, kPositions = 32, kLayers = 2;
constexpr size_t kCacheLine = 64;

// A vector register that straddles two cache lines takes twice as long to load.
template <class T>
struct LineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kLine{kCacheLine};
  LineAllocator() = default;
  template <class Other>
  LineAllocator(const LineAllocator<Other>&) {}
  T* allocate(size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), kLine)); }
  void deallocate(T* pointer, size_t) { ::operator delete(pointer, kLine); }
  bool operator==(const LineAllocator&) const { return true; }
  bool operator!=(const LineAllocator&) const { return false; }
};

template <class T>
using Aligned = std::vector<T, LineAllocator<T>>;

// The arrays by name. Either function throws if there is none.
struct NamedArrays {
  std::function<View<float>(const std::string&)> floats;
  std::function<View<int8_t>(const std::string&)> bytes;

  Aligned<float> copy(const std::string& name, size_t size) const {
    const View<float> values = floats(name);
    require(values.size == size, "a part of the network has the wrong size");
    return {values.begin(), values.end()};
  }
};

// A matrix of 7-bit weights, with a scale and a bias for each column.
//
// It is stored as the processor multiplies it: in panels of kPanel columns, and within a panel
// kDepth inputs at a time for each column.
struct Linear {
  static constexpr size_t kPanel = 64, kDepth = 4;
  // Two products of such a weight and a byte still add up to less than 2^15.
  static constexpr int kLargestWeight = 64;
  // A block is the weights of kBlockColumns columns for kBlockSteps steps of kDepth inputs.
  static constexpr size_t kBlockColumns = 8, kBlockSteps = 4;

  // AVX2 multiplies a pair of inputs into 16 bits, and widening that costs as much again. Most
  // blocks are light: if the bytes had their middle at zero, a pair's products over all the steps
  // would fit into 16 bits whatever the input. Starting their sum from this has the same effect.
  struct alignas(32) Centring {
    int16_t of_pair[2 * kBlockColumns];  // zero in a heavy block
  };

  size_t inputs = 0, outputs = 0;  // `outputs` is rounded up to whole panels
  Aligned<int8_t> weights;
  Aligned<float> scales, biases, column_sums;
  Aligned<Centring> centrings;  // by block, with those of the same columns together
  std::vector<uint8_t> is_light;  // by block
  Aligned<int32_t> uncentrings;   // by column: what takes all its centrings back

  Linear() = default;
  Linear(const NamedArrays& arrays, const std::string& name, size_t rows, size_t columns)
      : inputs(rows),
        outputs((columns + kPanel - 1) / kPanel * kPanel),
        weights(inputs * outputs),
        scales(arrays.copy(name + ".scale", columns)),
        biases(arrays.copy(name + ".bias", columns)),
        column_sums(outputs) {
    const View<int8_t> matrix = arrays.bytes(name + ".weight");
    require(matrix.size == rows * columns, "a matrix of the network has the wrong size");
    scales.resize(outputs, 0);
    biases.resize(outputs, std::numeric_limits<float>::lowest());  // a softmax ignores these
    for (size_t row = 0; row < rows; ++row) {
      for (size_t column = 0; column < columns; ++column) {
        const int8_t weight = matrix[row * columns + column];
        require(std::abs(weight) <= kLargestWeight, "a weight of the network is too large");
        const size_t block = column / kPanel * rows + row / kDepth * kDepth;
        weights[block * kPanel + column % kPanel * kDepth + row % kDepth] = weight;
        column_sums[column] += weight;
      }
    }
    uncentrings.resize(outputs);
    for (size_t column = 0; column < outputs; column += kBlockColumns)
      for (size_t row = 0; row < rows; row += kBlockSteps * kDepth) add_block(row, column);
  }

  // The kDepth weights from `row` on, which is a multiple of kDepth. The next column's follow.
  const int8_t* weights_at(size_t row, size_t column) const {
    return &weights[(column / kPanel * inputs + row) * kPanel + column % kPanel * kDepth];
  }

 private:
  void add_block(size_t row, size_t column) {
    constexpr int kMiddleByte = 128, kHeaviest = INT16_MAX / kMiddleByte;
    Centring centring{};
    bool light = true;
    for (size_t pair = 0; pair < 2 * kBlockColumns; ++pair) {
      int sum = 0, size = 0;
      for (size_t step = 0; step < kBlockSteps; ++step) {
        const int8_t* two = weights_at(row + step * kDepth, column) + 2 * pair;
        sum += two[0] + two[1];
        size += std::abs(two[0]) + std::abs(two[1]);
      }
      light &= size <= kHeaviest;
      if (light) centring.of_pair[pair] = -kMiddleByte * sum;
    }
    is_light.push_back(light);
    centrings.push_back(light ? centring : Centring{});
    for (size_t pair = 0; pair < 2 * kBlockColumns; ++pair)
      uncentrings[column + pair / 2] -= centrings.back().of_pair[pair];
  }
};

struct Norm {
  Aligned<float> gains, biases;

  Norm() = default;
  Norm(const NamedArrays& arrays, const std::string& name)
      : gains(arrays.copy(name + ".weight", kWidth)), biases(arrays.copy(name + ".bias", kWidth)) {}
};

// Column c of the queries, keys and values belongs to head c % kHeads, so that each vector register
// holds all the heads. The queries are already divided by the root of a head's width.
struct Attention {
  Linear query, key_value, output;

  Attention() = default;
  Attention(const NamedArrays& arrays, const std::string& name)
      : query(arrays, name + ".query", kWidth, kWidth),
        key_value(arrays, name + ".key_value", kWidth, 2 * kWidth),
        output(arrays, name + ".output", kWidth, kWidth) {}
};

struct Layer {
  static constexpr size_t kHidden = 384;

  Norm own_norm, feed_norm, other_norm;
  Attention own, other;  // an encoder's layer has no `other`
  Linear widen, narrow;

  Layer(const NamedArrays& arrays, const std::string& name, bool reads_memory)
      : own_norm(arrays, name + ".norms.0"),
        feed_norm(arrays, name + ".norms.1"),
        other_norm(reads_memory ? Norm(arrays, name + ".norms.2") : Norm()),
        own(arrays, name + ".own"),
        other(reads_memory ? Attention(arrays, name + ".other") : Attention()),
        widen(arrays, name + ".feed.0", kWidth, kHidden),
        narrow(arrays, name + ".feed.2", kHidden, kWidth) {}
};

struct NetworkWeights {
  size_t vocabulary_size;
  Aligned<float> letters, positions;
  std::vector<Layer> encoder, decoder;
  Norm encoder_norm, decoder_norm;
  Linear output;

  explicit NetworkWeights(const NamedArrays& arrays)
      : vocabulary_size(arrays.floats("output.bias").size),
        letters(arrays.copy("letters.weight", vocabulary_size * kWidth)),
        positions(arrays.copy("positions.weight", kPositions * kWidth)),
        encoder_norm(arrays, "norms.0"),
        decoder_norm(arrays, "norms.1"),
        output(arrays, "output", kWidth, vocabulary_size) {
    for (size_t at = 0; at < kLayers; ++at) {
      encoder.emplace_back(arrays, "encoder." + std::to_string(at), false);
      decoder.emplace_back(arrays, "decoder." + std::to_string(at), true);
    }
  }
};

// The rows that a row attends to.
struct Attended {
  uint32_t count = 0;
  uint16_t rows[kPositions];
};

// A letter at a position of a word.
struct Row {
  uint32_t letter, position;
  Attended own, memory;  // `memory` lists rows of the encoder, and is empty in one of those
};

// Asks for the log-probability that `letter` follows a row of the decoder.
struct Prediction {
  uint32_t row, letter;
  float* total;  // it is added here
};

struct NetworkInput {
  std::vector<Row> encoder, decoder;
  // Until the decoder first reads a memory, rows with the same letters so far are equal. The first
  // `distinct` rows have one of each kind, and `equal_row` says which for every row.
  size_t distinct;
  std::vector<uint32_t> equal_row;
  std::vector<Prediction> predictions;
};

}  // namespace oovtranslit::letters
