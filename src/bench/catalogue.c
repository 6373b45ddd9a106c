#include "src/bench/bench.h"

#include "catalogues.h"

#define DECLARE(name) extern const struct bench name##_bench;
#define ADDRESS(name) &name##_bench,

EACH_BENCH(DECLARE)

const struct bench *const bench_catalogue[] = {EACH_BENCH(ADDRESS) NULL};

const struct bench *bench_find(const char *chip)
{
    for (size_t i = 0; bench_catalogue[i] != NULL; i++) {
        if (names_match(bench_catalogue[i]->chip, chip)) {
            return bench_catalogue[i];
        }
    }
    return NULL;
}
