// The one test of whether prepared point a precedes b. It is included once for plain doubles and once for
// each instruction set, after Real, splat, less (a bit for each lane), magnitude, smaller and larger are
// defined. All copies round alike: the same additions and multiplications in the same order, none fused. A
// point made of NaN is related to nothing.

template <Shape shape>
[[gnu::always_inline]] inline unsigned precedes(const Real* a, const Real* b, [[maybe_unused]] Real period,
                                                [[maybe_unused]] Real tolerance) {
  if constexpr (shape == Shape::plane) {
    return less(a[0], b[0]) & less(a[1], b[1]);
  } else if constexpr (shape == Shape::cylinder) {
    // Directly, or once around in either direction.
    const Real du = b[0] - a[0];
    const Real dv = b[1] - a[1];
    const Real least = smaller(du, dv);
    return less(splat(0), least) | (less(splat(-1), least) & less(splat(1), larger(du, dv)));
  } else if constexpr (is_sphere(shape)) {
    // Compares tan^2 of half the angle, |a - b|^2 / |a + b|^2, with tan^2 of half the time. Unlike the
    // cosines, these keep their precision for neighbours and for antipodes.
    constexpr std::size_t cos = components_of(shape) - 2;
    constexpr std::size_t sin = cos + 1;
    Real apart = splat(0);
    Real together = splat(0);
    for (std::size_t axis = 1; axis < cos; axis++) {
      apart = apart + (b[axis] - a[axis]) * (b[axis] - a[axis]);
      together = together + (b[axis] + a[axis]) * (b[axis] + a[axis]);
    }
    const Real dt = b[0] - (a[0] + tolerance);
    const Real delayed_cos = a[cos] - a[sin] * (tolerance * splat(0.5));
    const Real delayed_sin = a[sin] + a[cos] * (tolerance * splat(0.5));
    const Real cos_dt = b[cos] * delayed_cos + b[sin] * delayed_sin;
    const Real sin_dt = b[sin] * delayed_cos - b[cos] * delayed_sin;
    return less(splat(std::numbers::pi), dt) |
           (less(splat(0), dt) & less(apart * (cos_dt * cos_dt), together * (sin_dt * sin_dt)));
  } else {
    Real distance_squared = splat(0);
    for (std::size_t axis = 1; axis < components_of(shape); axis++) {
      Real dx = b[axis] - a[axis];
      if constexpr (is_torus(shape)) dx = smaller(magnitude(dx), period - magnitude(dx));
      distance_squared = axis == 1 ? dx * dx : distance_squared + dx * dx;
    }
    const Real dt = b[0] - (a[0] + tolerance);
    return less(distance_squared, dt * magnitude(dt));
  }
}
