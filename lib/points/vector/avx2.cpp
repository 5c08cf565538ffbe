#include "points/vector/pack.hpp"
#include "points/vector/xsimd_isa.hpp"

namespace fermatml::points {
namespace {

struct Avx2 : XsimdIsa<xsimd::avx2> {};

}  // namespace

constinit const VectorUnit kAvx2Unit = make_unit<Avx2>("avx2");

}  // namespace fermatml::points
