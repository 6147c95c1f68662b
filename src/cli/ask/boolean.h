/* Boolean operations and clipping, on operands. */
#ifndef CLI_ASK_BOOLEAN_H
#define CLI_ASK_BOOLEAN_H

#include "ask/question.h"

/* Those of bzi_operation, in its order, and then the two ways to clip. */
#define OPERATIONS "union|intersection|difference|xor|inside|outside"

bool is_clipping(const char *op);

/* Applies the meeting's operation to `count` shapes of A from `first`, and to all of B. Raises the
 * meeting's distance to that of the result, which the caller frees. */
bool combine(cli_meeting *meeting, size_t first, size_t count, bzi_path **result);

#endif
