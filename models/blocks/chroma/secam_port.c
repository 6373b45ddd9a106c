#include "models/blocks/chroma/secam_port.h"

static const double asking_volts = 1.5;   /* CXA2019AQ pin 30 */
static const double secam_volts = 5.0;    /* CXA2019AQ pin 30 */
static const double carrier_volts = 0.2;  /* assumed: peak, as on the CXA2076Q's FSCOUT */
static const double answer_amps = 110e-6; /* assumed: safely under the 150 uA that must count */
static const double averaging_seconds = 50e-6; /* assumed: removes the carrier's own current */
static const struct output_stage follower = {100.0, 3e-3, 0.5e-3}; /* assumed: a small follower */

void secam_port_init(struct secam_port *port, double tick_seconds)
{
    *port = (struct secam_port){.rate = tick_seconds / averaging_seconds};
}

struct drive secam_port_rest(void)
{
    return drive_stage(&follower, asking_volts);
}

void secam_port_tick(struct secam_port *port, const struct secam_port_inputs *in,
                     struct drive *drive)
{
    port->in_use = in->asking || in->always_on;
    if (!port->in_use) {
        port->average_amps = 0.0;
        port->secam = false;
        drive->volts = asking_volts;
        return;
    }
    port->average_amps += (drive_current(drive, in->pin_volts) - port->average_amps) * port->rate;
    port->secam = in->asking && port->average_amps > answer_amps;

    const bool sending = in->always_on || (port->secam ? in->v_blanking : in->asking);
    *drive = drive_stage(&follower, (port->secam ? secam_volts : asking_volts) +
                                        (sending ? carrier_volts * in->carrier : 0.0));
}
