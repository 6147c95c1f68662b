/* Which elements each element draws, and whether all that is within the limits. */
#ifndef BZI_IO_SVG_TREE_H
#define BZI_IO_SVG_TREE_H

#include "io/svg/document.h"

/* Links each element to those that it draws: a `use` its target, a `switch` one child, and any
 * other container all of them. Needs the styles. */
bool bzi_svg_link(svg_document *document);

static inline bool is_drawn(const svg_element *element) {
    return element->tag <= TAG_FOREIGN_OBJECT && !element->undisplayed;
}

/* What `parent` draws after `child`. */
static inline uint32_t next_drawn(const svg_document *document, const svg_element *parent,
                                  uint32_t child) {
    return parent->tag == TAG_USE ? NO_ELEMENT : element_at(document, child)->next_drawn;
}

/* Fails for a `use` that draws itself, or a drawing past a limit. Its time grows with the file, not
 * with what the file expands to. */
bool bzi_svg_check_expansion(const svg_document *document);

#endif
