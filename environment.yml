# All that FermatML's build and tests need from conda-forge, which has no Macaulay2:
#   conda env create --file environment.yml && conda activate fermatml
name: fermatml
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The build
  - cxx-compiler
  - cmake >=3.22
  - ninja
  - ccache
  - pkg-config
  - singular >=4.3
  - libflint
  - ntl
  - gmp
  - mpfr
  - zlib
  - cli11 >=2.1
  - fmt >=9
  - xsimd >=8
  # The tests
  - gtest
  - gmock
  - nlohmann_json >=3.10
  - python >=3.9
  - git
  - groff
  - parallel
  - zsh
  - fish
