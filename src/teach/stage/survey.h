// Decides how much of a scene a stage view shows. A far plane at 1e9, or a floor as large, would
// otherwise shrink all that matters to a dot. Positions are in relative space; see surface.h.
#pragma once

#include "pipeline/driver/renderer.h"

// A k-DOP (discrete oriented polytope), kept as the farthest points in the directions from a cube's
// centre to its sides, edges and corners.
enum { KDOP_POINTS = 26 };

typedef struct {
    bool has_points;
    Vec3 points[KDOP_POINTS];
    double extents[KDOP_POINTS];
} Kdop;

typedef struct {
    Camera camera;
    int width, height; // of the camera's own picture
    double reach;      // the eye depth up to which the view volume is framed; at most `far`
    double subject;    // a typical eye depth of what the camera sees
    Box region;        // clipped-away parts are shown only in here
    Kdop ghosts;       // of those parts

    size_t object; // the one for object space
    Mat4 object_to_relative;
    Box object_bounds; // in object space; empty if it draws nothing
} StageSurvey;

// Leaves `ghosts` empty. Returns false when memory runs out.
bool survey_make(StageSurvey *survey, Renderer *renderer, const Frame *frame, size_t object);
void kdop_include(Kdop *kdop, Vec3 point);

Mat4 survey_relative_to_eye(const Camera *camera, Convention convention);
// A corner of the view volume's section at an eye depth, counter-clockwise from the bottom left.
Vec3 survey_volume_corner(const Camera *camera, int corner, double depth);
// From the mesh of one of the object's draws to its object space: that of its first draw.
Mat4 survey_mesh_to_object(const StageSurvey *survey, const Draw *draw);
