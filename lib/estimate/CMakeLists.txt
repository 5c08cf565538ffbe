file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(fermatml_engine PRIVATE ${sources})
target_link_libraries(fermatml_engine PRIVATE fermatml_flint)
