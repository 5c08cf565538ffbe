#include "counting/arithmetic/flint.hpp"

#include <flint/flint.h>
#include <flint/fmpz.h>

#include <algorithm>
#include <memory>
#include <thread>

#include "model/threads.hpp"

namespace fermatml::counting {

void parallel_for_flint(std::size_t count, unsigned jobs,
                        const std::function<void(std::size_t)>& task) {
  struct CacheKeeper {
    ~CacheKeeper() { flint_cleanup(); }
  };
  const std::thread::id caller = std::this_thread::get_id();
  parallel_for(count, jobs, [&](std::size_t i) {
    if (std::this_thread::get_id() != caller) {
      thread_local const CacheKeeper keeper;
    }
    task(i);
  });
}

std::vector<Integer> chinese_remainders(const std::vector<unsigned long>& primes,
                                        std::span<const unsigned long> table, unsigned jobs) {
  fmpz_comb_t tree;
  fmpz_comb_init(tree, primes.data(), std::ssize(primes));
  const std::unique_ptr<fmpz_comb_struct, void (*)(fmpz_comb_struct*)> owner(tree, fmpz_comb_clear);

  std::vector<Integer> values(table.size() / primes.size());
  const std::size_t shares = std::min<std::size_t>(jobs, values.size());
  parallel_for_flint(shares, jobs, [&](std::size_t share) {
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, tree);
    fmpz_t value;
    fmpz_init(value);
    for (std::size_t k = share; k < values.size(); k += shares) {
      fmpz_multi_CRT_ui(value, &table[k * primes.size()], tree, scratch, 0);
      fmpz_get_mpz(values[k].get_mpz_t(), value);
    }
    fmpz_clear(value);
    fmpz_comb_temp_clear(scratch);
  });
  return values;
}

}  // namespace fermatml::counting
