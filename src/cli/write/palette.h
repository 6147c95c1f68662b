/* How plots look. Readers with any colour vision can tell these colours apart, and the marks differ
 * in shape too. */
#ifndef CLI_WRITE_PALETTE_H
#define CLI_WRITE_PALETTE_H

#define COLOUR_A "#1f3552"
#define COLOUR_B "#3d9fd8"
#define COLOUR_RESULT "#007a59"
#define COLOUR_CHORD "#e69f00"
#define COLOUR_TRANSVERSAL "#d55e00"
#define COLOUR_TANGENT "#009e73"
#define COLOUR_OVERLAP "#b5468a"
#define PART_COLOURS COLOUR_A, COLOUR_CHORD, COLOUR_TANGENT, COLOUR_OVERLAP

/* Path data round the current point. */
#define DASH "m-9 0h18"
#define DOT "m-1 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0z"
#define DISC "m-4.5 0a4.5 4.5 0 0 0 9 0a4.5 4.5 0 0 0-9 0z"
#define DIAMOND "m-6.5 0l6.5 6.5 6.5-6.5-6.5-6.5z"
#define SQUARE "m-4.5-4.5h9v9h-9z"

/* In pixels. */
#define LEGEND_HEIGHT 36.0
#define LETTER_WIDTH 7.6

#endif
