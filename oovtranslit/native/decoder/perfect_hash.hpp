// Look-up in a minimal perfect hash function, as the library cmph stores its algorithm CHD
// (Belazzougui, Botelho and Dietzfelbinger 2009, "Hash, displace, and compress").
//
// A key's hash picks a bucket. The bucket's displacement sends each of its keys to a bin of its
// own, and the key's number is that of its bin among the bins in use. Any other text gets some
// number too.
#pragma once
#include "mapped_bytes.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Up to version 2.0, cmph took the bytes of a key as signed, so it hashed all but ASCII otherwise.
enum class KeyBytes { kUnsigned, kSigned };

// The whole state of Bob Jenkins' public hash of 1996, "lookup2".
inline std::array<uint32_t, 3> jenkins_hash(Text key, uint32_t seed, KeyBytes key_bytes) {
  constexpr uint32_t kGoldenRatio = 0x9e3779b9;
  constexpr size_t kBlockBytes = 12;
  std::array<uint32_t, 3> state{kGoldenRatio, kGoldenRatio, seed};
  const auto mix = [&] {
    constexpr int kShifts[][3] = {{13, 8, 13}, {12, 16, 5}, {3, 10, 15}};
    auto& [a, b, c] = state;
    for (const auto& shift : kShifts) {
      a = (a - b - c) ^ (c >> shift[0]);
      b = (b - c - a) ^ (a << shift[1]);
      c = (c - a - b) ^ (b >> shift[2]);
    }
  };
  const auto add = [&](char byte, size_t place, bool may_be_signed) {
    const bool is_signed = may_be_signed && key_bytes == KeyBytes::kSigned;
    state[place / 4] += (is_signed ? uint32_t(int8_t(byte)) : uint8_t(byte)) << place % 4 * 8;
  };
  const uint32_t length = key.size();
  for (; key.size() >= kBlockBytes; key.remove_prefix(kBlockBytes)) {
    for (size_t at = 0; at < kBlockBytes; ++at) add(key[at], at, true);
    mix();
  }
  // In the last block, the length takes the ninth place. The first and fifth never had a sign.
  state[2] += length;
  for (size_t at = 0; at < key.size(); ++at) add(key[at], at < 8 ? at : at + 1, at != 0 && at != 4);
  mix();
  return state;
}

// Rising numbers in the code of Elias and Fano: the low bits of each in a plain array, and the
// high bits of all in one unary bit string.
class EliasFano {
 public:
  EliasFano() = default;
  EliasFano(Cursor& cursor, uint32_t count, uint32_t low_bits) : low_bits_(low_bits) {
    expect(low_bits < 32, "a number has too many bits");
    Cursor unary(cursor.take(cursor.number<uint32_t>()));
    const uint64_t ones = unary.number<uint32_t>(), zeros = unary.number<uint32_t>();
    unary_ = take_bits(unary, ones + zeros);
    shortcuts_ = unary.rest();
    lows_ = take_bits(cursor, uint64_t(count) * low_bits);
  }

  // Where a one stands for a number, and a zero for a step of the high bits.
  uint64_t number(uint64_t index) const {
    return (place_of_one(index) - index) << low_bits_ | low(index);
  }

  // Where it is the other way round. `limit` may not exceed the last number.
  uint64_t count_below(uint32_t limit) const {
    const uint64_t high = limit >> low_bits_, limit_low = limit - (high << low_bits_);
    uint64_t count = high ? place_of_one(high - 1) + 1 - high : 0;
    while (!unary_.unpadded_bits(count + high, 1) && low(count) < limit_low) ++count;
    return count;
  }

 private:
  static constexpr uint64_t kOnesBetweenShortcuts = 128;

  static Bytes take_bits(Cursor& cursor, uint64_t count) {
    return cursor.take((count + 31) / 32, 4);
  }

  uint32_t low(uint64_t index) const { return lows_.unpadded_bits(index * low_bits_, low_bits_); }

  uint64_t place_of_one(uint64_t index) const {
    const uint32_t start = shortcuts_.element<uint32_t>(index / kOnesBetweenShortcuts);
    int to_skip = index % kOnesBetweenShortcuts;
    uint64_t word = start / 32;
    uint32_t ones = unary_.element<uint32_t>(word) >> start % 32 << start % 32;
    for (int count; (count = __builtin_popcount(ones)) <= to_skip; to_skip -= count)
      ones = unary_.element<uint32_t>(++word);
    while (to_skip--) ones &= ones - 1;
    return word * 32 + __builtin_ctz(ones);
  }

  Bytes unary_, shortcuts_, lows_;
  uint32_t low_bits_ = 0;
};

// Borrows the file's bytes, and is cheap to make.
class PerfectHash {
 public:
  explicit PerfectHash(Cursor& cursor) {
    constexpr uint32_t kChdBeforeRanking = 7, kJenkins = 0;
    constexpr const char* kFault = "a hash function is not of the kind that Moses writes";
    expect(cursor.take(4).text() == Text("chd\0", 4), kFault);
    key_count_ = cursor.number<uint32_t>();

    Cursor bins(cursor.take(cursor.number<uint32_t>()));
    expect(bins.number<uint32_t>() == kChdBeforeRanking, kFault);
    expect(bins.number<uint32_t>() == kJenkins, kFault);
    seed_ = bins.number<uint32_t>();
    bin_count_ = bins.number<uint32_t>();
    bucket_count_ = bins.number<uint32_t>();
    expect(bin_count_ > 1 && bucket_count_ && bins.number<uint32_t>() == bucket_count_, kFault);
    const uint32_t end_low_bits = bins.number<uint32_t>();
    bins.number<uint32_t>();  // the bits of all displacements
    displacement_ends_ = EliasFano(bins, bucket_count_, end_low_bits);
    displacements_ = bins.rest();

    Cursor unused(cursor.take(cursor.number<uint32_t>()));
    last_unused_bin_ = unused.number<uint32_t>();
    unused_count_ = unused.number<uint32_t>();
    const uint32_t bin_low_bits = unused.number<uint32_t>();
    unused_bins_ = EliasFano(unused, unused_count_, bin_low_bits);
    expect(uint64_t(key_count_) + unused_count_ == bin_count_, kFault);
  }

  uint32_t key_count() const { return key_count_; }

  // Below `key_count` for each of the function's keys.
  uint64_t number_of(Text key, KeyBytes key_bytes) const {
    const auto [for_bucket, for_start, for_stride] = jenkins_hash(key, seed_, key_bytes);
    const uint64_t shift = displacement(for_bucket % bucket_count_);
    const uint64_t stride = for_stride % (bin_count_ - 1) + 1;
    const uint32_t bin =
        (for_start % bin_count_ + shift % bin_count_ * stride + shift / bin_count_) % bin_count_;
    return bin - (bin > last_unused_bin_ ? unused_count_ : unused_bins_.count_below(bin));
  }

 private:
  // The bit strings count up by length: the empty one is 0, and those of one bit are 1 and 2.
  uint64_t displacement(uint32_t bucket) const {
    const uint64_t start = bucket ? displacement_ends_.number(bucket - 1) : 0;
    const uint64_t length = displacement_ends_.number(bucket) - start;
    const uint64_t stored = displacements_.unpadded_bits(start, length);
    return stored + (uint64_t(1) << length) - 1;
  }

  uint32_t key_count_, seed_, bin_count_, bucket_count_, last_unused_bin_, unused_count_;
  EliasFano displacement_ends_, unused_bins_;
  Bytes displacements_;
};

}  // namespace oovtranslit::decoder
