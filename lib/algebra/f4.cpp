#include "algebra/f4.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <numeric>
#include <string>
#include <string_view>

#include "algebra/f4_signature.h"
#include "base/error.hpp"

namespace fermatml {
namespace {

/// msolve's Groebner bases are in a library of their own, which needs only GMP and OpenMP.
fermatml_export_f4* export_f4() {
#ifdef FERMATML_F4_LIBRARY
  static void* const library = dlopen(FERMATML_F4_LIBRARY, RTLD_NOW | RTLD_LOCAL);
  if (library != nullptr) return reinterpret_cast<fermatml_export_f4*>(dlsym(library, "export_f4"));
#endif
  return nullptr;
}

/// msolve uses memory without asking whether it got any. Other libraries say when they have run
/// out, and the caller looks for that word.
void report_crash(int number) {
  constexpr std::string_view kWords = "msolve ran out of memory\n";
  if (errno == ENOMEM && write(STDERR_FILENO, kWords.data(), kWords.size()) > 0) _exit(1);
  std::signal(number, SIG_DFL);
}

/// msolve keeps exponents and degrees in 16 bits, and lets them wrap. The least common multiple of
/// two monomials below half of that still fits.
void require_short_exponents(long degree) {
  constexpr long kLargestDegreeForF4 = (1L << 15) - 1;
  if (degree > kLargestDegreeForF4) {
    throw LimitExceeded(
        "this system passes the degree 32767, which is the most that msolve takes. Use the solver "
        "singular");
  }
}

/// The exponents of one leading monomial after another, as bytes.
std::string run_f4(const kernel::Ideal& ideal) {
  const long p = ideal.ring.characteristic();
  const int variables = ideal.ring.variables();
  std::vector<std::int32_t> lengths;
  std::vector<std::int32_t> exponents;
  std::vector<std::int32_t> coefficients;
  for (const kernel::Polynomial& f : ideal.generators) {
    const std::vector<kernel::Term> terms = f.terms();
    lengths.push_back(static_cast<std::int32_t>(terms.size()));
    for (const auto& [coefficient, monomial] : terms) {
      coefficients.push_back(static_cast<std::int32_t>((coefficient.get_num().get_si() + p) % p));
      exponents.insert(exponents.end(), monomial.begin(), monomial.end());
    }
  }
  constexpr int kHashBits = 17;
  // Exact linear algebra, the choice 2, takes 1.8 times as long on 4 x 4 matrices of rank 2.
  constexpr int kRandomCombinations = 44;
  // msolve takes those combinations from rand(), and never seeds it. Each trial draws its own
  // prime, so with this seed two trials do not share a combination that misses an element of the
  // basis.
  std::srand(static_cast<unsigned>(p));
  std::int32_t count = 0;
  std::int32_t* basis_lengths = nullptr;
  std::int32_t* basis_exponents = nullptr;
  void* basis_coefficients = nullptr;
  const auto before = std::signal(SIGSEGV, report_crash);
  errno = 0;
  export_f4()(std::malloc, &count, &basis_lengths, &basis_exponents, &basis_coefficients,
              lengths.data(), exponents.data(), coefficients.data(), static_cast<std::uint32_t>(p),
              /*order=*/0, /*eliminated=*/0, variables, static_cast<std::int32_t>(lengths.size()),
              kHashBits, /*threads=*/1, /*most_pairs=*/0, /*reset_hashes=*/0, kRandomCombinations,
              /*reduce=*/0, /*pictures=*/0, /*verbosity=*/0);
  std::signal(SIGSEGV, before);
  std::string leading;
  const std::int32_t* next = basis_exponents;
  for (std::int32_t k = 0; k < count; ++k) {
    leading.append(reinterpret_cast<const char*>(next), variables * sizeof(std::int32_t));
    next += static_cast<std::ptrdiff_t>(basis_lengths[k]) * variables;
  }
  std::free(basis_lengths);
  std::free(basis_exponents);
  std::free(basis_coefficients);
  return leading;
}

}  // namespace

bool have_f4() { return export_f4() != nullptr; }

std::vector<kernel::Monomial> f4_leading_monomials(const kernel::Ideal& ideal, Executor& executor) {
  for (const kernel::Polynomial& f : ideal.generators) require_short_exponents(f.degree());
  const auto bytes =
      executor.run_within(std::numeric_limits<double>::infinity(), [&] { return run_f4(ideal); });
  if (!bytes || bytes->empty()) throw Failure("msolve returned no basis");
  static_assert(sizeof(int) == sizeof(std::int32_t));
  const std::size_t size = ideal.ring.variables() * sizeof(int);
  std::vector<kernel::Monomial> monomials;
  for (std::size_t at = 0; at < bytes->size(); at += size) {
    std::memcpy(monomials.emplace_back(ideal.ring.variables()).data(), bytes->data() + at, size);
    require_short_exponents(std::accumulate(monomials.back().begin(), monomials.back().end(), 0L));
  }
  return monomials;
}

}  // namespace fermatml
