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
constexpr size_t kTileRows = 4, kTileVectors = 2;

inline void add_products(Ints& sums, Ints bytes, Ints weights) {
  const __m256i pairs = _mm256_maddubs_epi16(__m256i(bytes), __m256i(weights));
  sums += Ints(_mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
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

inline void add_products(Ints& sums, Ints bytes, Ints weights) {
  // With the intrinsic, GCC 12 copies each sum to another register and back.
  asm("vpdpbusd %2, %1, %0" : "+v"(sums) : "v"(bytes), "v"(weights));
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
