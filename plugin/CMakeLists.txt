add_library(fermatml_wire STATIC wire/wire.cpp)
target_include_directories(fermatml_wire PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fermatml_wire PUBLIC fermatml_system)

# The C ABI. It does not link the engine: libsingular cannot share a process with Macaulay2.
add_library(fermatml SHARED abi/call.cpp abi/errand.cpp abi/fermatml.cpp abi/input.cpp abi/signals.cpp
                            abi/workers.cpp)
target_include_directories(fermatml PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:include>")
target_compile_definitions(fermatml PRIVATE
  FERMATML_VERSION="${PROJECT_VERSION}" FERMATML_WORKER="fermatml/fermatml-worker")
target_link_libraries(fermatml PRIVATE fermatml_wire Threads::Threads ${CMAKE_DL_LIBS})
fermatml_for_foreign_hosts(fermatml "${CMAKE_CURRENT_SOURCE_DIR}/abi/exports.map")
set_target_properties(fermatml PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY "${FERMATML_STAGE}/lib")
fermatml_search_beside(fermatml)
install(TARGETS fermatml EXPORT FermatML LIBRARY DESTINATION lib)
install(FILES include/fermatml.h DESTINATION include)

add_executable(fermatml-worker worker/main.cpp worker/processes.cpp)
target_compile_definitions(fermatml-worker PRIVATE FERMATML_VERSION="${PROJECT_VERSION}")
target_link_libraries(fermatml-worker PRIVATE fermatml_core fermatml_wire)
add_dependencies(fermatml-worker fermatml_engine)
set_target_properties(fermatml-worker PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${FERMATML_STAGE}/${FERMATML_PRIVATE_DIR}")
fermatml_search_beside(fermatml-worker .)
install(TARGETS fermatml-worker RUNTIME DESTINATION ${FERMATML_PRIVATE_DIR})
add_dependencies(fermatml fermatml-worker)

add_subdirectory(singular)
