/* Sharing a scene's search among threads, with the same hits for any number of them. */
#ifndef BZI_SCENE_SCHEDULE_H
#define BZI_SCENE_SCHEDULE_H

#include "scene/contacts.h"

/* Finds all contacts, in order. A failure is the findings' status, and has no message yet. */
void bzi_run_scene(bzi_context *context, const bzi_scene *scene, bzi_findings *findings);

#endif
