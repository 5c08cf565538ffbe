#pragma once

/* msolve's headers are for C alone. The build checks this type against their export_f4. */

/* NOLINTBEGIN(modernize-*) */
#include <stddef.h>
#include <stdint.h>

typedef int64_t fermatml_export_f4(void* (*allocate)(size_t), int32_t* basis_count,
                                   int32_t** basis_lengths, int32_t** basis_exponents,
                                   void** basis_coefficients, const int32_t* lengths,
                                   const int32_t* exponents, const void* coefficients,
                                   uint32_t prime, int32_t order, int32_t eliminated,
                                   int32_t variables, int32_t count, int32_t hash_bits,
                                   int32_t threads, int32_t most_pairs, int32_t reset_hashes,
                                   int32_t linear_algebra, int32_t reduce, int32_t pictures,
                                   int32_t verbosity);
/* NOLINTEND(modernize-*) */
