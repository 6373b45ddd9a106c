#include "src/bus/image.h"

uint32_t registers_all(const struct register_map *map)
{
    uint32_t bits = 0;

    for (unsigned i = 0; i < map->register_count; i++) {
        bits |= register_bit(i);
    }
    return bits;
}

static void follow_read(struct register_image *image, const struct register_map *map,
                        const struct bus_byte *bytes, size_t count)
{
    for (unsigned i = 0; i < count && i < map->status_bytes; i++) {
        image->status[i] = bytes[i].value;
        image->read |= register_bit(i);
    }
}

static void follow_write(struct register_image *image, const struct register_map *map,
                         const struct bus_byte *bytes, size_t count)
{
    for (unsigned i = 1; i < count && bytes[i].acknowledged; i++) {
        const unsigned address = (bytes[0].value + i - 1) & map->sub_address_mask;
        image->registers[address] = bytes[i].value;
        image->written |= register_bit(address);
    }
}

void image_follow(struct register_image *image, const struct register_map *map, unsigned address,
                  const struct bus_transfer *transfer)
{
    for (size_t next = 0; next < transfer->count;) {
        const struct bus_byte *head = &transfer->bytes[next++];
        size_t count = 0;

        for (; next < transfer->count && !transfer->bytes[next].is_address; next++) {
            count++;
        }
        if (head->acknowledged && head->value == address) {
            follow_write(image, map, head + 1, count);
        } else if (head->acknowledged && head->value == (address | BUS_READ_BIT)) {
            follow_read(image, map, head + 1, count);
        }
    }
}
