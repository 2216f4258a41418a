// The file that a text model is compiled to: whole pages, and then a checksum for each.
//
// A page is checked when it is first read. So opening takes the same time at any size, and yet no
// damaged byte is used. The pages start with kTitle, and end with the model's Directory.
#pragma once
#include <array>
#include <atomic>
#include <cstdlib>
#include <functional>
#include <memory>

#include "store.hpp"

namespace oovtranslit::decoder {

using namespace common;

constexpr size_t kPageBytes = 4096;
constexpr std::string_view kTitle = "oovtranslit compiled model\n";  // see files/cache_trimming.py

// Where a model's parts are, and how large.
using Directory = std::array<uint64_t, 8>;

// Each step can be undone, so a change within one 8-byte word always shows. The seed and the
// number give away a sound page of another file or another place.
inline uint64_t page_checksum(const uint8_t* page, uint64_t seed, uint64_t number) {
  std::array<uint64_t, 8> lanes{};  // independent, so that the processor overlaps them
  for (const uint8_t* at = page; at < page + kPageBytes;)
    for (uint64_t& lane : lanes) {
      uint64_t word;
      std::memcpy(&word, at, sizeof word);
      at += sizeof word;
      lane = (lane ^ word) * 0x9e3779b97f4a7c15;
      lane = (lane ^ lane >> 32) * 0xbf58476d1ce4e5b9;
    }
  uint64_t sum = combine(seed, number);
  for (uint64_t lane : lanes) sum = combine(sum, lane);
  return sum;
}

class CompiledFileWriter {
 public:
  explicit CompiledFileWriter(Store store = {}, uint64_t seed = 0)
      : store_(std::move(store)), seed_(seed) {
    append(kTitle.data(), kTitle.size());
    align(64);
  }

  // Never 0, which may therefore stand for no place.
  uint64_t offset() const { return store_.size() + filled_; }

  void append(const void* data, size_t count) {
    for (const auto* bytes = static_cast<const uint8_t*>(data); count;) {
      const size_t part = std::min(count, kPageBytes - filled_);
      std::memcpy(page_.data() + filled_, bytes, part);
      bytes += part, count -= part, filled_ += part;
      if (filled_ < kPageBytes) break;
      checksums_.push_back(page_checksum(page_.data(), seed_, checksums_.size()));
      store_.append(page_.data(), kPageBytes);
      filled_ = 0;
    }
  }

  template <class T>
  void put(const T& value) {
    append(&value, sizeof value);
  }

  // Returns the new offset.
  uint64_t align(size_t multiple) {
    while (offset() % multiple) put('\0');
    return offset();
  }

  // Returns what Store::finish does.
  std::vector<uint8_t> finish(const Directory& directory) {
    while ((offset() + sizeof directory) % kPageBytes) put('\0');
    put(directory);
    store_.append(checksums_.data(), checksums_.size() * sizeof(uint64_t));
    return store_.finish();
  }

 private:
  Store store_;
  uint64_t seed_;
  std::array<uint8_t, kPageBytes> page_{};
  size_t filled_ = 0;
  std::vector<uint64_t> checksums_;
};

// Whether the file has a possible size, and its page of that number is sound.
inline bool has_sound_page(View<uint8_t> file, uint64_t seed, uint64_t number) {
  constexpr size_t kBytesEach = kPageBytes + sizeof(uint64_t);
  const uint64_t pages = file.size / kBytesEach;
  if (file.size % kBytesEach || number >= pages) return false;
  uint64_t stored;
  std::memcpy(&stored, file.data + pages * kPageBytes + number * sizeof stored, sizeof stored);
  return stored == page_checksum(file.data + number * kPageBytes, seed, number);
}

// Borrows the file's bytes. Safe across threads.
class CompiledFile {
 public:
  // Called with the number of a damaged page. It must throw, or call `replace`.
  using Mend = std::function<void(CompiledFile&, uint64_t)>;

  // The first and the last page give away a file that is cut short, or is another.
  static bool can_open(View<uint8_t> file, uint64_t seed) {
    return has_sound_page(file, seed, 0) && has_sound_page(file, seed, page_count(file) - 1);
  }

  CompiledFile(View<uint8_t> file, uint64_t seed, Mend mend)
      : size_(file.size), pages_(page_count(file)), seed_(seed), mend_(std::move(mend)) {
    replace(file);
  }

  // Reads on in another copy of the file. The earlier ones must stay, since what was read from
  // them may still be in use. Only one thread at a time may call this.
  void replace(View<uint8_t> file) {
    require(file.size == size_ && can_open(file, seed_), "the compiled model is not whole");
    // Unlike `new`, calloc leaves the clearing of a large block to its first use.
    auto* flags = static_cast<Flag*>(std::calloc(pages_, sizeof(Flag)));
    if (!flags) throw std::bad_alloc();
    current_ = copies_.emplace_back(new Copy{file.data, {flags, std::free}}).get();
  }

  const Directory& directory() const {
    return at<Directory>(pages_ * kPageBytes - sizeof(Directory));
  }

  // `offset` must be a multiple of the value's size, so that the value lies in one page.
  template <class T>
  const T& at(uint64_t offset) const {
    static_assert(kPageBytes % sizeof(T) == 0);
    const Copy* copy = current_.load(std::memory_order_acquire);
    const bool is_checked = copy->is_checked[offset / kPageBytes].load(std::memory_order_relaxed);
    return *reinterpret_cast<const T*>(is_checked ? copy->data + offset : bytes(offset, sizeof(T)));
  }

  // `count` must not be 0. Not inlined, which keeps the search's inner loop small.
  [[gnu::noinline]] const uint8_t* bytes(uint64_t offset, size_t count) const {
    const uint64_t last = (offset + count - 1) / kPageBytes;
    require(last < pages_, "an entry lies outside the compiled model");
    for (;;) {
      const Copy* copy = current_.load(std::memory_order_acquire);
      uint64_t page = offset / kPageBytes;
      while (page <= last && check(*copy, page)) ++page;
      if (page > last) return copy->data + offset;
      mend_(const_cast<CompiledFile&>(*this), page);
    }
  }

 private:
  using Flag = std::atomic<bool>;
  struct Copy {
    const uint8_t* data;
    std::unique_ptr<Flag[], void (*)(void*)> is_checked;
  };

  static uint64_t page_count(View<uint8_t> file) {
    return file.size / (kPageBytes + sizeof(uint64_t));
  }

  bool check(const Copy& copy, uint64_t page) const {
    Flag& is_checked = copy.is_checked[page];
    if (is_checked.load(std::memory_order_relaxed)) return true;
    if (!has_sound_page({copy.data, size_}, seed_, page)) return false;
    is_checked.store(true, std::memory_order_relaxed);
    return true;
  }

  std::atomic<const Copy*> current_{nullptr};
  const uint64_t size_, pages_, seed_;
  Mend mend_;
  std::vector<std::unique_ptr<Copy>> copies_;
};

// Indices are not checked.
template <class T>
struct CompiledArray {
  const CompiledFile* file = nullptr;
  uint64_t offset = 0;

  const T& operator[](uint64_t index) const { return file->at<T>(offset + index * sizeof(T)); }
};

}  // namespace oovtranslit::decoder
