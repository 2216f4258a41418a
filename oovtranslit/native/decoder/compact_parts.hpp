// What both of Moses' compact tables are made of: lists of strings, and Huffman codes.
// The format is that of Junczys-Dowmunt (2012), "Phrasal Rank-Encoding", as 64-bit builds write it.
#pragma once
#include "mapped_bytes.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Its message is whole: it names the file, the cause and the remedy.
struct UnreadableTable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Runs `read`, and says which table it is that turns out to be damaged.
template <class Read>
auto naming_damage(const std::string& name, const char* binariser, Read read) {
  try {
    return read();
  } catch (const DamagedModel& fault) {
    throw UnreadableTable(name + ": the compact table is damaged (" + fault.what() +
                          "); copy it again, or make it again with " + binariser);
  }
}

// Byte strings, end to end. Every 32nd start is given in full, and then the lengths that follow it.
class StringList {
 public:
  StringList() = default;
  StringList(Cursor& cursor, size_t offset_bytes) {
    cursor.flag();  // whether the strings are sorted
    cursor.flag();  // whether the list was finished
    size_ = cursor.number<uint64_t>();
    cursor.take(offset_bytes);  // the last start
    codes_ = cursor.array(4);
    groups_ = cursor.array(4);
    strings_ = cursor.array(1);
    expect(size_ / kGroupSize + (size_ % kGroupSize != 0) == groups_.size() / 4,
           "a list has the wrong length");
  }

  uint64_t size() const { return size_; }

  Bytes operator[](uint64_t index) const {
    expect(index < size_, "an entry lies outside its table");
    const uint64_t first = start(index);
    return strings_.part(first, (index + 1 < size_ ? start(index + 1) : strings_.size()) - first);
  }

  // In a sorted list, how many strings at its start are `is_before`.
  template <class IsBefore>
  uint64_t count_leading(IsBefore is_before) const {
    uint64_t low = 0, high = size_;
    while (low < high) {
      const uint64_t middle = low + (high - low) / 2;
      if (is_before((*this)[middle].text()))
        low = middle + 1;
      else
        high = middle;
    }
    return low;
  }

 private:
  static constexpr uint64_t kGroupSize = 32;

  uint64_t start(uint64_t index) const {
    uint64_t at = groups_.element<uint32_t>(index / kGroupSize);
    // The group's start has 31 bits a word. The top bit says that another word follows.
    const uint32_t low = codes_.element<uint32_t>(at++);
    uint64_t offset = low & 0x7fffffff;
    if (low >> 31) offset |= uint64_t(codes_.element<uint32_t>(at++)) << 31;
    // The lengths are in Simple-9: a word's top 4 bits say how many numbers share the other 28.
    constexpr unsigned kCounts[16] = {0, 1, 2, 3, 4, 5, 7, 9, 14, 28};
    constexpr unsigned kWidths[16] = {0, 28, 14, 9, 7, 5, 4, 3, 2, 1};
    for (unsigned wanted = index % kGroupSize; wanted;) {
      const uint32_t word = codes_.element<uint32_t>(at++);
      const unsigned count = kCounts[word >> 28], width = kWidths[word >> 28];
      expect(count, "a list's lengths cannot be read");
      for (unsigned place = count; place-- && wanted; --wanted)
        offset += (word >> place * width) & ((1u << width) - 1);
    }
    return offset;
  }

  uint64_t size_ = 0;
  Bytes codes_, groups_, strings_;
};

// Reads each byte from its lowest bit up.
class BitReader {
 public:
  explicit BitReader(Bytes bytes) : bytes_(bytes) {}

  uint64_t bits_left() const { return bytes_.size() * 8 - position_; }

  bool next() {
    expect(bits_left(), "an entry breaks off");
    const uint64_t at = position_++;
    return bytes_.bytes[at / 8] >> at % 8 & 1;
  }

 private:
  Bytes bytes_;
  uint64_t position_ = 0;
};

// A canonical Huffman code. The codes of one length count up from a first one, and whatever is
// below that begins a longer code.
template <class Symbol>
class HuffmanCode {
 public:
  HuffmanCode() = default;
  explicit HuffmanCode(Cursor& cursor) {
    symbols_ = cursor.array(sizeof(Symbol));
    first_codes_ = cursor.array(8);
    first_symbols_ = cursor.array(8);
    expect(symbols_.size() && first_codes_.size() == first_symbols_.size(),
           "a Huffman code cannot be read");
  }

  Symbol read(BitReader& reader) const {
    uint64_t code = 0;
    for (size_t length = 1;; ++length) {
      code = code << 1 | reader.next();
      if (const uint64_t first = first_codes_.element<uint64_t>(length); code >= first)
        return symbols_.element<Symbol>(first_symbols_.element<uint64_t>(length) + code - first);
    }
  }

 private:
  Bytes symbols_, first_codes_, first_symbols_;
};

// One code for each column of scores, or one for all. Quantising only leaves them fewer symbols.
// The scores are natural logarithms.
class ScoreCodes {
 public:
  ScoreCodes() = default;
  ScoreCodes(Cursor& cursor, uint64_t width) {
    constexpr uint64_t kMostScores = 10000;
    expect(width && width <= kMostScores, "the number of scores is impossible");
    for (uint64_t count = cursor.flag() ? width : 1; count--;) codes_.emplace_back(cursor);
    codes_.resize(width, HuffmanCode<float>(codes_[0]));
  }

  size_t width() const { return codes_.size(); }

  // Reads the first `count` scores, of which there may be no more than `width`.
  void read(BitReader& reader, float* scores, size_t count) const {
    constexpr float kBeyondAnyTable = 1000;
    for (size_t at = 0; at < count; ++at) {
      scores[at] = codes_[at].read(reader);
      expect(std::abs(scores[at]) < kBeyondAnyTable, "a score is not a log-probability");
    }
  }

 private:
  std::vector<HuffmanCode<float>> codes_;
};

}  // namespace oovtranslit::decoder
