#include "models/variety.hpp"

#include <algorithm>

namespace fermatml::models {

long largest_degree(const Variety& variety) {
  long largest = 0;
  for (const Form& f : variety.equations) largest = std::max(largest, degree_of(f[0].monomial));
  return largest;
}

}  // namespace fermatml::models
