#pragma once

#include <gmpxx.h>

// Last, because of their macros.
#include <Singular/libsingular.h>
#include <coeffs/mpr_complex.h>
#include <coeffs/shortfl.h>
