/*
 * ngspice times every load, factorisation and solve for statistics that nobody reads here. That is
 * some fifteen system calls a time point, which cost more than the circuit does. So the program
 * exports its own getrusage and ftime, which stand still on the analysis's thread.
 */
#ifndef CXA_STOPWATCH_H
#define CXA_STOPWATCH_H

void stopwatch_stop_for_thread(void);

#endif
