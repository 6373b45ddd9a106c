/* The procedures of the CXA1812Q's bench, and what they share. */
#ifndef CXA_CXA1812Q_PROCEDURES_H
#define CXA_CXA1812Q_PROCEDURES_H

#include "src/bench/bench.h"
#include "testbenches/cxa1812q/fixture.h"

/* The variants of cxa1812q_chroma_path: an input side and an output. */
enum chroma_path_name {
    EE_TO_15,
    EE_TO_5,
    EE_TO_3,
    EE_TO_21,
    EE_TO_19,
    CIN_TO_5,
    CIN_TO_3,
    CIN_TO_21,
    CIN_TO_19,
    CHROMA_PATHS
};

void cxa1812q_luma_tones(struct rig *rig, struct sheet *sheet);
void cxa1812q_titles(struct rig *rig, struct sheet *sheet);
void cxa1812q_luma_swing(struct rig *rig, struct sheet *sheet);
void cxa1812q_chroma_path(struct rig *rig, struct sheet *sheet);
void cxa1812q_luma_into_chroma(struct rig *rig, struct sheet *sheet);
void cxa1812q_chroma_into_luma(struct rig *rig, struct sheet *sheet);

/* A signal's way through the chip. */
struct route {
    int input;
    unsigned controls; /* that let it through */
    const char *point;
    const char *mode; /* tells apart two routes between the same pins; may be NULL */
};

/* The least favourable of a measurement's results over combinations of controls. */
struct worst {
    double value;
    int combinations;
};

/* Reports a case, named after its input and its mode. */
void route_report(struct sheet *sheet, int item, const struct route *route, double value);
void route_report_worst(struct sheet *sheet, int item, const struct route *route,
                        struct worst worst);

struct response route_response(struct fixture *fixture, const struct route *route, double hz,
                               double volts);

/* The greatest leak in dB, as each combination of some controls is reversed to block the route. */
struct worst route_leak(struct fixture *fixture, const struct route *route, unsigned blockers,
                        double hz, double volts);

#endif
