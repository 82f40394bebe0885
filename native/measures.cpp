// The measures of an order's matrix, at once or as a job. Each takes a list of numbers and gives one, and
// numbers elements as the caller does.
#include <napi.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/measures/chains.hpp"
#include "core/measures/components.hpp"
#include "core/measures/elements.hpp"
#include "core/measures/intervals.hpp"
#include "core/measures/width.hpp"
#include "native/background.hpp"
#include "native/exports.hpp"
#include "native/set_arguments.hpp"

namespace causet::binding {
namespace {

using Numbers = std::vector<double>;

// From the arguments (matrix, n, elements, name, given).
class Measurement {
 public:
  explicit Measurement(const Napi::CallbackInfo& info)
      : name_(string_from(info[3], "name")),
        names_(checked_permutation_from(info[2], "elements")),
        given_(copy_from<double>(info[4], "given")),
        order_(order_from(info)) {
    if (names_.size() != order_.size()) throw Napi::RangeError::New(info.Env(), "elements needs n values");
    // The measures scan whole words, and would follow such a bit out of their arrays.
    for (std::size_t row = 0, n = order_.size(); row < n; row++) {
      if (order_.related(row, row) || (order_.row(row)[order_.stride() - 1] & ~bits_through(n - 1)) != 0) {
        throw Napi::RangeError::New(info.Env(), "matrix has a bit on its diagonal or past its last column");
      }
    }
  }

  Numbers take(Work& work) const {
    if (name_ == "width") return {static_cast<double>(width(order_, work))};
    if (name_ == "components") return {static_cast<double>(count_components(order_, work))};
    if (name_ == "chains") return count_chains(order_, limit(), work);
    if (name_ == "relatives") return by_element(relative_counts(order_, work));
    if (name_ == "links") return by_element(link_counts(order_, work));
    if (name_ == "ranks") return ranks(work);
    if (name_ == "pastSums") return past_sums(work);
    if (name_ == "largestInterval") return largest(work);
    if (name_ == "sampledIntervals") return sampled(work);
    throw std::invalid_argument("there is no measure named " + name_);
  }

 private:
  std::size_t limit() const {
    if (given_.size() == 1 && given_[0] >= 1 && given_[0] <= max_elements)
      return static_cast<std::size_t>(given_[0]);
    throw std::invalid_argument(name_ + " needs one positive limit");
  }

  // The past counts of all elements, and then their future counts.
  Numbers by_element(const BothWays& counts) const {
    const std::size_t n = names_.size();
    Numbers numbers(2 * n);
    for (std::size_t row = 0; row < n; row++) {
      numbers[names_[row]] = counts.past[row];
      numbers[n + names_[row]] = counts.future[row];
    }
    return numbers;
  }

  // Given nothing, of all elements. Given a mark for each, of the marked ones, and -1 for the others.
  Numbers ranks(Work& work) const {
    if (!given_.empty() && given_.size() != names_.size()) throw std::invalid_argument("ranks needs n marks");
    std::vector<std::uint32_t> rows;
    for (std::size_t row = 0; row < names_.size(); row++) {
      if (given_.empty() || given_[names_[row]] != 0) rows.push_back(row);
    }
    const std::vector<std::uint32_t> found = ranks_among(order_, rows, work);
    Numbers numbers(names_.size(), -1);
    for (std::size_t k = 0; k < rows.size(); k++) numbers[names_[rows[k]]] = found[k];
    return numbers;
  }

  // Given the field on each element, and then the weights.
  Numbers past_sums(Work& work) const {
    const std::size_t n = names_.size();
    if (given_.size() < n) throw std::invalid_argument("pastSums needs a field of n values");
    Numbers numbers(n);
    for (std::size_t row = 0; row < n; row++) numbers[row] = given_[names_[row]];
    const Numbers sums = weighted_past_sums(order_, std::span(given_).subspan(n), numbers, work);
    for (std::size_t row = 0; row < n; row++) numbers[names_[row]] = sums[row];
    return numbers;
  }

  Numbers largest(Work& work) const {
    const LargestInterval found = largest_interval(order_, names_, limit(), work);
    Abundances all{found.size, found.half, found.core_size};
    all.insert(all.end(), found.core_abundances.begin(), found.core_abundances.end());
    return {all.begin(), all.end()};
  }

  // The ordering fraction in each class of sizes.
  Numbers sampled(Work& work) const {
    Numbers fractions;
    for (const InnerPairs& pairs : sample_intervals(order_, names_, work)) {
      fractions.push_back(
          pairs.all == 0 ? NAN : static_cast<double>(pairs.related) / static_cast<double>(pairs.all));
    }
    return fractions;
  }

  std::string name_;
  std::vector<std::int32_t> names_;
  Numbers given_;
  OrderView order_;
};

Napi::Value measure_order(const Napi::CallbackInfo& info) {
  Work work(1, kernel_from(info[5]));
  return to_typed_array<double>(info.Env(), Measurement(info).take(work));
}

// A copy would double the memory, so the job reads the matrix in place. It is private to a CausalSet, which
// never detaches it.
Napi::Value start_measure(const Napi::CallbackInfo& info) {
  Measurement measurement(info);
  const auto kept = std::make_shared<Napi::ObjectReference>(Napi::Persistent(info[0].As<Napi::Object>()));
  return start_job(info[5], info[6], [measurement = std::move(measurement), kept](Work& work) -> Finish {
    return [numbers = measurement.take(work)](Napi::Env env) { return to_typed_array<double>(env, numbers); };
  });
}

const Export measures_export([](Napi::Env env, Napi::Object exports) {
  exports.Set("measureOrder", Napi::Function::New(env, measure_order));
  exports.Set("startMeasure", Napi::Function::New(env, start_measure));
});

}  // namespace
}  // namespace causet::binding
