# Every call that only some systems have. Each is probed, and has a substitute in plain POSIX.
include(CheckCXXSymbolExists)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(fermatml_system STATIC ${sources})
target_include_directories(fermatml_system PUBLIC ..)
target_link_libraries(fermatml_system PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
# Each binary has its own copy, which library_path relies on.
set_target_properties(fermatml_system PROPERTIES CXX_VISIBILITY_PRESET hidden)

foreach(probe sched.h:sched_getaffinity sys/mman.h:memfd_create sys/socket.h:SOCK_CLOEXEC
              unistd.h:closefrom poll.h:POLLRDHUP sys/prctl.h:PR_SET_CHILD_SUBREAPER)
  string(REPLACE ":" ";" probe ${probe})
  list(POP_FRONT probe header symbol)
  string(TOUPPER "FERMATML_HAS_${symbol}" found)
  check_cxx_symbol_exists(${symbol} ${header} ${found})
  if(${found})
    target_compile_definitions(fermatml_system PRIVATE ${found})
  endif()
endforeach()
