/* Which simulation measures which of the CXA2076Q's items. */
#include "testbenches/cxa2076q/procedures.h"

static const struct procedure procedures[] = {
    {.items = "1-3 5-7 FHHI H-POSITION SCP-BGR SCP-BGF AFC-MODE PIN:10:gate PIN:10:blanking",
     .run = cxa2076q_line_timing,
     .cost = 4},
    {.items = "LEFT-BLK RIGHT-BLK HBLKSW",
     .run = cxa2076q_side_blanking,
     .params = "flyback_width=10u",
     .cost = 2},
    {.items = "4", .run = cxa2076q_line_pull_in, .cost = 6},
    {.items = "V-FREQ CD-MODE HLOCK:0", .run = cxa2076q_field_rates, .cost = 4},
    {.items = "INTERLACE FV HLOCK:1 PIN:10:field PIN:58", .run = cxa2076q_interlace, .cost = 7},
    {.items = "8-11 V-SIZE V-POSITION V-LIN S-CORR V-ASPECT V-SCROLL ZOOM-SW JMP-SW VBLKW UP-VLIN "
              "LO-VLIN EHT-V EHT-H H-SIZE HSIZESW PIN-COMP PIN-PHASE UP-CORNER-PIN LO-CORNER-PIN "
              "AFC-BOW AFC-ANGLE REF-POSI CRT-TYP PIN:30",
     .run = cxa2076q_geometry,
     .cost = 20},
    /* Small capacitors on pins 52, 54 and 29 bring the waits down to milliseconds. */
    {.items =
         "14-16 SUB-CONT TRAP-F0 SHARPNESS PRE-OVER DL VMOFF AGING:0 AGING:1 DC-TRAN D-PIC PIN:5 "
         "TRAPOFF PIN:49:DC PIN:49:lead PIN:49:swing",
     .run = cxa2076q_luminance,
     .params = "c_blhold=10n c_dctran=22n",
     .cost = 6},
    {.items = "17 18 SUB-COLOR HUE:PAL COLOR-SW:2",
     .run = cxa2076q_pal_levels,
     .params = "video_standard=cxa_pal",
     .cost = 3},
    {.items = "21 22 HUE:0 HUE:31 HUE:63 COLOR TOT KIL-OFF COLOR-SW:1",
     .run = cxa2076q_ntsc_controls,
     .cost = 5},
    {.items = "23", .run = cxa2076q_colour_pull_in, .cost = 6},
    {.items = "COLOR-SYS PIN:3 PIN:4", .run = cxa2076q_identification, .cost = 7},
    {.items = "XTAL COLOR-SW:3 PIN:64",
     .run = cxa2076q_carriers,
     .params = "carriers=1",
     .cost = 2},
    {.items =
         "12 13 24 25 PICTURE G-DRIVE B-DRIVE GAMMA BRIGHT SUB-BRIGHT RON GON BON PICON PIN:28 "
         "AGING:muted",
     .run = cxa2076q_outputs,
     .params = "c_ablfil=10n",
     .cost = 3},
    {.items = "36-38 G-CUTOFF B-CUTOFF IKR AKBOFF:pulses", .run = cxa2076q_cut_off, .cost = 12},
    {.items = "19 20 26-35 YS1-OFF CV/YC EXT-SYNC AKBOFF:1 VOFF VNG PIN:6 PIN:7 PIN:8 PIN:12 "
              "PIN:13 PIN:14 PIN:15 PIN:16 PIN:17 PIN:18 PIN:19 "
              "PIN:27 PIN:39 PIN:49:muted PIN:53 PIN:55 PIN:56 PIN:57",
     .run = cxa2076q_inputs,
     .params = "inserts=1",
     .cost = 4},
};

const struct bench cxa2076q_bench = {
    .chip = "cxa2076q",
    .circuit = "testbenches/cxa2076q/circuit.cir",
    .limits = "testbenches/cxa2076q/limits.csv",
    .procedures = procedures,
    .procedure_count = COUNT_OF(procedures),
};
