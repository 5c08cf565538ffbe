target_sources(fermatml_core PRIVATE journal.cpp ledger.cpp)
target_link_libraries(fermatml_core PRIVATE ZLIB::ZLIB)
