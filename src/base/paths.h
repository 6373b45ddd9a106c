/* Where the product's own files are: beside the command in a build tree, or where installed. */
#ifndef CXA_PATHS_H
#define CXA_PATHS_H

/* Each is absolute, and lasts as long as the program. */
const char *path_of_library(void);
const char *path_of_code_model(void);

/* A shipped file by its path in the source tree: "netlists/circuits". The caller frees it. */
char *path_of_data(const char *relative);

#endif
