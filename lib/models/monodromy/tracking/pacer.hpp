#pragma once

#include "numbers/complex.hpp"

// The choice of steps along one path. It sees only a few doubles, whatever the arithmetic.
namespace fermatml::monodromy {

/// Where a path is, and how it fared. The weights on it are ahead * from + behind * phase * to.
struct Course {
  enum class Outcome {
    /// It reached the end.
    arrived,
    /// It came nearer to the end than `floor`.
    at_floor,
    /// It took all the steps that it was given.
    paused,
    /// No step succeeds at this precision.
    stalled,
  };

  /// These add up to 1. Both are kept, so that a place near either end has all its digits.
  double behind = 0;
  double ahead = 1;
  /// How far before the start, and beyond the end, a weight may vanish. Paths turn on that scale.
  double room_before = 1;
  double room_beyond = 1;
  double floor = 0;
  /// If false, it only approaches the end.
  bool may_arrive = true;
  /// The next one to try, or 0 if there is no experience.
  double step = 0;
  long steps_taken = 0;
  Outcome outcome = Outcome::paused;
};

struct Pace {
  /// 1 as a rule. A smaller value takes shorter steps, for paths that may have jumped.
  double boldness = 1;
  /// Accepted or not.
  long most_steps = 0;
};

/// In a narrow valley the first Newton step goes down its side, and the second along it. Only the
/// third shows whether they converge.
inline constexpr int kNewtonSteps = 3;

class Pacer {
 public:
  /// The step to try, and the place that it leads to.
  struct Plan {
    double step;
    double behind;
    double ahead;
    /// The step before it, or 0 if the predictor has only a tangent.
    double last_step;
  };

  /// The squares of the relative sizes of a step's Newton corrections.
  struct Corrections {
    double squares[kNewtonSteps];
  };

  void start(Course& course, const Pace& pace);
  Plan plan();
  /// Whether the planned step stands.
  bool judge(const Corrections& in_atoms, const Corrections& in_variables);
  /// Whether the course has its outcome.
  bool finished() const { return finished_; }

 private:
  void finish(Course::Outcome outcome);
  void accept();
  void reject(bool far_off);

  Course* course_ = nullptr;
  Pace pace_;
  Plan plan_{};
  /// The place before the last step that was accepted.
  double last_behind_ = 0;
  double last_ahead_ = 1;
  bool has_tangent_ = false;
  bool finished_ = true;
  int rejections_ = 0;
  /// The steps to take before the end is tried again.
  int wary_ = 0;
};

}  // namespace fermatml::monodromy
