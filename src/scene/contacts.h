/* From a scene's candidates to its hits. */
#ifndef BZI_SCENE_CONTACTS_H
#define BZI_SCENE_CONTACTS_H

#include "scene/state.h"

/* All zeros is empty. */
typedef struct {
    bzi_array hits;
    size_t concluded;    /* the hits after so many are in terms of spans, and in no order */
    bzi_array fragments; /* whose `pair` is the path in the second set */
    uint32_t path;       /* the one of the first set that they are all on */
    bzi_status status;
    bzi_candidate failed; /* where, if at the work limit */
    bool crowded;         /* it was not one pair of spans that passed the limit, but `path` */
} bzi_findings;

/* Searches candidates that are in order, and adds what they hold. */
void bzi_find_contacts(const bzi_scene *scene, bzi_worker *worker, const bzi_candidate *candidates,
                       size_t count, bzi_findings *findings);

/* Fails the findings if they hold more fragments than the work limit allows one path. */
void bzi_limit_fragments(const bzi_scene *scene, bzi_findings *findings);

/* Once each path that the findings are on is searched whole: turns the fragments into hits, and
 * puts the hits in order and in the user's terms. */
void bzi_conclude(const bzi_scene *scene, bzi_worker *worker, bzi_findings *findings);

#endif
