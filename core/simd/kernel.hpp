// The SIMD kernels, and which of them this processor runs.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace causet {

enum class Kernel : std::uint8_t { scalar, avx2, avx512, neon };

// Slowest first, so the last one is the default.
const std::vector<Kernel>& available_kernels();

std::string_view kernel_name(Kernel kernel);

// Throws std::invalid_argument unless the name is that of an available kernel.
Kernel kernel_named(std::string_view name);

}  // namespace causet
