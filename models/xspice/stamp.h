/* How cxa.cm tells which ngspice it was built for: a string that it exports under this name. */
#ifndef CXA_XSPICE_STAMP_H
#define CXA_XSPICE_STAMP_H

#define STAMP_SYMBOL "cxa_stamp"
#define STAMP_PREFIX "cxa.cm was built for ngspice "

#define REBUILD_ADVICE                                                                             \
    "Rebuild it: in the source of cxasim, delete build/ and run ./quickstart build"

#endif
