// The network's pass for each instruction set, and which of them this processor can run.
//
// The module is built without -march, so wider instructions stand only in these namespaces.
#pragma once
#include <cstring>

#include "network_weights.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#define OOVTRANSLIT_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define OOVTRANSLIT_BEGIN_TARGET(features) \
  OOVTRANSLIT_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define OOVTRANSLIT_END_TARGET OOVTRANSLIT_PRAGMA(clang attribute pop)
#else
#define OOVTRANSLIT_BEGIN_TARGET(features) \
  OOVTRANSLIT_PRAGMA(GCC push_options) OOVTRANSLIT_PRAGMA(GCC target(features))
#define OOVTRANSLIT_END_TARGET OOVTRANSLIT_PRAGMA(GCC pop_options)
#endif

namespace oovtranslit::letters {

// One value for each head.
using Quad = float __attribute__((vector_size(kHeads * sizeof(float))));

#if defined(__x86_64__)
OOVTRANSLIT_BEGIN_TARGET("avx2,fma")
namespace avx2 {
using Floats = float __attribute__((vector_size(32)));
using Ints = int32_t __attribute__((vector_size(32)));
constexpr size_t kTileRows = 6, kTileVectors = 1;
static_assert(sizeof(Ints) == sizeof(Linear::Centring));

inline __m256i pair_products(const uint8_t* four_bytes, __m256i weights) {
  int32_t packed;
  std::memcpy(&packed, four_bytes, sizeof packed);
  return _mm256_maddubs_epi16(_mm256_set1_epi32(packed), weights);
}
inline Ints widened(__m256i pairs) { return Ints(_mm256_madd_epi16(pairs, _mm256_set1_epi16(1))); }
inline __m256i load_aligned(const void* from) { return *static_cast<const __m256i*>(from); }

inline void sum_products(const uint8_t* bytes, const Linear& linear, size_t, size_t column,
                         Ints (&sums)[kTileRows][kTileVectors]) {
  constexpr size_t kSteps = Linear::kBlockSteps, kDepth = Linear::kDepth;
  const size_t inputs = linear.inputs;
  const int8_t* weights = linear.weights_at(0, column);
  size_t block = column / Linear::kBlockColumns * (inputs / (kSteps * kDepth));
  for (auto& own : sums) own[0] = Ints(load_aligned(&linear.uncentrings[column]));
  for (size_t at = 0; at < inputs; at += kSteps * kDepth, ++block) {
    __m256i of_step[kSteps];
    for (size_t step = 0; step < kSteps; ++step)
      of_step[step] = load_aligned(weights + (at + step * kDepth) * Linear::kPanel);
    if (linear.is_light[block]) {
#pragma GCC unroll 8
      for (size_t row = 0; row < kTileRows; ++row) {
        __m256i pairs = load_aligned(&linear.centrings[block]);
        for (size_t step = 0; step < kSteps; ++step)
          pairs = _mm256_add_epi16(
              pairs, pair_products(bytes + row * inputs + at + step * kDepth, of_step[step]));
        sums[row][0] += widened(pairs);
      }
    } else {
      // Or GCC does the multiplications of both branches first, and runs out of registers.
      asm volatile("" ::: "memory");
#pragma GCC unroll 8
      for (size_t row = 0; row < kTileRows; ++row)
        for (size_t step = 0; step < kSteps; ++step)
          sums[row][0] +=
              widened(pair_products(bytes + row * inputs + at + step * kDepth, of_step[step]));
    }
  }
}
inline void store_bytes(uint8_t* to, Ints values) {
  const __m128i shorts = _mm_packs_epi32(_mm256_castsi256_si128(__m256i(values)),
                                         _mm256_extracti128_si256(__m256i(values), 1));
  _mm_storel_epi64(reinterpret_cast<__m128i*>(to), _mm_packus_epi16(shorts, shorts));
}
inline Floats repeat(Quad quad) { return _mm256_set_m128(quad, quad); }

#include "network_pass.hpp"
}  // namespace avx2
OOVTRANSLIT_END_TARGET

OOVTRANSLIT_BEGIN_TARGET("avx2,fma,avx512f,avx512vl,avx512dq,avx512bw,avx512vnni")
namespace avx512 {
using Floats = float __attribute__((vector_size(64)));
using Ints = int32_t __attribute__((vector_size(64)));
constexpr size_t kTileRows = 4, kTileVectors = 4;

inline void sum_products(const uint8_t* bytes, const Linear& linear, size_t tile, size_t column,
                         Ints (&sums)[kTileRows][kTileVectors]) {
  const size_t inputs = linear.inputs;
  const int8_t* weights = linear.weights_at(0, column);
  // The searches push the weights out of the cache, so each tile fetches a part of the next panel.
  const uintptr_t coming = reinterpret_cast<uintptr_t>(weights) + Linear::kPanel * inputs +
                           tile * inputs / Linear::kDepth * kCacheLine;
  for (auto& own : sums)
    for (Ints& sum : own) sum = Ints{};
  for (size_t at = 0; at < inputs; at += Linear::kDepth) {
    __builtin_prefetch(reinterpret_cast<const void*>(coming + at / Linear::kDepth * kCacheLine), 0,
                       2);
    const int8_t* of_step = weights + at * Linear::kPanel;
#pragma GCC unroll 8
    for (size_t row = 0; row < kTileRows; ++row) {
      int32_t packed;
      std::memcpy(&packed, bytes + row * inputs + at, sizeof packed);
      const Ints four_bytes = Ints{} + packed;
#pragma GCC unroll 8
      for (size_t vector = 0; vector < kTileVectors; ++vector) {
        const __m512i own = _mm512_load_si512(of_step + vector * sizeof(Ints));
        // With the intrinsic, GCC 12 copies each sum to another register and back.
        asm("vpdpbusd %2, %1, %0" : "+v"(sums[row][vector]) : "v"(four_bytes), "v"(own));
      }
    }
  }
}
inline void store_bytes(uint8_t* to, Ints values) {
  _mm512_mask_cvtepi32_storeu_epi8(to, 0xffff, __m512i(values));
}
inline Floats repeat(Quad quad) { return _mm512_maskz_broadcast_f32x4(0xffff, quad); }

#include "network_pass.hpp"
}  // namespace avx512
OOVTRANSLIT_END_TARGET
#endif

struct Kernel {
  std::string name;
  void (*run)(const NetworkWeights&, const NetworkInput&);
};

// The fastest first. There may be none.
inline std::vector<Kernel> usable_kernels() {
  std::vector<Kernel> kernels;
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"))
    kernels.push_back({"avx512", avx512::run});
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    kernels.push_back({"avx2", avx2::run});
#endif
  return kernels;
}

}  // namespace oovtranslit::letters
