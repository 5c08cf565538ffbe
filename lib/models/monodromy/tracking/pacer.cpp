#include "models/monodromy/tracking/pacer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fermatml::monodromy {
namespace {

// The contraction is the ratio of the last two corrections. Newton's method converges if that is
// below 1/4 (Kantorovich's h = 2 * contraction <= 1/2). The aims lie well inside the limits, so
// that few steps are rejected. Bolder ones saved a twentieth of the steps on the benchmark's
// models, and lost more paths.
constexpr double kAimedContraction = 0.003;
constexpr double kLargestContraction = 0.05;
constexpr double kAimedCorrection = 0.1;
constexpr double kLargestCorrection = 0.5;
/// A last correction below this is as good as none, and may be mere rounding.
constexpr double kNegligible = 1e-8;
/// So many rejections in a row shorten a step at least 60 times, to no avail.
constexpr int kMostRejections = 6;
/// A step leaves this part of the way to a zero of a weight.
constexpr double kKeptDistance = 0.2;
/// The first step, as a part of the distance to the nearest such zero; and the most that a step
/// grows.
constexpr double kFirstStep = 0.02;
constexpr double kMostGrowth = 2.5;

/// Sizes beyond the range of a double say nothing, and give 0.
double contraction_of(const Pacer::Corrections& sizes) {
  const double ratio = std::sqrt(sizes.squares[2] / sizes.squares[1]);
  return sizes.squares[2] > kNegligible * kNegligible && !std::isnan(ratio) ? ratio : 0;
}

}  // namespace

void Pacer::start(Course& course, const Pace& pace) {
  *this = {};
  course_ = &course;
  pace_ = pace;
  finished_ = false;
  last_behind_ = course.behind;
  last_ahead_ = course.ahead;
  if (course.step > 0) return;
  course.step = kFirstStep * pace.boldness *
                std::min(course.behind + course.room_before, course.ahead + course.room_beyond);
}

Pacer::Plan Pacer::plan() {
  const Course& course = *course_;
  // A step of length 0 finds the tangent at the start, and polishes the point at the end.
  double step = has_tangent_ ? course.step : 0;
  const double room = course.may_arrive && wary_ == 0 ? course.room_beyond : 0;
  step = std::min({step, course.ahead, (1 - kKeptDistance) * (course.ahead + room)});
  plan_.step = step;
  plan_.behind = course.behind + step;
  plan_.ahead = course.ahead - step;
  if (plan_.behind < plan_.ahead) {
    plan_.ahead = 1 - plan_.behind;
  } else {
    plan_.behind = 1 - plan_.ahead;
  }
  return plan_;
}

bool Pacer::judge(const Corrections& in_atoms, const Corrections& in_variables) {
  Course& course = *course_;
  const double first = std::isfinite(in_atoms.squares[2])
                           ? std::sqrt(std::max(in_atoms.squares[0], in_atoms.squares[1]))
                           : NAN;
  const double contraction = std::max(contraction_of(in_atoms), contraction_of(in_variables));
  const bool good = first < kLargestCorrection * pace_.boldness &&
                    contraction < kLargestContraction * std::sqrt(pace_.boldness);
  if (plan_.step > 0) {
    // The first correction is the predictor's error, and the contraction grows as its square. That
    // error grows with the fourth power of the step, or with the square for a tangent alone.
    const double excess =
        std::max(first / kAimedCorrection, std::sqrt(contraction / kAimedContraction)) /
        pace_.boldness;
    const double order_root =
        plan_.last_step > 0 ? std::sqrt(std::sqrt(excess)) : std::sqrt(excess);
    const double factor = std::isfinite(first) ? 1 / order_root : 0;
    course.step = plan_.step * std::clamp(factor, 0.1, good ? kMostGrowth : 0.5);
  }
  ++course.steps_taken;
  good ? accept() : reject(first > 1);
  if (!finished_ && --pace_.most_steps <= 0 && course.ahead > 0) finish(Course::Outcome::paused);
  return good;
}

void Pacer::accept() {
  Course& course = *course_;
  if (course.ahead == 0) return finish(Course::Outcome::arrived);
  last_behind_ = std::exchange(course.behind, plan_.behind);
  last_ahead_ = std::exchange(course.ahead, plan_.ahead);
  plan_.last_step = plan_.step;
  has_tangent_ = true;
  rejections_ = 0;
  wary_ = std::max(wary_ - 1, 0);
  if (course.ahead > 0 && course.ahead < course.floor) finish(Course::Outcome::at_floor);
}

void Pacer::reject(bool far_off) {
  Course& course = *course_;
  // A start can be near a singularity that no weight shows. No rounding limits the first step.
  const bool groping = plan_.step > 0 && course.behind == 0;
  if (groping && rejections_ > 1) course.step *= 0x1p-10;
  // A path that has no simple end would otherwise waste every other step on trying it.
  if (plan_.ahead == 0) wary_ = 2;
  // Below this, a step would be lost in the rounding of the place.
  const double shortest = 0x1p-40 * std::min(course.behind, course.ahead);
  ++rejections_;
  const bool in_vain =
      groping ? course.step < 0x1p-1000 : rejections_ >= (far_off ? 3 : 1) * kMostRejections;
  if (plan_.step == 0 || in_vain || course.step < shortest) {
    finish(Course::Outcome::stalled);
  }
}

void Pacer::finish(Course::Outcome outcome) {
  course_->outcome = outcome;
  if (outcome == Course::Outcome::stalled) {
    course_->behind = last_behind_;
    course_->ahead = last_ahead_;
    course_->step = plan_.last_step / 4;
  }
  finished_ = true;
}

}  // namespace fermatml::monodromy
