#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "models/monodromy/workshop.hpp"

namespace fermatml::monodromy {

/// A second fiber, joined to the hub by segments with different phases. Each segment matches the
/// two sets of points one to one. Out by one and back by another is a loop, and a point whose
/// partner is not yet known is a new one. So a loop costs one path for each point, and not two.
class Outpost {
 public:
  /// With real weights, the conjugate of each point joins it.
  Outpost(Workshop& workshop, Fiber& hub, Weights weights, bool real);
  Outpost(const Outpost&) = delete;
  Outpost& operator=(const Outpost&) = delete;
  /// Counts the paths that were left as abandoned.
  ~Outpost();

  const Fiber& fiber() const { return fiber_; }
  Fiber& fiber() { return fiber_; }
  std::size_t links() const { return links_.size(); }
  void add_link(const Complex& phase) { links_.push_back({phase}); }

  /// Follows paths until each point of either fiber has been tried on each segment, or
  /// `is_special`.
  /// Only a `thorough` call takes hard paths again, and only for points that have no partner at
  /// all.
  void saturate(bool thorough);
  /// Whether a path from the hub has ended at no simple point. Only real weights are watched for
  /// it.
  bool is_special() const { return special_; }

 private:
  /// What is known of a point on one segment, if not its partner's place.
  enum State : std::int32_t {
    kUntried = -1,
    /// Its path met another, so one of them jumped.
    kDoubtful = -2,
    /// It took too many steps for a first try.
    kHard = -3,
    /// Packs cannot follow it.
    kHardest = -4,
    kLost = -5,
  };
  /// 0 leads out from the hub, and 1 back.
  using Side = int;

  struct Link {
    Complex phase;
    std::array<std::vector<std::int32_t>, 2> partners = {};
  };
  struct Errand {
    Link* link;
    std::size_t point;
  };

  Fiber& fiber_on(Side side) { return side == 0 ? hub_ : fiber_; }
  bool has_partner(Side side, std::size_t point) const;
  std::vector<Errand> errands(Side side, State state, std::size_t most);
  void run(const std::vector<Errand>& batch, Side side, State state);
  void match(const Errand& errand, Side side, State state, Point end);

  Workshop& workshop_;
  Fiber& hub_;
  Fiber fiber_;
  bool real_;
  bool special_ = false;
  std::vector<Link> links_;
};

}  // namespace fermatml::monodromy
