// Reading a binary model in place.
//
// A model file has no checksum and can be too large to read through, so nothing in it is trusted:
// each read is checked when it happens.
#pragma once
#include <cstring>

#include "fields.hpp"

namespace oovtranslit::decoder {

using namespace common;

struct DamagedModel : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void expect(bool condition, const char* fault) {
  if (!condition) throw DamagedModel(fault);
}

// A part of the file. Its values are little-endian, and need not be aligned.
struct Bytes {
  View<uint8_t> bytes;

  size_t size() const { return bytes.size; }
  Text text() const { return {reinterpret_cast<const char*>(bytes.data), size()}; }

  Bytes part(uint64_t offset, uint64_t count) const {
    expect(offset <= size() && count <= size() - offset, "an entry lies outside its table");
    return {{bytes.data + offset, count}};
  }

  template <class T>
  T at(uint64_t offset) const {
    expect(offset < size() && sizeof(T) <= size() - offset, "an entry lies outside its table");
    T value;
    std::memcpy(&value, bytes.data + offset, sizeof value);
    return value;
  }

  template <class T>
  T element(uint64_t index) const {
    return at<T>(index * sizeof(T));
  }

  // Up to 57 bits, from any bit on. The part must have seven spare bytes at its end.
  uint64_t bits(uint64_t first, unsigned count) const {
    return (at<uint64_t>(first / 8) >> first % 8) & ((uint64_t(1) << count) - 1);
  }

  // Up to 32 bits, from a part without spare bytes.
  uint32_t unpadded_bits(uint64_t first, uint64_t count) const {
    expect(count <= 32, "a number has too many bits");
    uint64_t value = 0;
    for (uint64_t byte = (first + count + 7) / 8; byte > first / 8; --byte)
      value = value << 8 | at<uint8_t>(byte - 1);
    return (value >> first % 8) & ((uint64_t(1) << count) - 1);
  }
};

// Hands out the values and parts of a file in turn.
class Cursor {
 public:
  explicit Cursor(Bytes bytes) : rest_(bytes) {}

  Bytes rest() const { return rest_; }

  Bytes take(uint64_t count, size_t bytes_each = 1) {
    expect(count <= rest_.size() / bytes_each, "it is shorter than its header says");
    const Bytes taken = rest_.part(0, count * bytes_each);
    rest_ = rest_.part(taken.size(), rest_.size() - taken.size());
    return taken;
  }

  template <class T>
  T number() {
    return take(sizeof(T)).template at<T>(0);
  }

  bool flag() {
    const uint8_t value = number<uint8_t>();
    expect(value <= 1, "a flag is neither on nor off");
    return value;
  }

  // A 64-bit count, then so many elements.
  Bytes array(size_t bytes_each) { return take(number<uint64_t>(), bytes_each); }

 private:
  Bytes rest_;
};

}  // namespace oovtranslit::decoder
