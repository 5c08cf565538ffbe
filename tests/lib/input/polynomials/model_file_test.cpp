#include "input/polynomials/model_file.hpp"

#include <utility>

#include "base/error.hpp"
#include "input/polynomials/comments.hpp"
#include "support/errors.hpp"
#include "values.hpp"

namespace fermatml::polynomials {
namespace {

std::vector<Rational> equations_of_file(const std::string& text) {
  const ModelFile file = split_model_file(text);
  return values_of(file.at("variables"), file.at("equations"), Grammar::equations);
}

TEST(ModelFiles, ReadEachFormat) {
  for (const char* text :
       {"a,b,c\n0\nb^2-4*a*c", "# conic\n\na, b,\n c -- three\n0 # Q\nb^2-\n4*a*c\n",
        "R = QQ[a,b,c] -- three\nI = ideal(b^2-4*a*c)\n", "QQ[a,b,c]\n0\nb^2-4*a*c",
        "// conic\nring r = 0,(a,b,c),dp; ideal I = b2-4ac;\n",
        "```yaml\nvariables: a,b,c\nequations: b^2-4*a*c\n```",
        "/* model: none\n*/\n  EQUATIONS :\n b^2 -\n # variables: x\n 4*a*c\nVariables: a..c\n",
        "variables: a..c\nequations:\n            2\no2 = ideal(b  - 4a*c)\n\no2 : Ideal of R\n"}) {
    EXPECT_EQ(equations_of_file(text), equations_in("a,b,c", "b^2-4*a*c")) << text;
  }
  EXPECT_EQ(plain_text(split_model_file("Model: rank(3,3,2) % tables\n").at("model")),
            "rank(3,3,2)");
}

TEST(ModelFiles, NameTheLineOfTheFile) {
  for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
           {"", "a line of variables"},
           {"My conic\na,b,c\n0\nb^2-4*a*c", "line 2, column 1"},
           {"My conic\nvariables: a\nequations: 0", "line 1, column 1, at 'My conic'"},
           {"A,B\n0\na-b", "but 'A' is"},
           {"a,b,c\n7\nb^2-4*a*c", "finite field"},
           {"R = ZZ/7[a,b]\nI = ideal(a-b)", "finite field"},
           {"R = QQ[a,b]\nI = ideal(a-t)", "line 2, column 13"},
           {"a,b,c\n0\n", "empty"},
           {"a,b,c\n0\na-b,\nb-t", "equation 2, line 4, column 3"},
           {"variables: a,b\nequation: a-b", "line 2, column 1, at 'equation: a-b': an entry is"},
           {"variables: a\nequations: 0\nVARIABLES: b", "twice"},
           {"variables: a,b\nequations:\n  - a - 2*b", "YAML"},
           {"equations: a-b\nvariables: a,2", "variables, line 2, column 14"}}) {
    EXPECT_ERROR(equations_of_file(fault.first), BadInput, fault.second) << fault.first;
  }
}

}  // namespace
}  // namespace fermatml::polynomials
