/* A 64-bit digest (FNV-1a) that tells one run's inputs from another's, alike on every machine. */
#ifndef CXA_DIGEST_H
#define CXA_DIGEST_H

#include <stdint.h>

#define DIGEST_START UINT64_C(0xCBF29CE484222325)

/* Each goes on from the digest so far. NULL counts as an empty text. */
uint64_t digest_text(uint64_t digest, const char *text);

/* The contents of a regular file, or else the name. */
uint64_t digest_file(uint64_t digest, const char *name);

/* A netlist and what it includes, apart from cxa.lib. */
uint64_t digest_netlist(uint64_t digest, const char *path);

/* With every bit depending on every other. */
uint64_t digest_mixed(uint64_t digest);

#endif
