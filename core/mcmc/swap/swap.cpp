#include "core/mcmc/swap/swap.hpp"

#include <stdexcept>
#include <string>

#include "core/mcmc/swap/kernels.hpp"
#include "core/simd/target.hpp"

namespace causet {

Permutation checked_permutation(std::span<const double> numbers) {
  const std::size_t n = numbers.size();
  if (n < 2 || n > max_chain_elements) {
    throw std::invalid_argument("a 2D order needs 2 to " + std::to_string(max_chain_elements) + " elements");
  }
  Permutation permutation;
  std::vector<bool> seen(n);
  for (const double number : numbers) {
    const bool valid = number >= 0 && number < static_cast<double>(n) && number == std::floor(number);
    if (!valid || seen[static_cast<std::size_t>(number)]) {
      throw std::invalid_argument("the state is not a permutation of 0 to " + std::to_string(n - 1));
    }
    permutation.push_back(static_cast<std::uint16_t>(number));
    seen[permutation.back()] = true;
  }
  return permutation;
}

std::unique_ptr<Evaluator> make_swap_evaluator(std::span<const double> permutation,
                                               const FixedWeights& weights, Kernel kernel) {
  const Permutation values = checked_permutation(permutation);
#if defined(CAUSET_X86)
  if (kernel == Kernel::avx512 && values.size() <= max_byte_elements)
    return swap_avx512_bytes(values, weights);
#endif
  return swap_without_matrix(values, weights, kernel);
}

}  // namespace causet
