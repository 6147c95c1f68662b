/* Words to choose from, as the help shows them. */
#ifndef CLI_BASE_CHOICE_H
#define CLI_BASE_CHOICE_H

#include <string.h>
#include <strings.h>

/* The place of a word in "a|b|c", or -1. */
static inline int find_choice(const char *choices, const char *word) {
    for (int place = 0;; place++) {
        size_t length = strcspn(choices, "|");
        if (strncasecmp(choices, word, length) == 0 && !word[length])
            return place;
        if (!choices[length])
            return -1;
        choices += length + 1;
    }
}

#endif
