// What the compilers of text models share: the file that they write, and how they index it.
#pragma once
#include <optional>

#include "fields.hpp"
#include "flat_map.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Call `feed` with the whole text, then `finish` once. The layout of the result is stored in
// caches: a change needs a new version in smt/compiled_models.py.
class Compiler : public LineReader {
 public:
  // Gets the share of an index that is done, from 0 to 1. It may throw to stop the work.
  using Report = std::function<void(double)>;

  // Works in three empty files instead of in memory. Call it before `feed`.
  void use_files(int result, int for_keys, int for_slots, uint64_t seed, size_t batch_size) {
    file_ = CompiledFileWriter(Store(result), seed);
    keys_ = Sorter(Store(for_keys), batch_size);
    slots_ = Store(for_slots);
  }

  // Returns the compiled file, unless it is on disk.
  std::vector<uint8_t> finish(Report report) {
    report_ = std::move(report);
    return file_.finish(write_rest());
  }

 protected:
  struct Index {
    uint64_t offset, homes;
  };

  virtual Directory write_rest() = 0;

  // Writes a FlatMap of the keys in `keys_`, and empties that. For each key in turn, `visit` gets
  // its values in rising order, and then `conclude` returns its value in the map. Both may write
  // to the file, which is why the slots wait in a store.
  template <class Visit, class Conclude>
  Index write_index(Visit visit, Conclude conclude) {
    const uint64_t first_slot = slots_.size(), records = keys_.size();
    std::optional<uint64_t> key;
    const auto end_key = [&] {
      if (!key) return;
      const Keyed slot{*key, conclude()};
      slots_.append(&slot, sizeof slot);
    };
    uint64_t done = 0;
    keys_.drain([&](Keyed record) {
      if (key != record.key) end_key();
      key = record.key;
      visit(record.value);
      if (++done % kRecordsPerReport == 0) report_(0.5 * done / records);
    });
    end_key();

    const uint64_t count = (slots_.size() - first_slot) / sizeof(Keyed);
    FlatMapWriter map(file_, count);
    KeyedReader reader(slots_, first_slot, slots_.size());
    done = 0;
    for (Keyed slot; reader.next(slot);) {
      map.add(slot);
      if (++done % kRecordsPerReport == 0) report_(0.5 + 0.5 * done / count);
    }
    map.finish();
    return {map.offset, map.homes};
  }

  // Each key gets what `convert` makes of its highest value.
  template <class Convert>
  Index write_index_of_highest(Convert convert) {
    uint64_t highest = 0;
    return write_index([&](uint64_t value) { highest = value; }, [&] { return convert(highest); });
  }

  CompiledFileWriter file_;
  Sorter keys_;
  std::vector<Text> words_;

 private:
  static constexpr uint64_t kRecordsPerReport = 1 << 18;

  Store slots_;
  Report report_;
};

}  // namespace oovtranslit::decoder
