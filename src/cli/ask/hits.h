/* What a hit is from the other side. */
#ifndef CLI_ASK_HITS_H
#define CLI_ASK_HITS_H

#include "ask/question.h"

/* The same contact with A and B exchanged. An overlap still runs forward on the new A. */
bzi_hit swapped_hit(const bzi_hit *hit);

#endif
