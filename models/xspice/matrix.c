#include "models/xspice/matrix.h"

enum { OUTPUT, INPUT, CONNECTIONS };

/*
 * ngspice lends a code model no way to make an element, but it does lend XSPICE's set-up routine.
 * So this has it set up a make-believe transconductance from `column` to `row`, and keeps the
 * element that it made.
 */
double *matrix_element(CKTcircuit *circuit, int row, int column)
{
    Mif_Port_Data_t out = {.type = MIF_CURRENT, .smp_data.pos_node = row};
    Mif_Port_Data_t in = {.type = MIF_VOLTAGE, .smp_data.pos_node = column};
    Mif_Port_Data_t *ports[CONNECTIONS] = {&out, &in};
    Mif_Conn_Data_t output = {.is_output = MIF_TRUE, .size = 1, .port = &ports[OUTPUT]};
    Mif_Conn_Data_t input = {.is_input = MIF_TRUE, .size = 1, .port = &ports[INPUT]};
    Mif_Conn_Data_t *connections[CONNECTIONS] = {&output, &input};
    MIFinstance instance = {.num_conn = CONNECTIONS, .conn = connections, .analog = MIF_TRUE};
    MIFmodel model = {.gen.GENinstances = &instance.gen};
    int states = 0;

    MIFsetup(circuit->CKTmatrix, &model.gen, circuit, &states);

    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the set-up has allocated it */
    double *element = out.smp_data.input[INPUT].port[0].g.pos_poscntl;

    txfree(out.partial[INPUT].port);
    txfree(out.partial);
    txfree(out.ac_gain[INPUT].port);
    txfree(out.ac_gain);
    txfree(out.smp_data.input[INPUT].port);
    txfree(out.smp_data.input);
    return element;
}

struct matrix_pair matrix_pair(CKTcircuit *circuit, int from, int to)
{
    return (struct matrix_pair){
        .from = from,
        .to = to,
        .from_from = matrix_element(circuit, from, from),
        .from_to = matrix_element(circuit, from, to),
        .to_from = matrix_element(circuit, to, from),
        .to_to = matrix_element(circuit, to, to),
    };
}
