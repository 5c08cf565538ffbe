file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(fermatml_core PRIVATE ${sources})
