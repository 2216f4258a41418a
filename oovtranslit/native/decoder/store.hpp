// Where a compiler puts what does not fit in memory, and how it sorts that.
#pragma once
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <queue>
#include <system_error>
#include <utility>

#include "../common/basics.hpp"

namespace oovtranslit::decoder {

using namespace common;

static_assert(sizeof(off_t) == 8, "files may be larger than 4 GB");

// Bytes that grow at the end: in a borrowed, empty file, or without one in memory.
// A file's failure throws std::system_error.
class Store {
 public:
  Store() = default;
  explicit Store(int descriptor) : descriptor_(descriptor) {}

  uint64_t size() const { return written_ + unwritten_.size(); }

  void append(const void* data, size_t count) {
    const auto* bytes = static_cast<const uint8_t*>(data);
    unwritten_.insert(unwritten_.end(), bytes, bytes + count);
    if (unwritten_.size() >= kBufferBytes) flush();
  }

  void read(uint64_t offset, void* data, size_t count) {
    flush();
    if (descriptor_ < 0)
      std::memcpy(data, unwritten_.data() + offset, count);
    else
      transfer(::pread, static_cast<uint8_t*>(data), count, offset);
  }

  // Returns all the bytes if they are in memory, and none if they are in the file.
  std::vector<uint8_t> finish() {
    flush();
    return std::move(unwritten_);
  }

 private:
  static constexpr size_t kBufferBytes = 1 << 20;

  void flush() {
    if (descriptor_ < 0) return;
    transfer(::pwrite, unwritten_.data(), unwritten_.size(), written_);
    written_ += unwritten_.size();
    unwritten_.clear();
  }

  template <class Call>
  void transfer(Call call, uint8_t* data, size_t count, uint64_t offset) const {
    for (size_t done = 0; done < count;) {
      const ssize_t more = call(descriptor_, data + done, count - done, offset + done);
      if (more > 0)
        done += more;
      else if (more == 0 || errno != EINTR)
        throw std::system_error(more ? errno : EIO, std::generic_category());
    }
  }

  int descriptor_ = -1;
  uint64_t written_ = 0;
  std::vector<uint8_t> unwritten_;
};

struct Keyed {
  uint64_t key, value;

  bool operator<(const Keyed& other) const {
    return key != other.key ? key < other.key : value < other.value;
  }
};

// Hands out the records from byte `start` to byte `end` of a store in turn.
class KeyedReader {
 public:
  KeyedReader(Store& store, uint64_t start, uint64_t end)
      : store_(store), offset_(start), end_(end) {}

  bool next(Keyed& record) {
    if (at_ == buffer_.size()) {
      if (offset_ == end_) return false;
      buffer_.resize(std::min(kBuffered, (end_ - offset_) / sizeof(Keyed)));
      store_.read(offset_, buffer_.data(), buffer_.size() * sizeof(Keyed));
      offset_ += buffer_.size() * sizeof(Keyed);
      at_ = 0;
    }
    record = buffer_[at_++];
    return true;
  }

 private:
  static constexpr uint64_t kBuffered = 1 << 14;

  Store& store_;
  uint64_t offset_, end_;
  std::vector<Keyed> buffer_;
  size_t at_ = 0;
};

// An external merge sort: it sorts `batch_size` records at a time, and merges the batches.
class Sorter {
 public:
  static constexpr size_t kBatchSize = 1 << 22;

  explicit Sorter(Store store = {}, size_t batch_size = kBatchSize)
      : store_(std::move(store)), batch_size_(batch_size) {}

  uint64_t size() const { return size_; }

  void add(Keyed record) {
    batch_.push_back(record);
    ++size_;
    if (batch_.size() >= batch_size_) store_batch();
  }

  // Calls `visit` with each record that was added since the last call, in order.
  template <class Visit>
  void drain(Visit visit) {
    store_batch();
    size_ = 0;
    using Head = std::pair<Keyed, size_t>;  // a batch's next record, and the batch's number
    std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
    std::vector<KeyedReader> readers;
    const auto advance = [&](size_t batch) {
      if (Keyed record; readers[batch].next(record)) heads.emplace(record, batch);
    };
    for (const auto& [start, end] : std::exchange(stored_, {})) {
      readers.emplace_back(store_, start, end);
      advance(readers.size() - 1);
    }
    while (!heads.empty()) {
      const auto [record, batch] = heads.top();
      heads.pop();
      visit(record);
      advance(batch);
    }
  }

 private:
  void store_batch() {
    std::sort(batch_.begin(), batch_.end());
    const uint64_t start = store_.size();
    store_.append(batch_.data(), batch_.size() * sizeof(Keyed));
    stored_.emplace_back(start, store_.size());
    batch_.clear();
  }

  Store store_;
  size_t batch_size_;
  uint64_t size_ = 0;
  std::vector<Keyed> batch_;
  std::vector<std::pair<uint64_t, uint64_t>> stored_;
};

}  // namespace oovtranslit::decoder
