// SizeKernels in AVX-512: all of them for sizes in bytes, and the sum for longer ones.
//
// Idea: a word of a set's bits masks one register of a row. A sum packs the block's sizes side by side with
// vpcompressb, and looks them up 64 at a time. Invariant: in bytes, a block's rows and columns are disjoint
// sets of at most 256 elements in all, so it has at most 128 * 128 entries.
#include <array>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/point/size_kernels.hpp"

#if defined(CAUSET_X86)
namespace causet {
namespace {

using Byte = std::uint8_t;
constexpr std::size_t max_block = max_byte_points * max_byte_points / 4;
// Longer sizes are summed whenever this many are packed.
constexpr std::size_t batch = 2048;
static_assert(max_block <= PlaneSum::max_terms && batch + max_chain_elements <= PlaneSum::max_terms);

constexpr auto first_indices = [] {
  std::array<std::uint16_t, 32> indices{};
  for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = static_cast<std::uint16_t>(i);
  return indices;
}();

}  // namespace

CAUSET_BEGIN_AVX512
namespace {

void list(Members& members) {
  __m512i indices = _mm512_loadu_si512(first_indices.data());
  std::uint16_t* next = members.slots.data();
  for (const Word word : members.bits) {
    for (const __mmask32 half : {static_cast<__mmask32>(word), static_cast<__mmask32>(word >> 32)}) {
      _mm512_storeu_si512(next, _mm512_maskz_compress_epi16(half, indices));
      next += __builtin_popcount(half);
      indices = _mm512_add_epi16(indices, _mm512_set1_epi16(32));
    }
  }
  members.count = next - members.slots.data();
}

template <int words>
std::int64_t sum(PairSizes<Byte>& sizes, std::span<const std::uint16_t> rows, const Members& columns,
                 const SizeTable& table) {
  alignas(64) Byte packed[max_block + 64];
  Word masks[words];
  for (int word = 0; word < words; ++word) masks[word] = columns.bits[word];
  const Byte* const cells = sizes.cells.data();
  std::size_t length = 0;
  for (const std::size_t row : rows) {
    for (int word = 0; word < words; ++word) {
      const __m512i values = _mm512_load_si512(cells + 64 * (row * words + word));
      _mm512_storeu_si512(packed + length, _mm512_maskz_compress_epi8(masks[word], values));
      length += __builtin_popcountll(masks[word]);
    }
  }
  PlaneSum total{};
  for (std::size_t at = 0; at < length; at += 64) {
    const Word present = length - at >= 64 ? ~Word{0} : bit_of(length) - 1;
    total.add<words>(table.planes, _mm512_load_si512(packed + at), _mm512_maskz_set1_epi8(present, 1));
  }
  return total.total(static_cast<std::int64_t>(length));
}

// The few sizes that the planes do not hold are looked up singly.
std::int64_t sum_packed(const std::uint16_t* packed, std::size_t length, const SizeTable& table) {
  const __m512i entries = _mm512_set1_epi16(WeightPlanes::entries);
  const __m512i support = _mm512_set1_epi16(static_cast<std::int16_t>(table.support));
  PlaneSum total{};
  std::int64_t terms = 0;
  std::int64_t singly = 0;
  for (std::size_t at = 0; at < length; at += 64) {
    const __m512i low = _mm512_load_si512(packed + at);
    const __m512i high = _mm512_load_si512(packed + at + 32);
    const Word present = length - at >= 64 ? ~Word{0} : bit_of(length) - 1;
    const Word small = present & _mm512_kunpackd(_mm512_cmplt_epu16_mask(high, entries),
                                                 _mm512_cmplt_epu16_mask(low, entries));
    const Word weighty = present & _mm512_kunpackd(_mm512_cmplt_epu16_mask(high, support),
                                                   _mm512_cmplt_epu16_mask(low, support));
    const __m512i bytes =
        _mm512_inserti64x4(_mm512_castsi256_si512(_mm512_cvtepi16_epi8(low)), _mm512_cvtepi16_epi8(high), 1);
    total.add<4>(table.planes, bytes, _mm512_maskz_set1_epi8(small, 1));
    terms += __builtin_popcountll(small);
    for (Word rest = weighty & ~small; rest != 0; rest &= rest - 1)
      singly += table.values[packed[at + __builtin_ctzll(rest)]];
  }
  return total.total(terms) + singly;
}

std::int64_t sum_long(PairSizes<std::uint16_t>& sizes, std::span<const std::uint16_t> rows,
                      const Members& columns, const SizeTable& table) {
  const std::size_t registers = 2 * sizes.words;
  const bool mostly_large = table.support > WeightPlanes::entries && sizes.stride > 2 * WeightPlanes::entries;
  if (columns.count < 2 * registers || mostly_large) return listed_sum(sizes, rows, columns, table);

  alignas(64) std::uint16_t packed[max_chain_elements + batch + 64];
  const Word* const masks = columns.bits.data();
  const std::size_t words = sizes.words;
  std::int64_t total = 0;
  std::size_t length = 0;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const std::uint16_t* const row = sizes.row(rows[at]);
    for (std::size_t word = 0; word < words; ++word) {
      for (const std::size_t half : {0, 32}) {
        const auto mask = static_cast<__mmask32>(masks[word] >> half);
        _mm512_storeu_si512(packed + length,
                            _mm512_maskz_compress_epi16(mask, _mm512_load_si512(row + 64 * word + half)));
        length += __builtin_popcount(mask);
      }
    }
    if (length < batch && at + 1 < rows.size()) continue;
    total += sum_packed(packed, length, table);
    length = 0;
  }
  return total;
}

template <int words>
void shift(PairSizes<Byte>& sizes, const Members& rows, const Members* up, const Members* down) {
  __m512i steps[words];
  Word changed = 0;
  for (int word = 0; word < words; ++word) {
    const Word rising = up ? up->bits[word] : 0;
    const Word falling = down ? down->bits[word] : 0;
    steps[word] = _mm512_sub_epi8(_mm512_movm_epi8(falling), _mm512_movm_epi8(rising));
    changed |= rising ^ falling;
  }
  if (changed == 0) return;
  Byte* const cells = sizes.cells.data();
  for (const std::size_t row : rows.list()) {
    for (int word = 0; word < words; ++word) {
      Byte* const place = cells + 64 * (row * words + word);
      _mm512_store_si512(place, _mm512_add_epi8(_mm512_load_si512(place), steps[word]));
    }
  }
}

// Each member lies between the point and every element of its own outward cone.
template <int words>
void count(const Members& cone, const Word* /*inward*/, const Word* outward, Byte* out) {
  __m512i between[words] = {};
  for (const std::size_t member : cone.list()) {
    for (int word = 0; word < words; ++word) {
      between[word] = _mm512_mask_add_epi8(between[word], outward[member * words + word], between[word],
                                           _mm512_set1_epi8(1));
    }
  }
  for (std::size_t word = 0; word < words; ++word) {
    Byte* const place = out + 64 * word;
    _mm512_store_si512(place, _mm512_mask_mov_epi8(_mm512_load_si512(place), cone.bits[word], between[word]));
  }
}

template <int words>
constexpr SizeKernels<Byte> kernels{list, sum<words>, shift<words>, count<words>};

}  // namespace
CAUSET_END_TARGET

void use_avx512(SizeKernels<Byte>& chosen, std::size_t words) {
  chosen = std::array{kernels<1>, kernels<2>, kernels<3>, kernels<4>}.at(words - 1);
}

void use_avx512(SizeKernels<std::uint16_t>& chosen, std::size_t /*words*/) {
  chosen.list = list;
  chosen.sum = sum_long;
}

}  // namespace causet
#endif
