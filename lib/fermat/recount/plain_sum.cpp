#include "fermat/recount/plain_sum.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "fermat/recount/plane.hpp"

namespace fermatml::counting {
namespace {

/// Distinct sites, each with the number of times that it stands in a list.
using SiteList = std::vector<std::pair<Plane::Site, long>>;

/// An orbit of alpha.
struct Alpha {
  /// The fewest roots that have the sum alpha.
  long distance;
  Integer orbit_size;
  /// The number of the first site, after each shift that can reach x^last.
  std::vector<int> shifts;
};

class PlainSum {
 public:
  PlainSum(const Tower& tower, long last) : tower_(tower), last_(last), plane_(tower.s, last) {
    SiteList list;
    extend(list, 1, tower.q, 0);
    for (auto& [sites, alpha] : alphas_) find_shifts(sites, alpha);
  }

  Residues counts(const Modulus& modulus) const {
    const std::vector<Residues> walks = plane_.walks(sites_used_, modulus);
    // G_alpha / x^distance is a series in x^stride.
    const long stride = tower_.q == 1 ? plane_.stride() : tower_.s == 1 ? tower_.q : 1;
    Residues total(last_ + 1);
    Residues series, term, factor, product;
    for (const auto& [sites, alpha] : alphas_) {
      const long spare = last_ - tower_.p * alpha.distance;
      series.assign(spare / stride + 1, 0);
      for (const int first : alpha.shifts) {
        const Plane::Site shift = minus(plane_.site(first), sites[0].first);
        const long offset = length(sites, shift) - alpha.distance;
        for (Residues* scratch : {&term, &factor, &product}) {
          scratch->resize((spare - offset) / plane_.stride() + 1);
        }
        modulus.power(term, walks[first].data(), sites[0].second);
        for (auto other = sites.begin() + 1; other != sites.end(); ++other) {
          modulus.power(factor, walks[plane_.number(plus(other->first, shift))].data(),
                        other->second);
          modulus.product(product, term.data(), factor.data());
          term.swap(product);
        }
        const long start = offset / stride;
        const long step = plane_.stride() / stride;
        for (long i = 0; i < std::ssize(term); ++i) {
          series[start + i * step] = modulus.sum(series[start + i * step], term[i]);
        }
      }
      term.resize(series.size());
      modulus.power(term, series.data(), tower_.p);
      const unsigned long weight = modulus.residue(alpha.orbit_size);
      for (long i = 0; i < std::ssize(term); ++i) {
        modulus.add_product(total[last_ - spare + i * stride], term[i], weight);
      }
    }
    for (long k = 0; k <= last_; ++k) total[k] = modulus.product(total[k], modulus.factorial(k));
    return total;
  }

 private:
  long length(const SiteList& sites, const Plane::Site& shift) const {
    long total = 0;
    for (const auto& [site, copies] : sites) {
      total += copies * plane_.distance(plane_.number(plus(site, shift)));
    }
    return total;
  }

  /// Records each list of a length up to last / p that begins with `list`, and has `left` more
  /// sites, which are zero or have a number from `next` on.
  void extend(SiteList& list, int next, long left, long so_far) {
    if (left > 0) list.push_back({{0, 0}, left});
    record(list, so_far);
    if (left == 0) return;
    const long room = last_ / tower_.p - so_far;
    for (int site = next; plane_.distance(site) <= room; ++site) {
      for (long copies = 1; copies <= left && copies * plane_.distance(site) <= room; ++copies) {
        list.back() = {plane_.site(site), copies};
        extend(list, site + 1, left - copies, so_far + copies * plane_.distance(site));
      }
    }
    list.pop_back();
  }

  /// The image under a symmetry, sorted, and shifted to begin with zero if there are shifts.
  SiteList normal_form(SiteList sites, int symmetry) const {
    for (auto& entry : sites) entry.first = plane_.image(symmetry, entry.first);
    std::sort(sites.begin(), sites.end());
    const Plane::Site origin = tower_.q == 1 ? Plane::Site{} : sites[0].first;
    for (auto& entry : sites) entry.first = minus(entry.first, origin);
    return sites;
  }

  void record(const SiteList& sites, long distance) {
    // The shortest list of each alpha comes too, so one that is plainly not it can be dropped.
    for (const Plane::Site& root : plane_.roots()) {
      if (tower_.q > 1 && length(sites, minus({}, root)) < distance) return;
    }
    SiteList form = normal_form(sites, 0);
    int stabiliser = 1;
    for (int symmetry = 1; symmetry < plane_.symmetries(); ++symmetry) {
      const SiteList image = normal_form(sites, symmetry);
      if (image < form) return;
      if (image == form) ++stabiliser;
    }
    Integer size = plane_.symmetries() / stabiliser;
    long placed = 0;
    for (const auto& [site, copies] : form) size *= binomial(placed += copies, copies);
    Alpha& alpha = alphas_.try_emplace(std::move(form), Alpha{distance, size, {}}).first->second;
    alpha.distance = std::min(alpha.distance, distance);
  }

  void find_shifts(const SiteList& sites, Alpha& alpha) {
    const auto keep = [&](int first, const Plane::Site& shift) {
      alpha.shifts.push_back(first);
      for (const auto& entry : sites) {
        sites_used_ = std::max(sites_used_, plane_.number(plus(entry.first, shift)) + 1);
      }
    };
    if (tower_.q == 1) return keep(plane_.number(sites[0].first), {});
    const long bound = last_ - (tower_.p - 1) * alpha.distance;
    // Some site ends within bound / q of zero, and the first is within `spread` of that one.
    long spread = 0;
    for (const auto& entry : sites) {
      spread = std::max(spread, plane_.distance(plane_.number(minus({}, entry.first))));
    }
    const long far = std::min(bound, bound / tower_.q + spread);
    for (int first = 0; plane_.distance(first) <= far; ++first) {
      if (length(sites, plane_.site(first)) <= bound) keep(first, plane_.site(first));
    }
  }

  Tower tower_;
  long last_;
  Plane plane_;
  std::map<SiteList, Alpha> alphas_;
  int sites_used_ = 1;
};

}  // namespace

std::vector<Integer> plain_counts(const Tower& tower, long last, const Context& context) {
  const PlainSum sum(tower, last);
  return from_images(last + 1, last * std::log2(tower.s * tower.q * tower.p), last, context,
                     [&](const Modulus& modulus) { return sum.counts(modulus); });
}

}  // namespace fermatml::counting
