#include "cli/help.h"

#include "arguments/flags.h"

enum { HELP_COLUMN = 26 };

static const char *const about_inputs =
    "INPUT is a .scene file, a model (OBJ, STL, PLY, glTF, GLB, FBX, COLLADA, 3MF,\n"
    "3DS, OFF, DXF, AMF, X3D, IFC, X, LWO), or - for a scene on standard input.\n";

static const char *const about_orientations =
    "ORIENTATION is one of these, or several joined by 'then'. Angles are in degrees.\n"
    "  x|y|z DEG   axis X Y Z DEG   fixed ORDER A B C   euler ORDER A B C\n"
    "  quat S X Y Z   expmap X Y Z   aim X Y Z [up X Y Z]   matrix and 9 numbers by rows\n"
    "'matrix' with 16 numbers, or 'frame' with 12, splits a whole transform into steps.\n"
    "'repair' with 9 numbers mends a drifted matrix in both ways.\n"
    "'METHOD T A to B' gives the orientation at T, from 0 at A to 1 at B. METHOD is\n"
    "  slerp, nlerp, bezier, axis-angle, expmap, angles, matrix or step.\n";

static const char *const about_expressions =
    "Quote the EXPRESSION. (x, y, z) is a vector, and (s, x, y, z) a quaternion.\n"
    "Angles are in radians: write 30*deg for 30 degrees.\n"
    "  + - * / ^   pi   sqrt, sin and the other functions of a scene's formulas\n"
    "  dot(A, B)   cross(A, B)   norm(A)   unit(A)   angle(A, B)\n"
    "  project(V, DIRECTION)   reflect(V, NORMAL)   gram_schmidt(A, B, C)\n"
    "  distance_to_line(P, ON_LINE, DIRECTION)   distance_to_plane(P, ON_PLANE, NORMAL)\n"
    "  barycentric(P, A, B, C)   cylindrical(R, THETA, Z)   spherical(RHO, THETA, PHI)\n"
    "  quat(AXIS, ANGLE)   conjugate(Q)   inverse(Q)   rotate(Q, V)   slerp(Q1, Q2, T)\n"
    "  srgb_to_linear(X)   srgb_from_linear(X)\n";

void help_write_overview(Buffer *text) {
    buffer_print(text, "hither draws scenes and models on the CPU, with no GPU or display.\n\n"
                       "Usage: hither COMMAND [FLAG...]\n\nCommands:\n");
    for (Command command = COMMAND_RENDER; command < COMMAND_COUNT; command++) {
        const CommandSyntax *syntax = &command_syntax[command];
        buffer_print(text, "  %-10s%s\n", syntax->name, syntax->summary);
    }
    buffer_print(text, "\n%s\nExamples:\n%s\n", about_inputs,
                 command_syntax[COMMAND_RENDER].examples);
    buffer_print(text,
                 "'hither COMMAND --help' lists a command's flags; --version shows the "
                 "version.\nExit status: 0 done, 1 bad input or a failed write, 2 bad usage.\n");
}

static void help_write_flag(const Flag *flag, Buffer *text) {
    const size_t start = text->count;
    buffer_print(text, "  ");
    if (flag->short_name) {
        buffer_print(text, "%s, ", flag->short_name);
    }
    buffer_print(text, "%s", flag->name);
    if (flag->shape) {
        buffer_print(text, " %s", flag->shape);
    }
    const int width = (int)(text->count - start);
    if (width + 2 > HELP_COLUMN) {
        buffer_print(text, "\n%*s%s\n", HELP_COLUMN, "", flag->help);
    } else {
        buffer_print(text, "%*s%s\n", HELP_COLUMN - width, "", flag->help);
    }
}

void help_write_command(Command command, Buffer *text) {
    const CommandSyntax *syntax = &command_syntax[command];
    buffer_print(text, "Usage: hither %s %s [FLAG...]\n\n%s.\n", syntax->name, syntax->operands,
                 syntax->summary);
    buffer_print(text, "%s\nFlags:\n",
                 command == COMMAND_ROTATION ? about_orientations
                 : command == COMMAND_CALC   ? about_expressions
                                             : about_inputs);
    for (const Flag *flag = flags; flag < flags + flag_count; flag++) {
        if (flag_serves(flag, command)) {
            help_write_flag(flag, text);
        }
    }
    buffer_print(text, "\nExamples:\n%s", syntax->examples);
}
