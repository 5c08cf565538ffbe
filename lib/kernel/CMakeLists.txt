target_sources(fermatml_core PRIVATE kernel.cpp)
# The only code that sees libsingular's headers.
file(GLOB sources CONFIGURE_DEPENDS singular/*.cpp)
target_sources(fermatml_kernel PRIVATE ${sources})
