/* Contacts whose ranges of s touch are one region, and a region is one hit. The foot has no say in
 * that, so seams, poles and knot lines need no care. */
#ifndef BZI_SURFACE_REGIONS_H
#define BZI_SURFACE_REGIONS_H

#include "surface/search/search.h"

/* Appends the hits of a subpath, in order, from the job's contacts with all its spans. The search
 * has left room for a patch. False if memory is out. */
bool bzi_conclude_contacts(const bzi_surface_job *job, bzi_array *hits);

#endif
