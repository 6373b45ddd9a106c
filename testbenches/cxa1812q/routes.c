#include "testbenches/cxa1812q/procedures.h"

#include <stdio.h>

enum { CASE_BYTES = 64 };

void route_report_worst(struct sheet *sheet, int item, const struct route *route,
                        struct worst worst)
{
    char name[CASE_BYTES];
    const int length =
        snprintf(name, sizeof name, "%s%s%s", cxa1812q_pins[route->input].name,
                 route->mode != NULL ? " " : "", route->mode != NULL ? route->mode : "");

    if (worst.combinations > 1) {
        snprintf(name + length, sizeof name - (size_t)length, " worst of %d", worst.combinations);
    }
    sheet_report(sheet, item, name, worst.value);
}

void route_report(struct sheet *sheet, int item, const struct route *route, double value)
{
    route_report_worst(sheet, item, route, (struct worst){value, 1});
}

struct response route_response(struct fixture *fixture, const struct route *route, double hz,
                               double volts)
{
    fixture_control(fixture, route->controls);
    fixture_feed(fixture, route->input, hz, volts);
    return fixture_response(fixture, route->point);
}

struct worst route_leak(struct fixture *fixture, const struct route *route, unsigned blockers,
                        double hz, double volts)
{
    const double through_db = route_response(fixture, route, hz, volts).gain_db;
    struct worst worst = {-INFINITY, 0};

    for (unsigned set = next_combination(0, blockers); set; set = next_combination(set, blockers)) {
        fixture_control(fixture, route->controls ^ set);

        const double db = fixture_response(fixture, route->point).gain_db - through_db;

        worst.value = db > worst.value || isnan(db) ? db : worst.value;
        worst.combinations++;
    }
    return worst;
}
