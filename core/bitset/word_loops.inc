// The loops of WordKernels. word_kernels.cpp includes this once for each instruction set, after defining
// Lanes (a register of words), count_lanes (the bit count of each word) and count_word.

// NOLINTNEXTLINE(bugprone-sizeof-expression): the scalar kernel has one lane.
constexpr std::size_t lane_count = sizeof(Lanes) / sizeof(Word);

inline Lanes load(const Word* words) {
  Lanes lanes;
  std::memcpy(&lanes, words, sizeof lanes);
  return lanes;
}

template <SetOperation operation, class Bits>
Bits apply(Bits a, Bits b) {
  if constexpr (operation == SetOperation::intersect) return a & b;
  if constexpr (operation == SetOperation::unite) return a | b;
  if constexpr (operation == SetOperation::symmetric_difference) return a ^ b;
  if constexpr (operation == SetOperation::subtract) return a & ~b;
}

template <SetOperation operation>
void combine(Word* target, const Word* other, std::size_t words) {
  std::size_t at = 0;
  for (; at + lane_count <= words; at += lane_count) {
    const Lanes result = apply<operation>(load(target + at), load(other + at));
    std::memcpy(target + at, &result, sizeof result);
  }
  for (; at < words; at++) target[at] = apply<operation>(target[at], other[at]);
}

// The intersection never leaves the registers, and the lanes are added up once, at the end.
inline std::size_t product(const Word* a, const Word* b, std::size_t words) {
  std::size_t total = 0;
  std::size_t at = 0;
  if (words >= lane_count) {
    Lanes sums{};
    for (; at + lane_count <= words; at += lane_count) sums += count_lanes(load(a + at) & load(b + at));
    Word lanes[lane_count];
    std::memcpy(lanes, &sums, sizeof sums);
    for (const Word sum : lanes) total += sum;
  }
  for (; at < words; at++) total += count_word(a[at] & b[at]);
  return total;
}

inline std::size_t count(const Word* bits, std::size_t words) { return product(bits, bits, words); }

inline std::size_t partial_product(const Word* a, const Word* b, std::size_t begin, std::size_t end) {
  if (begin >= end) return 0;
  const std::size_t first = begin / word_bits;
  const std::size_t last = (end - 1) / word_bits;
  const Word head = a[first] & b[first] & bits_from(begin);
  if (first == last) return count_word(head & bits_through(end - 1));
  return count_word(head) + product(a + first + 1, b + first + 1, last - first - 1) +
         count_word(a[last] & b[last] & bits_through(end - 1));
}

constexpr WordKernels kernels{{combine<SetOperation::intersect>, combine<SetOperation::unite>,
                               combine<SetOperation::symmetric_difference>, combine<SetOperation::subtract>},
                              count,
                              product,
                              partial_product};
