#include "models/monodromy/ladder.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/threads.hpp"
#include "models/monodromy/tracking/precise.hpp"

namespace fermatml::monodromy {
namespace {

/// The least |a_k| / |b_k| that is not 0, and at most 1.
double least_ratio(const Weights& a, const Weights& b) {
  const auto size = [](const Doubled& z) { return std::abs(z.re.high) + std::abs(z.im.high); };
  double least = 1;
  for (std::size_t k = 0; k < a.doubled.size(); ++k) {
    const double first = size(a.doubled[k]);
    if (first > 0 && first < least * size(b.doubled[k])) least = first / size(b.doubled[k]);
  }
  return least;
}

/// A path needs a few more for each halving of the way to an end.
long most_steps(const Course& course, const Effort& effort, long height) {
  const double nearest =
      course.floor > 0 ? std::min(course.floor, course.room_beyond) : course.room_beyond;
  const double halvings = -std::log2(course.room_before) - std::log2(nearest);
  return std::lround((effort.patient ? 20 : 1) *
                     (200 + 6 * (halvings + static_cast<double>(height))) /
                     std::sqrt(effort.boldness));
}

void track_on_packs(const System& system, std::span<Leg* const> legs, int level, const Pace& pace) {
  std::vector<Path<Doubled>> paths;
  std::vector<Course> before;
  for (Leg* leg : legs) {
    paths.push_back({leg->from->doubled.data(), leg->to->doubled.data(), leg->phase,
                     leg->at.x.data(), &leg->course});
    before.push_back(leg->course);
  }
  system.routines().by_level[level].track(system.equations(), system.doubled_constants().data(),
                                          pace, paths.size(), paths.data());
  for (std::size_t k = 0; k < legs.size(); ++k) {
    const Course& now = legs[k]->course;
    if (now.behind != before[k].behind || now.ahead != before[k].ahead) legs[k]->at.precise.clear();
  }
}

void track_precisely(const System& system, std::span<Leg* const> legs, int level,
                     const Pace& pace) {
  const Precise arithmetic(bits_of_level(level));
  Tracker<Precise> tracker(system.equations(), arithmetic,
                           system.constants(arithmetic.bits).data());
  for (Leg* leg : legs) {
    const Balls from = leg->from->at(arithmetic.bits);
    const Balls to = leg->to->at(arithmetic.bits);
    Balls x = leg->at.at(arithmetic.bits);
    const Path<Ball> path{from.data(), to.data(), leg->phase, x.data(), &leg->course};
    tracker.run(pace, 1, &path);
    leg->at = Position::of(std::move(x));
  }
}

void track_at(const System& system, std::span<Leg* const> legs, int level, const Pace& pace,
              unsigned jobs, const std::function<bool()>& given_up) {
  // Roughly the time of a step beside that of one in a lane of doubles.
  const double weight = level == 0   ? 1
                        : level == 1 ? 12
                                     : static_cast<double>(bits_of_level(level));
  in_pieces(legs.size(), level, jobs, [&](std::size_t first, std::size_t size) {
    const std::span piece = legs.subspan(first, size);
    if (given_up()) return;
    for (Leg* leg : piece) leg->work -= weight * static_cast<double>(leg->course.steps_taken);
    (level < kFirstPreciseLevel ? track_on_packs : track_precisely)(system, piece, level, pace);
    for (Leg* leg : piece) leg->work += weight * static_cast<double>(leg->course.steps_taken);
  });
}

}  // namespace

int top_level_for(long depth) {
  // Where atoms are as small as 2^-depth, the Hessian's condition is a small power of 2^depth.
  int level = kFirstPreciseLevel + 1;
  while (bits_of_level(level) < 128 + 6 * depth) ++level;
  return level;
}

int level_that_resolves(double depth) {
  int level = 0;
  while (static_cast<double>(bits_of_level(level)) < 30 + depth) ++level;
  return level;
}

Position Position::of(Balls precise) {
  Position position{{}, std::move(precise)};
  for (const Ball& z : position.precise) position.x.push_back(to_doubled(z));
  return position;
}

Balls Position::at(long bits) const {
  Balls balls;
  for (std::size_t j = 0; j < x.size(); ++j) {
    balls.push_back(precise.empty() ? Ball(x[j], bits) : precise[j].centre(bits));
  }
  return balls;
}

Position Position::conjugate() const {
  Position result = *this;
  for (Doubled& z : result.x) z.im = {-z.im.high, -z.im.low};
  for (Ball& z : result.precise) z = z.conjugate();
  return result;
}

Leg::Leg(const Weights& start, const Weights& end, const Complex& turn, Position point)
    : from(&start), to(&end), phase(turn), at(std::move(point)) {
  course.room_before = least_ratio(start, end);
  course.room_beyond = least_ratio(end, start);
}

void in_pieces(std::size_t count, int level, unsigned jobs,
               const std::function<void(std::size_t first, std::size_t size)>& task) {
  // Lanes idle while the last paths of a piece finish, and threads while the last piece does.
  const std::size_t pieces_a_job = count < std::size_t{512} * jobs ? 1 : 4;
  const std::size_t even = (count + pieces_a_job * jobs - 1) / (pieces_a_job * jobs);
  const std::size_t size = level >= kFirstPreciseLevel ? 1 : std::clamp<std::size_t>(even, 16, 512);
  parallel_for((count + size - 1) / size, jobs, [&](std::size_t piece) {
    task(piece * size, std::min(size, count - piece * size));
  });
}

void polish(const System& system, std::span<Leg> legs, unsigned jobs) {
  // A path starts with a step of length 0, and here it may take no other.
  std::map<int, std::vector<Leg*>> by_level;
  std::vector<Course> courses;
  for (Leg& leg : legs) {
    courses.push_back(leg.course);
    int level = leg.at.precise.empty() ? 1 : kFirstPreciseLevel;
    while (level > 1 && bits_of_level(level) < leg.at.precise[0].bits()) ++level;
    by_level[level].push_back(&leg);
  }
  for (const auto& [level, now] : by_level)
    track_at(system, now, level, {1, 1}, jobs, [] { return false; });
  for (std::size_t k = 0; k < legs.size(); ++k) legs[k].course = courses[k];
}

void follow(const System& system, std::span<Leg> legs, const Effort& effort, unsigned jobs,
            const std::function<bool()>& given_up) {
  using enum Course::Outcome;
  std::vector<Leg*> open;
  for (Leg& leg : legs) {
    leg.level = effort.least_level;
    open.push_back(&leg);
  }
  const auto is_exhausted = [&](const Leg* leg) {
    return leg->course.steps_taken > most_steps(leg->course, effort, system.height());
  };
  constexpr long kStretchInDoubles = 128;
  for (long stretch = 12; !open.empty() && !given_up();
       stretch = std::min(2 * stretch, kStretchInDoubles)) {
    for (int level = 0; level <= effort.top_level; ++level) {
      std::vector<Leg*> now;
      std::copy_if(open.begin(), open.end(), std::back_inserter(now),
                   [&](const Leg* leg) { return leg->level == level; });
      std::erase_if(now, is_exhausted);
      const Pace pace{effort.boldness, level == 0 ? kStretchInDoubles : stretch};
      track_at(system, now, level, pace, jobs, given_up);
      for (Leg* leg : now)
        leg->level = leg->course.outcome == stalled ? level + 1 : effort.least_level;
    }
    std::erase_if(
        open, [&](const Leg* leg) { return leg->course.outcome != paused || is_exhausted(leg); });
  }
}

}  // namespace fermatml::monodromy
