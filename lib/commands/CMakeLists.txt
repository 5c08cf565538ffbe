# Each file here is one command, and registers itself.
file(GLOB sources CONFIGURE_DEPENDS *.cpp framework/*.cpp)
target_sources(fermatml_engine PRIVATE ${sources})
