#pragma once

#include "models/monodromy/tracking/certifier.hpp"
#include "models/monodromy/tracking/packed.hpp"
#include "models/monodromy/vector/routines.hpp"
#include "numbers/packs/pack.hpp"

namespace fermatml::monodromy {

template <class Real>
void track_on_packs(const Equations& equations, const Doubled* constants, const Pace& pace,
                    std::size_t count, const Path<Doubled>* paths) {
  const Packed<Real> arithmetic;
  Tracker<Packed<Real>>(equations, arithmetic, constants).run(pace, count, paths);
}

template <class Real>
void certify_on_packs(const Equations& equations, const Doubled* constants, const Doubled* weights,
                      std::size_t count, const Candidate* candidates) {
  using Centres = Packed<Real>;
  using Rough = typename Real::Rough;
  const PackedDiscs<Real> discs;
  Certifier<PackedDiscs<Real>> certifier(equations, discs, constants, weights);
  for (std::size_t first = 0; first < count; first += Real::kLanes) {
    const Candidate* const pack = candidates + first;
    const int lanes = count - first < Real::kLanes ? static_cast<int>(count - first) : Real::kLanes;
    for (int j = 0; j < equations.variables; ++j) {
      // Spare lanes repeat the first point.
      for (int lane = 0; lane < Real::kLanes; ++lane) {
        Centres::put(certifier.centre(j), lane, pack[lane < lanes ? lane : 0].x[j]);
      }
    }
    const Rough failures = certifier.run();
    // A sum bounds each of its terms, and keeps a NaN.
    Rough error = 0.0;
    for (int i = 0; i < equations.coordinates; ++i) {
      error = error + discs.relative_radius(certifier.coordinate(i));
    }
    for (int lane = 0; lane < lanes; ++lane) {
      const bool proved = failures.get(lane) == 0 && error.get(lane) < 1;
      *pack[lane].error = proved ? error.get(lane) : __builtin_inf();
      for (int j = 0; j < equations.variables; ++j) {
        pack[lane].x[j] = Centres::take(certifier.centre(j), lane);
      }
      for (int i = 0; i < equations.coordinates; ++i) {
        pack[lane].coordinates[i] = Centres::take(certifier.coordinate(i).centre, lane);
      }
    }
  }
}

template <class Isa>
constexpr Routines make_routines() {
  using Single = Pack<Isa>;
  using Double = DoubleDouble<Single>;
  return {Isa::kUnit,
          {{track_on_packs<Single>, certify_on_packs<Single>},
           {track_on_packs<Double>, certify_on_packs<Double>}},
          [](const Equations& equations, const TermRequest& request) {
            TermFinder<Single>(equations, request).run();
          }};
}

}  // namespace fermatml::monodromy
