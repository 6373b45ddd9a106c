/*
 * A chip's table of characteristics as procedures. Define `const struct bench NAME_bench` and add
 * NAME to BENCHES:
 *
 *     static void supply_current(struct rig *rig, struct sheet *sheet)
 *     {
 *         rig_wait(rig, 1e-3);
 *         sheet_report(sheet, 1, "VCC", -rig_read(rig, "vcc#branch"));
 *     }
 *
 *     static const struct procedure procedures[] = {
 *         {.items = "1", .run = supply_current, .cost = 0.1},
 *         {.items = "2 4-8 HUE:0", .run = timing, .params = "video=cxa_pal", .cost = 12},
 *     };
 */
#ifndef CXA_BENCH_H
#define CXA_BENCH_H

#include "src/bench/limits.h"
#include "src/sim/rig.h"

/* Where a procedure writes its results. */
struct sheet;

/* One simulation, in a process of its own. */
struct procedure {
    const char *items; /* all that it reports; several procedures may each give cases of one */
    void (*run)(struct rig *rig, struct sheet *sheet);
    const char *params;  /* "NAME=VALUE NAME=VALUE", which win over the user's; may be NULL */
    const char *circuit; /* NULL for the bench's */
    double cost;         /* roughly, in seconds: the longest start first */
    int variant;         /* tells apart the procedures that share a function */

    /*
     * "NAME NAME" makes this a preparation, which runs before the other procedures and before the
     * curves, and finds the values of these .params for them. It need have no items, and is left
     * out when the user gives all the values and wants none of its items.
     */
    const char *adjusts;
};

/* Paths are those of the source tree, listed in nobase_dist_pkgdata_DATA. */
struct bench {
    const char *chip; /* in lower case */
    const char *circuit;
    const char *limits;
    const char *amendments; /* rows that replace those of `limits` for this chip; may be NULL */
    const char *params;     /* as a procedure's, but the user's win; may be NULL */
    const struct procedure *procedures;
    size_t procedure_count;
};

/* Ends with NULL. */
extern const struct bench *const bench_catalogue[];

/* NULL if that chip has none. */
const struct bench *bench_find(const char *chip);

/*
 * One line of the table. `pin` names the pin or the case, and may be NULL. The value is in V, A,
 * s, Hz, F or ohm whatever prefix the item's unit has, and in dB, deg, %, IRE or as a ratio where
 * that is the unit. NAN says that it could not be measured, and fails.
 */
void sheet_report(struct sheet *sheet, int item, const char *pin, double value);
void sheet_report_named(struct sheet *sheet, const char *item, const char *pin, double value);

/* What a preparation found for one of the .params that it adjusts. */
void sheet_adjust(struct sheet *sheet, const char *param, double value);

/* Whether the user asked for any of these items ("4-8 HUE:0"). Other reports are dropped. */
bool sheet_wants(const struct sheet *sheet, const char *items);
bool sheet_wants_item(const struct sheet *sheet, int item);

/* The item's row, in the units of sheet_report: what to drive an `accepts` item at. */
struct figures sheet_figures(const struct sheet *sheet, int item);

int sheet_variant(const struct sheet *sheet);

#endif
