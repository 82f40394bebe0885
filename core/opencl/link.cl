// Links one tile of the matrix from prepared points. The tests repeat core/geometry/relation_test.inc
// operation for operation. OpenCL rounds each sum and product of doubles correctly, so with none fused they
// give the same bits as the processor does.
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#pragma OPENCL FP_CONTRACT OFF

#define BLOCK 64
#define MAX_COMPONENTS 7
#define PI 0x1.921fb54442d18p+1

// As Shape in core/geometry/relation.hpp.
enum { PLANE, CYLINDER, FLAT3, FLAT4, TORUS3, TORUS4, SPHERE3, SPHERE4 };

// A product that even a compiler which ignores the pragma cannot fuse with the sum that uses it. It differs
// from a * b only in the sign of a zero, which no comparison sees.
double times(double a, double b) { return fma(a, b, 0.0); }
double square(double a) { return times(a, a); }
double smaller(double a, double b) { return a < b ? a : b; }
double larger(double a, double b) { return a > b ? a : b; }

bool on_cylinder(const double* a, const double* b) {
  const double du = b[0] - a[0];
  const double dv = b[1] - a[1];
  const double least = smaller(du, dv);
  return (0.0 < least) | ((-1.0 < least) & (1.0 < larger(du, dv)));
}

bool on_sphere(const double* a, const double* b, int components, double tolerance) {
  const int cosine = components - 2;
  const int sine = components - 1;
  double apart = 0;
  double together = 0;
  for (int axis = 1; axis < cosine; axis++) {
    apart = apart + square(b[axis] - a[axis]);
    together = together + square(b[axis] + a[axis]);
  }
  const double dt = b[0] - (a[0] + tolerance);
  const double delayed_cos = a[cosine] - times(a[sine], tolerance * 0.5);
  const double delayed_sin = a[sine] + times(a[cosine], tolerance * 0.5);
  const double cos_dt = times(b[cosine], delayed_cos) + times(b[sine], delayed_sin);
  const double sin_dt = times(b[sine], delayed_cos) - times(b[cosine], delayed_sin);
  return (PI < dt) | ((0.0 < dt) & (apart * (cos_dt * cos_dt) < together * (sin_dt * sin_dt)));
}

bool on_flat(const double* a, const double* b, int components, bool wraps, double period, double tolerance) {
  double distance_squared = 0;
  for (int axis = 1; axis < components; axis++) {
    double dx = b[axis] - a[axis];
    if (wraps) dx = smaller(fabs(dx), period - fabs(dx));
    distance_squared = axis == 1 ? square(dx) : distance_squared + square(dx);
  }
  const double dt = b[0] - (a[0] + tolerance);
  return distance_squared < dt * fabs(dt);
}

// Expanded for each shape, so that the number of components is a constant and the points stay in registers.
#define LINK_ROW(components, a_precedes_b)                                                      \
  {                                                                                             \
    double own[components];                                                                     \
    for (int which = 0; which < components; which++) own[which] = points[which * tile + row];   \
    for (uint word = 0; word < BLOCK / 32; word++) {                                            \
      uint bits = 0;                                                                            \
      for (uint bit = 0; bit < 32; bit++) {                                                     \
        double a[components];                                                                   \
        double b[components];                                                                   \
        for (int which = 0; which < components; which++) {                                      \
          const double other = columns[which * BLOCK + 32 * word + bit];                        \
          a[which] = past ? other : own[which];                                                 \
          b[which] = past ? own[which] : other;                                                 \
        }                                                                                       \
        bits |= (uint)(a_precedes_b) << bit;                                                    \
      }                                                                                         \
      out[(first_column / 32 + word) * tile + row] = bits;                                      \
    }                                                                                           \
  }                                                                                             \
  break

// `points` holds the rows' points and then the columns', each component in a run of `tile` values. A
// work-group reads 64 columns into local memory once, and each of its items tests one row against them all.
kernel void link_points(global const double* restrict points, global uint* restrict out, uint tile, uint past,
                        uint first_row, uint shape, uint used_components, double period, double tolerance) {
  local double columns[MAX_COMPONENTS * BLOCK];
  const uint row = first_row + get_global_id(0);
  const uint first_column = BLOCK * get_group_id(1);
  for (uint at = get_local_id(0); at < used_components * BLOCK; at += get_local_size(0)) {
    columns[at] = points[(used_components + at / BLOCK) * tile + first_column + at % BLOCK];
  }
  barrier(CLK_LOCAL_MEM_FENCE);

  switch (shape) {
    case PLANE: LINK_ROW(2, (a[0] < b[0]) & (a[1] < b[1]));
    case CYLINDER: LINK_ROW(2, on_cylinder(a, b));
    case FLAT3: LINK_ROW(3, on_flat(a, b, 3, false, period, tolerance));
    case FLAT4: LINK_ROW(4, on_flat(a, b, 4, false, period, tolerance));
    case TORUS3: LINK_ROW(3, on_flat(a, b, 3, true, period, tolerance));
    case TORUS4: LINK_ROW(4, on_flat(a, b, 4, true, period, tolerance));
    case SPHERE3: LINK_ROW(6, on_sphere(a, b, 6, tolerance));
    case SPHERE4: LINK_ROW(7, on_sphere(a, b, 7, tolerance));
  }
}
