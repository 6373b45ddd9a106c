#include "src/bus/image.h"

uint32_t registers_all(const struct register_map *map)
{
    uint32_t bits = 0;

    for (unsigned i = 0; i < map->register_count; i++) {
        bits |= register_bit(i);
    }
    return bits;
}

bool cursor_step(struct bus_cursor *cursor, const struct register_map *map, struct bus_byte byte)
{
    if (byte.is_address) {
        *cursor = (struct bus_cursor){byte.value};
        return false;
    }
    cursor->count++;
    if (cursor->address & BUS_READ_BIT) {
        cursor->index = (unsigned)cursor->count - 1;
        return cursor->count <= map->status_bytes;
    }
    cursor->index = cursor->count == 1 ? byte.value : cursor->index + (cursor->count > 2);
    cursor->index &= map->sub_address_mask;
    return cursor->count > 1;
}

void image_take(struct register_image *image, const struct bus_cursor *cursor, uint8_t value)
{
    if (cursor->address & BUS_READ_BIT) {
        image->status[cursor->index] = value;
        image->read |= register_bit(cursor->index);
    } else {
        image->registers[cursor->index] = value;
        image->written |= register_bit(cursor->index);
    }
}

void image_follow(struct register_image *image, const struct register_map *map, unsigned address,
                  const struct bus_transfer *transfer)
{
    struct bus_cursor cursor = {0};
    bool answered = false;

    for (size_t i = 0; i < transfer->count; i++) {
        const struct bus_byte byte = transfer->bytes[i];
        const bool is_value = cursor_step(&cursor, map, byte);

        if (byte.is_address) {
            answered = byte.acknowledged && (byte.value & ~(unsigned)BUS_READ_BIT) == address;
        } else if (!(cursor.address & BUS_READ_BIT)) {
            answered = answered && byte.acknowledged;
        }
        if (answered && is_value) {
            image_take(image, &cursor, byte.value);
        }
    }
}
