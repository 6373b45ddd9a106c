#include "models/catalogue.h"

#include "catalogues.h"

#define DECLARE(name) extern const struct device name##_device;
#define ADDRESS(name) &name##_device,

EACH_DEVICE(DECLARE)

const struct device *const device_catalogue[] = {EACH_DEVICE(ADDRESS) NULL};

const struct device *device_find(const char *name)
{
    for (size_t i = 0; device_catalogue[i] != NULL; i++) {
        if (names_match(device_catalogue[i]->name, name)) {
            return device_catalogue[i];
        }
    }
    return NULL;
}
