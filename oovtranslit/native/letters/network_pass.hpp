// One pass through the Transformer, written once for every instruction set.
//
// network_kernels.hpp includes this file twice, each in a namespace that defines:
//
//   Floats, Ints             vectors of one register
//   kTileRows, kTileVectors  the part of a matrix product that fits into the registers
//   sum_products             multiplies a tile's bytes and weights, and sums them by column
//   store_bytes              stores the lowest byte of each lane
//   repeat                   fills a register with copies of a Quad
//
// Each row is rounded to bytes by its own range, so no row's result depends on an unrelated one.

constexpr size_t kLanes = sizeof(Floats) / sizeof(float), kVectors = kWidth / kLanes;

template <class Vector = Floats>
inline Vector load(const void* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

inline void store(float* to, Floats vector) { std::memcpy(to, &vector, sizeof vector); }

template <class Vector>
inline Vector larger(Vector a, Vector b) {
  return a > b ? a : b;
}

inline Quad quad_of(const Floats& vector, size_t first_lane) {
  return load<Quad>(reinterpret_cast<const float*>(&vector) + first_lane);
}

// The sum for each head.
inline Quad sum_of_quads(Floats vector) {
  Quad sum = quad_of(vector, 0);
  for (size_t lane = kHeads; lane < kLanes; lane += kHeads) sum += quad_of(vector, lane);
  return sum;
}

inline float sum_of(Floats vector) {
  const Quad sum = sum_of_quads(vector);
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

inline float largest_of(Floats vector) {
  Quad most = quad_of(vector, 0);
  for (size_t lane = kHeads; lane < kLanes; lane += kHeads)
    most = larger(most, quad_of(vector, lane));
  return larger(larger(most[0], most[2]), larger(most[1], most[3]));
}

// e^x for x <= 0, to five digits: a whole power of two, times a Taylor series for the rest.
template <class Vector>
inline Vector exponential(Vector x) {
  using Whole = decltype(x > x);
  constexpr float kLn2 = 0.69314718f, kLowest = -80;
  x = larger(x, Vector{} + kLowest);
  const Whole power = __builtin_convertvector(x * (1 / kLn2) - 0.5f, Whole);
  x -= __builtin_convertvector(power, Vector) * kLn2;
  const Vector rest = 1 + x * (1 + x * (0.5f + x * (1 / 6.f + x * (1 / 24.f + x * (1 / 120.f)))));
  return rest * Vector((power + 127) << 23);
}

// Rows of bytes. Byte b of row r stands for lowest[r] + b * step[r].
struct ByteRows {
  size_t count = 0;
  Aligned<uint8_t> bytes;
  std::vector<float> lowest, step;

  void resize(size_t rows) {
    count = rows;
    if (rows <= step.size()) return;
    bytes.resize(rows * Layer::kHidden);
    lowest.resize(rows);
    step.resize(rows);
  }

  // Finding a row's range is a long chain of steps. In a loop of their own, several rows overlap.
  template <size_t kColumns>
  void set(const float* values) {
    for (size_t row = 0; row < count; ++row) {
      const float* own = values + row * kColumns;
      Floats most = load(own), most_negated = -most;
      for (size_t at = kLanes; at < kColumns; at += kLanes) {
        most = larger(most, load(own + at));
        most_negated = larger(most_negated, -load(own + at));
      }
      lowest[row] = -largest_of(most_negated);
      step[row] = larger(largest_of(most) - lowest[row], 1e-20f) * (1 / 255.f);
    }
    uint8_t* to = bytes.data();
    for (size_t row = 0, rows = count; row < rows; ++row, values += kColumns, to += kColumns) {
      const float least = lowest[row], scale = 1 / step[row];
      for (size_t at = 0; at < kColumns; at += kLanes)
        store_bytes(to + at,
                    __builtin_convertvector((load(values + at) - least) * scale + 0.5f, Ints));
    }
  }
};

inline void normalize_rows(const float* states, size_t rows, const Norm& norm, float* normed) {
  constexpr float kEpsilon = 1e-5f;
  const float *gains = norm.gains.data(), *biases = norm.biases.data();
  for (size_t row = 0; row < rows; ++row, states += kWidth, normed += kWidth) {
    Floats sum{}, squares{};
    for (size_t at = 0; at < kWidth; at += kLanes) {
      sum += load(states + at);
      squares += load(states + at) * load(states + at);
    }
    const float mean = sum_of(sum) / kWidth;
    const float variance = larger(sum_of(squares) / kWidth - mean * mean, 0.f);
    const float scale = 1 / __builtin_sqrtf(variance + kEpsilon);
    for (size_t at = 0; at < kWidth; at += kLanes)
      store(normed + at, (load(states + at) - mean) * scale * load(gains + at) + load(biases + at));
  }
}

enum class Write { kReplace, kAdd, kRectify };

template <Write kWrite, size_t kRows>
inline void multiply_tile(const ByteRows& input, size_t first_row, const Linear& linear,
                          size_t first_column, float* result) {
  const size_t outputs = linear.outputs;
  Ints sums[kRows][kTileVectors];
  sum_products(&input.bytes[first_row * linear.inputs], linear, first_row / kRows, first_column,
               sums);
  const float *scales = linear.scales.data(), *biases = linear.biases.data();
  const float* column_sums = linear.column_sums.data();
#pragma GCC unroll 8
  for (size_t row = 0; row < kRows; ++row) {
    const float step = input.step[first_row + row], lowest = input.lowest[first_row + row];
#pragma GCC unroll 8
    for (size_t vector = 0; vector < kTileVectors; ++vector) {
      const size_t column = first_column + vector * kLanes;
      float* to = result + (first_row + row) * outputs + column;
      Floats value = __builtin_convertvector(sums[row][vector], Floats) * step;
      value = (value + lowest * load(column_sums + column)) * load(scales + column);
      value += load(biases + column);
      if (kWrite == Write::kAdd) value += load(to);
      if (kWrite == Write::kRectify) value = larger(value, Floats{});
      store(to, value);
    }
  }
}

// `input` and `result` need room for whole tiles of rows. The rows beyond the last mean nothing.
template <Write kWrite>
inline void multiply(const ByteRows& input, const Linear& linear, float* result) {
  for (size_t column = 0; column < linear.outputs; column += kTileVectors * kLanes)
    for (size_t row = 0; row < input.count; row += kTileRows)
      multiply_tile<kWrite, kTileRows>(input, row, linear, column, result);
}

// Puts the mixed values in the place of `query`. A row of `keys_values` has a key, then a value.
inline void attend(float* query, const float* keys_values, const Attended& attended) {
  Quad scores[kPositions], most = Quad{} + std::numeric_limits<float>::lowest(), total{};
  for (size_t at = 0; at < attended.count; ++at) {
    const float* key = keys_values + attended.rows[at] * 2 * kWidth;
    Floats products{};
    for (size_t lane = 0; lane < kWidth; lane += kLanes)
      products += load(query + lane) * load(key + lane);
    scores[at] = sum_of_quads(products);
    most = larger(most, scores[at]);
  }
  for (size_t at = 0; at < attended.count; ++at)
    total += scores[at] = exponential(scores[at] - most);
  Floats sums[kVectors] = {};
  for (size_t at = 0; at < attended.count; ++at) {
    const float* value = keys_values + attended.rows[at] * 2 * kWidth + kWidth;
    const Floats weights = repeat(scores[at]);
    for (size_t vector = 0; vector < kVectors; ++vector)
      sums[vector] += weights * load(value + vector * kLanes);
  }
  const Floats share = repeat(1 / total);
  for (size_t vector = 0; vector < kVectors; ++vector)
    store(query + vector * kLanes, sums[vector] * share);
}

inline float log_sum_of_exponentials(const float* values, size_t count) {
  Floats most = load(values), total{};
  for (size_t at = kLanes; at < count; at += kLanes) most = larger(most, load(values + at));
  const float largest = largest_of(most);
  for (size_t at = 0; at < count; at += kLanes) total += exponential(load(values + at) - largest);
  return largest + __builtin_logf(sum_of(total));
}

// Keeps its buffers from one input to the next. Not safe across threads.
class Pass {
 public:
  void run(const NetworkWeights& network, const NetworkInput& input) {
    reserve(larger(input.encoder.size(), input.decoder.size()), network.output.outputs);

    embed(network, view(input.encoder));
    for (const Layer& layer : network.encoder) {
      attend_to_own(layer, view(input.encoder));
      feed_forward(layer, input.encoder.size());
    }
    normalize(input.encoder.size(), network.encoder_norm, memory_);

    const size_t rows = input.decoder.size();
    for (const Layer& layer : network.decoder) {
      if (&layer == &network.decoder[0])
        start_decoder(network, input);
      else
        attend_to_own(layer, view(input.decoder));
      normalize(rows, layer.other_norm, bytes_);
      add_attention(layer.other, memory_, view(input.decoder), &Row::memory);
      feed_forward(layer, rows);
    }
    normalize(rows, network.decoder_norm, bytes_);

    const size_t columns = network.output.outputs;
    multiply<Write::kReplace>(bytes_, network.output, wide_.data());
    for (size_t row = 0; row < rows; ++row)
      log_totals_[row] = log_sum_of_exponentials(&wide_[row * columns], columns);
    for (const auto& [row, letter, total] : input.predictions)
      *total += wide_[row * columns + letter] - log_totals_[row];
  }

 private:
  void reserve(size_t rows, size_t output_columns) {
    rows += kTileRows;
    auto grow = [](Aligned<float>& buffer, size_t size) {
      if (buffer.size() < size) buffer.resize(size);
    };
    grow(states_, rows * kWidth);
    grow(narrow_, rows * kWidth);
    grow(wide_, rows * larger(Layer::kHidden, output_columns));
    grow(log_totals_, rows);
    bytes_.resize(rows);
    memory_.resize(rows);
  }

  void normalize(size_t rows, const Norm& norm, ByteRows& result) {
    normalize_rows(states_.data(), rows, norm, narrow_.data());
    result.resize(rows);
    result.set<kWidth>(narrow_.data());
  }

  void embed(const NetworkWeights& network, View<Row> rows) {
    float* state = states_.data();
    for (const Row& row : rows) {
      const float* letter = &network.letters[row.letter * kWidth];
      const float* position = &network.positions[row.position * kWidth];
      for (size_t at = 0; at < kWidth; at += kLanes)
        store(state + at, load(letter + at) + load(position + at));
      state += kWidth;
    }
  }

  void start_decoder(const NetworkWeights& network, const NetworkInput& input) {
    const View<Row> distinct{input.decoder.data(), input.distinct};
    embed(network, distinct);
    attend_to_own(network.decoder[0], distinct);
    for (size_t row = distinct.size; row < input.decoder.size(); ++row)
      std::memcpy(&states_[row * kWidth], &states_[input.equal_row[row] * kWidth],
                  kWidth * sizeof(float));
  }

  void attend_to_own(const Layer& layer, View<Row> rows) {
    normalize(rows.size, layer.own_norm, bytes_);
    add_attention(layer.own, bytes_, rows, &Row::own);
  }

  // The queries come from `bytes_`.
  void add_attention(const Attention& attention, const ByteRows& keys, View<Row> rows,
                     Attended Row::* attended) {
    multiply<Write::kReplace>(bytes_, attention.query, narrow_.data());
    multiply<Write::kReplace>(keys, attention.key_value, wide_.data());
    for (size_t row = 0; row < rows.size; ++row)
      attend(&narrow_[row * kWidth], wide_.data(), rows[row].*attended);
    bytes_.set<kWidth>(narrow_.data());
    multiply<Write::kAdd>(bytes_, attention.output, states_.data());
  }

  void feed_forward(const Layer& layer, size_t rows) {
    normalize(rows, layer.feed_norm, bytes_);
    multiply<Write::kRectify>(bytes_, layer.widen, wide_.data());
    bytes_.set<Layer::kHidden>(wide_.data());
    multiply<Write::kAdd>(bytes_, layer.narrow, states_.data());
  }

  Aligned<float> states_, narrow_, wide_, log_totals_;
  ByteRows bytes_, memory_;
};

inline void run(const NetworkWeights& network, const NetworkInput& input) {
  thread_local Pass pass;
  pass.run(network, input);
}
