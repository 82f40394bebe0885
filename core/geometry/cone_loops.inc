// The loops of ConeKernels. cones.cpp includes this once for each instruction set, after the relation test.
// The apex fills every lane, and each lane holds another point of the block.

// NOLINTNEXTLINE(bugprone-sizeof-expression): the scalar kernel has one lane.
constexpr std::size_t lane_count = sizeof(Real) / sizeof(double);

template <Shape shape, Cone cone>
[[gnu::always_inline]] inline std::uint32_t cone_in_block(const Point& apex, const double* block, Real period,
                                                          Real tolerance) {
  constexpr std::size_t components = components_of(shape);
  Real own[components];
  for (std::size_t which = 0; which < components; which++) own[which] = splat(apex[which]);
  std::uint32_t inside = 0;
#pragma GCC unroll 4
  for (std::size_t lane = 0; lane < block_points; lane += lane_count) {
    Real others[components];
    for (std::size_t which = 0; which < components; which++) {
      others[which] = load(block + which * block_points + lane);
    }
    inside |= (cone == Cone::future ? precedes<shape>(own, others, period, tolerance)
                                    : precedes<shape>(others, own, period, tolerance))
              << lane;
  }
  return inside;
}

template <Shape shape, Cone cone>
void row(const Point& apex, const Points& points, std::size_t first, std::size_t last, Word* out) {
  const Real period = splat(points.relation().period);
  const Real tolerance = splat(points.relation().tolerance);
  for (std::size_t at = first; at < last; at++) {
    const Word low = cone_in_block<shape, cone>(apex, points.block(2 * at), period, tolerance);
    const Word high = cone_in_block<shape, cone>(apex, points.block(2 * at + 1), period, tolerance);
    out[at] = low | high << block_points;
  }
}

template <Shape shape, Cone cone>
void tile(const Point* apexes, std::uint32_t wanted, const Points& points, std::size_t block,
          std::uint32_t* out) {
  const Real period = splat(points.relation().period);
  const Real tolerance = splat(points.relation().tolerance);
  // A local copy, which the compiler may keep in registers for all the apexes.
  alignas(cache_line) double values[components_of(shape) * block_points];
  std::memcpy(values, points.block(block), sizeof values);
  for (; wanted != 0; wanted &= wanted - 1) {
    const int apex = __builtin_ctz(wanted);
    out[apex] = cone_in_block<shape, cone>(apexes[apex], values, period, tolerance);
  }
}

// By Cone.
template <Shape shape>
constexpr std::array<ConeKernels, 2> kernels{{{row<shape, Cone::past>, tile<shape, Cone::past>},
                                              {row<shape, Cone::future>, tile<shape, Cone::future>}}};
