// A pass in 16-bit lanes.
//
// Idea: the counted points are a comparison, and their running sums give every size at once. The rises are
// looked up one by one, as the shuffles of AVX2 and NEON cannot hold them. Invariant: the padding has the
// value -1, so it is related to nothing, and is counted only after the last point.

#include "core/simd/word_lists.inc"

class WordPass final : public PassKernel {
 public:
  WordPass(std::size_t n, const FixedWeights& weights)
      : n_(n),
        link_(weights[0]),
        spins_(weights.coupling()),
        rise_({weights, BySize::rises, n}),
        value_(round_up(n, lanes), -1),
        held_(value_),
        sizes_(value_),
        index_(counting(n)) {}

  void advance(Frame& frame, std::span<const double> proposals, const Judge& judge) override {
    begin_lists(frame, value_.data(), held_.data());
    run_steps(*this, link_, spins_, frame, proposals, judge);
  }

  std::int64_t rise(std::size_t cut, int lo, int hi, int under, std::uint64_t* broken) {
    const Words *values = vectors_of(value_), *held = vectors_of(held_), *index = vectors_of(index_);
    Words* sizes = vectors_of(sizes_);
    const Words low = repeat(lo), high = repeat(hi), none = repeat(n_ - 1);
    Words carry = repeat(under);
    // Comparisons give -1, so the running sums are subtracted by adding them.
    const auto size_at = [&](std::size_t v, Words counted, Words related) {
      const Words sums = running_sums(counted);
      sizes[v] = related ? held[v] + carry + sums : none;
      carry += last_lane(sums);
    };
    const std::size_t vectors = value_.size() / lanes, pair_end = (cut + 1) / lanes + 1;
    std::size_t v = 0;
    for (; v < cut / lanes; ++v) size_at(v, values[v] < high, values[v] < low);
    for (; v < pair_end; ++v) {
      const Words left = index[v]<repeat(cut), right = index[v]> repeat(cut + 1);
      size_at(v, (left & (values[v] < high)) | (right & (values[v] < low)),
              (left & (values[v] < low)) | (right & (values[v] > high)));
    }
    for (; v < vectors; ++v) size_at(v, values[v]<low, values[v]> high);
    for (v = 0; broken && v < vectors; ++v) {
      const std::size_t word = v * lanes / 64, shift = v * lanes % 64;
      broken[word] = (shift > 0 ? broken[word] : 0) | lane_bits(sizes[v] == Words{}) << shift;
    }
    return rise_.sum(sizes_.data(), n_);
  }

  void leave(std::size_t cut, int value) {
    Words *values = vectors_of(value_), *held = vectors_of(held_);
    const Words left = repeat(value), here = vectors_of(index_)[cut / lanes] == repeat(cut);
    // Whole vectors are written, so that the next step's loads are forwarded from them.
    values[cut / lanes] = here ? left : values[cut / lanes];
    held[cut / lanes] &= ~here;
    for (std::size_t v = 0, vectors = value_.size() / lanes; v < vectors; ++v) held[v] += values[v] > left;
  }

 private:
  std::size_t n_;
  std::int64_t link_;
  PassSpins spins_;
  SizeTable rise_;
  List value_, held_, sizes_, index_;
};
