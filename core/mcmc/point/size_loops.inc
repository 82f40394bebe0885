// The loops of SizeKernels. size_kernels.cpp includes this once for each instruction set, after vector_bytes.
//
// Idea: a shift adds one and the same row of steps to many rows, a register at a time, and leaves out the
// registers whose steps are all 0.

inline void list(Members& members) {
  std::uint16_t* next = members.slots.data();
  for (std::size_t word = 0; word < members.bits.size(); ++word) {
    for (Word rest = members.bits[word]; rest != 0; rest &= rest - 1) {
      *next++ = static_cast<std::uint16_t>(word * word_bits + __builtin_ctzll(rest));
    }
  }
  members.count = next - members.slots.data();
}

template <class Size>
void shift(PairSizes<Size>& sizes, const Members& rows, const Members* up, const Members* down) {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops the attribute from an alias of a dependent type.
  typedef Size Lanes __attribute__((vector_size(vector_bytes), may_alias));
  constexpr std::size_t lanes = vector_bytes / sizeof(Size);
  constexpr Word lane_bits = ~Word{0} >> (word_bits - lanes);

  Size* const steps = sizes.steps.data();
  std::uint16_t* const busy = sizes.busy.data();
  std::size_t registers = 0;
  for (std::size_t at = 0; at < sizes.stride; at += lanes) {
    const Word changed = (up ? up->bits[at / word_bits] : 0) ^ (down ? down->bits[at / word_bits] : 0);
    *reinterpret_cast<Lanes*>(steps + at) = Lanes{};
    busy[registers] = static_cast<std::uint16_t>(at);
    registers += (changed >> at % word_bits & lane_bits) != 0 ? 1 : 0;
  }
  if (registers == 0) return;
  if (up) {
    for (const std::size_t column : up->list()) ++steps[column];
  }
  if (down) {
    for (const std::size_t column : down->list()) --steps[column];
  }
  for (const std::size_t index : rows.list()) {
    Size* const row = sizes.row(index);
    for (std::size_t k = 0; k < registers; ++k) {
      *reinterpret_cast<Lanes*>(row + busy[k]) += *reinterpret_cast<const Lanes*>(steps + busy[k]);
    }
  }
}

template <class Size>
void count(const Members& cone, const Word* inward, const Word* /*outward*/, Size* out) {
  const std::size_t words = cone.bits.size();
  const Word* const bits = cone.bits.data();
  for (const std::size_t member : cone.list()) {
    std::size_t between = 0;
    for (std::size_t word = 0; word < words; ++word) {
      between += __builtin_popcountll(inward[member * words + word] & bits[word]);
    }
    out[member] = static_cast<Size>(between);
  }
}

template <class Size>
constexpr SizeKernels<Size> kernels{list, listed_sum<Size>, shift<Size>, count<Size>};
