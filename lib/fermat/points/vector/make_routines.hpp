#pragma once

#include "fermat/points/proof/certificate.hpp"
#include "fermat/points/tracking/lifter.hpp"
#include "fermat/points/tracking/tracker.hpp"
#include "fermat/points/vector/routines.hpp"
#include "numbers/packs/pack.hpp"

namespace fermatml::points {

template <class Isa>
constexpr Routines make_routines() {
  using Plain = Pack<Isa>;
  using Fine = DoubleDouble<Plain>;
  // The Lifter gets each type's precision and the noise at which a path leaves it. Doubles hand a
  // path on while 14 bits are left. The next type after double-doubles is far slower, so they go on
  // to 10.
  return {Isa::kUnit,
          Plain::kLanes,
          [](const Equations& equations, const Pace& pace, std::size_t count, Complex* y,
             double* left) {
            if (equations.scales == nullptr && equations.counts == nullptr) {
              equations.real ? Tracker<Plain, true, false>(equations, pace).run(count, y, left)
                             : Tracker<Plain, false, false>(equations, pace).run(count, y, left);
            } else {
              equations.real ? Tracker<Plain, true, true>(equations, pace).run(count, y, left)
                             : Tracker<Plain, false, true>(equations, pace).run(count, y, left);
            }
          },
          [](const Equations& equations, std::size_t count, const Complex* y, Complex* x,
             double* error) { certify_all<Plain>(equations, count, y, x, nullptr, error); },
          [](const Equations& equations, double tolerance, std::size_t count, Complex* y,
             Position<double>* positions) {
            Lifter<Plain>(equations, tolerance, 0x1p-53, 0x1p-14).run(count, y, positions);
          },
          [](const EquationsOf<Split>& equations, double tolerance, std::size_t count,
             FineComplex* y, Position<Split>* positions) {
            Lifter<Fine>(equations, tolerance, 0x1p-105, 0x1p-10).run(count, y, positions);
          },
          certify_all<Fine>};
}

}  // namespace fermatml::points
