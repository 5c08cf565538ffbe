#pragma once

#include <string>

#include "input/polynomials/names.hpp"
#include "input/polynomials/transcript.hpp"

// The comments of the usual systems. Three of their marks are also arithmetic: -- is two signs, //
// is OSCAR's division, and % is a remainder. Where both readings are reasonable, neither is taken.
namespace fermatml::polynomials {

/// Puts a space for each comment, and joins a line that ends in a backslash to the next. `names` is
/// null for text without arithmetic, where every mark starts a comment. Throws BadInput.
Transcript without_comments(const Source& source, const Transcript& transcript, const Names* names);

/// Text that has no arithmetic, such as the name of a model: trimmed, and without comments.
std::string plain_text(const Source& source);

/// Throws BadInput, since the model is not over Q.
[[noreturn]] void refuse_finite_field(const Source& source, Span span);

}  // namespace fermatml::polynomials
