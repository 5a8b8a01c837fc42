#include "pipeline/deform/bent_mesh.h"

#include <stdlib.h>

#include "platform/pages.h"

bool bent_mesh_allocate(BentMesh *bent) {
    const Mesh *rest = bent->rest;
    Mesh *posed = &bent->posed;
    const size_t count = rest->vertex_count;
    *posed = *rest;
    posed->sources = NULL;
    posed->deformer = NULL;
    posed->clusters = &bent->refit.clusters;
    posed->positions = pages_calloc(count + 1, sizeof(Float3));
    posed->normals = rest->normals ? pages_calloc(count + 1, sizeof(Float3)) : NULL;
    posed->tangents = rest->tangents ? pages_calloc(count + 1, sizeof(Tangent)) : NULL;
    if (posed->tangents) {
        memcpy(posed->tangents, rest->tangents, count * sizeof(Tangent)); // for the handedness
    }
    return posed->positions && (posed->normals || !rest->normals) &&
           (posed->tangents || !rest->tangents) && refit_allocate(&bent->refit, rest->clusters);
}

void bent_mesh_free(BentMesh *bent) {
    free(bent->posed.positions);
    free(bent->posed.normals);
    free(bent->posed.tangents);
    refit_free(&bent->refit);
    *bent = (BentMesh){0};
}
