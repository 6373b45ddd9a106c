/*
 * The routines that ngspice calls. They replace XSPICE's own in the device description that cmpp
 * generates: its load routine visits every pair of ports, and it has no hook for an accepted point.
 */
#include "models/xspice/analog.h"
#include "models/xspice/clocked.h"
#include "models/xspice/instance.h"
#include "models/xspice/pace.h"

extern SPICEdev cm_cxa_info;
void cm_cxa(Mif_Private_t *data);

/* Our devices in one circuit. ngspice's own records have no room for them. */
struct roster {
    const GENmodel *models; /* the head of the circuit's list, which every hook is given */
    struct instance *instances;
    double accurate_seconds;
    struct roster *next;
};

/* One for each circuit that is set up: a session of ngspice may hold several. */
static struct roster *rosters;

static struct roster **place_of(const GENmodel *models)
{
    struct roster **place = &rosters;

    while (*place != NULL && (*place)->models != models) {
        place = &(*place)->next;
    }
    return place;
}

static struct roster *roster_of(const GENmodel *models)
{
    struct roster **place = place_of(models);

    if (*place == NULL) {
        *place = tmalloc(sizeof **place);
        **place = (struct roster){.models = models, .accurate_seconds = INFINITY};
    }
    return *place;
}

/* ngspice lists models and their lines backwards, so this gives the netlist's order. */
static int create_instances(struct roster *head)
{
    for (const MIFmodel *model = (const MIFmodel *)head->models; model != NULL;
         model = MIFnextModel(model)) {
        for (const MIFinstance *line = MIFinstances(model); line; line = MIFnextInstance(line)) {
            struct instance *instance = instance_create(line);

            if (instance == NULL) {
                return E_BADPARM;
            }
            instance->next = head->instances;
            head->instances = instance;
        }
    }
    return OK;
}

static void destroy_roster(const GENmodel *models)
{
    struct roster *head = roster_of(models);

    while (head->instances != NULL) {
        struct instance *instance = head->instances;

        head->instances = instance->next;
        if (instance->clocked != NULL) {
            clocked_destroy(instance->clocked);
        }
        txfree(instance->analog);
        instance_destroy(instance);
    }
    *place_of(models) = head->next;
    txfree(head);
}

static int set_up(SMPmatrix *matrix, GENmodel *models, CKTcircuit *circuit, int *states)
{
    destroy_roster(models);

    struct roster *head = roster_of(models);
    int error = MIFsetup(matrix, models, circuit, states);

    error = error != OK ? error : create_instances(head);
#ifdef KLU
    /* That solver moves the matrix's elements after set-up, and ours would be left behind. */
    if (head->instances != NULL && circuit->CKTkluMODE) {
        return instance_refuse(head->instances, ".option klu is unsupported: use .option sparse");
    }
#endif
    for (struct instance *each = head->instances; each != NULL && error == OK; each = each->next) {
        if (each->device->continuous != NULL) {
            analog_setup(each, circuit, states);
        } else {
            error = clocked_setup(each, circuit, models->GENmodType);
        }
    }
    return error;
}

static int take_down(GENmodel *models, CKTcircuit *circuit)
{
    destroy_roster(models);
    return MIFunsetup(models, circuit);
}

static int delete_model(GENmodel *model)
{
    destroy_roster(model);
    return MIFmDelete(model);
}

/* The first moment at which resistors and capacitors know their values. */
static int set_temperature(GENmodel *models, CKTcircuit *circuit)
{
    for (struct instance *each = roster_of(models)->instances; each != NULL; each = each->next) {
        if (!each->started) {
            const int error =
                each->clocked != NULL ? clocked_start(each, circuit, models->GENmodType) : OK;

            if (error != OK) {
                return error;
            }
            each->started = true;
            instance_attach(each);
        }
    }
    return OK;
}

static int load(GENmodel *models, CKTcircuit *circuit)
{
    for (struct instance *each = roster_of(models)->instances; each != NULL; each = each->next) {
        if (each->analog != NULL) {
            analog_load(each->analog, circuit);
        } else {
            clocked_load(each->clocked, circuit);
        }
    }
    return OK;
}

static int load_small_signal(GENmodel *models, CKTcircuit *circuit)
{
    for (struct instance *each = roster_of(models)->instances; each != NULL; each = each->next) {
        if (each->analog != NULL) {
            analog_load_small_signal(each->analog, circuit);
            continue;
        }
        if (each->device->role == ROLE_CHIP) {
            return instance_refuse(each,
                                   ".ac is unsupported for the %s, whose paths are clamped and "
                                   "sampled: use .tran with a sine on the video",
                                   each->device->name);
        }
        clocked_load_passive(each->clocked, circuit);
    }
    return OK;
}

/* ngspice would otherwise find the poles of the circuit without its chips. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the type is ngspice's */
static int refuse_poles(SMPmatrix *matrix, GENmodel *models, CKTcircuit *circuit, int *states)
{
    const struct instance *first = roster_of(models)->instances;

    (void)matrix, (void)circuit, (void)states;
    return first != NULL ? instance_refuse(first, ".pz is unsupported") : OK;
}

/* ngspice would otherwise take the chips for linear, and print harmonics of zero. */
static int refuse_distortion(int mode, GENmodel *models, CKTcircuit *circuit)
{
    const struct instance *first = roster_of(models)->instances;

    (void)mode, (void)circuit;
    return first != NULL ? instance_refuse(first, ".disto is unsupported: use .tran and .four")
                         : OK;
}

/*
 * On entry the step holds what the circuit's other parts allow. Lowering it here to a tick would
 * hold ngspice to first-order integration, so it is lowered only to take a point back.
 */
static int truncate_step(GENmodel *models, CKTcircuit *circuit, double *step)
{
    struct roster *head = roster_of(models);
    const double retry_seconds = pace_review(head->instances, circuit);
    const double smooth_seconds = analog_step_seconds(head->instances, circuit);

    head->accurate_seconds = lesser(*step, smooth_seconds);
    if (smooth_seconds < 0.45 * circuit->CKTdelta) {
        *step = head->accurate_seconds;
    }
    if (retry_seconds > 0.0) {
        *step = lesser(*step, retry_seconds);
    }
    return OK;
}

static int accept_point(CKTcircuit *circuit, GENmodel *models)
{
    struct roster *head = roster_of(models);

    for (struct instance *each = head->instances; each != NULL; each = each->next) {
        if (each->clocked != NULL) {
            clocked_accept(each->clocked, circuit);
        }
    }
    analog_pace(head->instances, circuit, head->accurate_seconds);
    pace_plan(head->instances, circuit, head->accurate_seconds);
    return OK;
}

/* The description must name a model function, which only XSPICE's load routine would call. */
void cm_cxa(Mif_Private_t *data)
{
    (void)data;
}

__attribute__((constructor)) static void install_hooks(void)
{
    cm_cxa_info.DEVsetup = set_up;
    cm_cxa_info.DEVunsetup = take_down;
    cm_cxa_info.DEVmodDelete = delete_model;
    cm_cxa_info.DEVtemperature = set_temperature;
    cm_cxa_info.DEVload = load;
    cm_cxa_info.DEVacLoad = load_small_signal;
    cm_cxa_info.DEVpzSetup = refuse_poles;
    cm_cxa_info.DEVdisto = refuse_distortion;
    cm_cxa_info.DEVconvTest = NULL;
    cm_cxa_info.DEVtrunc = truncate_step;
    cm_cxa_info.DEVaccept = accept_point;
}
