/* The group codes and flags that are read or written, from Autodesk's DXF reference. */
#ifndef BZI_IO_DXF_CODES_H
#define BZI_IO_DXF_CODES_H

/* A point's y and z are 10 and 20 after its x. */
enum {
    CODE_END = -1, /* of the file */
    CODE_TYPE = 0,
    CODE_TEXT = 1,
    CODE_NAME = 2,
    CODE_OTHER_TEXT = 3,
    CODE_HANDLE = 5,
    CODE_LINE_TYPE = 6,
    CODE_LAYER = 8,
    CODE_VARIABLE = 9,
    CODE_POINT = 10,
    CODE_SECOND_POINT = 11,
    CODE_ANGLE = 50,
    CODE_INVISIBLE = 60,
    CODE_COLOUR = 62,
    CODE_PAPER_SPACE = 67,
    CODE_FLAGS = 70,
    CODE_SUBCLASS = 100,
    CODE_EMBEDDED_OBJECT = 101,
    CODE_EXTRUSION = 210,
    CODE_OWNER = 330,
    CODE_DICTIONARY_ENTRY = 350,
    CODE_COMMENT = 999,

    /* ARC, CIRCLE and ELLIPSE */
    CODE_RADIUS = 40,
    CODE_AXIS_RATIO = 40,
    CODE_FIRST_PARAM = 41,
    CODE_LAST_PARAM = 42,
    CODE_LAST_ANGLE = 51,

    /* LWPOLYLINE, POLYLINE and VERTEX */
    CODE_ELEVATION = 38,
    CODE_BULGE = 42,
    CODE_VERTICES_FOLLOW = 66,
    CODE_VERTEX_COUNT = 90,
    FLAG_CLOSED = 1, /* also of a SPLINE */
    FLAG_3D_POLYLINE = 8,
    FLAG_MESH = 16 | 64,
    FLAG_SPLINE_FRAME = 16, /* a vertex that only steers a fitted polyline */
    FLAG_3D_VERTEX = 32,

    /* SPLINE */
    CODE_START_TANGENT = 12,
    CODE_END_TANGENT = 13,
    CODE_KNOT = 40,
    CODE_WEIGHT = 41,
    CODE_DEGREE = 71, /* then the numbers of knots, control points and fit points */
    FLAG_RATIONAL = 4,
    FLAG_PLANAR = 8,

    /* INSERT, BLOCK and LAYER */
    CODE_SCALE = 41, /* then y and z */
    CODE_COLUMN_SPACING = 44,
    CODE_ROW_SPACING = 45,
    CODE_COLUMNS = 70,
    CODE_ROWS = 71,
    FLAG_EXTERNAL_BLOCK = 4,
    FLAG_FROZEN = 1
};

#endif
