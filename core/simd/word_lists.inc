// Lists of 16-bit integers, for a namespace that uses one of those in words.hpp.

inline constexpr std::size_t lanes = sizeof(Words) / 2;
using List = AlignedVector<std::int16_t>;

inline Words* vectors_of(List& list) { return reinterpret_cast<Words*>(list.data()); }

template <class Integer>
Words repeat(Integer value) {
  return Words{} + static_cast<std::int16_t>(value);
}

// 0, 1, 2, ... to the end of the vector that holds n - 1.
inline List counting(std::size_t n) {
  List list(round_up(n, lanes));
  std::iota(list.begin(), list.end(), std::int16_t{0});
  return list;
}
