/* The reranker's inner loops, for AVX2, for NEON and for any processor.
 *
 * All give the same bits. Products are sums of integers, which are exact in any order. The rest
 * is single-precision arithmetic on one element at a time, which the build never fuses.
 */
#ifndef SBA_KERNELS_H
#define SBA_KERNELS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define SBA_AVX2
#include <immintrin.h>
#ifdef _MSC_VER
#include <intrin.h>
#else
#include <cpuid.h>
#endif
#elif defined(__aarch64__) || defined(_M_ARM64)
#define SBA_NEON
#include <arm_neon.h>
#endif

#if defined(__GNUC__) || defined(__clang__)
#define SBA_INLINE static inline __attribute__((always_inline))
#define SBA_FOR_AVX2 __attribute__((target("avx2")))
#else
#define SBA_INLINE static __forceinline
#define SBA_FOR_AVX2
#endif

#define SBA_BLOCK 32 /* rows of a matrix that are multiplied together */

/* An activation x between -1 and 1 is held as the byte SBA_ZERO + SBA_ONE * x. It has seven bits,
 * so that two of its products with a weight fit in sixteen. */
#define SBA_ZERO 64
#define SBA_ONE 63

typedef struct {
    const char* name;
    /* out[k] = base[k] + steps[k] * (starts[k] + row k times `input`), for the SBA_BLOCK rows of
     * a block. The block has, for each four inputs, each row's four weights. */
    void (*multiply)(const int8_t* block, const uint8_t* input, int inputs, const int32_t* starts,
                     const float* steps, const float* base, float* out);
    /* One row times `input`. `inputs` is a multiple of 16. */
    int32_t (*dot)(const int8_t* row, const uint8_t* input, int inputs);
    /* One step of an LSTM. `gates` has the sums for the input, forget and output gates and for
     * the new value, `width` of each. `memory` is updated in place. */
    void (*step)(const float* gates, float* memory, uint8_t* out, int width);
} SbaKernels;

/* A Padé approximant, within 0.0001 of tanh. Training uses it too. */
SBA_INLINE float sba_tanh(float x) {
    x = x < -4.97f ? -4.97f : x;
    x = x > 4.97f ? 4.97f : x;
    float square = x * x;
    return x * (135135.0f + square * (17325.0f + square * (378.0f + square))) /
           (135135.0f + square * (62370.0f + square * (3150.0f + square * 28.0f)));
}

SBA_INLINE float sba_sigmoid(float x) { return 0.5f + 0.5f * sba_tanh(0.5f * x); }

SBA_INLINE void sba_step(const float* __restrict gates, float* __restrict memory,
                         uint8_t* __restrict out, ptrdiff_t width) {
    for (ptrdiff_t k = 0; k < width; k++)
        memory[k] = sba_sigmoid(gates[width + k]) * memory[k] +
                    sba_sigmoid(gates[k]) * sba_tanh(gates[3 * width + k]);
    for (ptrdiff_t k = 0; k < width; k++) {
        float value = sba_sigmoid(gates[2 * width + k]) * sba_tanh(memory[k]);
        out[k] = (uint8_t)(int32_t)(value * SBA_ONE + (SBA_ZERO + 0.5f));
    }
}

static void sba_step_portable(const float* gates, float* memory, uint8_t* out, int width) {
    sba_step(gates, memory, out, width);
}

static void sba_multiply_portable(const int8_t* block, const uint8_t* input, int inputs,
                                  const int32_t* starts, const float* steps, const float* base,
                                  float* out) {
    int32_t sums[SBA_BLOCK];
    memcpy(sums, starts, sizeof sums);
    for (int at = 0; at < inputs; at += 4, block += 4 * SBA_BLOCK)
        for (int k = 0; k < SBA_BLOCK; k++)
            sums[k] += (int16_t)(block[4 * k] * input[at] + block[4 * k + 1] * input[at + 1]) +
                       (int16_t)(block[4 * k + 2] * input[at + 2] + block[4 * k + 3] * input[at + 3]);
    for (int k = 0; k < SBA_BLOCK; k++) out[k] = base[k] + steps[k] * (float)sums[k];
}

static int32_t sba_dot_portable(const int8_t* row, const uint8_t* input, int inputs) {
    int32_t sum = 0;
    for (int at = 0; at < inputs; at++) sum += row[at] * input[at];
    return sum;
}

#ifdef SBA_AVX2
SBA_FOR_AVX2 static void sba_step_avx2(const float* gates, float* memory, uint8_t* out, int width) {
    sba_step(gates, memory, out, width);
}

