#include "formats/strays.h"

#include <stdlib.h>

#define BULK 0.97 // of the points, which a ball around their median holds
#define FAR_OFF 4 // times that ball's radius

enum { SAMPLES = 1024, FEWEST_POINTS = 32 };

typedef struct {
    Vec3 centre;
    double radius;
} Ball;

static Vec3 point_at(const Mesh *cloud, size_t point) {
    return vec3_from_float3(cloud->positions[cloud->indices[point]]);
}

static int compare_numbers(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

static double quantile(double *numbers, size_t count, double share) {
    qsort(numbers, count, sizeof *numbers, compare_numbers);
    return numbers[(size_t)(share * (double)(count - 1))];
}

// Medians and quantiles, unlike means, do not care how far off a stray is.
static Ball find_bulk(const Mesh *cloud) {
    const size_t count = cloud->primitive_count < SAMPLES ? cloud->primitive_count : SAMPLES;
    double x[SAMPLES];
    double y[SAMPLES];
    double z[SAMPLES];
    Vec3 points[SAMPLES];
    for (size_t i = 0; i < count; i++) {
        points[i] =
            point_at(cloud, (size_t)((2 * (uint64_t)i + 1) * cloud->primitive_count / (2 * count)));
        x[i] = points[i].x;
        y[i] = points[i].y;
        z[i] = points[i].z;
    }
    const Vec3 centre = {quantile(x, count, 0.5), quantile(y, count, 0.5), quantile(z, count, 0.5)};
    double distances[SAMPLES];
    for (size_t i = 0; i < count; i++) {
        distances[i] = vec3_length(vec3_sub(points[i], centre));
    }
    return (Ball){centre, quantile(distances, count, BULK)};
}

bool strays_separate(Model *model, const char *path, Report *report) {
    const Mesh *cloud = &model->parts.items[model->instances.items[0].part].mesh;
    if (model->instances.count > 1 || cloud->primitive != PRIMITIVE_POINTS ||
        cloud->primitive_count < FEWEST_POINTS) {
        return true;
    }
    const Ball bulk = find_bulk(cloud);
    const double limit = FAR_OFF * bulk.radius;
    if (limit == 0 || vec3_length(box_size(cloud->bounds)) <= limit) {
        return true;
    }
    uint32_t *is_stray = calloc(cloud->primitive_count, sizeof *is_stray);
    size_t count = 0;
    for (uint32_t point = 0; is_stray && point < cloud->primitive_count; point++) {
        if (vec3_length(vec3_sub(point_at(cloud, point), bulk.centre)) > limit) {
            is_stray[point] = 1;
            count++;
        }
    }
    const bool done =
        is_stray &&
        (count == 0 || model_split_part(model, model->instances.items[0].part, is_stray));
    free(is_stray);
    if (done && count > 0) {
        model->parts.items[model->parts.count - 1].mesh.is_stray = true;
        report_warning(report, place_file(path),
                       "framing leaves out %zu stray %s, far from the rest", count,
                       count == 1 ? "point" : "points");
    }
    return done || report_out_of_memory(report, path);
}
