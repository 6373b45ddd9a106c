/* The library's chips and pins. */
#include "models/library/socket.h"

#include "models/catalogue.h"

#include <stdlib.h>

static const double pull_up_ohms = 4.7e3;
static const double bus_volts = 5.0;

/* Steps so long that every capacitor charges, and enough of them for the bias to follow. */
static const double settling_seconds = 1e6;
enum { SETTLING_STEPS = 16 };

static bool is_offered(const struct device *device)
{
    return device != NULL && device->role == ROLE_CHIP && device->tick != NULL;
}

const char *cxa_chip_name(int index)
{
    for (const struct device *const *device = device_catalogue; *device != NULL; device++) {
        if (is_offered(*device) && index-- == 0) {
            return (*device)->name;
        }
    }
    return NULL;
}

static void set_defaults(struct cxa *chip)
{
    const struct device *device = chip->device;
    const struct register_map *map = device->registers;

    for (size_t i = 0; i < device->parameter_count; i++) {
        chip->parameters[i] = device->parameters[i].usual;
    }
    for (int pin = 1; pin <= device->pin_count; pin++) {
        chip->networks[pin].node_count = NETWORK_PIN + 1;
    }
    if (map != NULL) {
        const struct load pull_up = {true, pull_up_ohms, .source_volts = bus_volts};

        chip->loads[map->scl_pin] = pull_up;
        chip->loads[map->sda_pin] = pull_up;
        registers_preset(map, PRESET_VIEWING, chip->registers);
    }
}

struct cxa *cxa_open(const char *name)
{
    const struct device *device = name != NULL ? device_find(name) : NULL;
    struct cxa *chip = is_offered(device) ? calloc(1, sizeof *chip) : NULL;

    if (chip == NULL) {
        return NULL;
    }
    chip->device = device;
    chip->core = calloc(1, device->core_bytes);
    chip->annex = calloc(1, device->annex_bytes + sizeof *chip->annex);
    chip->parameters = calloc(device->parameter_count + 1, sizeof *chip->parameters);
    if (chip->core == NULL || chip->annex == NULL || chip->parameters == NULL) {
        cxa_close(chip);
        return NULL;
    }
    set_defaults(chip);
    return chip;
}

void cxa_close(struct cxa *chip)
{
    if (chip != NULL) {
        free(chip->core);
        free(chip->annex);
        free(chip->parameters);
        free(chip);
    }
}

double cxa_clock_hz(const struct cxa *chip)
{
    const struct device *device = chip->device;

    return device->clock_hz_for != NULL ? device->clock_hz_for(chip->parameters) : device->clock_hz;
}

int cxa_pin_count(const struct cxa *chip)
{
    return chip->device->pin_count;
}

static bool is_pin(const struct cxa *chip, int pin)
{
    return pin >= 1 && pin <= chip->device->pin_count;
}

const char *cxa_pin_name(const struct cxa *chip, int pin)
{
    return is_pin(chip, pin) ? chip->device->pins[pin].name : NULL;
}

int cxa_pin_number(const struct cxa *chip, const char *name)
{
    for (int pin = 1; is_pin(chip, pin); pin++) {
        if (names_match(chip->device->pins[pin].name, name)) {
            return pin;
        }
    }
    return NO_PIN;
}

static bool is_part(double value)
{
    return isfinite(value) && value >= 0.0;
}

bool cxa_connect(struct cxa *chip, int pin, double ohms, double farads, double shunt_farads)
{
    if (chip->started || !is_pin(chip, pin) || !is_part(ohms) || !is_part(farads) ||
        !is_part(shunt_farads)) {
        return false;
    }
    chip->loads[pin] =
        (struct load){true, ohms, farads, shunt_farads, chip->loads[pin].source_volts};
    return true;
}

bool cxa_fit_resonator(struct cxa *chip, int pin, double series_hz, double motional_farads,
                       double shunt_farads, double ohms, double load_farads)
{
    enum { AFTER_LOSS = NETWORK_PIN + 1, AFTER_MASS, BEFORE_LOAD };
    const double henries = 1.0 / (pow(2.0 * PI * series_hz, 2.0) * motional_farads);
    const bool loaded = load_farads > 0.0;
    const int end = loaded ? BEFORE_LOAD : NETWORK_GROUND;

    if (chip->started || !is_pin(chip, pin) || chip->device->pins[pin].kind != PIN_RESONATOR ||
        !(series_hz > 0.0 && henries > 0.0 && ohms > 0.0) || !is_part(henries) || !is_part(ohms) ||
        !is_part(shunt_farads) || !is_part(load_farads)) {
        return false;
    }
    chip->networks[pin] = (struct network){
        .branches = {{BRANCH_RESISTOR, NETWORK_PIN, AFTER_LOSS, ohms},
                     {BRANCH_INDUCTOR, AFTER_LOSS, AFTER_MASS, henries},
                     {BRANCH_CAPACITOR, AFTER_MASS, end, motional_farads},
                     {BRANCH_CAPACITOR, NETWORK_PIN, end, shunt_farads},
                     {BRANCH_CAPACITOR, end, NETWORK_GROUND, load_farads}},
        .branch_count = loaded ? 5 : 4,
        .node_count = BEFORE_LOAD + loaded,
    };
    return true;
}

bool cxa_set_parameter(struct cxa *chip, const char *name, double value)
{
    for (size_t i = 0; !chip->started && i < chip->device->parameter_count; i++) {
        const struct parameter *parameter = &chip->device->parameters[i];

        if (names_match(parameter->name, name) && value >= parameter->least &&
            value <= parameter->most) {
            chip->parameters[i] = value;
            return true;
        }
    }
    return false;
}

bool cxa_set_source(struct cxa *chip, int pin, double volts)
{
    if (!is_pin(chip, pin) || !isfinite(volts)) {
        return false;
    }
    chip->loads[pin].source_volts = volts;
    return true;
}

const char *cxa_start(struct cxa *chip)
{
    const struct device *device = chip->device;
    const struct network *networks[PIN_SLOTS] = {0};

    if (chip->started) {
        return "it has been started already";
    }
    for (int pin = 1; pin <= device->pin_count; pin++) {
        networks[pin] = &chip->networks[pin];
    }
    chip->tick_seconds = 1.0 / cxa_clock_hz(chip);

    const char *fault =
        device->start(chip->core, &(struct setup){chip->tick_seconds, chip->parameters,
                                                  device->parameter_count, networks, chip->annex});
    for (int step = 0; fault == NULL && step < SETTLING_STEPS; step++) {
        device->rest(chip->core, chip->volts, chip->drives);
        socket_solve(chip, settling_seconds);
    }
    chip->started = fault == NULL;
    return fault;
}

void cxa_tick(struct cxa *chip)
{
    if (chip->started) {
        chip->device->tick(chip->core, chip->volts, chip->drives);
        socket_solve(chip, chip->tick_seconds);
    }
}

double cxa_volts(const struct cxa *chip, int pin)
{
    return is_pin(chip, pin) ? chip->volts[pin] : NAN;
}

double cxa_amps(const struct cxa *chip, int pin)
{
    return is_pin(chip, pin) ? drive_current(&chip->drives[pin], chip->volts[pin]) : NAN;
}
