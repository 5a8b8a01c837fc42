extern "C" {
#include "importer/draco_decode.h"
}

#include <draco/compression/decode.h>

namespace {

// glTF's number for the type, or 0 if it has none. No valid 32-bit value is negative.
uint32_t component_type(draco::DataType type) {
    switch (type) {
    case draco::DT_INT8:
        return 5120;
    case draco::DT_UINT8:
        return 5121;
    case draco::DT_INT16:
        return 5122;
    case draco::DT_UINT16:
        return 5123;
    case draco::DT_INT32:
    case draco::DT_UINT32:
        return 5125;
    case draco::DT_FLOAT32:
        return 5126;
    default:
        return 0;
    }
}

// Draco lets points share a value. glTF has one for each vertex.
void send_attribute(const draco::PointAttribute &attribute, DracoHead head, DracoSink sink) {
    head.id = attribute.unique_id();
    head.width = attribute.num_components();
    head.component_type = component_type(attribute.data_type());
    if (head.component_type == 0) {
        return;
    }
    const size_t size =
        head.width * static_cast<size_t>(draco::DataTypeLength(attribute.data_type()));
    std::vector<unsigned char> items(head.count * size);
    for (uint32_t i = 0; i < head.count; i++) {
        memcpy(&items[i * size], attribute.GetAddressOfMappedIndex(draco::PointIndex(i)), size);
    }
    sink(head, items.data(), items.size());
}

void send_triangles(const draco::Mesh &mesh, DracoHead head, DracoSink sink) {
    std::vector<uint32_t> indices(static_cast<size_t>(mesh.num_faces()) * 3);
    for (uint32_t i = 0; i < indices.size(); i++) {
        indices[i] = mesh.face(draco::FaceIndex(i / 3))[i % 3].value();
    }
    sink({DRACO_INDICES, head.packing, mesh.num_faces() * 3, 1, component_type(draco::DT_UINT32)},
         indices.data(), indices.size() * sizeof indices[0]);
}

} // namespace

bool draco_decode(const unsigned char *packed, size_t length, DracoHead head, DracoSink sink) try {
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char *>(packed), length);
    const auto kind = draco::Decoder::GetEncodedGeometryType(&buffer);
    // It gives a mesh if the data holds one.
    const auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!kind.ok() || !decoded.ok()) {
        return false;
    }
    const draco::PointCloud &points = *decoded.value();
    head.count = points.num_points();
    for (int32_t i = 0; i < points.num_attributes(); i++) {
        send_attribute(*points.attribute(i), head, sink);
    }
    if (kind.value() == draco::TRIANGULAR_MESH) {
        send_triangles(static_cast<const draco::Mesh &>(points), head, sink);
    }
    return true;
} catch (const std::exception &) { // it asked for more memory than a file this size is allowed
    return false;
}
