#include "core/simd/kernel.hpp"

#include <array>
#include <stdexcept>
#include <string>

#include "core/simd/target.hpp"

namespace causet {
namespace {

std::vector<Kernel> detect_kernels() {
  std::vector<Kernel> kernels{Kernel::scalar};
#if defined(CAUSET_X86)
  // The built-in also checks that the operating system saves the wide registers.
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2") &&
                      __builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512bitalg") &&
                      __builtin_cpu_supports("avx512vpopcntdq");
  if (avx2) kernels.push_back(Kernel::avx2);
  if (avx2 && avx512) kernels.push_back(Kernel::avx512);
#elif defined(CAUSET_NEON)
  kernels.push_back(Kernel::neon);
#endif
  return kernels;
}

}  // namespace

const std::vector<Kernel>& available_kernels() {
  static const std::vector<Kernel> kernels = detect_kernels();
  return kernels;
}

std::string_view kernel_name(Kernel kernel) {
  constexpr std::array<std::string_view, 4> names{"scalar", "avx2", "avx512", "neon"};
  return names.at(static_cast<std::size_t>(kernel));
}

Kernel kernel_named(std::string_view name) {
  for (const Kernel kernel : available_kernels()) {
    if (kernel_name(kernel) == name) return kernel;
  }
  throw std::invalid_argument("this processor has no kernel named " + std::string(name));
}

}  // namespace causet
