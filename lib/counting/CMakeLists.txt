file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
fermatml_without_flint(EXCLUDE "recount|recount/[a-z_]*" ${sources})
target_link_libraries(fermatml_core PRIVATE ${NTL_LIBRARY})
