#include "src/fast/product.h"

#include "src/base/text.h"

#include <string.h>

struct product product_open(int order, int most_entries)
{
    const size_t groups = (size_t)order / LANES + 1;

    return (struct product){allocate_lanes(groups, sizeof(lanes)),
                            groups,
                            {allocate((size_t)most_entries, sizeof(struct entry))}};
}

void product_clear(struct product *product)
{
    memset(product->diagonal, 0, product->groups * sizeof *product->diagonal);
    product->others.count = 0;
}

void product_enter(struct product *product, int row, int column, double value)
{
    if (row == column) {
        product->diagonal[row / LANES][row % LANES] += value;
    } else {
        product->others.list[product->others.count++] = (struct entry){row, column, value};
    }
}

void product_scale(const struct product *product, double ratio)
{
    for (size_t g = 0; g < product->groups; g++) {
        product->diagonal[g] *= ratio;
    }
    for (int i = 0; i < product->others.count; i++) {
        product->others.list[i].value *= ratio;
    }
}
