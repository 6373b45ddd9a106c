#include "src/sim/complaint.h"

#include "src/base/text.h"

const char *complaint_about_netlist(const struct deck *deck, const char *errors)
{
    return text_format("%s: %s", deck->path, errors);
}

const char *complaint_about_analysis(const char *errors)
{
    return errors;
}
