# Each file here is one command, and registers itself. Those named here start without FLINT.
file(GLOB sources CONFIGURE_DEPENDS *.cpp framework/*.cpp)
fermatml_without_flint(INCLUDE
  "framework/[a-z_]*|degree|bidegree|table|formula|fiber|partitions|read_data" ${sources})
