#include "fermat/counting/fiber/effort.hpp"

#include "fermat/counting/planning/limits.hpp"

namespace fermatml::counting {

void Effort::hold_sums(double sums) const {
  if (context_.limits && sums > kMostPartialSums) {
    give_up(
        "has too many partial sums to search for those that are zero",
        "So are about 40 entries of mixed signs, and more if they are small integers or repeat");
  }
  hold_bytes(32 * sums);
}

void Effort::hold_supports(double supports) const {
  if (context_.limits && supports > kMostSupports) {
    give_up("has over 10^6 partial sums that are zero",
            "So is data with fewer, where equal entries count as one");
  }
  hold_bytes(supports * 256);
}

void Effort::hold_bytes(double bytes) const {
  if (bytes > static_cast<double>(context_.memory)) {
    give_up("would need more than the " + std::to_string(context_.memory >> 20) +
                " MB of memory allowed",
            "So is data with fewer entries that are negative or zero", false);
  }
}

void Effort::expect(double visits) const {
  if (context_.limits && spent_ + visits > kMostVisits) {
    give_up("would need over 10^9 tuples of roots of unity on its zero partial sums",
            "So are zero partial sums of up to about 7 entries for any d, and longer ones for "
            "small d");
  }
}

void Effort::give_up(const std::string& reason, const std::string& reach, bool liftable) const {
  refuse("the fiber over this data for " + problem_.describe(), {reason, liftable},
         "Positive data is in reach as far as the ML degree is. " + reach);
}

}  // namespace fermatml::counting
