/*
 * Refuses an ngspice of another version. Its structures change between releases and its loader
 * checks nothing, so the code model would otherwise corrupt them. Nothing here may rely on one.
 */
#include "models/xspice/stamp.h"

#include "models/xspice/host.h"

#include <ngspice/config.h>

#include <link.h>
#include <stdio.h>
#include <string.h>

#pragma weak cxa_host_refuse

enum { MESSAGE_BYTES = 256 };

char cxa_stamp[] = STAMP_PREFIX VERSION;

/* The first thing that ngspice asks of a code model, and the answer of ngspice's own glue. */
void *CMdevNum(void);
void *glue_device_count(void);

/*
 * ngspice tells a code model no version and exports none. But its description of itself has
 * begun with these three since SPICE 3, so they are looked for in the data of whoever called.
 */
struct description {
    const char *name;
    const char *purpose;
    const char *version;
};

struct search {
    const char *caller;
    const char *version;
};

static const char *segment_start(const struct dl_phdr_info *module, int index)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers */
    return (const char *)(module->dlpi_addr + module->dlpi_phdr[index].p_vaddr);
}

/* How many bytes can be read from an address: 0 if it is outside the module. */
static size_t readable_bytes(const struct dl_phdr_info *module, const char *address)
{
    for (int i = 0; i < module->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &module->dlpi_phdr[i];
        const uintptr_t offset = (uintptr_t)address - (uintptr_t)segment_start(module, i);

        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_R) && offset < segment->p_memsz) {
            return segment->p_memsz - offset;
        }
    }
    return 0;
}

static bool points_to(const struct dl_phdr_info *module, const char *address, const char *text)
{
    return readable_bytes(module, address) > strlen(text) && strcmp(address, text) == 0;
}

static const char *version_in(const struct dl_phdr_info *module, const char *data, size_t bytes)
{
    struct description found;

    for (size_t at = -(uintptr_t)data % sizeof(char *); at + sizeof found <= bytes;
         at += sizeof(char *)) {
        memcpy(&found, data + at, sizeof found);
        if (points_to(module, found.name, "ngspice") &&
            points_to(module, found.purpose, "Circuit level simulation program") &&
            readable_bytes(module, found.version) > 0) {
            return found.version;
        }
    }
    return NULL;
}

static int search_module(struct dl_phdr_info *module, size_t size, void *context)
{
    struct search *search = context;

    (void)size;
    if (readable_bytes(module, search->caller) == 0) {
        return 0;
    }
    for (int i = 0; i < module->dlpi_phnum && search->version == NULL; i++) {
        const ElfW(Phdr) *segment = &module->dlpi_phdr[i];

        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_W)) {
            search->version = version_in(module, segment_start(module, i), segment->p_filesz);
        }
    }
    return 1;
}

/* To another version it offers no devices. One that cannot be told is given the benefit. */
void *CMdevNum(void)
{
    static int none = 0;
    struct search search = {.caller = __builtin_return_address(0)};
    char message[MESSAGE_BYTES];

    dl_iterate_phdr(search_module, &search);
    if (search.version == NULL || strcmp(search.version, cxa_stamp + strlen(STAMP_PREFIX)) == 0) {
        return glue_device_count();
    }
    snprintf(message, sizeof message, "%s, but this is ngspice %.16s. " REBUILD_ADVICE, cxa_stamp,
             search.version);
    if (cxa_host_refuse != NULL) {
        cxa_host_refuse(message);
    } else {
        fprintf(stderr, "Error: %s\n", message);
    }
    return &none;
}
