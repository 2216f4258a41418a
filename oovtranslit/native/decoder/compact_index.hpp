// The index with which a compact table starts. It gives each key its place in the sorted table.
//
// The keys are cut into blocks, and only each block's first key, its landmark, is stored. A block
// has a perfect hash function that leads to a key's place in the block and to a fingerprint of the
// key. So the keys cannot be listed, and now and then a stranger passes for one, as in Moses.
#pragma once
#include <optional>

#include "compact_parts.hpp"
#include "perfect_hash.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Each phrase of a key is followed by this.
constexpr Text kAfterPhrase = " ||| ";

// MurmurHash3 for x86 with 32 bits (Appleby's public algorithm).
inline uint32_t murmur3_hash(Text key, uint32_t seed) {
  const auto rotated = [](uint32_t value, int by) { return value << by | value >> (32 - by); };
  uint32_t hash = seed;
  for (size_t at = 0; at < key.size(); at += 4) {
    uint32_t block = 0;
    const size_t size = std::min(key.size() - at, sizeof block);
    std::memcpy(&block, key.data() + at, size);
    hash ^= rotated(block * 0xcc9e2d51, 15) * 0x1b873593;
    if (size == sizeof block) hash = rotated(hash, 13) * 5 + 0xe6546b64;
  }
  hash ^= key.size();
  hash = (hash ^ hash >> 16) * 0x85ebca6b;
  hash = (hash ^ hash >> 13) * 0xc2b2ae35;
  return hash ^ hash >> 16;
}

class CompactIndex {
 public:
  CompactIndex() = default;
  explicit CompactIndex(Cursor& cursor) {
    place_bits_ = cursor.number<uint64_t>();
    fingerprint_bits_ = cursor.number<uint64_t>();
    expect(place_bits_ <= 32 && fingerprint_bits_ <= 64, "it does not begin like one");
    blocks_ = cursor.take(Cursor(cursor).number<uint64_t>());  // their size counts itself in
    expect(blocks_.size(), "its binariser did not finish");
    landmarks_ = StringList(cursor, 8);
    block_starts_ = cursor.array(8);
    size_ = cursor.number<uint64_t>();
    expect(size_ && ((size_ - 1) >> place_bits_) + 1 == landmarks_.size() &&
               landmarks_.size() == block_starts_.size() / 8,
           "its index has the wrong length");
    for (KeyBytes key_bytes : {KeyBytes::kUnsigned, KeyBytes::kSigned})
      if (finds_its_landmarks(key_bytes)) possible_key_bytes_.push_back(key_bytes);
    expect(!possible_key_bytes_.empty(), "its index does not find its own phrases");
  }

  uint64_t size() const { return size_; }

  std::optional<uint64_t> find(Text key) const {
    const uint64_t blocks = landmarks_.count_leading([&](Text first) { return first <= key; });
    if (!blocks) return {};
    for (KeyBytes key_bytes : possible_key_bytes_)
      if (const auto place = find_in_block(blocks - 1, key, key_bytes)) return place;
    return {};
  }

  // A few keys from all over the table, with their places. Reading those finds gross damage before
  // any decoding, and leaves most of a large file unread.
  std::vector<std::pair<Text, uint64_t>> sample() const {
    constexpr uint64_t kMostSteps = 16;
    const uint64_t last = landmarks_.size() - 1, steps = std::min(last, kMostSteps);
    std::vector<std::pair<Text, uint64_t>> keys;
    for (uint64_t step = 0; step <= steps; ++step) {
      const uint64_t block = step ? last * step / steps : 0;
      keys.emplace_back(landmarks_[block].text(), block << place_bits_);
    }
    return keys;
  }

 private:
  static constexpr uint32_t kFingerprintSeed = 100000;

  bool finds_its_landmarks(KeyBytes key_bytes) const {
    for (const auto& [key, place] : sample())
      if (find_in_block(place >> place_bits_, key, key_bytes) != place) return false;
    return true;
  }

  std::optional<uint64_t> find_in_block(uint64_t block, Text key, KeyBytes key_bytes) const {
    Cursor cursor(blocks_);
    cursor.take(block_starts_.element<uint64_t>(block));
    const PerfectHash hash(cursor);
    expect(cursor.number<uint64_t>() == hash.key_count(), "a block has the wrong length");
    const Bytes records = cursor.array(1);
    const uint64_t number = hash.number_of(key, key_bytes);
    if (number >= hash.key_count()) return {};

    const uint64_t record = number * (place_bits_ + fingerprint_bits_);
    const uint64_t hashed_bits = std::min<uint64_t>(fingerprint_bits_, 32);  // the rest is noise
    const uint32_t wanted = murmur3_hash(key, kFingerprintSeed) & ((1ull << hashed_bits) - 1);
    if (records.unpadded_bits(record + place_bits_, hashed_bits) != wanted) return {};
    const uint64_t place = (block << place_bits_) + records.unpadded_bits(record, place_bits_);
    if (place >= size_) return {};  // a block of one key is filled up with a second
    return place;
  }

  uint64_t place_bits_ = 0, fingerprint_bits_ = 0, size_ = 0;
  Bytes blocks_, block_starts_;
  StringList landmarks_;
  // The file does not say which cmph made it. If the landmarks are ASCII, both ways are tried.
  std::vector<KeyBytes> possible_key_bytes_;
};

}  // namespace oovtranslit::decoder
