/*
 * The one-pin handshake with an outside SECAM decoder. The chip offers its 4.43 MHz on a low DC
 * level; a decoder that recognises SECAM draws current; the chip answers with a high DC level,
 * and from then on sends the reference in vertical blanking only.
 */
#ifndef CXA_SECAM_PORT_H
#define CXA_SECAM_PORT_H

#include "models/blocks/device/pin.h"

#include <stdbool.h>

struct secam_port {
    double average_amps;
    double rate; /* the tick over the averaging time */
    bool secam;
    bool in_use; /* on the last tick */
};

struct secam_port_inputs {
    bool asking; /* the colour search is at SECAM */
    bool v_blanking;
    bool always_on; /* the carrier is wanted whatever the system */
    double carrier; /* from -1 to +1 */
    double pin_volts;
};

void secam_port_init(struct secam_port *port, double tick_seconds);
struct drive secam_port_rest(void);
void secam_port_tick(struct secam_port *port, const struct secam_port_inputs *in,
                     struct drive *drive);

#endif
