#pragma once

#include <gmpxx.h>

// Last, because of their macros. This one shows the numerator and denominator of a number.
#define TRANSEXT_PRIVATES
#include <Singular/libsingular.h>
#include <coeffs/mpr_complex.h>
#include <coeffs/shortfl.h>
#include <polys/ext_fields/transext.h>
