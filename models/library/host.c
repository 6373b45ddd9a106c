/* The library's bus master. It pulls a line low by taking the top of its pull-up to ground. */
#include "models/library/socket.h"

static const double high_volts = 5.0;
static const double half_period_seconds = 5e-6;

enum { READ_BIT = 1, RELEASED = 0xFF };

static void hold(struct cxa *chip, bool scl, bool sda, double share)
{
    const struct register_map *map = chip->device->registers;

    cxa_set_source(chip, map->scl_pin, scl ? high_volts : 0.0);
    cxa_set_source(chip, map->sda_pin, sda ? high_volts : 0.0);
    for (long ticks = lround(share * half_period_seconds / chip->tick_seconds); ticks > 0;
         ticks--) {
        cxa_tick(chip);
    }
}

/* From the middle of one low time of SCL to the middle of the next. Returns SDA as it was seen. */
static bool clock_bit(struct cxa *chip, bool sda)
{
    hold(chip, false, sda, 0.5);
    hold(chip, true, sda, 1.0);

    const bool seen = chip->volts[chip->device->registers->sda_pin] > high_volts / 2.0;
    hold(chip, false, sda, 0.5);
    return seen;
}

static uint8_t clock_byte(struct cxa *chip, unsigned byte)
{
    unsigned seen = 0;

    for (unsigned bit = 0x80; bit != 0; bit >>= 1U) {
        seen |= clock_bit(chip, (byte & bit) != 0) ? bit : 0;
    }
    return (uint8_t)seen;
}

static bool send_byte(struct cxa *chip, unsigned byte)
{
    clock_byte(chip, byte);
    return !clock_bit(chip, true);
}

static void stop(struct cxa *chip)
{
    hold(chip, false, false, 0.5);
    hold(chip, true, false, 1.0);
    hold(chip, true, true, 1.0);
}

/* Tries each address that the chip may have. False, with the bus idle, if it answers neither. */
static bool call_chip(struct cxa *chip, unsigned direction)
{
    const struct register_map *map = chip->device->registers;

    for (int i = 0; chip->started && i < (map->address_pin != NO_PIN ? 2 : 1); i++) {
        hold(chip, true, true, 1.0);
        hold(chip, true, false, 1.0);
        hold(chip, false, false, 0.5);
        if (send_byte(chip, map->slave_addresses[i] | direction)) {
            return true;
        }
        stop(chip);
    }
    return false;
}

bool cxa_put_field(struct cxa *chip, const char *name, unsigned value)
{
    const struct register_map *map = chip->device->registers;
    const struct field *field =
        map != NULL ? field_find(map->controls, map->control_count, name) : NULL;

    if (field == NULL || value > field_max(field)) {
        return false;
    }
    field_put(field, chip->registers, value);
    return true;
}

bool cxa_program(struct cxa *chip)
{
    const struct register_map *map = chip->device->registers;

    if (map == NULL || !call_chip(chip, 0)) {
        return false;
    }

    bool acknowledged = send_byte(chip, 0);
    for (unsigned i = 0; acknowledged && i < map->register_count; i++) {
        acknowledged = send_byte(chip, chip->registers[i]);
    }
    stop(chip);
    return acknowledged;
}

int cxa_read_status(struct cxa *chip, const char *name)
{
    const struct register_map *map = chip->device->registers;
    const struct field *field =
        map != NULL ? field_find(map->statuses, map->status_count, name) : NULL;
    uint8_t status[STATUS_SLOTS] = {0};

    if (field == NULL || !call_chip(chip, READ_BIT)) {
        return -1;
    }
    for (unsigned i = 0; i < map->status_bytes; i++) {
        status[i] = clock_byte(chip, RELEASED);
        clock_bit(chip, i + 1 == map->status_bytes);
    }
    stop(chip);
    return (int)field_get(field, status);
}