SBA_FOR_AVX2 static void sba_multiply_avx2(const int8_t* block, const uint8_t* input, int inputs,
                                           const int32_t* starts, const float* steps,
                                           const float* base, float* out) {
    __m256i sums[4], ones = _mm256_set1_epi16(1);
    for (int k = 0; k < 4; k++) sums[k] = _mm256_loadu_si256((const __m256i*)starts + k);
    for (int at = 0; at < inputs; at += 4, block += 4 * SBA_BLOCK) {
        int32_t four;
        memcpy(&four, input + at, sizeof four);
        __m256i repeated = _mm256_set1_epi32(four);
        for (int k = 0; k < 4; k++) {
            __m256i weights = _mm256_loadu_si256((const __m256i*)block + k);
            __m256i pairs = _mm256_maddubs_epi16(repeated, weights);
            sums[k] = _mm256_add_epi32(sums[k], _mm256_madd_epi16(pairs, ones));
        }
    }
    for (int k = 0; k < 4; k++) {
        __m256 scaled = _mm256_mul_ps(_mm256_loadu_ps(steps + 8 * k), _mm256_cvtepi32_ps(sums[k]));
        _mm256_storeu_ps(out + 8 * k, _mm256_add_ps(_mm256_loadu_ps(base + 8 * k), scaled));
    }
}

SBA_FOR_AVX2 static int32_t sba_dot_avx2(const int8_t* row, const uint8_t* input, int inputs) {
    __m128i sums = _mm_setzero_si128(), ones = _mm_set1_epi16(1);
    for (int at = 0; at < inputs; at += 16) {
        __m128i pairs = _mm_maddubs_epi16(_mm_loadu_si128((const __m128i*)(input + at)),
                                          _mm_loadu_si128((const __m128i*)(row + at)));
        sums = _mm_add_epi32(sums, _mm_madd_epi16(pairs, ones));
    }
    sums = _mm_add_epi32(sums, _mm_shuffle_epi32(sums, 0x4E));
    return _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_shuffle_epi32(sums, 0xB1)));
}

/* Whether the processor has AVX2, and the system saves its registers. */
#if defined(__GNUC__) || defined(__clang__)
__attribute__((target("xsave")))
#endif
static int sba_has_avx2(void) {
    const int saves_avx = 3 << 27, avx2 = 1 << 5;
    int basic[4] = {0}, extended[4] = {0};
#ifdef _MSC_VER
    __cpuid(basic, 0);
    if (basic[0] < 7) return 0;
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
#else
    if (__get_cpuid_max(0, NULL) < 7) return 0;
    __cpuid_count(1, 0, basic[0], basic[1], basic[2], basic[3]);
    __cpuid_count(7, 0, extended[0], extended[1], extended[2], extended[3]);
#endif
    return (basic[2] & saves_avx) == saves_avx && (extended[1] & avx2) && (_xgetbv(0) & 6) == 6;
}
#endif

#ifdef SBA_NEON
static void sba_multiply_neon(const int8_t* block, const uint8_t* input, int inputs,
                              const int32_t* starts, const float* steps, const float* base,
                              float* out) {
    int32x4_t sums[8];
    for (int k = 0; k < 8; k++) sums[k] = vld1q_s32(starts + 4 * k);
    for (int at = 0; at < inputs; at += 4, block += 4 * SBA_BLOCK) {
        int32_t four;
        memcpy(&four, input + at, sizeof four);
        int8x16_t repeated = vreinterpretq_s8_s32(vdupq_n_s32(four));
        for (int k = 0; k < 8; k++) {
            int8x16_t weights = vld1q_s8(block + 16 * k);
            int16x8_t low = vmull_s8(vget_low_s8(weights), vget_low_s8(repeated));
            sums[k] = vpadalq_s16(sums[k], vpaddq_s16(low, vmull_high_s8(weights, repeated)));
        }
    }
    for (int k = 0; k < 8; k++) {
        float32x4_t scaled = vmulq_f32(vld1q_f32(steps + 4 * k), vcvtq_f32_s32(sums[k]));
        vst1q_f32(out + 4 * k, vaddq_f32(vld1q_f32(base + 4 * k), scaled));
    }
}
#endif

/* The fastest kernels that this processor can run, or else the portable ones. */
static inline SbaKernels sba_kernels(int portable) {
    SbaKernels kernels = {"portable", sba_multiply_portable, sba_dot_portable, sba_step_portable};
#if defined(SBA_AVX2)
    SbaKernels avx2 = {"avx2", sba_multiply_avx2, sba_dot_avx2, sba_step_avx2};
    if (!portable && sba_has_avx2()) kernels = avx2;
#elif defined(SBA_NEON)
    SbaKernels neon = {"neon", sba_multiply_neon, sba_dot_portable, sba_step_portable};
    if (!portable) kernels = neon;
#endif
    return kernels;
}

#endif
