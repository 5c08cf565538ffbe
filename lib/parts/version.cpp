// Each part has this, and load_part asks for it.
extern "C" const char* fermatml_part_version() { return FERMATML_VERSION; }
