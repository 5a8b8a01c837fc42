// How each command is written, for the parser and the help.
#include "arguments/flags.h"

const CommandSyntax command_syntax[COMMAND_COUNT] = {
    [COMMAND_RENDER] = {"render", "INPUT... [-o OUT]", "Draw pictures",
                        "  hither render part.stl\n"
                        "  hither render room.scene --size 1920x1080 -o room.png\n"
                        "  hither render models/*.obj --view iso -o pictures/\n"
                        "  hither render orbit.scene --frames 0:119 -o frames/%04d.png\n"},
    [COMMAND_VIEW] = {"view", "INPUT", "Watch a scene in a window while you edit it",
                      "  hither view room.scene\n"},
    [COMMAND_CHECK] = {"check", "INPUT", "Report mistakes, counts and bounds, without drawing",
                       "  hither check room.scene\n"
                       "  hither check part.stl --json\n"},
    [COMMAND_TRACE] = {"trace", "INPUT", "Follow a point, triangle or pixel through the pipeline",
                       "  hither trace room.scene --object crate --point 1 1 1\n"
                       "  hither trace room.scene --object crate --triangle 0\n"
                       "  hither trace room.scene --pixel 640 360 --json\n"},
    [COMMAND_EXPLAIN] = {"explain", "INPUT [-o PAGE.html]",
                         "Write an interactive lesson made from a scene",
                         "  hither explain room.scene -o lesson.html\n"},
    [COMMAND_ROTATION] = {"rotation", "ORIENTATION", "Print one orientation in every form",
                          "  hither rotation fixed xyz 10 45 90\n"
                          "  hither rotation axis 1 1 1 120 --json\n"
                          "  hither rotation slerp 0.25 y 0 to fixed xyz 90 45 90\n"
                          "  hither rotation matrix 2 0 0 5  0 0 -2 1  0 2 0 8  0 0 0 1\n"},
    [COMMAND_CALC] = {"calc", "EXPRESSION", "Work out vector and quaternion algebra",
                      "  hither calc 'cross((2,-3,1), (-2,1,1))'\n"
                      "  hither calc 'rotate(quat((1,1,2), 60*deg), (2,-1,5))' --json\n"},
};
