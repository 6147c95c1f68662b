/* Where a drawing's outlines are left open. */
#ifndef CLI_COMMAND_CHECK_GAPS_H
#define CLI_COMMAND_CHECK_GAPS_H

#include "ask/question.h"

/* Appends a bzi_nearest from each loose end to the nearest other, once if they choose each other.
 * An end is not loose within eps of another, or of an end of one of the `doubled` stretches, which
 * are findings already. */
bool find_gaps(const cli_meeting *meeting, const cli_list *doubled, cli_list *gaps);

#endif
