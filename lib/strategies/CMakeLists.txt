file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fermatml_without_flint(EXCLUDE "generic_fiber|verify" ${sources})
